"""Generated problems are solved and proved, near misses are refused, and the laws hold."""

import pytest
from hypothesis import given, settings

import certalg
from certalg.ci.generators.algebraic import GENERATORS, PROPERTIES
from certalg.ci.subjects.sympy import algebraic as sympy_subject
from support import audited, solved


@pytest.mark.parametrize("op", GENERATORS)
def test_near_misses(op):
    @given(GENERATORS[op].inputs)
    def test(problem):
        for miss in GENERATORS[op].near_misses(solved(op, **problem)):
            assert certalg.check(miss).verdict in ("rejected", "error")

    test()


@pytest.mark.parametrize("law", PROPERTIES, ids=lambda law: law.name)
def test_property(law):
    @settings(max_examples=12)
    @given(law.arguments)
    def test(arguments):
        assert law.holds(*arguments)

    test()


def test_the_generator_exposes_sympys_minimal_polynomials():
    verdicts = set()

    @settings(max_examples=50)
    @given(GENERATORS["minpoly"].inputs)
    def collect(problem):
        verdicts.add(audited("minpoly", problem, sympy_subject.minpoly(problem)))

    collect()
    assert verdicts == {"correct", "wrong"}

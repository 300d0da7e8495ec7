from hypothesis import given, settings

from certalg.ci.generators.algebraic import GENERATORS
from certalg.ci.subjects.sympy import algebraic as sympy_subject
from support import audited


def test_the_generator_exposes_sympys_minimal_polynomials():
    verdicts = set()

    @settings(max_examples=50)
    @given(GENERATORS["minpoly"].inputs)
    def collect(problem):
        verdicts.add(audited("minpoly", problem, sympy_subject.minpoly(problem)))

    collect()
    assert verdicts == {"correct", "wrong"}

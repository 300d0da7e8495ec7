"""Generated inputs against the definitions, their near misses, and the lemmas."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import certalg
from certalg.ci.generators import padic, series
from certalg.spec.definition import OutOfReach, define
from support import audited, solved

GENERATORS = series.GENERATORS | padic.GENERATORS
PROPERTIES = series.PROPERTIES + padic.PROPERTIES


@pytest.mark.parametrize("op", GENERATORS)
@given(data=st.data())
def test_operation(op, data):
    problem = data.draw(GENERATORS[op].inputs)
    certificate = solved(op, **problem)
    assert not any(map(certalg.check, GENERATORS[op].near_misses(certificate)))
    with suppress(OutOfReach):
        assert audited(op, problem, define(op, problem)) == "correct"


@pytest.mark.parametrize("lemma", PROPERTIES, ids=lambda lemma: lemma.name)
@settings(max_examples=12)
@given(data=st.data())
def test_lemma(lemma, data):
    assert lemma.holds(*data.draw(lemma.arguments))

"""Certificates of each released format are accepted for ever."""

import pytest

import certalg
from certalg.certs.operations import OPERATIONS
from support import SAMPLES


def test_every_operation_has_a_sample():
    assert {sample["op"] for sample in SAMPLES} >= set(OPERATIONS)


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["op"])
def test_format_1(sample):
    assert certalg.check(sample)

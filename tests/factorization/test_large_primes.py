import pytest

import certalg


@pytest.mark.parametrize(
    "factors",
    [
        {"a + 1": 3, "a + 2": 1, "a - 1": 1, "x^2 + 1": 1},
        {"x + y + z - 1": 1, "x + y + z + 2": 1, "x*y - z": 2, "x": 1},
    ],
)
@pytest.mark.parametrize("modulus", [None, 2**127 - 1])
def test_factors_of_one_shape_with_long_coefficients(factors, modulus):
    factors = {
        f"{text} + 2^70*(-1)^{i}" if "^" not in text else text: m
        for i, (text, m) in enumerate(factors.items())
    }
    result = certalg.factor("*".join(f"({text})^{m}" for text, m in factors.items()), modulus=modulus)
    assert len(result) == len(factors)
    assert all(pair in result.factors for pair in factors.items())

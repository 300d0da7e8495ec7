"""The subjects convert conventions faithfully."""

import shutil
from importlib import import_module

import pytest

from support import audited

NUMBERS = [["1/2", 2, 0], [0, 0, "2^70"], [3, 1, 1]]
SYMBOLS = [["a", "(b + 1)^2"], ["a*y", 3]]


@pytest.mark.parametrize("op", ["matmul", "rank", "det", "charpoly"])
@pytest.mark.parametrize("system", ["sympy", "flint", "pari"])
def test_subject(system, op):
    if system == "pari" and not shutil.which("gp"):
        pytest.skip("PARI/GP is not installed")
    function = getattr(import_module(f"certalg.ci.subjects.{system}.matrices"), op)
    for rows, field in (NUMBERS, {}), (NUMBERS, {"modulus": "7"}), (SYMBOLS, {}), ([["-4"]], {}):
        problem = ({"matrices": [rows, rows]} if op == "matmul" else {"matrix": rows}) | field
        if system == "flint" and rows is SYMBOLS:
            with pytest.raises(NotImplementedError):
                function(problem)
        else:
            assert audited(op, problem, function(problem)) == "correct"


def test_sympy_spectral_radius():
    problem = {"matrix": [[1, -2], [1, 1]]}
    assert import_module("certalg.ci.subjects.sympy.matrices").spectral_radius(problem) == {
        "value": "sqrt(3)"
    }

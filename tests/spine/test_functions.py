import multiprocessing
import pickle
from fractions import Fraction

import flint
import pytest
import sympy

import certalg
from certalg.certs.operations import OPERATIONS

x, y = sympy.symbols("x y")
SLOW = {"op": "factor", "input": {"poly": "x^7000 + 3*x^11 + x + 5"}}


def test_every_operation_has_a_plain_function():
    assert all(callable(getattr(certalg, op.replace("-", "_"))) for op in OPERATIONS)
    assert not hasattr(certalg, "integrate")


@pytest.mark.parametrize(
    "f",
    [
        "x^2 - 1",
        (x - 1) * (x + 1),
        sympy.Poly(x**2 - 1),
        sympy.ring("x", sympy.QQ)[1] ** 2 - 1,
        flint.fmpz_poly([-1, 0, 1]),
        flint.fmpq_poly([-1, 0, 1]),
        flint.fmpq_mpoly_ctx.get(("x", "y")).gen(0) ** 2 - 1,
        certalg.Polynomial("x^2 - 1"),
    ],
    ids=lambda f: type(f).__name__,
)
def test_arguments_of_every_kind(f):
    result = certalg.factor(f)
    assert str(result) == "(x - 1)*(x + 1)"
    assert (result.unit, list(result)) == (1, [("x - 1", 1), (x + 1, 1)])
    assert certalg.check(result.certificate)


@pytest.mark.parametrize("f", [flint.nmod_poly([1, 0, 1], 2), sympy.Poly(x**2 + 1, modulus=2)])
def test_a_value_brings_its_field(f):
    assert str(certalg.factor(f)) == "(x + 1)^2"
    with pytest.raises(certalg.InputError, match="different fields"):
        certalg.factor(f, modulus=3)
    with pytest.raises(certalg.InputError, match="GF"):
        certalg.real_roots(f)


@pytest.mark.parametrize(
    "f", [0.5, x + 0.5, sympy.sin(x), sympy.Symbol("I"), sympy.Symbol("a + b"), None, True]
)
def test_inexact_and_unreadable_values_are_refused(f):
    with pytest.raises(certalg.InputError):
        certalg.multiply(f, 1)


def test_polynomials_convert_compare_and_pickle():
    f = certalg.multiply([x / 2 - y, Fraction(2, 3)])
    assert f.to_sympy() == x / 3 - 2 * y / 3
    assert str(f.to_flint()) == str(f) == "1/3*x - 2/3*y"
    assert (f.variables, f.degree()) == (("x", "y"), 1)
    assert f != "x"
    assert len({f, certalg.Polynomial("(x - 2*y)/3"), pickle.loads(pickle.dumps(f))}) == 1


def test_results_carry_their_certificates():
    count, roots = certalg.count_roots("x^2 - 2", 0, 2), certalg.real_roots("x^2")
    assert count == 1 == certalg.count_roots("x^2 - 2", (0, 2))
    assert roots == (((0, 0), 2),)
    assert certalg.sign_table("x").signs == ((-1,), (0,), (1,))
    for result in count, roots, certalg.gcd("x", "x^2"), certalg.squarefree("x^2"):
        assert certalg.check(pickle.loads(pickle.dumps(result)).certificate)


def test_the_main_variable_is_never_guessed_among_several():
    assert certalg.discriminant("t^2 - 2") == 8
    assert certalg.resultant("a - b", "a + b", var=sympy.Symbol("a")) == "2*b"
    with pytest.raises(certalg.InputError, match="main variable"):
        certalg.resultant("a - b", "a + b")


def test_a_time_limit_holds_inside_flint():
    with pytest.raises(certalg.Unknown, match=r"0\.2 s"):
        certalg.solve(SLOW, timeout=0.2)


def factor_within_a_minute(text):
    return str(certalg.factor(text, timeout=60))


def test_a_time_limit_changes_neither_results_nor_errors():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(factor_within_a_minute, ["x^2"]) == "x^2"
    with pytest.raises(certalg.InputError, match="position 3"):
        factor_within_a_minute("x^")

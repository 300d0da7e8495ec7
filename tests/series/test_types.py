"""Series and rational functions, as users meet them."""

import pickle
from fractions import Fraction

import pytest

import certalg
from certalg import InputError, Pole, RationalFunction, Series, Unknown
from certalg.impl.series import newton, poles
from certalg.impl.structures.fractions import Quotient
from certalg.impl.structures.ground import PrimeField, Q, Z
from certalg.impl.structures.polynomials import PolynomialDomain
from certalg.impl.structures.series import AbstractSeries

X = Series([0, 1], 6)


def test_the_papers_examples():
    f = Series([1, 0, 1])
    assert f * Series([0, 1, 0]) == Series([0, 1, 0])
    assert f.hadamard(Series([1, 1, 2])) == Series([1, 0, 2])
    assert not (Series([0, 0, 1, 0]) ** 2)
    assert RationalFunction("(x^2 - 2)/(x + 5)")(3) == Fraction(7, 8)
    assert RationalFunction("(x^2 - 3*x)/(x^2 - x - 6)")(3) == Fraction(3, 5)
    assert list(RationalFunction("x^2/(x - x^2)").taylor(4)) == [0, 1, 1, 1]
    with pytest.raises(Pole):
        RationalFunction("(x^2 - 2)/(x - 3)")(3)
    with pytest.raises(Pole):
        RationalFunction("1/x").taylor(3)


def test_precision_is_tracked():
    results = [X.derivative(), X.primitive(), X + X.truncate(3), X**2 / X, (X**2 + X**3).sqrt(), X.shift(2)]
    assert [f.precision for f in results] == [5, 7, 3, 5, 5, 8]
    assert X.truncate(5) != X
    with pytest.raises(IndexError, match="not known"):
        X[6]


def test_values():
    assert list((X - X**2).reversion()) == [0, 1, 1, 2, 5, 14]
    assert (X.exp() - 1).reversion() == (1 + X).log()
    assert ((X - 8) ** Fraction(1, 3))[:2] == (-2, Fraction(1, 12))
    assert (4 + X).root(2, start=-2) == -(4 + X).sqrt()
    assert list(Series([2, 1], 3, 7).sqrt() ** 2) == [2, 1, 0]
    assert list(1 / Series([1, "1/2"], 3, 7)) == [1, 3, 2]
    assert str(Series([1, -1, "1/2"], 4, variable="t")) == "1 - t + 1/2*t^2 + O(t^4)"
    assert repr(Series([], 1, 5)) == "O(x) over GF(5)"


def test_a_certified_series_survives_pickling():
    f = certalg.series("exp(t)", 4)
    copy = pickle.loads(pickle.dumps(f))
    assert (copy, hash(copy), copy.certificate) == (f, hash(f), f.certificate)
    assert f.derivative() == f.truncate(3)
    assert not hasattr(f + 1, "certificate")


@pytest.mark.parametrize(
    "operation", [Series.exp, lambda f: (1 + f).log(), Series.primitive, lambda f: (1 + f).root(5)]
)
def test_division_by_the_characteristic_is_refused(operation):
    with pytest.raises(InputError, match="division by 5, which is zero in characteristic 5"):
        operation(Series([0, 1], 6, 5))


def test_what_needs_no_such_division_is_done():
    x = Series([0, 1], 5, 5)
    assert x.exp().log() == x
    assert len(x.truncate(4).primitive()) == 5
    f = Series([0, 1, 1], 12, 2)
    assert f(f.reversion()) == Series([0, 1], 12, 2)
    ideal = AbstractSeries(PrimeField(3))
    assert newton.newton_series(ideal, [1, 2, 0, 1], 4) == (0, 0, 2)
    for composition in newton.sum_by_series, newton.product_by_series:
        with pytest.raises(InputError, match="division by 3"):
            composition(ideal, [1, 0, 1], [1, 0, 1])


@pytest.mark.parametrize(
    ("operation", "error", "phrase"),
    [
        (lambda: 1 / X, ZeroDivisionError, "divisible"),
        (lambda: X / (X - X), ZeroDivisionError, "every known"),
        (lambda: (1 + X).exp(), InputError, "constant term is 0"),
        (lambda: (2 + X).log(), InputError, "constant term is 1"),
        (lambda: X(1 + X), InputError, "constant term is 0"),
        (lambda: (X**2).reversion(), InputError, "degree 1"),
        (X.sqrt, InputError, "multiple of 2"),
        ((2 + X).sqrt, InputError, "no root"),
        (lambda: (4 + X).root(2, start=3), InputError, "start"),
        (lambda: X.truncate(7), InputError, "cannot be raised"),
        (lambda: X + Series([1], 6, 5), InputError, "different rings"),
        (lambda: X * 0.5, InputError, "float"),
        (lambda: Series([1], 2, 6), InputError, "not a prime"),
        (lambda: Series(["1/5"], 2, 5), InputError, "no value"),
        (lambda: RationalFunction("1/(x - x)"), InputError, "division by zero"),
        (lambda: RationalFunction("sqrt(x)"), InputError, "not allowed"),
        (lambda: RationalFunction("x/y")(1), InputError, "one variable"),
        (lambda: RationalFunction("x") + RationalFunction("x", 5), InputError, "another field"),
        (lambda: RationalFunction("(x + y + z + w)^9999"), Unknown, "limit"),
    ],
)
def test_refusals(operation, error, phrase):
    with pytest.raises(error, match=phrase):
        operation()


def test_rational_functions():
    f = RationalFunction("(x^2 - 1)/(2*x^2 + 2*x)")
    assert (str(f), f.denominator) == ("(1/2*x - 1/2)/x", "x")
    assert 1 - 2 * f == "1/x" == RationalFunction("x") ** -1
    assert f("1/(1 - 2*y)") == "y"
    assert RationalFunction("(x^2 - y^2)/(x - y)")("y", var="x") == "2*y"
    assert RationalFunction("(x^2 + 1)/(x + 2)", 5)(3) == 1
    assert list(RationalFunction("1/(1 - 2*t)", 5).taylor(4)) == [1, 2, 4, 3]
    assert len({f, RationalFunction(str(f)), pickle.loads(pickle.dumps(f))}) == 1


def test_evaluation_in_an_extension_field():
    root = certalg.RealAlgebraic("sqrt(2)")
    assert RationalFunction("1/(x - 1)")(root) == root + 1
    with pytest.raises(Pole):
        RationalFunction("1/(x^2 - 2)")(root)


def test_evaluation_through_other_morphisms():
    field = PrimeField(5)
    assert poles.evaluate(Quotient(Z, 10, 15), field.from_integer, field) == 4
    with pytest.raises(Pole):
        poles.evaluate(Quotient(Z, 10, 25), field.from_integer, field)
    ring = PolynomialDomain(Q)
    with pytest.raises(Unknown):
        poles.evaluate(Quotient(ring, ring.x, ring.x), lambda f: f[0], Q)

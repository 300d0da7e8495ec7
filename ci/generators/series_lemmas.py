"""The lemmas of Cohen and Djalal, as properties of certalg's series, fractions and Newton sums."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from itertools import product
from math import factorial
from typing import Any

from hypothesis import strategies as st

from certalg.impl.series import newton, poles
from certalg.impl.series.truncated import Series, SeriesRing
from certalg.impl.structures.fractions import Fractions
from certalg.impl.structures.ground import PrimeField, Q
from certalg.impl.structures.hierarchy import Field
from certalg.impl.structures.ideals import Residues
from certalg.impl.structures.polynomials import polynomials
from certalg.impl.structures.series import AbstractSeries

from .generator import Property, laws
from .strategies import fractions

_RATIONALS = fractions.map(Fraction)
_QX = polynomials(Q)
_FUNCTIONS = Fractions(_QX)
_SQRT2 = Residues(_QX, _QX.map(Fraction, [-2, 0, 1]))
_FIELDS: list[tuple[Field[Any], st.SearchStrategy[Any]]] = [
    (Q, _RATIONALS),
    (PrimeField(101), st.integers(0, 100)),
    (_SQRT2, st.lists(_RATIONALS, max_size=2).map(_QX.make)),
]


@st.composite
def _series(draw: st.DrawFn, *constants: int | None) -> tuple[Series, ...]:
    """Series of one field and precision, with the given constant terms where these are not None."""
    (field, elements), m = draw(st.sampled_from(_FIELDS)), draw(st.integers(2, 9))
    tails = st.lists(elements, min_size=m - 1, max_size=m - 1)
    return tuple(Series([draw(elements) if c is None else c, *draw(tails)], m, field) for c in constants)


def _on_series(name: str, holds: Callable[..., bool], *constants: int | None) -> Property:
    return Property(f"series: {name}", _series(*constants), holds)


def _x(f: Series) -> Series:
    return Series([0, 1], f.precision, f.field)


def _sum(f: Series, coefficient: Callable[[int], Fraction]) -> Any:
    return sum(f**i * coefficient(i) for i in range(f.precision))


def _truncation_is_a_morphism(f: Series, g: Series) -> bool:
    m = f.precision // 2
    products = (f * g).truncate(m) == f.truncate(m) * g.truncate(m) == f * g.truncate(m)
    return products and (f + g).truncate(m) == f.truncate(m) + g and len(f.derivative()) == len(f) - 1


def _reversion_inverts(u: Series) -> bool:
    f = u.shift(1)
    return f(f.reversion()) == f.reversion()(f) == _x(f)


_SERIES = [
    _on_series("truncation is a ring morphism", _truncation_is_a_morphism, None, None),
    _on_series("a unit times its inverse is 1", lambda f: f * f.inverse() == f**0, 3),
    _on_series(
        "the Hadamard product has the unit 1/(1 - x)", lambda f: f.hadamard(1 / (1 - _x(f))) == f, None
    ),
    _on_series("(∫f)' = f (prim_tfpsK)", lambda f: f.primitive().derivative() == f, None),
    _on_series("∫f' = f - f(0) (deriv_tfpsK)", lambda f: f.derivative().primitive() == f - f[0], None),
    _on_series(
        "(f/g)' = (f'g - fg')/g²",
        lambda f, g: (f / g).derivative() == (f.derivative() * g - f * g.derivative()) / g**2,
        None,
        2,
    ),
    _on_series("f(g) = Σ f_i g^i", lambda f, g: f(g) == _sum(g, f.__getitem__), None, 0),
    _on_series(
        "the chain rule", lambda f, g: f(g).derivative() == f.derivative()(g) * g.derivative(), None, 0
    ),
    _on_series("reversion inverts composition", _reversion_inverts, 2),
    _on_series("exp f = Σ f^i/i!", lambda f: f.exp() == _sum(f, lambda i: Fraction(1, factorial(i))), 0),
    _on_series(
        "exp(f + g) = exp f exp g (exp_is_morphism)", lambda f, g: (f + g).exp() == f.exp() * g.exp(), 0, 0
    ),
    _on_series(
        "(exp f)' = f' exp f (deriv_exp)", lambda f: f.exp().derivative() == f.derivative() * f.exp(), 0
    ),
    _on_series(
        "log f = -Σ (1 - f)^i/i", lambda f: f.log() == _sum(1 - f, lambda i: Fraction(-min(i, 1), i or 1)), 1
    ),
    _on_series("(log f)' = f'/f (deriv_log)", lambda f: f.log().derivative() == f.derivative() / f, 1),
    _on_series("log exp f = f", lambda f: f.exp().log() == f, 0),
    _on_series("exp log f = f, so log is injective (log_inj)", lambda f: f.log().exp() == f, 1),
    _on_series("f = exp ∫f'/f (formula 6)", lambda f: (f.derivative() / f).primitive().exp() == f, 1),
    _on_series("the cube of the cube root", lambda f: f.root(3) ** 3 == f, 1),
    _on_series(
        "1/(1 - a x) = Σ a^i x^i (geometric_series)",
        lambda f: list(1 / (1 - _x(f) * f[0])) == [f.field.power(f[0], i) for i in range(len(f))],
        None,
    ),
]

_POLYNOMIALS = st.lists(st.integers(-2, 2).map(Fraction), max_size=4).map(_QX.make)
_FRACTIONS = st.builds(_FUNCTIONS.make, _POLYNOMIALS, _POLYNOMIALS.map(lambda f: f or _QX.x))
_POINTS = st.integers(-2, 2).map(Fraction)


def _where_defined(name: str, holds: Callable[..., bool], *arguments: st.SearchStrategy[Any]) -> Property:
    def lemma(*values: Any) -> bool:
        with suppress(poles.Pole):
            return holds(*values)
        return True

    return Property(f"fractions: {name}", st.tuples(*arguments), lemma)


def _kappa_is_a_morphism(x: Any, y: Any, a: Fraction) -> bool:
    u, v = (poles.evaluate_at(z, a, Q) for z in (x, y))
    cases = [(_FUNCTIONS.zero, 0), (_FUNCTIONS.one, 1), (_FUNCTIONS.neg(x), -u)]
    cases += [(_FUNCTIONS.add(x, y), u + v), (_FUNCTIONS.mul(x, y), u * v)]
    cases += [(_FUNCTIONS.div(x, y), u / v)] if v else []
    try:
        return all(poles.evaluate_at(z, a, Q) == value for z, value in cases)
    except poles.Pole:
        return False


def _extension_is_a_morphism(x: Any, y: Any) -> bool:
    target = Fractions(polynomials(_SQRT2))
    u, v, w = (
        poles.extend(z, lambda c: _QX.make([c]), _SQRT2)
        for z in (x, y, _FUNCTIONS.add(_FUNCTIONS.mul(x, y), x))
    )
    return bool(w == target.add(target.mul(u, v), u))


def _composition_commutes(x: Any, y: Any, a: Fraction) -> bool:
    in_turn: Fraction = poles.evaluate_at(x, poles.evaluate_at(y, a, Q), Q)
    at_once: Fraction = poles.evaluate_at(poles.compose(x, y, Q), a, Q)
    return in_turn == at_once


def _taylor_is_a_morphism(x: Any, y: Any) -> bool:
    f, g = (poles.taylor(z, 6, Q) for z in (x, y))
    solves = f * Series(x.denominator, 6) == Series(x.numerator, 6)
    return solves and poles.taylor(_FUNCTIONS.add(_FUNCTIONS.mul(x, y), x), 6, Q) == f * g + f


_POLES = [
    _where_defined(
        "κ is a morphism off the poles (kappa_div)", _kappa_is_a_morphism, _FRACTIONS, _FRACTIONS, _POINTS
    ),
    Property(
        "fractions: lifting to Q(√2) is a morphism",
        st.tuples(_FRACTIONS, _FRACTIONS),
        _extension_is_a_morphism,
    ),
    _where_defined(
        "composition commutes with evaluation", _composition_commutes, _FRACTIONS, _FRACTIONS, _POINTS
    ),
    _where_defined("Taylor expansion is a morphism", _taylor_is_a_morphism, _FRACTIONS, _FRACTIONS),
]


@st.composite
def _roots(draw: st.DrawFn) -> tuple[Any, ...]:
    """A field, and two lists of roots in it, which are often zero or repeated."""
    field, elements = draw(st.sampled_from(_FIELDS))
    roots = st.lists(st.sampled_from([field.zero, draw(elements)]) | elements, max_size=3)
    return field, draw(roots), draw(roots)


def _with_roots(field: Field[Any], roots: Any, lead: int = 1) -> tuple[Any, ...]:
    ring = polynomials(field)
    return tuple(ring.product([ring.from_integer(lead), *((field.neg(a), field.one) for a in roots)]))


def _newton(field: Field[Any], roots: Any) -> Series:
    sums = newton.newton_series(AbstractSeries(field), _with_roots(field, roots, -3), 10)
    return Series(sums, 10, field)


def _forward(field: Field[Any], a: Any, b: Any) -> bool:
    return list(_newton(field, a + b)) == [field.sum(field.power(r, s) for r in a + b) for s in range(10)]


def _backward(field: Field[Any], a: Any, b: Any) -> bool:
    ideal = AbstractSeries(field)
    found = newton.from_newton_series(ideal, ideal.make(_newton(field, a + b)), len(a + b))
    return tuple(found) == _with_roots(field, a + b)


def _product_formula(field: Field[Any], a: Any, b: Any) -> bool:
    roots = [field.mul(*pair) for pair in product(a, b)]
    found = newton.product_by_series(AbstractSeries(field), _with_roots(field, a, 2), _with_roots(field, b))
    hadamard = _newton(field, roots) == _newton(field, a).hadamard(_newton(field, b))
    return hadamard and tuple(found) == _with_roots(field, roots)


def _sum_formula(field: Field[Any], a: Any, b: Any) -> bool:
    roots, e = [field.add(*pair) for pair in product(a, b)], Series([0, 1], 10, field).exp()
    found = newton.sum_by_series(AbstractSeries(field), _with_roots(field, a, 2), _with_roots(field, b))
    f, g, h = (_newton(field, r).hadamard(e) for r in (a, b, roots))
    return h == f * g and tuple(found) == _with_roots(field, roots)


_NEWTON = [
    Property("Newton sums: rev(f')/rev(f) sums the powers of the roots (formula 4)", _roots(), _forward),
    Property("Newton sums: the backward transformation undoes it (newton_tfpsK)", _roots(), _backward),
    Property("Newton sums: N(f ⊗ g) = N(f) ⊙ N(g) (newton_cmul)", _roots(), _product_formula),
    Property("Newton sums: N(f ⊕ g) ⊙ E = (N(f) ⊙ E)(N(g) ⊙ E) (cadd_newton)", _roots(), _sum_formula),
]

PROPERTIES = [
    *laws(SeriesRing(Q, 4), st.lists(_RATIONALS, max_size=4).map(lambda c: Series(c, 4))),
    *laws(_SQRT2, _FIELDS[2][1]),
    *_SERIES,
    *_POLES,
    *_NEWTON,
]

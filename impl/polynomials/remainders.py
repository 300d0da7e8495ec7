"""Resultants in the manner of Euclid, by pseudo-division (Thiemann and Yamada, section 3)."""

from collections.abc import Callable
from typing import TypeVar

from certalg.impl.structures.polynomials import PolynomialDomain, PolynomialGcdDomain

from .subresultants import degenerate_resultant

T = TypeVar("T")


def _resultant(
    ring: PolynomialDomain[T], f: tuple[T, ...], g: tuple[T, ...], divisor: Callable[[tuple[T, ...]], T]
) -> T:
    """Lemma 5, with each remainder divided by `divisor` of it."""
    base = ring.base
    steps = []  # (top, bottom): the resultant before a step is top/bottom times the one after it.
    while min(len(f), len(g)) > 1:
        m, n = len(f) - 1, len(g) - 1
        top, bottom, r = base.from_integer((-1) ** (m * n)), base.one, f
        if m >= n:
            r = ring.pseudo_divmod(f, g)[1]
            if not r:
                return base.zero
            common = divisor(r)
            top = base.mul(top, base.power(common, n))
            bottom = base.power(g[-1], (1 + m - n) * n + len(r) - 1 - m)
            r = ring.divide_coefficients(r, common)
        steps.append((top, bottom))
        f, g = g, r
    value = degenerate_resultant(ring, f, g)
    for top, bottom in reversed(steps):
        value = base.div(base.mul(top, value), bottom)
    return value


def pseudo_division_resultant(ring: PolynomialDomain[T], f: tuple[T, ...], g: tuple[T, ...]) -> T:
    """Over any integral domain. The coefficients grow exponentially."""
    return _resultant(ring, f, g, lambda _: ring.base.one)


def primitive_resultant(ring: PolynomialGcdDomain[T], f: tuple[T, ...], g: tuple[T, ...]) -> T:
    """Collins' primitive remainder sequence: each remainder loses its content."""
    return _resultant(ring, f, g, ring.content)

"""The polynomial of degree below n through n points with distinct abscissae (Thiemann and Yamada, 4.1)."""

from collections.abc import Sequence
from typing import TypeVar

from certalg.impl.structures.hierarchy import IntegralDomain
from certalg.impl.structures.polynomials import PolynomialDomain, PolynomialsOverField

T = TypeVar("T")


def lagrange(ring: PolynomialsOverField[T], xs: Sequence[T], ys: Sequence[T]) -> tuple[T, ...]:
    field, total = ring.base, ring.zero
    for i, (x, y) in enumerate(zip(xs, ys, strict=True)):
        basis = ring.product(ring.make([field.neg(z), field.one]) for k, z in enumerate(xs) if k != i)
        total = ring.add(total, ring.scale(field.div(y, ring.evaluate(basis, x)), basis))
    return total


def next_difference(domain: IntegralDomain[T], xs: Sequence[T], differences: Sequence[T], y: T) -> T | None:
    """The divided difference that one more value adds to Newton's form; None if it leaves the domain."""
    value: T | None = y
    for x, difference in zip(xs, differences, strict=False):
        if value is not None:
            value = domain.quotient(domain.sub(value, difference), domain.sub(xs[len(differences)], x))
    return value


def from_differences(ring: PolynomialDomain[T], xs: Sequence[T], differences: Sequence[T]) -> tuple[T, ...]:
    total = ring.zero
    for x, difference in reversed(list(zip(xs, differences, strict=False))):
        total = ring.add(
            ring.mul(total, ring.make([ring.base.neg(x), ring.base.one])), ring.make([difference])
        )
    return total


def newton(ring: PolynomialDomain[T], xs: Sequence[T], ys: Sequence[T]) -> tuple[T, ...] | None:
    """Over a field this always succeeds. Over Z it stops at the first inexact division: there is none."""
    differences: list[T] = []
    for y in ys:
        difference = next_difference(ring.base, xs, differences, y)
        if difference is None:
            return None
        differences.append(difference)
    return from_differences(ring, xs, differences)

"""Isolation by Bernstein coefficients with de Casteljau splitting (Mahboubi, section 2.3)."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise
from math import comb
from typing import TypeVar

from certalg.impl.structures.hierarchy import Field, Ring
from certalg.impl.structures.polynomials import PolynomialsOverField

T = TypeVar("T")


def embed(field: Field[T], q: Fraction) -> T:
    return field.div(field.from_integer(q.numerator), field.from_integer(q.denominator))


def sign_changes(signs: Sequence[int]) -> int:
    return sum(a != b for a, b in pairwise(filter(None, signs)))


def bernstein_coefficients(
    ring: PolynomialsOverField[T], f: tuple[T, ...], c: Fraction, d: Fraction
) -> list[T]:
    """The coefficients of f in the Bernstein basis of its degree for c, d."""
    field, p = ring.base, len(f) - 1
    on_unit = ring.compose(f, ring.make([embed(field, c), embed(field, d - c)]))
    return [
        field.sum(field.mul(embed(field, Fraction(comb(i, k), comb(p, k))), on_unit[k]) for k in range(i + 1))
        for i in range(p + 1)
    ]


def de_casteljau(ring: Ring[T], coefficients: Sequence[T]) -> tuple[list[T], list[T]]:
    """2^p times the Bernstein coefficients on the two halves of the interval. Nothing is divided."""
    left, right, row = [], [], list(coefficients)
    while row:
        scale = ring.from_integer(1 << len(row) - 1)
        left.append(ring.mul(scale, row[0]))
        right.append(ring.mul(scale, row[-1]))
        row = [ring.add(a, b) for a, b in pairwise(row)]
    return left, right[::-1]


def bernstein_isolation(
    ring: Ring[T], sign: Callable[[T], int], coefficients: Sequence[T], c: Fraction, d: Fraction
) -> list[tuple[Fraction, Fraction]]:
    """Open intervals and points for the roots in (c, d) of a square-free polynomial over an ordered ring.

    It is given by its Bernstein coefficients for c, d, or a positive multiple of them.
    """
    roots, stack = [], [(list(coefficients), c, d)]
    while stack:
        row, lo, hi = stack.pop()
        changes = sign_changes(list(map(sign, row)))
        if changes == 1:
            roots.append((lo, hi))
        elif changes:
            (left, right), middle = de_casteljau(ring, row), (lo + hi) / 2
            if sign(right[0]) == 0:
                roots.append((middle, middle))
            stack += [(left, lo, middle), (right, middle, hi)]
    return sorted(roots)

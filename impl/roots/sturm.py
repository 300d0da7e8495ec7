"""Counting and isolating real roots with a cached Sturm sequence (Thiemann and Yamada, 5.1)."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Generic, TypeVar

from certalg.impl.structures.polynomials import PolynomialsOverField

from .bernstein import embed, sign_changes

T = TypeVar("T")


class SturmSequence(Generic[T]):
    """For a square-free, nonzero polynomial over an ordered field."""

    def __init__(self, ring: PolynomialsOverField[T], sign: Callable[[T], int], f: tuple[T, ...]) -> None:
        self.ring, self.sign = ring, sign
        self.sequence, g = [f], ring.derivative(f)
        while g:
            # Only signs matter, so each member is scaled to a leading coefficient of 1 or -1.
            self.sequence.append(ring.scale(ring.base.from_integer(sign(g[-1])), ring.normal(g)))
            g = ring.neg(ring.mod(*self.sequence[-2:]))
        self.signs = cache(self._signs)

    def _signs(self, x: Fraction) -> list[int]:
        point = embed(self.ring.base, x)
        return [self.sign(self.ring.evaluate(g, point)) for g in self.sequence]

    def count(self, lo: Fraction, hi: Fraction) -> int:
        """The roots in the closed interval."""
        return sign_changes(self.signs(lo)) - sign_changes(self.signs(hi)) + (self.signs(lo)[0] == 0)

    def isolate(self, c: Fraction, d: Fraction) -> list[tuple[Fraction, Fraction]]:
        """Open intervals and points for the roots in (c, d)."""
        roots, stack = [], [(c, d)]
        while stack:
            lo, hi = stack.pop()
            inside = self.count(lo, hi) - (self.signs(lo)[0] == 0) - (self.signs(hi)[0] == 0)
            if inside == 1:
                roots.append((lo, hi))
            elif inside:
                middle = (lo + hi) / 2
                if self.signs(middle)[0] == 0:
                    roots.append((middle, middle))
                stack += [(lo, middle), (middle, hi)]
        return sorted(roots)

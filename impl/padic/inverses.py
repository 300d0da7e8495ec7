"""Division modulo I^k by Newton's iteration: Hensel's step for f G - 1, whose cofactor is G itself."""

from typing import TypeVar

from certalg.impl.structures.ideals import Ideal

from .hensel import doublings

T = TypeVar("T")


def sharpen(ideal: Ideal[T], f: T, g: T, known: int, target: int) -> T:
    """1/f modulo I^target, from g = 1/f modulo I^known."""
    excess = ideal.shift(ideal.mul(f, g, target), -known)
    return ideal.ring.sub(g, ideal.shift(ideal.mul(g, excess, target - known), known))


def inverse(ideal: Ideal[T], f: T, k: int) -> T:
    g, known = ideal.inverse(f), 1
    for target in doublings(k):
        g, known = sharpen(ideal, f, g, known, target), target
    return ideal.reduce(g, k)


def divide(ideal: Ideal[T], f: T, g: T, k: int) -> T:
    """f/g, with the inverse of g to half the precision only (Karp and Markstein)."""
    half = (k + 1) // 2
    h = inverse(ideal, g, half)
    low = ideal.mul(f, h, half)
    rest = ideal.shift(ideal.ring.sub(ideal.reduce(f, k), ideal.mul(g, low, k)), -half)
    return ideal.reduce(ideal.ring.add(low, ideal.shift(ideal.mul(rest, h, k - half), half)), k)

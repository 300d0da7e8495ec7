"""Inverse, logarithm and exponential modulo x^k by Newton's iteration, each at the cost of a few products."""

from typing import TypeVar

from certalg.impl.padic.hensel import doublings
from certalg.impl.structures.series import DivisionByCharacteristic, SeriesIdeal

T = TypeVar("T")


def require_divisions(ideal: SeriesIdeal[T], largest: int, what: str) -> None:
    """Refuse unless 1, ..., largest can be divided by."""
    if 0 < ideal.characteristic <= largest:
        raise DivisionByCharacteristic(what, ideal.characteristic, ideal.characteristic)


def _sharpen(ideal: SeriesIdeal[T], f: T, g: T, known: int, target: int) -> T:
    """1/f modulo x^target, from g = 1/f modulo x^known."""
    excess = ideal.shift(ideal.mul(f, g, target), -known)
    return ideal.ring.sub(g, ideal.shift(ideal.mul(g, excess, target - known), known))


def inverse(ideal: SeriesIdeal[T], f: T, k: int) -> T:
    g, known = ideal.inverse(f), 1
    for target in doublings(k):
        g, known = _sharpen(ideal, f, g, known, target), target
    return ideal.reduce(g, k)


def divide(ideal: SeriesIdeal[T], f: T, g: T, k: int) -> T:
    """f/g, with the inverse of g to half the precision only (Karp and Markstein)."""
    half = (k + 1) // 2
    h = inverse(ideal, g, half)
    low = ideal.mul(f, h, half)
    rest = ideal.shift(ideal.ring.sub(ideal.reduce(f, k), ideal.mul(g, low, k)), -half)
    return ideal.ring.add(low, ideal.shift(ideal.mul(rest, h, k - half), half))


def log(ideal: SeriesIdeal[T], f: T, k: int) -> T:
    """For f(0) = 1."""
    require_divisions(ideal, k - 1, "the logarithm")
    return ideal.primitive(divide(ideal, ideal.derivative(f), f, max(k - 1, 0)))


def exp_of_primitive(ideal: SeriesIdeal[T], slope: T, k: int) -> T:
    """The g with g' = slope g and g(0) = 1. Its inverse h is carried along, one step behind (Brent)."""
    require_divisions(ideal, k - 1, "the exponential")
    ring = ideal.ring
    g, h, accuracy, known = ring.one, ring.one, 1, 1
    for target in doublings(k):
        if accuracy < known:
            h, accuracy = _sharpen(ideal, g, h, accuracy, known), known
        # slope - g'/g = (slope g - g')/g, whose numerator starts at x^(known - 1), where g' has ended.
        excess = ideal.shift(ideal.mul(slope, g, target - 1), 1 - known)
        step = ideal.primitive(ideal.shift(ideal.mul(excess, h, target - known), known - 1))
        g = ring.add(g, ideal.shift(ideal.mul(g, ideal.shift(step, -known), target - known), known))
        known = target
    return ideal.reduce(g, k)

"""Karatsuba's product over any ring, commutative or not (Dénès, Mörtberg and Siles, section 4.1)."""

from typing import TypeVar

from certalg.impl.structures.polynomials import Polynomials

T = TypeVar("T")

# Up to this many coefficients the schoolbook product is faster; see benchmarks/crossover.py.
THRESHOLD = 24


def karatsuba(
    ring: Polynomials[T], f: tuple[T, ...], g: tuple[T, ...], threshold: int = THRESHOLD
) -> tuple[T, ...]:
    if min(len(f), len(g)) <= max(threshold, 1):
        return ring.mul(f, g)
    k = max(len(f), len(g)) // 2
    a, b, c, d = f[k:], ring.make(f[:k]), g[k:], ring.make(g[:k])
    high, low = karatsuba(ring, a, c, threshold), karatsuba(ring, b, d, threshold)
    middle = ring.sub(karatsuba(ring, ring.add(a, b), ring.add(c, d), threshold), ring.add(high, low))
    return ring.add(ring.shift(ring.add(ring.shift(high, k), middle), k), low)

"""Winograd's form of Strassen's product, with dynamic peeling (Dénès, Mörtberg and Siles, section 3.3).

Entries need not commute, and the shapes need only fit.
"""

from collections.abc import Callable
from functools import partial
from operator import add as join
from typing import TypeVar

from certalg.impl.structures.hierarchy import Ring
from certalg.impl.structures.matrices import Matrix, entrywise, naive_product

T = TypeVar("T")

THRESHOLD = 32  # The longest side that is still multiplied naively; measured by benchmarks/crossover.py.


def _blocks(a: Matrix[T], i: int, j: int) -> list[Matrix[T]]:
    """The four blocks, row by row, of a cut before row i and column j."""
    sides = (slice(j), slice(j, None))
    return [tuple([row[side] for row in half]) for half in (a[:i], a[i:]) for side in sides]


def _beside(left: Matrix[T], right: Matrix[T]) -> Matrix[T]:
    return tuple(map(join, left, right))


def winograd_step(
    ring: Ring[T], a: Matrix[T], b: Matrix[T], multiply: Callable[[Matrix[T], Matrix[T]], Matrix[T]]
) -> Matrix[T]:
    """a b, where all sides are even, by 7 products and 15 additions of blocks."""
    add, sub = partial(entrywise, ring.add), partial(entrywise, ring.sub)
    a11, a12, a21, a22 = _blocks(a, len(a) // 2, len(b) // 2)
    b11, b12, b21, b22 = _blocks(b, len(b) // 2, len(b[0]) // 2)
    s1, t1 = add(a21, a22), sub(b12, b11)
    s2, t2 = sub(s1, a11), sub(b22, t1)
    p1, p5 = multiply(a11, b11), multiply(s1, t1)
    u2 = add(p1, multiply(s2, t2))
    u3 = add(u2, multiply(sub(a11, a21), sub(b22, b12)))
    c11 = add(p1, multiply(a12, b21))
    c12 = add(add(u2, p5), multiply(sub(a12, s2), b22))
    c21 = sub(u3, multiply(a22, sub(t2, b21)))
    return _beside(c11, c12) + _beside(c21, add(u3, p5))


def winograd(ring: Ring[T], a: Matrix[T], b: Matrix[T], threshold: int = THRESHOLD) -> Matrix[T]:
    """a b. An odd side loses its last row or column, and the naive product puts their share back."""
    m, k, n = len(a), len(b), len(b[0]) if b else 0
    if min(m, k, n) <= max(threshold, 1):
        return naive_product(ring, a, b)
    a_even, a_column, _, _ = _blocks(a, m - m % 2, k - k % 2)
    b_even, _, b_row, _ = _blocks(b, k - k % 2, n - n % 2)
    c = winograd_step(ring, a_even, b_even, lambda u, v: winograd(ring, u, v, threshold))
    if k % 2:
        c = entrywise(ring.add, c, naive_product(ring, a_column, b_row))
    if n % 2:
        c = _beside(c, naive_product(ring, a[: len(c)], tuple([row[-1:] for row in b])))
    return c + naive_product(ring, a[len(c) :], b)

"""Hensel's lemma for factorizations: Φ(G, H) = G H - F, and a tree of such steps for many factors."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from typing import Any, TypeVar

from flint import fmpz_poly

from certalg.impl.structures.ideals import IntegerPolynomials, PolynomialIdeal

from .hensel import Equation, lift

T = TypeVar("T")


class Product(Equation[T]):
    """G H = F, all monic. The corrections have lower degrees than G and H, which makes them unique."""

    ideal: PolynomialIdeal[T]

    def __init__(self, ideal: PolynomialIdeal[T], f: T) -> None:
        self.ideal, self.f = ideal, f

    def residual(self, values: tuple[T, ...], k: int) -> T:
        ring = self.ideal.ring
        return ring.sub(ring.mul(*values), self.ideal.reduce(self.f, k))

    def gradient(self, values: tuple[T, ...], k: int) -> tuple[T, ...]:
        return values[::-1]

    def cofactors(self, start: tuple[T, ...]) -> tuple[T, ...]:
        return self.ideal.bezout(start[1], start[0])

    def solve(self, values: tuple[T, ...], cofactors: tuple[T, ...], c: T, k: int) -> tuple[T, ...]:
        return tuple(self.ideal.mul_mod(c, s, g, k) for s, g in zip(cofactors, values, strict=True))


def lift_monic(
    ideal: PolynomialIdeal[T],
    f: T,
    factors: Sequence[T],
    degrees: Sequence[int],
    precision: int,
    linear: bool = False,
) -> list[T]:
    """The monic factors modulo I^precision of a monic f, from pairwise coprime monic ones modulo I."""
    # Huffman's tree on the degrees: node i is a factor, or the product of the two nodes children[i].
    nodes = [ideal.reduce(g, 1) for g in factors]
    children: dict[int, tuple[int, int]] = {}
    heap = [(degree, i) for i, degree in enumerate(degrees)]
    heapify(heap)
    while len(heap) > 1:
        (m, i), (n, j) = heappop(heap), heappop(heap)
        children[len(nodes)] = i, j
        heappush(heap, (m + n, len(nodes)))
        nodes.append(ideal.mul(nodes[i], nodes[j], 1))
    if nodes:
        nodes[-1] = ideal.reduce(f, precision)
    for i, j in reversed(children.values()):
        nodes[i], nodes[j] = lift(Product(ideal, nodes.pop()), (nodes[i], nodes[j]), precision, linear)
    return nodes


def monic(ideal: IntegerPolynomials, f: Any, k: int) -> Any:
    """f/lc(f) modulo p^k."""
    return ideal.reduce(f * pow(f.leading_coefficient(), -1, ideal.scalars.modulus(k)), k)


def lift_factors(
    f: fmpz_poly, factors: list[fmpz_poly], p: int, precision: int, linear: bool = False
) -> list[fmpz_poly]:
    """Monic g_i with f = lc(f) ∏ g_i modulo p^precision, in the order given, with coefficients from 0 up.

    The factors are monic and pairwise coprime modulo p, which does not divide lc(f), and there
    f = lc(f) ∏ factors.
    """
    ideal = IntegerPolynomials(p)
    degrees = [g.degree() for g in factors]
    return lift_monic(ideal, monic(ideal, f, precision), factors, degrees, precision, linear)

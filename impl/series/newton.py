"""Polynomials as the series of the power sums of their roots (Cohen and Djalal, section 3).

A polynomial is given by its coefficients, lowest first, the last of which is not zero.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from flint import fmpq_poly, fmpz, fmpz_poly

from certalg.certs.limits import within
from certalg.impl.padic.inverses import divide
from certalg.impl.primes import primes
from certalg.impl.structures.ideals import symmetric
from certalg.impl.structures.series import FlintSeries, SeriesIdeal

from .iteration import exp_of_primitive, require_divisions

T = TypeVar("T")
Composition = Callable[[SeriesIdeal[Any], Sequence[Any], Sequence[Any]], list[Any]]


def newton_series(ideal: SeriesIdeal[T], f: Sequence[Any], k: int) -> T:
    """rev(f')/rev(f) modulo x^k, formula (4). In characteristic p, f' counts as of degree deg f - 1."""
    slope = ideal.coefficients(ideal.derivative(ideal.make(f)), len(f) - 1)
    return divide(ideal, ideal.make(reversed(slope)), ideal.make(reversed(f)), k)


def from_newton_series(ideal: SeriesIdeal[T], sums: T, degree: int) -> list[Any]:
    """The monic polynomial, by formula (5). Reversing at the stated degree restores the roots at 0."""
    require_divisions(ideal, degree, "recovering a polynomial from its Newton sums")
    reverse = exp_of_primitive(ideal, ideal.ring.neg(ideal.shift(sums, -1)), degree + 1)
    return ideal.coefficients(reverse, degree + 1)[::-1]


def product_by_series(ideal: SeriesIdeal[T], f: Sequence[Any], g: Sequence[Any]) -> list[Any]:
    """Formula (8): N(f ⊗ g) = N(f) ⊙ N(g)."""
    degree = (len(f) - 1) * (len(g) - 1)
    sums = ideal.hadamard(newton_series(ideal, f, degree + 1), newton_series(ideal, g, degree + 1))
    return from_newton_series(ideal, sums, degree)


def sum_by_series(ideal: SeriesIdeal[T], f: Sequence[Any], g: Sequence[Any]) -> list[Any]:
    """Formula (9): N(f ⊕ g) ⊙ E = (N(f) ⊙ E)(N(g) ⊙ E), where E = exp x."""
    degree = (len(f) - 1) * (len(g) - 1)
    require_divisions(ideal, degree, "the composed sum by Newton series")
    factorials, e = ideal.factorials(degree + 1)
    left, right = (ideal.hadamard(newton_series(ideal, h, degree + 1), e) for h in (f, g))
    return from_newton_series(ideal, ideal.hadamard(ideal.mul(left, right, degree + 1), factorials), degree)


def _measure_bits(f: fmpz_poly) -> int:
    """An upper bound on 2 log2 of Mahler's measure, by Landau's inequality."""
    return int(sum(c * c for c in f.coeffs()).bit_length())


def _over_integers(composition: Composition, f: fmpz_poly, g: fmpz_poly, spread: int) -> fmpz_poly:
    """Compute modulo one prime power, in which the factorials and denominators take no room.

    h = lc(f)^n lc(g)^m ∏(x - γ) is over Z. Its coefficients are at most lc(h) ∏(1 + |γ|), and
    1 + |γ| <= 2^(spread/5) max(1, |α|) max(1, |β|).
    """
    m, n = f.degree(), g.degree()
    if not m * n:
        return fmpz_poly([1])
    lead = f.leading_coefficient() ** n * g.leading_coefficient() ** m
    bits = (n * _measure_bits(f) + m * _measure_bits(g)) // 2 + spread * m * n // 5 + 3
    within("degree", m * n, "the composed polynomial")
    within("size", m * n * bits, "the composed polynomial")
    p = next(p for p in primes(m * n + 1) if lead % p)
    modulus = fmpz(p) ** (16 * bits // ((p**16).bit_length() - 1) + 1)
    monic = composition(FlintSeries(int(modulus)), f.coeffs(), g.coeffs())
    h = symmetric(fmpz_poly(list(map(int, monic))) * abs(lead), modulus)
    return h // h.content()


def composed_sum(f: fmpz_poly | fmpq_poly, g: fmpz_poly | fmpq_poly) -> fmpz_poly:
    """The primitive polynomial, with a positive leading coefficient, whose roots are all α + β."""
    return _over_integers(sum_by_series, fmpq_poly(f).numer(), fmpq_poly(g).numer(), 8)


def composed_product(f: fmpz_poly | fmpq_poly, g: fmpz_poly | fmpq_poly) -> fmpz_poly:
    """The primitive polynomial, with a positive leading coefficient, whose roots are all α β."""
    return _over_integers(product_by_series, fmpq_poly(f).numer(), fmpq_poly(g).numer(), 5)

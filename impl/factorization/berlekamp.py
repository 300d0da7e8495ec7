"""Berlekamp's factorization over GF(p), and over Z by Hensel lifting and recombination (Knuth, 4.6.2)."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import isqrt
from random import Random
from typing import TypeVar

from flint import fmpz_poly

from certalg.impl.padic.factors import lift_factors
from certalg.impl.primes import primes
from certalg.impl.structures.ground import PrimeField, Z
from certalg.impl.structures.hierarchy import Field
from certalg.impl.structures.polynomials import polynomials

from .recombination import recombine

T = TypeVar("T")
Dense = tuple[int, ...]
_INTEGRAL = polynomials(Z)


def left_kernel(field: Field[T], rows: Sequence[Sequence[T]]) -> list[list[T]]:
    """A basis of the v with v M = 0, by elimination on the rows of (M | identity)."""
    width, kernel = len(rows[0]), []
    pivots: list[tuple[int, list[T]]] = []
    for i, given in enumerate(rows):
        row = [*given, *(field.one if k == i else field.zero for k in range(len(rows)))]
        for column, pivot in pivots:
            if not field.is_zero(c := row[column]):
                row = [field.sub(a, field.mul(c, b)) for a, b in zip(row, pivot, strict=True)]
        column = next(k for k, a in enumerate(row) if not field.is_zero(a))
        if column < width:
            inverse = field.inverse(row[column])
            pivots.append((column, [field.mul(inverse, a) for a in row]))
        else:
            kernel.append(row[width:])
    return kernel


def berlekamp(f: Dense, p: int) -> list[Dense]:
    """The irreducible factors of a monic, square-free f over GF(p)."""
    field = PrimeField(p)
    ring, n = polynomials(field), len(f) - 1
    frobenius, power, rows = ring.power_mod(ring.x, p, f), ring.one, []
    for i in range(n):
        row = ring.sub(power, ring.shift(ring.one, i))
        rows.append([*row, *[0] * (n - len(row))])
        power = ring.mod(ring.mul(power, frobenius), f)
    # The v with v^p = v modulo f are the polynomials that are constant modulo each factor.
    algebra = [ring.make(v) for v in left_kernel(field, rows)]
    factors, random = [f], Random(0)
    while len(factors) < len(algebra):
        v = ring.sum(ring.scale(random.randrange(p), b) for b in algebra)
        # Trying every constant costs p gcds; a quadratic character separates them at once.
        w = v if p == 2 else ring.sub(ring.power_mod(v, p // 2, f), ring.one)
        halves = [(common := ring.gcd(g, w), ring.div(g, common)) for g in factors]
        factors = [h for pair in halves for h in pair if len(h) > 1]
    return factors


def _images(f: Dense) -> Iterator[tuple[int, list[Dense]]]:
    for p in primes():
        ring = polynomials(PrimeField(p))
        image = ring.normal(ring.make(a % p for a in f))
        if len(image) == len(f) and ring.gcd(image, ring.derivative(image)) == ring.one:
            yield p, berlekamp(image, p)


def berlekamp_hensel(f: Dense) -> list[Dense]:
    """The irreducible factors of a primitive, square-free f over Z."""
    p, local = min(islice(_images(f), 3), key=lambda image: len(image[1]))
    if len(local) == 1:
        return [f]
    # Mignotte: a factor, scaled to the leading coefficient of f, has coefficients at most 2^n |f|_2.
    bound, precision = (isqrt(sum(a * a for a in f)) + 1) << len(f), 1
    while p**precision <= 2 * bound:
        precision += 1
    modulus = p**precision
    lifted = lift_factors(fmpz_poly(list(f)), [fmpz_poly(list(g)) for g in local], p, precision)

    def candidate(rest: Dense, subset: Sequence[Dense]) -> Dense:
        product: Dense = (rest[-1],)
        for g in subset:
            product = tuple((a + modulus // 2) % modulus - modulus // 2 for a in _INTEGRAL.mul(product, g))
        return _INTEGRAL.primitive_part(product)

    return recombine(f, [tuple(map(int, g.coeffs())) for g in lifted], candidate, _INTEGRAL)

"""The signed subresultant chain over any integral domain (Basu, Pollack and Roy, chapter 8)."""

from collections.abc import Callable
from typing import Any, TypeVar

from certalg.impl.structures.polynomials import PolynomialDomain, PolynomialGcdDomain

T = TypeVar("T")
Resultant = Callable[[Any, tuple[T, ...], tuple[T, ...]], T]


def reversal_is_odd(n: int) -> bool:
    """Whether reversing n rows changes the sign of a determinant."""
    return n % 4 > 1


def signed_subresultants(
    ring: PolynomialDomain[T], f: tuple[T, ...], g: tuple[T, ...]
) -> list[tuple[T, ...]]:
    """sResP_j(f, g) for j = 0, ..., min(deg f, deg g) - 1: the Sylvester-Habicht determinants."""
    base, p, q = ring.base, len(f) - 1, len(g) - 1
    if p < q:
        swapped = enumerate(signed_subresultants(ring, g, f))
        return [ring.neg(s) if reversal_is_odd(p + q - 2 * j) else s for j, s in swapped]
    chain = [ring.zero] * max(q, 0)
    if q < 1:
        return chain
    # `upper` is sResP_(i-1), of degree j, and `principal` is the coefficient sRes_j.
    upper, j = g, q
    principal = base.power(g[-1], p - q)
    lower = ring.pseudo_divmod(f, g)[1]
    if reversal_is_odd(p - q):
        principal = base.neg(principal)
    if reversal_is_odd(p - q + 2):
        lower = ring.neg(lower)
    while lower:
        k, lead = len(lower) - 1, lower[-1]
        chain[j - 1] = lower
        # Lazard: sRes_k = ± lead^(j-k) / sRes_j^(j-k-1), and every step of this loop is exact.
        following = lead
        for _ in range(j - k - 1):
            following = base.div(base.mul(following, lead), principal)
        if reversal_is_odd(j - k):
            following = base.neg(following)
        if k < j - 1:
            chain[k] = ring.divide_coefficients(ring.scale(following, lower), lead)
        if k == 0:
            break
        remainder = ring.pseudo_divmod(upper, lower)[1]
        divisor = base.mul(base.power(principal, j - k), upper[-1])
        remainder = ring.divide_coefficients(remainder, divisor)
        if reversal_is_odd(j - k + 2):
            remainder = ring.neg(remainder)
        upper, lower, j, principal = lower, remainder, k, following
    return chain


def degenerate_resultant(ring: PolynomialDomain[T], f: tuple[T, ...], g: tuple[T, ...]) -> T:
    """The resultant where f or g is a constant."""
    if not f or not g:
        return ring.base.zero
    return ring.base.power(f[0], len(g) - 1) if len(f) == 1 else ring.base.power(g[0], len(f) - 1)


def resultant(ring: PolynomialDomain[T], f: tuple[T, ...], g: tuple[T, ...]) -> T:
    """The Sylvester determinant."""
    if min(len(f), len(g)) < 2:
        return degenerate_resultant(ring, f, g)
    (value,) = signed_subresultants(ring, f, g)[0] or (ring.base.zero,)
    return ring.base.neg(value) if reversal_is_odd(len(f) - 1) else value


def discriminant(ring: PolynomialDomain[T], f: tuple[T, ...], method: Resultant[T] = resultant) -> T:
    """(-1)^(n(n-1)/2) Res(f, f')/lc(f), where f' counts as of degree n - 1 in every characteristic."""
    base, slope = ring.base, ring.derivative(f)
    if not slope:
        return base.zero
    value = base.div(base.mul(method(ring, f, slope), base.power(f[-1], len(f) - 1 - len(slope))), f[-1])
    return base.neg(value) if reversal_is_odd(len(f) - 1) else value


def subresultant_gcd(ring: PolynomialGcdDomain[T], f: tuple[T, ...], g: tuple[T, ...]) -> tuple[T, ...]:
    """The primitive part of the first nonzero subresultant, times the common content."""
    if not f or not g:
        return ring.normal(f or g)
    last = next(filter(None, signed_subresultants(ring, f, g)), min(f, g, key=len))
    return ring.scale(ring.base.gcd(ring.content(f), ring.content(g)), ring.primitive_part(last))

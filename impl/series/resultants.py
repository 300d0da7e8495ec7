"""Composed sums and products as bivariate resultants, up to a constant (Cohen and Djalal, section 3.3)."""

from typing import Any

from flint import fmpq_poly, fmpz_mpoly_ctx

from certalg.certs.limits import within
from certalg.impl.kernel import dense

_RING: Any = fmpz_mpoly_ctx.get(("x", "y"), "lex")


def _eliminate(f: fmpq_poly, g: fmpq_poly, top: Any, bottom: Any) -> fmpq_poly:
    """Res_y(bottom^m f(top/bottom), g(y))."""
    m, n = f.degree(), g.degree()
    if not m * n:
        return fmpq_poly([1])
    within("work", 10 * (m * n) ** 3, "a bivariate resultant")
    left = sum(c * top**i * bottom ** (m - i) for i, c in enumerate(f.numer().coeffs()))
    right = _RING.from_dict({(0, i): c for i, c in enumerate(g.numer().coeffs())})
    return fmpq_poly(dense(right.resultant(left, "y")))


def composed_sum(f: fmpq_poly, g: fmpq_poly) -> fmpq_poly:
    x, y = _RING.gens()
    return _eliminate(f, g, x - y, _RING.constant(1))


def composed_product(f: fmpq_poly, g: fmpq_poly) -> fmpq_poly:
    return _eliminate(f, g, *_RING.gens())

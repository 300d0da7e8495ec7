"""Integer polynomials for the results of operations on algebraic numbers, and ways to avoid factoring."""

from collections.abc import Callable
from itertools import islice
from typing import Any, NamedTuple

from flint import acb, ctx, fmpq_mat, fmpq_poly, fmpz_mat, fmpz_mpoly_ctx, fmpz_poly, nmod_poly

from certalg.certs.limits import within
from certalg.impl.primes import primes
from certalg.impl.series.newton import composed_product, composed_sum

from .enclosures import Enclosure, dyadic

X = fmpq_poly([0, 1])


def primitive(f: fmpz_poly | fmpq_poly) -> fmpz_poly:
    """With a positive leading coefficient."""
    g = fmpq_poly(f).numer()
    return g // (g.content() if g.leading_coefficient() > 0 else -g.content())


def by_newton_series(operator: str, f: fmpz_poly, g: fmpz_poly) -> fmpz_poly:
    return (composed_sum if operator == "+" else composed_product)(f, g)


def by_resultant(operator: str, f: fmpz_poly, g: fmpz_poly) -> fmpz_poly:
    """Res_y(f(x - y), g(y)) or Res_y(y^m f(x/y), g(y)) (Thiemann and Yamada, section 2)."""
    ring = fmpz_mpoly_ctx.get(("x", "y"), "lex")
    (x, y), m = ring.gens(), f.degree()
    within("size", (m * g.degree()) ** 2, "a resultant")
    terms = [c * ((x - y) ** k if operator == "+" else x**k * y ** (m - k)) for k, c in enumerate(f.coeffs())]
    h = sum(terms[1:], terms[0]).resultant(ring.from_dict({(0, k): c for k, c in enumerate(g.coeffs())}), "y")
    return primitive(fmpz_poly([h[k, 0] for k in range(m * g.degree() + 1)]))


def irreducible_factors(f: fmpz_poly) -> list[fmpz_poly]:
    return [primitive(g) for g, _ in f.factor()[1]]


def _remembering(function: Callable[..., Any]) -> Callable[..., Any]:
    known: dict[tuple[Any, ...], Any] = {}

    def remembered(*arguments: Any) -> Any:
        key = tuple(tuple(a.coeffs()) if isinstance(a, fmpz_poly) else a for a in arguments)
        return known[key] if key in known else known.setdefault(key, function(*arguments))

    return remembered


class Method(NamedTuple):
    """How the polynomial of a sum ("+") or product ("*") is found, and its distinct irreducible factors."""

    composed: Callable[[str, fmpz_poly, fmpz_poly], fmpz_poly] = by_newton_series
    factors: Callable[[fmpz_poly], list[fmpz_poly]] = irreducible_factors
    inert: bool = True  # Whether a prime may stand in for factoring.

    def remembering(self) -> "Method":
        """The same, with a memory: conjugate roots ask for the same polynomials, one after the other."""
        return Method(_remembering(self.composed), _remembering(self.factors), self.inert)


DEFAULT = Method()


def columns(elements: list[fmpq_poly], degree: int) -> fmpq_mat:
    return fmpq_mat([[a[i] for a in elements] for i in range(degree)])


def element_polynomial(modulus: fmpz_poly, a: fmpq_poly) -> fmpz_poly:
    """The minimal polynomial of a in the field Q[x]/(modulus). Its characteristic one is a power of it."""
    shifts = [a % modulus]
    while len(shifts) < modulus.degree():
        shifts.append(shifts[-1].left_shift(1) % modulus)
    h = columns(shifts, modulus.degree()).charpoly()
    return primitive(h // h.gcd(h.derivative()))


def power_mod(a: fmpq_poly, n: int, modulus: fmpz_poly) -> fmpq_poly:
    result = fmpq_poly([1])
    for bit in bin(n)[2:]:
        within("bits", 2 * (result.numer().height_bits() + result.denom().bit_length()), "a power")
        result = (result * result * a if bit == "1" else result * result) % modulus
    return result


def inert_prime(f: fmpz_poly, g: fmpz_poly) -> tuple[int, int] | None:
    """A prime p at which g is irreducible, and a simple root of f modulo p, if one is soon found.

    Then g is irreducible over Q[x]/(f). By Chebotarev's theorem, where the two fields are unrelated and g
    is irreducible modulo some prime, at least one in deg f of those primes serves.
    """
    budget = 5 * f.degree()
    for p in islice(primes(1000), 2 * budget * g.degree()):
        if [h.degree() for h, _ in nmod_poly(g, p).factor()[1]] == [g.degree()]:
            image = nmod_poly(f, p)
            for root, multiplicity in image.roots() if image.degree() > 0 else ():
                if multiplicity == 1:
                    return p, int(root)
            if not (budget := budget - 1):
                break
    return None


def guess(enclose: Enclosure, degree: int, height: int) -> fmpz_poly:
    """By lattice reduction: a polynomial with small coefficients that is tiny at a non-real value."""
    bits = (degree + 1) * (height + degree) + 64
    with ctx.workprec(2 * bits):
        z = enclose(2 * bits)
        powers = [z**k * acb(2) ** bits for k in range(degree + 1)]
    rows = [
        [*(int(j == k) for j in range(degree + 1)), *(dyadic(x.mid()).round() for x in (w.real, w.imag))]
        for k, w in enumerate(powers)
    ]
    return fmpz_poly(fmpz_mat(rows).lll().tolist()[0][: degree + 1])

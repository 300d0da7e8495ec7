"""All complex roots of a polynomial with algebraic coefficients, and boxes around them."""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

from flint import acb, acb_poly, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

from certalg.certs.entry import Entry, Json
from certalg.impl.factorization.squarefree import squarefree_decomposition
from certalg.impl.kernel import FlintRing, dense
from certalg.impl.roots.descartes import isolate
from certalg.impl.structures.polynomials import polynomials

from .annihilators import DEFAULT, Method, X, primitive
from .enclosures import disc, precisions
from .fields import element_witness, read_field
from .numbers import I, Number, conjugates

Isolator = Callable[[fmpz_poly], list[Number]]  # All roots of an irreducible polynomial.
Box = tuple[fmpz, fmpz, fmpz, fmpz]


def _real_roots(f: fmpz_poly, method: Method) -> list[Number]:
    return [Number.between([g], *ends) for g in method.factors(f) for ends in isolate(g).intervals]


def by_real_and_imaginary_parts(f: fmpz_poly, method: Method = DEFAULT) -> list[Number]:
    """Thiemann and Yamada, section 6: of all a + b i with 2a = α + β and 2b i = α - β, keep the roots.

    A candidate is dropped when f is seen not to vanish, until as many are left as f has roots.
    """
    half = primitive(fmpq_poly(f)(2 * X))
    re = _real_roots(method.composed("+", half, half), method)
    differences = method.composed("+", half, primitive(fmpq_poly(half)(-X)))
    im = _real_roots(
        method.composed("*", differences // differences.gcd(differences.derivative()), I.poly), method
    )

    def enclosure(a: Number, b: Number) -> Callable[[int], acb]:
        return lambda bits: acb(a.ball(bits).real, b.ball(bits).real)

    candidates = [enclosure(a, b) for a in re for b in im]
    for bits in precisions():
        with ctx.workprec(bits):
            candidates = [enclose for enclose in candidates if f(enclose(bits)).contains(0)]
        if len(candidates) == f.degree():
            break
    return [Number.select([f], enclose) for enclose in candidates]


class Piece(NamedTuple):
    """A square-free factor over the field, and its roots."""

    coefficients: Sequence[fmpq_poly]
    multiplicity: int
    roots: list[Number]


class Split:
    """A polynomial in one variable, and its linear factors."""

    def __init__(self, entry: Entry, isolator: Isolator = conjugates) -> None:
        self.entry, self.isolator = entry, isolator
        self.field, (f,) = read_field([entry])
        names = [
            name
            for name, degree in zip(self.field.ring.names[1:], f.degrees()[1:], strict=True)
            if degree > 0
        ]
        if len(names) > 1:
            entry.fail(f"expected one variable, found {', '.join(names)}")
        self.name = names[0] if names else "x"
        terms = {sum(m): a for m, a in self.field.coefficients(f).items()}
        self.coefficients = [terms.get(k, fmpq_poly()) for k in range(max(terms, default=-1) + 1)]
        self.pieces = self._pieces() if len(self.coefficients) > 1 else []
        self.roots = [(z, piece.multiplicity) for piece in self.pieces for z in piece.roots]

    def _pieces(self) -> list[Piece]:
        if all(a.degree() < 1 for a in self.coefficients):
            factors = [(primitive(g), m) for g, m in fmpq_poly([a[0] for a in self.coefficients]).factor()[1]]
            return [Piece([fmpq_poly([c]) for c in g.coeffs()], m, self.isolator(g)) for g, m in factors]
        norm = self._norm(self.coefficients)
        if norm.gcd(norm.derivative()).degree() == 0:
            return [Piece(self.coefficients, 1, self._roots(self.coefficients, norm))]
        ring = polynomials(self.field.arithmetic)
        layers = squarefree_decomposition([ring, ring.base], ring.normal(tuple(self.coefficients)))
        return [Piece(g, m, self._roots(g, self._norm(g))) for g, m in layers]

    def _norm(self, g: Sequence[fmpq_poly]) -> fmpz_poly:
        plane = FlintRing(("t", "x"))
        f = plane.context.from_dict({(i, k): c for k, a in enumerate(g) for i, c in enumerate(a.coeffs())})
        return primitive(
            fmpq_poly(dense(f.resultant(plane.from_coefficients(self.field.modulus.coeffs(), 0), 0)))
        )

    def _balls(self, g: Sequence[fmpq_poly], bits: int) -> list[acb]:
        return [self.field.enclose(a, bits) for a in g]

    def _roots(self, g: Sequence[fmpq_poly], norm: fmpz_poly) -> list[Number]:
        """The roots of a square-free g, among those of its norm."""
        candidates = [z for factor in DEFAULT.factors(norm) for z in self.isolator(factor)]
        for bits in precisions():
            with ctx.workprec(bits):
                f = acb_poly(self._balls(g, bits))
                candidates = [z for z in candidates if f(z.ball(bits)).contains(0)]
            if len(candidates) == len(g) - 1:
                break
        return candidates

    def require_nonzero(self) -> None:
        if not self.coefficients:
            self.entry.fail("every number is a root of the zero polynomial")

    def require_real(self) -> None:
        if not (self.field.theta.is_real or all(self.field.value(a).is_real for a in self.coefficients)):
            self.entry.fail("a coefficient is not real")

    def _witness(self, piece: Piece) -> Json:
        known: dict[int, list[acb]] = {}

        def balls(bits: int) -> list[acb]:
            return known.get(bits) or known.setdefault(bits, self._balls(piece.coefficients, bits))

        return {
            "coefficients": list(map(element_witness, piece.coefficients)),
            "multiplicity": piece.multiplicity,
            "discs": [disc(balls, z.ball) for z in piece.roots],
        }

    def witness(self) -> Json:
        return {"field": self.field.witness(), "pieces": list(map(self._witness, self.pieces))}


def decimal(n: fmpz | int, places: int) -> str:
    """The numeral of n/10^places."""
    digits = str(abs(fmpz(n))).rjust(places + 1, "0")
    return "-" * (n < 0) + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def _box(z: Number, places: int) -> Box:
    bits, unit = 10 * places // 3 + 8, fmpz(10) ** places
    re, im = z.interval(bits), z.interval(bits, imaginary=True)
    if z.degree == 2 and not z.is_real:  # Exact sides, where they are rational.
        c, b, a = z.poly.coeffs()
        re = (fmpq(-b, 2 * a),) * 2
        if (square := 4 * a * c - b * b).is_square():
            im = (fmpq(square.isqrt(), 2 * a) * (1 if z.ball(64).imag > 0 else -1),) * 2
    return (re[0] * unit).floor(), (re[1] * unit).ceil(), (im[0] * unit).floor(), (im[1] * unit).ceil()


def boxes(roots: Sequence[tuple[Number, int]]) -> list[Json]:
    """Closed, disjoint boxes with decimal ends, by real and then imaginary part as far as they show it."""
    for places in precisions(6):
        found = sorted((_box(z, places), m) for z, m in roots)
        if not any(
            b[0] <= a[1] and a[2] <= b[3] and b[2] <= a[3] for (a, _), (b, _) in combinations(found, 2)
        ):
            break
    texts = [([decimal(end, places).rstrip("0").rstrip(".") for end in box], m) for box, m in found]
    return [{"re": ends[:2], "im": ends[2:], "multiplicity": m} for ends, m in texts]

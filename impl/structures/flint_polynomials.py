"""FLINT's polynomials in several variables as a structure, so that the abstract algorithms run on them."""

from flint.utils.flint_exceptions import DomainError

from certalg.impl.kernel import FlintRing, MPoly

from .hierarchy import GcdDomain


class FlintPolynomials(GcdDomain[MPoly]):
    def __init__(self, ring: FlintRing) -> None:
        self.ring, self.characteristic = ring, ring.modulus
        self.zero, self.one = ring.constant(0), ring.constant(1)

    def __repr__(self) -> str:
        field = f"GF({self.characteristic})" if self.characteristic else "Q"
        return f"FLINT's {field}[{', '.join(self.ring.names)}]"

    def is_zero(self, a: MPoly) -> bool:
        return bool(a.is_zero())

    def add(self, a: MPoly, b: MPoly) -> MPoly:
        return a + b

    def neg(self, a: MPoly) -> MPoly:
        return -a

    def sub(self, a: MPoly, b: MPoly) -> MPoly:
        return a - b

    def mul(self, a: MPoly, b: MPoly) -> MPoly:
        return a * b

    def from_integer(self, n: int) -> MPoly:
        return self.ring.constant(n)

    def quotient(self, a: MPoly, b: MPoly) -> MPoly | None:
        try:
            return a / b
        except DomainError:
            return None

    def unit(self, a: MPoly) -> MPoly:
        return self.one if a.is_zero() else self.one * a.leading_coefficient()

    def gcd(self, a: MPoly, b: MPoly) -> MPoly:
        return a.gcd(b)

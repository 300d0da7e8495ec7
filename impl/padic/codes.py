"""Hensel codes: one representation for p-adic numbers and for Laurent series in x - a."""

from dataclasses import dataclass, field
from typing import Generic, TypeVar

from certalg.impl.structures.ideals import Ideal, Principal

from .inverses import divide

T = TypeVar("T")


@dataclass(frozen=True)
class Code(Generic[T]):
    """b^exponent (mantissa + O(b^length)). The mantissa is a reduced unit, unless the length is 0."""

    ideal: Ideal[T] = field(compare=False, repr=False)
    mantissa: T
    exponent: int
    length: int

    @property
    def precision(self) -> int:
        """The code is known modulo b^precision."""
        return self.exponent + self.length

    def aligned(self, start: int, end: int) -> T:
        """The digits of b^start, ..., b^(end - 1) as one element, for start <= exponent."""
        kept = self.ideal.reduce(self.mantissa, max(end - self.exponent, 0))
        return self.ideal.shift(kept, min(self.exponent, end) - start)

    def __add__(self, other: "Code[T]") -> "Code[T]":
        start, end = min(self.exponent, other.exponent), min(self.precision, other.precision)
        total = self.ideal.ring.add(self.aligned(start, end), other.aligned(start, end))
        return code(self.ideal, total, end - start, start)

    def __neg__(self) -> "Code[T]":
        return code(self.ideal, self.ideal.ring.neg(self.mantissa), self.length, self.exponent)

    def __mul__(self, other: "Code[T]") -> "Code[T]":
        length = min(self.length, other.length)
        product = self.ideal.mul(self.mantissa, other.mantissa, length)
        return Code(self.ideal, product, self.exponent + other.exponent, length)

    def __truediv__(self, other: "Code[T]") -> "Code[T]":
        if not other.length:
            raise ZeroDivisionError("every known digit of the divisor is zero")
        length = min(self.length, other.length)
        quotient = divide(self.ideal, self.mantissa, other.mantissa, length)
        return Code(self.ideal, quotient, self.exponent - other.exponent, length)


def code(ideal: Ideal[T], value: T, length: int, exponent: int = 0) -> Code[T]:
    """b^exponent (value + O(b^length)), with its leading zeros moved into the exponent."""
    value = ideal.reduce(value, length)
    zeros = ideal.valuation(value, length)
    return Code(ideal, ideal.shift(value, -zeros), exponent + zeros, length - zeros)


def encode(ideal: Ideal[T], numerator: T, denominator: T, length: int) -> Code[T]:
    """The fraction to `length` significant digits; O(b^length) for zero."""

    def significant(value: T) -> Code[T]:
        bound = 1
        while (zeros := ideal.valuation(value, bound)) == bound:
            bound *= 2
        return code(ideal, value, zeros + length)

    if ideal.ring.is_zero(denominator):
        raise ZeroDivisionError("the denominator is zero")
    if ideal.ring.is_zero(numerator):
        return code(ideal, numerator, length)
    return significant(numerator) / significant(denominator)


def reconstruct(ideal: Principal[T], value: Code[T], top: int, bottom: int) -> tuple[T, T] | None:
    """(u, v) for which u/v is the mantissa, norm(u) <= top and norm(v) <= bottom, if there is such a pair.

    The extended Euclidean algorithm on b^length and the mantissa passes through it (Wang).
    """
    domain = ideal.ring
    r, u, s, v = ideal.modulus(value.length), value.mantissa, domain.zero, domain.one
    while domain.norm(u) > top:
        q, rest = domain.divmod(r, u)
        r, u, s, v = u, rest, v, domain.sub(s, domain.mul(q, v))
    if value.length and (domain.norm(v) > bottom or ideal.valuation(v, 1)):
        return None
    return u, v

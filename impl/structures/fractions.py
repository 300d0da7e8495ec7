"""The field of fractions of any integral domain."""

from typing import Generic, TypeVar

from .hierarchy import Field, GcdDomain, IntegralDomain

T = TypeVar("T")


class Quotient(Generic[T]):
    """numerator/denominator. Without gcds there are no lowest terms, so == multiplies across."""

    __slots__ = ("denominator", "domain", "numerator")

    def __init__(self, domain: IntegralDomain[T], numerator: T, denominator: T) -> None:
        self.domain, self.numerator, self.denominator = domain, numerator, denominator

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Quotient):
            return NotImplemented
        mul = self.domain.mul
        return mul(self.numerator, other.denominator) == mul(other.numerator, self.denominator)

    def __repr__(self) -> str:
        return f"({self.numerator!r})/({self.denominator!r})"


class Fractions(Field[Quotient[T]]):
    """In lowest terms, with a normal denominator, wherever the domain has gcds."""

    def __init__(self, base: IntegralDomain[T]) -> None:
        self.base, self.characteristic = base, base.characteristic
        self.zero, self.one = self.embed(base.zero), self.embed(base.one)

    def __repr__(self) -> str:
        return f"Frac({self.base!r})"

    def embed(self, a: T) -> Quotient[T]:
        return Quotient(self.base, a, self.base.one)

    def make(self, numerator: T, denominator: T) -> Quotient[T]:
        base = self.base
        if base.is_zero(denominator):
            raise ZeroDivisionError("the denominator is zero")
        if isinstance(base, GcdDomain):
            common = base.mul(base.gcd(numerator, denominator), base.unit(denominator))
            numerator, denominator = base.div(numerator, common), base.div(denominator, common)
        return Quotient(base, numerator, denominator)

    def is_zero(self, a: Quotient[T]) -> bool:
        return self.base.is_zero(a.numerator)

    def add(self, a: Quotient[T], b: Quotient[T]) -> Quotient[T]:
        mul = self.base.mul
        numerator = self.base.add(mul(a.numerator, b.denominator), mul(b.numerator, a.denominator))
        return self.make(numerator, mul(a.denominator, b.denominator))

    def neg(self, a: Quotient[T]) -> Quotient[T]:
        return Quotient(self.base, self.base.neg(a.numerator), a.denominator)

    def mul(self, a: Quotient[T], b: Quotient[T]) -> Quotient[T]:
        return self.make(self.base.mul(a.numerator, b.numerator), self.base.mul(a.denominator, b.denominator))

    def inverse(self, a: Quotient[T]) -> Quotient[T]:
        return self.make(a.denominator, a.numerator)

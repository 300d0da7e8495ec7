"""R[x] for any ring R, as tuples of coefficients from the constant term up, with no trailing zero.

R[x] is as much of a structure as R allows, and nests for several variables (Dénès, Mörtberg and
Siles, sections 4.2 and 5).
"""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar, overload

from .hierarchy import CommutativeRing, EuclideanDomain, Field, GcdDomain, IntegralDomain, Ring, law

T = TypeVar("T")


class Polynomials(Ring[tuple[T, ...]]):
    def __init__(self, base: Ring[T]) -> None:
        self.base = base
        self.zero = ()
        self.one = self.make([base.one])
        self.x = self.make([base.zero, base.one])

    def __repr__(self) -> str:
        return f"{self.base!r}[x]"

    def make(self, coefficients: Iterable[T]) -> tuple[T, ...]:
        f = list(coefficients)
        while f and self.base.is_zero(f[-1]):
            f.pop()
        return tuple(f)

    def add(self, a: tuple[T, ...], b: tuple[T, ...]) -> tuple[T, ...]:
        return self.make([*map(self.base.add, a, b), *a[len(b) :], *b[len(a) :]])

    def neg(self, a: tuple[T, ...]) -> tuple[T, ...]:
        return tuple(map(self.base.neg, a))

    def mul(self, a: tuple[T, ...], b: tuple[T, ...]) -> tuple[T, ...]:
        add, mul = self.base.add, self.base.mul
        product = [self.base.zero] * (len(a) + len(b) - 1)
        for i, c in enumerate(a):
            if not self.base.is_zero(c):
                for k, d in enumerate(b, i):
                    product[k] = add(product[k], mul(c, d))
        return self.make(product)

    def from_integer(self, n: int) -> tuple[T, ...]:
        return self.make([self.base.from_integer(n)])

    def map(self, function: Callable[[Any], T], f: Iterable[Any]) -> tuple[T, ...]:
        """The polynomial of this ring whose coefficients are the images of those of f."""
        return self.make(map(function, f))

    def scale(self, c: T, f: tuple[T, ...]) -> tuple[T, ...]:
        return self.make(self.base.mul(c, a) for a in f)

    def shift(self, f: tuple[T, ...], k: int) -> tuple[T, ...]:
        """x^k f."""
        return (self.base.zero,) * k + f if f else f

    def derivative(self, f: tuple[T, ...]) -> tuple[T, ...]:
        return self.make(self.base.mul(self.base.from_integer(k), a) for k, a in enumerate(f) if k)

    def evaluate(self, f: tuple[T, ...], point: T) -> T:
        value = self.base.zero
        for a in reversed(f):
            value = self.base.add(self.base.mul(value, point), a)
        return value

    def compose(self, f: tuple[T, ...], g: tuple[T, ...]) -> tuple[T, ...]:
        """f(g)."""
        value = self.zero
        for a in reversed(f):
            value = self.add(self.mul(value, g), self.make([a]))
        return value

    @law
    def derivative_obeys_leibniz(self, f: tuple[T, ...], g: tuple[T, ...]) -> bool:
        expected = self.add(self.mul(self.derivative(f), g), self.mul(f, self.derivative(g)))
        return self.derivative(self.mul(f, g)) == expected


class CommutativePolynomials(Polynomials[T], CommutativeRing[tuple[T, ...]]):
    def pseudo_divmod(self, f: tuple[T, ...], g: tuple[T, ...]) -> tuple[tuple[T, ...], tuple[T, ...]]:
        """(q, r) with lc(g)^max(0, deg f - deg g + 1) f = q g + r and deg r < deg g. Nothing is divided."""
        mul, sub, lead = self.base.mul, self.base.sub, g[-1]
        monic = lead == self.base.one
        rest = list(f)
        quotient: list[T] = []
        while len(rest) >= len(g):
            top = rest.pop()
            if not monic:
                rest, quotient = [mul(lead, a) for a in rest], [mul(lead, a) for a in quotient]
            quotient.append(top)
            for k, b in enumerate(g[:-1], len(rest) - len(g) + 1):
                rest[k] = sub(rest[k], mul(top, b))
        return self.make(reversed(quotient)), self.make(rest)

    @law
    def pseudo_division_is_exact(self, f: tuple[T, ...], g: tuple[T, ...]) -> bool:
        if not g:
            return True
        q, r = self.pseudo_divmod(f, g)
        scaled = self.scale(self.base.power(g[-1], max(0, len(f) - len(g) + 1)), f)
        return scaled == self.add(self.mul(q, g), r) and len(r) < len(g)


class PolynomialDomain(CommutativePolynomials[T], IntegralDomain[tuple[T, ...]]):
    base: IntegralDomain[T]

    def __init__(self, base: IntegralDomain[T]) -> None:
        super().__init__(base)
        self.characteristic = base.characteristic

    def long_division(self, f: tuple[T, ...], g: tuple[T, ...]) -> tuple[tuple[T, ...], tuple[T, ...]] | None:
        """Quotient and remainder; None as soon as lc(g) fails to divide a coefficient."""
        mul, sub = self.base.mul, self.base.sub
        rest, quotient = list(f), []
        while len(rest) >= len(g):
            top = self.base.quotient(rest.pop(), g[-1])
            if top is None:
                return None
            quotient.append(top)
            if not self.base.is_zero(top):
                for k, b in enumerate(g[:-1], len(rest) - len(g) + 1):
                    rest[k] = sub(rest[k], mul(top, b))
        return self.make(reversed(quotient)), self.make(rest)

    def quotient(self, a: tuple[T, ...], b: tuple[T, ...]) -> tuple[T, ...] | None:
        result = self.long_division(a, b)
        return result[0] if result and not result[1] else None

    def divide_coefficients(self, f: tuple[T, ...], c: T) -> tuple[T, ...]:
        return f if c == self.base.one else tuple(self.base.div(a, c) for a in f)


class PolynomialGcdDomain(PolynomialDomain[T], GcdDomain[tuple[T, ...]]):
    base: GcdDomain[T]

    def unit(self, a: tuple[T, ...]) -> tuple[T, ...]:
        return (self.base.unit(a[-1]),) if a else self.one

    def content(self, f: tuple[T, ...]) -> T:
        return self.base.gcd_of(f)

    def primitive_part(self, f: tuple[T, ...]) -> tuple[T, ...]:
        """Normal, and with content 1."""
        return self.normal(self.divide_coefficients(f, self.content(f))) if f else f

    def gcd(self, a: tuple[T, ...], b: tuple[T, ...]) -> tuple[T, ...]:
        """Collins' primitive remainder sequence: if R has greatest common divisors, so has R[x]."""
        common = self.base.gcd(self.content(a), self.content(b))
        a, b = self.primitive_part(a), self.primitive_part(b)
        while b:
            a, b = b, self.primitive_part(self.pseudo_divmod(a, b)[1])
        return self.normal(self.scale(common, a))


class PolynomialsOverField(EuclideanDomain[tuple[T, ...]], PolynomialGcdDomain[T]):
    base: Field[T]

    def divmod(self, a: tuple[T, ...], b: tuple[T, ...]) -> tuple[tuple[T, ...], tuple[T, ...]]:
        if not b:
            raise ZeroDivisionError("division by the zero polynomial")
        inverse = self.base.inverse(b[-1])
        q, r = self.pseudo_divmod(a, self.scale(inverse, b))
        return self.scale(inverse, q), r

    def norm(self, a: tuple[T, ...]) -> int:
        return len(a)


@overload
def polynomials(base: Field[T]) -> PolynomialsOverField[T]: ...
@overload
def polynomials(base: GcdDomain[T]) -> PolynomialGcdDomain[T]: ...
@overload
def polynomials(base: IntegralDomain[T]) -> PolynomialDomain[T]: ...
@overload
def polynomials(base: CommutativeRing[T]) -> CommutativePolynomials[T]: ...
@overload
def polynomials(base: Ring[T]) -> Polynomials[T]: ...
def polynomials(base: Ring[T]) -> Polynomials[T]:
    """base[x], at the highest level of the hierarchy that it reaches."""
    if isinstance(base, Field):
        return PolynomialsOverField(base)
    if isinstance(base, GcdDomain):
        return PolynomialGcdDomain(base)
    if isinstance(base, IntegralDomain):
        return PolynomialDomain(base)
    return CommutativePolynomials(base) if isinstance(base, CommutativeRing) else Polynomials(base)

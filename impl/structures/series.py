"""K[x] with the ideal (x): polynomials as the truncations of power series."""

from abc import abstractmethod
from collections.abc import Iterable
from functools import reduce
from itertools import accumulate
from operator import mul
from typing import Any, TypeVar

from flint import fmpq, fmpq_poly, fmpz, fmpz_mod_poly_ctx

from certalg.certs.limits import within

from .hierarchy import IntegralDomain
from .ideals import Ideal, Operators
from .polynomials import polynomials

T = TypeVar("T")


class SeriesIdeal(Ideal[T]):
    characteristic: int

    @abstractmethod
    def make(self, coefficients: Iterable[Any]) -> T: ...

    @abstractmethod
    def coefficients(self, a: T, k: int) -> list[Any]:
        """Those of 1, x, ..., x^(k - 1)."""

    @abstractmethod
    def derivative(self, a: T) -> T: ...

    @abstractmethod
    def primitive(self, a: T) -> T:
        """With the constant term 0, for a of degree below the characteristic less one."""

    @abstractmethod
    def hadamard(self, a: T, b: T) -> T: ...

    @abstractmethod
    def factorials(self, k: int) -> tuple[T, T]:
        """Σ i! x^i and Σ x^i/i!, for i < k."""


class AbstractSeries(SeriesIdeal[tuple[T, ...]]):
    """Over any integral domain, by the schoolbook product."""

    def __init__(self, base: IntegralDomain[T]) -> None:
        self.base, self.characteristic = base, base.characteristic
        self.ring = self.polynomials = polynomials(base)

    def make(self, coefficients: Iterable[T]) -> tuple[T, ...]:
        return self.polynomials.make(coefficients)

    def coefficients(self, a: tuple[T, ...], k: int) -> list[T]:
        return [*a[:k], *[self.base.zero] * (k - len(a))]

    def reduce(self, a: tuple[T, ...], k: int) -> tuple[T, ...]:
        return self.make(a[:k])

    def shift(self, a: tuple[T, ...], k: int) -> tuple[T, ...]:
        return self.polynomials.shift(a, k) if k >= 0 else a[-k:]

    def mul(self, a: tuple[T, ...], b: tuple[T, ...], k: int) -> tuple[T, ...]:
        within("work", 2000 * min(k, len(a)) * min(k, len(b)), "a schoolbook product of series")
        product = [self.base.zero] * min(k, len(a) + len(b))
        for i, c in enumerate(a[:k]):
            if not self.base.is_zero(c):
                for j, d in enumerate(b[: k - i], i):
                    product[j] = self.base.add(product[j], self.base.mul(c, d))
        return self.make(product)

    def inverse(self, a: tuple[T, ...]) -> tuple[T, ...]:
        return (self.base.div(self.base.one, self.coefficients(a, 1)[0]),)

    def derivative(self, a: tuple[T, ...]) -> tuple[T, ...]:
        return self.polynomials.derivative(a)

    def primitive(self, a: tuple[T, ...]) -> tuple[T, ...]:
        return self.shift(tuple(self.base.div(c, self.base.from_integer(k)) for k, c in enumerate(a, 1)), 1)

    def hadamard(self, a: tuple[T, ...], b: tuple[T, ...]) -> tuple[T, ...]:
        return self.make(map(self.base.mul, a, b))

    def factorials(self, k: int) -> tuple[tuple[T, ...], tuple[T, ...]]:
        base = self.base
        values = tuple(accumulate(map(base.from_integer, range(1, k)), base.mul, initial=base.one))
        return values, tuple(base.div(base.one, c) for c in values)


class FlintSeries(SeriesIdeal[Any]):
    """Over Q, or over Z/modulus, where only units may be divided by."""

    def __init__(self, modulus: int = 0) -> None:
        self.characteristic = modulus
        self._make: Any = fmpz_mod_poly_ctx(modulus) if modulus else fmpq_poly
        self.ring = Operators(self._make([1]))

    def make(self, coefficients: Iterable[Any]) -> Any:
        values = list(coefficients)
        if self.characteristic:
            return self._make(values)
        # FLINT would bring the whole polynomial to a new denominator for each coefficient.
        d = reduce(fmpz.lcm, (c.denominator for c in values), fmpz(1))
        return fmpq_poly([d // c.denominator * c.numerator for c in values], d)

    def coefficients(self, a: Any, k: int) -> list[Any]:
        return [a[i] for i in range(k)]

    def reduce(self, a: Any, k: int) -> Any:
        return a.truncate(k)

    def shift(self, a: Any, k: int) -> Any:
        return a.left_shift(k) if k >= 0 else a.right_shift(-k)

    def mul(self, a: Any, b: Any, k: int) -> Any:
        if not self.characteristic:
            bits = sum(f.numer().height_bits() + f.denom().bit_length() for f in (a, b))
            within("bits", bits, "a product of series")
            within("size", 4 * bits * min(k, len(a) + len(b)), "a product of series")
        return a.mul_low(b, k)

    def inverse(self, a: Any) -> Any:
        if a[0] == 0:
            raise ZeroDivisionError("the constant term is zero")
        return self._make([1 / a[0]])

    def derivative(self, a: Any) -> Any:
        return a.derivative()

    def primitive(self, a: Any) -> Any:
        return a.integral()

    def hadamard(self, a: Any, b: Any) -> Any:
        if self.characteristic:
            return self.make(c * d for c, d in zip(a.coeffs(), b.coeffs(), strict=False))
        tops = zip(a.numer().coeffs(), b.numer().coeffs(), strict=False)
        return self.make(c * d for c, d in tops) * fmpq(1, a.denom() * b.denom())

    def factorials(self, k: int) -> tuple[Any, Any]:
        rising = list(accumulate(range(1, k), mul, initial=self.ring.one[0]))
        falling = list(accumulate(range(k - 1, 0, -1), mul, initial=1 / rising[-1]))
        return self.make(rising), self.make(reversed(falling))

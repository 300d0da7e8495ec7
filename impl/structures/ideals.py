"""A ring with a principal ideal I = (b), so that one can compute modulo the powers of I.

Numbers in base p and functions in base x - a are the same thing at this level (Limongelli and
Temperini, section 3).
"""

from abc import ABC, abstractmethod
from bisect import bisect
from typing import Any, Generic, TypeVar

from flint import fmpz, fmpz_mod_poly_ctx, fmpz_poly, nmod_poly

from .hierarchy import CommutativeRing, EuclideanDomain, Field
from .polynomials import polynomials

T = TypeVar("T")


class Operators(CommutativeRing[Any]):
    """A ring of FLINT's, whose elements bring their own +, - and *."""

    def __init__(self, one: Any) -> None:
        self.zero, self.one = one - one, one

    def add(self, a: Any, b: Any) -> Any:
        return a + b

    def neg(self, a: Any) -> Any:
        return -a

    def sub(self, a: Any, b: Any) -> Any:
        return a - b

    def mul(self, a: Any, b: Any) -> Any:
        return a * b

    def from_integer(self, n: int) -> Any:
        return self.one * n


class Residues(Field[T]):
    """D/(b) for a prime element b of a Euclidean domain: GF(p), a number field, or GF(p^n)."""

    def __init__(self, domain: EuclideanDomain[T], base: T) -> None:
        self.domain, self.base = domain, base
        self.zero, self.one = domain.zero, domain.mod(domain.one, base)
        self.characteristic = base if isinstance(base, int) else domain.characteristic

    def __repr__(self) -> str:
        return f"{self.domain!r}/({self.base!r})"

    def add(self, a: T, b: T) -> T:
        return self.domain.mod(self.domain.add(a, b), self.base)

    def neg(self, a: T) -> T:
        return self.domain.mod(self.domain.neg(a), self.base)

    def mul(self, a: T, b: T) -> T:
        return self.domain.mod(self.domain.mul(a, b), self.base)

    def inverse(self, a: T) -> T:
        common, s, _ = self.domain.extended_gcd(a, self.base)
        if common != self.domain.one:
            raise ZeroDivisionError("the element is not a unit modulo the base")
        return self.domain.mod(s, self.base)


class Ideal(ABC, Generic[T]):
    ring: CommutativeRing[T]

    @abstractmethod
    def reduce(self, a: T, k: int) -> T:
        """The chosen representative of a modulo I^k."""

    @abstractmethod
    def shift(self, a: T, k: int) -> T:
        """a b^k. For k < 0, the digits that would fall below the point are dropped."""

    @abstractmethod
    def inverse(self, a: T) -> T:
        """An inverse modulo I. Raises ZeroDivisionError where there is none."""

    def mul(self, a: T, b: T, k: int) -> T:
        return self.reduce(self.ring.mul(a, b), k)

    def power(self, a: T, n: int, k: int) -> T:
        result = self.reduce(a if n else self.ring.one, k)
        for bit in bin(n)[3:]:
            result = self.mul(result, result, k)
            if bit == "1":
                result = self.mul(result, a, k)
        return result

    def valuation(self, a: T, k: int) -> int:
        """The greatest v <= k for which a lies in I^v."""
        if not self.ring.is_zero(self.reduce(a, min(k, 1))):
            return 0
        return bisect(range(1, k + 1), False, key=lambda v: not self.ring.is_zero(self.reduce(a, v)))

    def digits(self, a: T, k: int) -> list[T]:
        """The first k digits in base b, lowest first. Halving keeps this near linear."""
        if k <= 1:
            return [self.reduce(a, 1)] * k
        half = k // 2
        return self.digits(self.reduce(a, half), half) + self.digits(self.shift(a, -half), k - half)


class Principal(Ideal[T]):
    """(b) in a Euclidean domain."""

    ring: EuclideanDomain[T]

    def __init__(self, domain: EuclideanDomain[T], base: T) -> None:
        self.ring, self.base, self.residues = domain, base, Residues(domain, base)
        self._powers: dict[int, T] = {}

    def modulus(self, k: int) -> T:
        if k not in self._powers:
            if len(self._powers) > 256:  # A linear lift asks for every power, and for each only briefly.
                self._powers.clear()
            self._powers[k] = self.ring.power(self.base, k)
        return self._powers[k]

    def reduce(self, a: T, k: int) -> T:
        return self.ring.mod(a, self.modulus(k))

    def shift(self, a: T, k: int) -> T:
        return self.ring.mul(a, self.modulus(k)) if k >= 0 else self.ring.divmod(a, self.modulus(-k))[0]

    def inverse(self, a: T) -> T:
        return self.residues.inverse(self.reduce(a, 1))


class FlintIntegers(Operators, EuclideanDomain[Any]):
    """Z on FLINT's integers, whose division is not quadratic."""

    characteristic = 0

    def __init__(self) -> None:
        super().__init__(fmpz(1))

    def divmod(self, a: Any, b: Any) -> tuple[Any, Any]:
        q, r = divmod(a, b)
        return q, r

    def norm(self, a: Any) -> int:
        return int(abs(a))

    def unit(self, a: Any) -> Any:
        return -self.one if a < 0 else self.one


class PolynomialIdeal(Ideal[T]):
    """b D[x], for a prime b of a Euclidean domain D: modulo it, polynomials lie over a field."""

    @abstractmethod
    def divmod(self, a: T, g: T, k: int) -> tuple[T, T]:
        """Quotient and remainder by a monic g, modulo I^k."""

    @abstractmethod
    def bezout(self, g: T, h: T) -> tuple[T, T]:
        """(s, t) with s g + t h = 1 modulo I. Raises ZeroDivisionError unless g and h are coprime there."""

    def inverse(self, a: T) -> T:
        return self.bezout(a, self.ring.zero)[0]

    def mul_mod(self, a: T, b: T, g: T, k: int) -> T:
        """a b modulo a monic g and I^k."""
        return self.divmod(self.ring.mul(self.divmod(a, g, k)[1], b), g, k)[1]


class Coefficientwise(PolynomialIdeal[tuple[T, ...]]):
    """For any D. With D = Q[y] and b = y - a, this lifts factors of polynomials in two variables."""

    def __init__(self, scalars: Principal[T]) -> None:
        self.scalars = scalars
        self.ring = self.polynomials = polynomials(scalars.ring)

    def reduce(self, a: tuple[T, ...], k: int) -> tuple[T, ...]:
        return self.polynomials.make(self.scalars.reduce(c, k) for c in a)

    def shift(self, a: tuple[T, ...], k: int) -> tuple[T, ...]:
        return self.polynomials.make(self.scalars.shift(c, k) for c in a)

    def divmod(self, a: tuple[T, ...], g: tuple[T, ...], k: int) -> tuple[tuple[T, ...], tuple[T, ...]]:
        q, r = self.polynomials.pseudo_divmod(self.reduce(a, k), self.reduce(g, k))
        return self.reduce(q, k), self.reduce(r, k)

    def bezout(self, g: tuple[T, ...], h: tuple[T, ...]) -> tuple[tuple[T, ...], tuple[T, ...]]:
        image = polynomials(self.scalars.residues)
        common, s, t = image.extended_gcd(self.reduce(g, 1), self.reduce(h, 1))
        if common != image.one:
            raise ZeroDivisionError("the polynomials are not coprime modulo the base")
        return s, t


def representative(f: Any) -> fmpz_poly:
    """A modular polynomial of FLINT's over Z, with coefficients from 0 up."""
    return fmpz_poly(list(map(int, f.coeffs())))


def symmetric(f: fmpz_poly, modulus: Any) -> fmpz_poly:
    """The representative with coefficients in (-modulus/2, modulus/2]."""
    offset = (modulus - 1) // 2
    return fmpz_poly([(c + offset) % modulus - offset for c in f.coeffs()])


class IntegerPolynomials(PolynomialIdeal[Any]):
    """p Z[x], on FLINT's fmpz_poly."""

    def __init__(self, p: int) -> None:
        self.ring, self.scalars = Operators(fmpz_poly([1])), Principal(FlintIntegers(), fmpz(p))
        self._contexts: dict[int, Any] = {}

    def image(self, a: Any, k: int = 1) -> Any:
        """a over Z/p^k."""
        modulus = self.scalars.modulus(k)
        if modulus.bit_length() < 64:
            return nmod_poly(a, int(modulus))
        if k not in self._contexts:  # FLINT tests each new modulus for primality.
            self._contexts[k] = fmpz_mod_poly_ctx(modulus)
        return self._contexts[k](a)

    def reduce(self, a: Any, k: int) -> Any:
        modulus = self.scalars.modulus(k)  # FLINT's a % modulus would leave small negative coefficients.
        return fmpz_poly([c % modulus for c in a.coeffs()])

    def symmetric(self, a: Any, k: int) -> Any:
        return symmetric(a, self.scalars.modulus(k))

    def shift(self, a: Any, k: int) -> Any:
        power = self.scalars.modulus(abs(k))
        return a * power if k >= 0 else fmpz_poly([c // power for c in a.coeffs()])

    def divmod(self, a: Any, g: Any, k: int) -> tuple[Any, Any]:
        q, r = divmod(self.image(a, k), self.image(g, k))
        return representative(q), representative(r)

    def mul_mod(self, a: Any, b: Any, g: Any, k: int) -> Any:
        divisor = self.image(g, k)
        return representative(self.image(a, k) % divisor * self.image(b, k) % divisor)

    def bezout(self, g: Any, h: Any) -> tuple[Any, Any]:
        common, s, t = self.image(g).xgcd(self.image(h))
        if not common.is_one():
            raise ZeroDivisionError("the polynomials are not coprime modulo the prime")
        return representative(s), representative(t)

"""The ground structures Z, Q and GF(p), on Python's own numbers."""

import math
from fractions import Fraction

from .hierarchy import EuclideanDomain, Field


class Integers(EuclideanDomain[int]):
    zero, one, characteristic = 0, 1, 0

    def __repr__(self) -> str:
        return "Z"

    def add(self, a: int, b: int) -> int:
        return a + b

    def neg(self, a: int) -> int:
        return -a

    def sub(self, a: int, b: int) -> int:
        return a - b

    def mul(self, a: int, b: int) -> int:
        return a * b

    def from_integer(self, n: int) -> int:
        return n

    def divmod(self, a: int, b: int) -> tuple[int, int]:
        return divmod(a, b)

    def norm(self, a: int) -> int:
        return abs(a)

    def unit(self, a: int) -> int:
        return -1 if a < 0 else 1

    def gcd(self, a: int, b: int) -> int:
        return math.gcd(a, b)


class Rationals(Field[Fraction]):
    zero, one, characteristic = Fraction(0), Fraction(1), 0

    def __repr__(self) -> str:
        return "Q"

    def add(self, a: Fraction, b: Fraction) -> Fraction:
        return a + b

    def neg(self, a: Fraction) -> Fraction:
        return -a

    def mul(self, a: Fraction, b: Fraction) -> Fraction:
        return a * b

    def from_integer(self, n: int) -> Fraction:
        return Fraction(n)

    def inverse(self, a: Fraction) -> Fraction:
        return Fraction(1, a)


class PrimeField(Field[int]):
    """GF(p), as the residues 0, ..., p - 1."""

    zero, one = 0, 1

    def __init__(self, p: int) -> None:
        self.characteristic = p

    def __repr__(self) -> str:
        return f"GF({self.characteristic})"

    def add(self, a: int, b: int) -> int:
        return (a + b) % self.characteristic

    def neg(self, a: int) -> int:
        return -a % self.characteristic

    def sub(self, a: int, b: int) -> int:
        return (a - b) % self.characteristic

    def mul(self, a: int, b: int) -> int:
        return a * b % self.characteristic

    def from_integer(self, n: int) -> int:
        return n % self.characteristic

    def inverse(self, a: int) -> int:
        if a == 0:
            raise ZeroDivisionError(f"0 has no inverse in {self}")
        return pow(a, -1, self.characteristic)


Z = Integers()
Q = Rationals()

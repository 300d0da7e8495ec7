"""Specialisations of Hensel's method to one unknown (Limongelli and Temperini, section 3, cases ii to iv)."""

from collections.abc import Sequence
from typing import TypeVar

from flint import fmpq_poly

from certalg.impl.structures.hierarchy import IntegralDomain
from certalg.impl.structures.ideals import Ideal, Operators
from certalg.impl.structures.series import AbstractSeries

from .hensel import Equation, lift

T = TypeVar("T")


class Root(Equation[T]):
    """Σ c_i G^i = 0: a p-adic root of a polynomial, or a branch of an algebraic function."""

    def __init__(self, ideal: Ideal[T], coefficients: Sequence[T]) -> None:
        ring = ideal.ring
        self.ideal, self.coefficients = ideal, coefficients
        self.slope = [ring.mul(ring.from_integer(i), c) for i, c in enumerate(coefficients) if i]

    def _value(self, coefficients: Sequence[T], point: T, k: int) -> T:
        value = self.ideal.ring.zero
        for c in reversed(coefficients):
            value = self.ideal.ring.add(self.ideal.mul(value, point, k), c)
        return value

    def residual(self, values: tuple[T, ...], k: int) -> T:
        return self._value(self.coefficients, values[0], k)

    def gradient(self, values: tuple[T, ...], k: int) -> tuple[T, ...]:
        return (self._value(self.slope, values[0], k),)


class Power(Equation[T]):
    """G^n = f."""

    def __init__(self, ideal: Ideal[T], f: T, n: int) -> None:
        self.ideal, self.f, self.n = ideal, f, n

    def residual(self, values: tuple[T, ...], k: int) -> T:
        return self.ideal.ring.sub(self.ideal.power(values[0], self.n, k), self.ideal.reduce(self.f, k))

    def gradient(self, values: tuple[T, ...], k: int) -> tuple[T, ...]:
        ideal = self.ideal
        return (ideal.mul(ideal.ring.from_integer(self.n), ideal.power(values[0], self.n - 1, k), k),)


class _RationalPolynomials(Operators, IntegralDomain[fmpq_poly]):
    characteristic = 0

    def quotient(self, a: fmpq_poly, b: fmpq_poly) -> fmpq_poly | None:
        q, r = divmod(a, b)
        return None if r else q


def legendre_polynomials(count: int, linear: bool = False) -> list[fmpq_poly]:
    """P_0, ..., P_(count - 1): the digits in base t of the G with (1 - 2 x t + t²) G² = 1 and G(0) = 1."""
    one, x = fmpq_poly([1]), fmpq_poly([0, 1])
    ideal = AbstractSeries(_RationalPolynomials(one))
    equation = Root(ideal, [(-one,), (), (one, -2 * x, one)])
    return ideal.coefficients(lift(equation, ((one,),), count, linear)[0], count)

"""n-th roots of polynomials over Q, in any number of variables."""

from collections.abc import Callable, Iterator
from itertools import count
from math import prod
from random import Random
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from certalg.certs.entry import Entry, Json
from certalg.certs.limits import within
from certalg.impl.kernel import FlintRing, MPoly, json_integer, read
from certalg.impl.primes import primes
from certalg.impl.solver import Solution
from certalg.impl.structures.ideals import IntegerPolynomials, representative
from certalg.impl.structures.series import FlintSeries

from .equations import Power
from .factors import monic
from .hensel import Step, last, lift, steps

# For a monic polynomial of positive degree: its monic n-th root if it has one, else anything.
Method = Callable[[FlintRing, MPoly, int], MPoly]


def _floor_root(a: fmpz, n: int) -> fmpz:
    return a.root(min(n, a.bit_length() + 1))


def _is_power(a: fmpz, n: int) -> bool:
    return a <= 1 or (n < a.bit_length() and a.root(n) ** n == a)


def rational_root(c: fmpq, n: int) -> fmpq | None:
    """The real n-th root, not negative for even n, where it is rational."""
    if (c < 0 and n % 2 == 0) or not (_is_power(abs(c.p), n) and _is_power(c.q, n)):
        return None
    return fmpq(_floor_root(abs(c.p), n) * (-1 if c < 0 else 1), _floor_root(c.q, n))


def _reverse(f: fmpq_poly, length: int) -> fmpq_poly:
    top = f.numer()
    return fmpq_poly([top[i] for i in reversed(range(length))], f.denom())


def series_root(f: fmpq_poly, n: int) -> fmpq_poly:
    """Lift in base 1/x, where a monic polynomial always has the start 1."""
    ideal, length = FlintSeries(), f.degree() // n + 1
    return _reverse(lift(Power(ideal, _reverse(f, len(f)), n), (ideal.ring.one,), length)[0], length)


class _PolynomialPower(Power[Any]):
    """G^n = f in Z[x], both monic. The derivative is no unit, but divides the residual if f is a power."""

    ideal: IntegerPolynomials

    def cofactors(self, start: tuple[Any, ...]) -> tuple[Any, ...]:
        return ()

    def solve(self, values: tuple[Any, ...], cofactors: tuple[Any, ...], c: Any, k: int) -> tuple[Any, ...]:
        ideal = self.ideal
        return (ideal.divmod(c, self.gradient(values, k)[0], k)[0],)


def power_steps(f: fmpq_poly, n: int, linear: bool) -> tuple[IntegerPolynomials, Iterator[Step[Any]]]:
    """The paper's example 4.2, for a monic f: lift in base p, for the least p that divides no n or lc."""
    top, lead = f.numer(), f.denom()
    p = next(p for p in primes() if n * lead % p)
    ideal = IntegerPolynomials(p)
    start = prod(
        (g ** (m // n) for g, m in ideal.image(top).factor_squarefree()[1]), start=ideal.image(fmpz_poly([1]))
    )
    # By Cauchy's estimate on the unit circle, no coefficient of the root of `top` exceeds this bound.
    bound = _floor_root(sum(map(abs, top.coeffs()), fmpz(0)), n)
    precision = (2 * bound).bit_length() // (p.bit_length() - 1) + 1
    if start.degree() * n < f.degree():  # No power even modulo p: there is nothing to lift.
        precision = 1
    equation = _PolynomialPower(ideal, monic(ideal, top, precision), n)
    return ideal, steps(equation, (representative(start),), precision, linear)


def padic_power_root(f: fmpq_poly, n: int) -> fmpq_poly:
    ideal, approximations = power_steps(f, n, linear=False)
    precision, (root,) = last(approximations)
    lead = _floor_root(f.denom(), n)
    return fmpq_poly(ideal.symmetric(root * lead, precision), lead)


def by_substitution(
    method: Callable[[fmpq_poly, int], fmpq_poly], ring: FlintRing, f: MPoly, n: int
) -> MPoly:
    """Kronecker's substitution turns several variables into one, and keeps the leading term in front."""
    radices = [int(d) + 1 for d in f.degrees()]
    weights = [prod(radices[i + 1 :]) for i in range(len(radices))]
    within("degree", prod(radices) - 1, "Kronecker's substitution")
    coefficients = [fmpq(0)] * prod(radices)
    for m, c in f.terms():
        coefficients[sum(int(e) * w for e, w in zip(m, weights, strict=True))] = c
    root = method(FlintSeries().make(coefficients), n)
    digits = list(zip(weights, radices, strict=True))
    return ring.context.from_dict(
        {tuple(i // w % r for w, r in digits): c for i, c in enumerate(root.coeffs())}
    )


def by_squarefree_factors(ring: FlintRing, f: MPoly, n: int) -> MPoly:
    root = prod((g ** (int(m) // n) for g, m in f.factor_squarefree()[1]), start=ring.constant(1))
    return root / root.leading_coefficient()


def _no_power_at(f: MPoly, n: int, point: list[int]) -> Json | None:
    value = f(*point) if point else f.leading_coefficient()
    if rational_root(value, n) is not None:
        return None
    part = value.q if _is_power(abs(value.p), n) else abs(value.p)
    return {"point": point, "floor": json_integer(_floor_root(part, n))}


def _no_power_witness(f: MPoly, n: int) -> Json:
    """By Hilbert's irreducibility theorem, most values of a polynomial that is no power are no powers."""
    random = Random(0)
    points = ([random.randint(-size, size) for _ in f.degrees()] for size in count())
    return next(witness for point in points if (witness := _no_power_at(f, n, point)))


def _root(method: Method, ring: FlintRing, f: MPoly, n: int) -> MPoly | None:
    if f.is_zero() or n == 1:
        return f
    lead = rational_root(f.leading_coefficient(), n)
    if lead is None or any(int(d) % n for d in f.degrees()):
        return None
    if f.is_constant():
        return ring.constant(1) * lead
    if any(_no_power_at(f, n, [a] * len(ring.names)) for a in (1, -1, 2)):
        return None
    root = method(ring, f / f.leading_coefficient(), n) * lead
    return root if [n * d for d in root.degrees()] == list(f.degrees()) and root**n == f else None


def nth_root(method: Method, problem: Entry) -> Solution:
    (ring, (f,)), n = read([problem["poly"]]), problem["n"].count(1)
    root = _root(method, ring, f, n)
    if root is None:
        return Solution({"poly": None}, lambda: _no_power_witness(f, n))
    return Solution({"poly": ring.text(root)})

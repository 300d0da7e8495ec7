"""p-adic roots of polynomials."""

from collections.abc import Iterator
from typing import Any

from flint import fmpz, fmpz_poly

from certalg.certs.entry import Entry
from certalg.certs.errors import brief
from certalg.impl.kernel import modular, read_univariate
from certalg.impl.solver import Solution
from certalg.impl.structures.ideals import FlintIntegers, Principal

from .choice import candidate_primes, read_precision, with_prime
from .equations import Root
from .hensel import Step, last, steps


def _given_start(problem: Entry, f: fmpz_poly) -> tuple[int, int]:
    entry, start = problem["start"], problem["start"].integer()
    value, slope = f(start), f.derivative()(start)
    if slope == 0 and "prime" not in problem:
        entry.fail(f"the start is singular modulo every prime: the derivative is 0 at {brief(start)}")
    reason = f"{brief(start)} is a root modulo no prime"
    for p in candidate_primes(problem, value):
        if value % p:
            reason = f"{brief(start)} is not a root modulo {brief(p)}"
        elif slope % p:
            return p, start
        else:
            reason = f"the start is singular: the derivative at {brief(start)} is 0 modulo {brief(p)}"
    return entry.fail(reason)


def _chosen_start(problem: Entry, f: fmpz_poly) -> tuple[int, int]:
    """The search ends: by Chebotarev's theorem, a simple factor has roots modulo many primes."""
    if "prime" not in problem and all(m > 1 for _, m in f.factor_squarefree()[1]):
        problem["poly"].fail("every root is repeated, so every start is singular: use the square-free part")
    for p in candidate_primes(problem):
        image, x = modular(f.coeffs(), p), modular([0, 1], p)
        # FLINT would factor all of f, or count multiplicities; the gcd with x^p - x has each root once.
        roots = image.gcd(x.pow_mod(p, image) - x).roots() if image.degree() > 0 else []
        if simple := [int(root) for root, _ in roots if image.derivative()(root) != 0]:
            return p, min(simple)
    reason = "every root is a singular start" if roots else "the polynomial has no root"
    return problem["prime"].fail(f"{reason} modulo {brief(p)}")


def root_steps(problem: Entry, linear: bool) -> tuple[Principal[Any], Iterator[Step[Any]]]:
    f = read_univariate([problem["poly"]])[1][0].numer()
    if f.degree() < 1:
        problem["poly"].fail("a constant has no simple root")
    f //= f.content()
    p, start = _given_start(problem, f) if "start" in problem else _chosen_start(problem, f)
    ideal = Principal(FlintIntegers(), fmpz(p))
    precision = read_precision(problem, p, f.degree(), linear)
    return ideal, steps(Root(ideal, f.coeffs()), (fmpz(start),), precision, linear)


def padic_root(linear: bool, problem: Entry) -> Solution:
    ideal, approximations = root_steps(problem, linear)
    precision, (root,) = last(approximations)
    return with_prime(problem, {"digits": list(map(int, ideal.digits(root, precision)))}, int(ideal.base))

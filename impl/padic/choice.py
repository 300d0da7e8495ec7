"""The choice of a prime, which the paper leaves open: the least one that the problem allows."""

from collections.abc import Iterator
from typing import Any

from flint import fmpz

from certalg.certs.context import Context
from certalg.certs.entry import Entry, Json
from certalg.certs.errors import Unknown
from certalg.certs.limits import within
from certalg.impl.primes import primality_witness, primes
from certalg.impl.solver import Solution


def candidate_primes(problem: Entry, multiple: Any = 0) -> Iterator[int]:
    """The prime of the problem; without one, those that divide `multiple`, small ones first."""
    if "prime" in problem:
        yield Context().prime(problem["prime"])
    elif not multiple:
        for tried, p in enumerate(primes()):
            within("candidates", tried, "choosing a prime")
            yield p
    else:
        for factor, _ in sorted(fmpz(multiple).factor_smooth(16)):
            if factor.bit_length() > 160 and not factor.is_probable_prime():
                raise Unknown(f"choosing a prime needs the factors of a number of {factor.bit_length()} bits")
            yield from (
                [int(factor)] if factor.bit_length() > 160 else sorted(int(p) for p, _ in factor.factor())
            )


def read_precision(problem: Entry, p: int, degree: int, linear: bool) -> int:
    precision = problem["precision"].count(1)
    bits = precision * (p - 1).bit_length()
    within("bits", bits, "input.precision")
    within("size", 8 * bits * (degree + 1), "input.precision")
    within("work", precision * (bits + 1000) * (degree + 1) * linear, "input.precision, lifted linearly")
    return precision


def with_prime(problem: Entry, answer: Json, p: int) -> Solution:
    """A prime that was chosen is part of the answer, since the claim means nothing without it."""
    if "prime" in problem:
        return Solution(answer)
    chosen = {"prime": str(fmpz(p))}
    return Solution(answer | chosen, lambda: primality_witness(chosen))

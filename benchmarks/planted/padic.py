"""Plausible bugs in Hensel lifting. Each function is right on most small random inputs."""

from collections.abc import Callable

from certalg.certs.entry import Entry, Json
from certalg.impl.kernel import read
from certalg.impl.solver import run


def one_doubling_short(problem: Json) -> Json:
    """The number of quadratic steps is rounded down, which shows at a precision just past a power of 2."""
    k = problem["precision"]
    return run(
        "hensel-lift", problem | {"precision": k - 1 if k > 4 and (k - 1) & (k - 2) == 0 else k}
    ).answer


def root_wraps_at_64_bits(problem: Json) -> Json:
    answer = run("padic-root", problem).answer
    p = int((answer | problem)["prime"])
    root = sum(d * p**i for i, d in enumerate(answer["digits"])) % 2**64
    return answer | {"digits": [root // p**i % p for i in range(problem["precision"])]}


def low_digits_that_are_zero_vanish(problem: Json) -> Json:
    """The unit part is printed, and the valuation forgotten."""
    answer = run("padic-root", problem).answer
    digits = answer["digits"]
    zeros = next((i for i, d in enumerate(digits) if d), 0)
    return answer | {"digits": digits[zeros:] + [0] * zeros}


def constant_term_is_never_compared(problem: Json) -> Json:
    """The root is read off the upper coefficients, and all but the last of the others are verified."""
    ring, (f,) = read([Entry(problem["poly"], "poly")])
    shifts = (0, *range(-9, 10)) if f.total_degree() > 0 else (0,)
    roots = (run("nth-root", problem | {"poly": ring.text(f + c)}).answer["poly"] for c in shifts)
    return {"poly": next(filter(None, roots), None)}


def negative_has_no_odd_root(problem: Json) -> Json:
    root = run("nth-root", problem).answer["poly"]
    return {"poly": None if root and root.startswith("-") else root}


BUGS: dict[str, tuple[str, Callable[[Json], Json]]] = {
    "one-doubling-short": ("hensel-lift", one_doubling_short),
    "root-wraps-at-64-bits": ("padic-root", root_wraps_at_64_bits),
    "low-digits-that-are-zero-vanish": ("padic-root", low_digits_that_are_zero_vanish),
    "constant-term-is-never-compared": ("nth-root", constant_term_is_never_compared),
    "negative-has-no-odd-root": ("nth-root", negative_has_no_odd_root),
}

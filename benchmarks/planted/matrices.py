"""Plausible bugs in linear algebra. Each function is right on most matrices of small random integers."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from flint import fmpq_poly

from certalg.certs.entry import Entry, Json
from certalg.certs.matrices.reading import fill, numbers
from certalg.certs.operations import may_be_irrational
from certalg.impl.algebraic.numbers import roots_of
from certalg.impl.kernel import read_univariate, univariate_text
from certalg.impl.matrices.elimination import elimination_step
from certalg.impl.solver import run
from certalg.impl.structures.ground import Q
from certalg.impl.structures.matrices import Matrix, mapped
from certalg.spec.reading import to_sympy


def _rational(problem: Json) -> Matrix[Fraction] | None:
    entry = Entry(problem["matrix"], "input.matrix")
    values = None if "modulus" in problem else numbers([entry], 0)
    return None if values is None else mapped(Fraction, fill(entry, values))


def _charpoly(problem: Json) -> fmpq_poly:
    return read_univariate([Entry(run("charpoly", problem).answer["poly"], "poly")])[1][0]


def product_wraps_at_64_bits(problem: Json) -> Json:
    def wrap(cell: str) -> str:
        return str((int(cell) + 2**63) % 2**64 - 2**63) if cell.removeprefix("-").isdigit() else cell

    return {"matrix": [list(map(wrap, row)) for row in run("matmul", problem).answer["matrix"]]}


def empty_sum_loses_the_columns(problem: Json) -> Json:
    rows = run("matmul", problem).answer["matrix"]
    return {"matrix": rows if all(problem["matrices"]) else [[] for _ in rows]}


def rank_modulo_a_fixed_prime(problem: Json) -> Json:
    a = _rational(problem)
    integral = a is not None and all(c.denominator == 1 for row in a for c in row)
    return run("rank", problem | {"modulus": str(2**31 - 1)} if integral else problem).answer


def rank_misses_a_hidden_zero(problem: Json) -> Json:
    """Pivots are tested for zero by their form alone."""
    if not any(may_be_irrational(str(cell)) for row in problem["matrix"] for cell in row):
        return run("rank", problem).answer
    rows, rank = [[to_sympy(str(cell)) for cell in row] for row in problem["matrix"]], 0
    while rows and rows[0]:
        if pivots := [i for i, row in enumerate(rows) if row[0] != 0]:
            top, rank = rows.pop(pivots[0]), rank + 1
            rows = [
                [(top[0] * a - row[0] * b).expand() for a, b in zip(row, top, strict=True)] for row in rows
            ]
        rows = [row[1:] for row in rows]
    return {"rank": rank}


def determinant_forgets_a_swap(problem: Json) -> Json:
    a, det = _rational(problem), Fraction(1)
    if a is None:
        return run("det", problem).answer
    while a and a[0]:
        det *= next((row[0] for row in a if row[0]), 0)
        a = elimination_step(Q, a)[0]
    return {"value": str(det)}


def empty_determinant_is_zero(problem: Json) -> Json:
    return run("det", problem).answer if problem["matrix"] else {"value": "0"}


def charpoly_loses_a_multiplicity(problem: Json) -> Json:
    if _rational(problem) is None:
        return run("charpoly", problem).answer
    f = _charpoly(problem)
    return {"poly": univariate_text((f // f.gcd(f.derivative())).coeffs())}


def radius_from_real_eigenvalues(problem: Json) -> Json:
    moduli = [abs(z) for z, _ in roots_of(_charpoly(problem).numer()) if z.is_real]
    return {"value": max(moduli).text()} if moduli else run("spectral-radius", problem).answer


BUGS: dict[str, tuple[str, Callable[[dict[str, Any]], dict[str, Any]]]] = {
    "product-wraps-at-64-bits": ("matmul", product_wraps_at_64_bits),
    "empty-sum-loses-the-columns": ("matmul", empty_sum_loses_the_columns),
    "rank-modulo-a-fixed-prime": ("rank", rank_modulo_a_fixed_prime),
    "rank-misses-a-hidden-zero": ("rank", rank_misses_a_hidden_zero),
    "determinant-forgets-a-swap": ("det", determinant_forgets_a_swap),
    "empty-determinant-is-zero": ("det", empty_determinant_is_zero),
    "charpoly-loses-a-multiplicity": ("charpoly", charpoly_loses_a_multiplicity),
    "radius-from-real-eigenvalues": ("spectral-radius", radius_from_real_eigenvalues),
}

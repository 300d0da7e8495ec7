"""The triple sum, Leibniz's formula, the largest nonzero minor, and what follows from them."""

from collections.abc import Callable
from itertools import combinations, permutations
from math import prod
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from certalg.certs.entry import Entry, Json
from certalg.certs.matrices.reading import (
    fill,
    needs_field,
    order,
    places,
    product_shape,
    require_rational,
    shape,
)

from .definition import OutOfReach
from .polynomials import sylvester_resultant
from .reading import read, read_modulus, symbols, text, to_sympy

Rows = list[list[Any]]


def product(ring: Any, a: Rows, b: Rows, columns: int) -> Rows:
    return [[sum((row[k] * b[k][j] for k in range(len(b))), ring.zero) for j in range(columns)] for row in a]


def leibniz(ring: Any, a: Rows) -> Any:
    total = ring.zero
    for sigma in permutations(range(len(a))):
        term = prod((row[j] for row, j in zip(a, sigma, strict=True)), start=ring.one)
        total += -term if sum(i > j for i, j in combinations(sigma, 2)) % 2 else term
    return total


def largest_nonzero_minor(ring: Any, a: Rows) -> int:
    return next(
        k
        for k in reversed(range(len(a) + 1))
        for rows in combinations(a, k)
        for columns in combinations(range(len(a[0]) if a else 0), k)
        if leibniz(ring, [[row[j] for j in columns] for row in rows])
    )


def characteristic_polynomial(ring: Any, a: Rows) -> Any:
    x = ring(sympy.Symbol("x"))
    return leibniz(
        ring, [[(x if i == j else ring.zero) - c for j, c in enumerate(row)] for i, row in enumerate(a)]
    )


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_ComplexRootOf(self, root: Any) -> str:
        return f"root({root.poly.as_expr()}, {root.index + 1})"


def _read(problem: Entry, matrices: list[Entry], side: int) -> tuple[Any, list[Rows], Callable[[Any], str]]:
    """A ring in which zero is recognised, the matrices over it, and how to write its elements."""
    if max(length for matrix in matrices for length in shape(matrix)) > side:
        raise OutOfReach(f"a side is longer than {side}")
    cells, modulus = places(matrices), read_modulus(problem)
    write = text
    if needs_field(cells.values(), modulus):
        texts = [cell.text() for cell in cells.values()]
        values = [to_sympy(cell) for cell in texts]
        atoms = {a for value in values for a in value.atoms(sympy.Pow, sympy.CRootOf) if a.is_number}
        if len(atoms) > 4:
            raise OutOfReach("more than four radicals")
        ring, polys = sympy.sring(values, *symbols(texts, "x"), extension=True)
        if ring.domain.is_EX:
            raise OutOfReach("SymPy finds no number field for the entries")
        write = lambda f: _Printer().doprint(f.as_expr())  # noqa: E731
    else:
        ring, polys = read(cells.values(), modulus, "x")
    return ring, [fill(matrix, dict(zip(cells, polys, strict=True))) for matrix in matrices], write


def matmul(problem: Entry) -> Json:
    columns = product_shape(problem["matrices"])[1]
    ring, (*factors, result), write = _read(problem, problem["matrices"].items(), 20)
    for a in reversed(factors):
        result = product(ring, a, result, columns)
    return {"matrix": [list(map(write, row)) for row in result]}


def rank(problem: Entry) -> Json:
    ring, (a,), _ = _read(problem, [problem["matrix"]], 6)
    return {"rank": largest_nonzero_minor(ring, a)}


def det(problem: Entry) -> Json:
    order(problem["matrix"])
    ring, (a,), write = _read(problem, [problem["matrix"]], 6)
    return {"value": write(leibniz(ring, a))}


def charpoly(problem: Entry) -> Json:
    order(problem["matrix"])
    ring, (a,), write = _read(problem, [problem["matrix"]], 6)
    return {"poly": write(characteristic_polynomial(ring, a))}


def spectral_radius(problem: Entry) -> Json:
    """|λ|² is λ times its conjugate, and no product of two eigenvalues is greater than the greatest |λ|².

    So the radius is the greatest real x for which x² is such a product.
    """
    require_rational(problem["matrix"])
    ring, (a,), _ = _read(problem, [problem["matrix"]], 4)
    if not a:
        return {"value": "0"}
    plane, x, y = sympy.ring("x y", sympy.QQ)
    terms = [(k, c) for (k,), c in characteristic_polynomial(ring, a).terms()]
    f, reflected = (
        sum(c * y**k for k, c in terms),
        sum(c * x ** (2 * k) * y ** (len(a) - k) for k, c in terms),
    )
    products = plane(sylvester_resultant(f, reflected, 1)).sqf_part()
    return {"value": f"root({text(products)}, {sympy.Poly(products.as_expr()).count_roots()})"}


DEFINITIONS = {
    "matmul": matmul,
    "rank": rank,
    "det": det,
    "charpoly": charpoly,
    "spectral-radius": spectral_radius,
}

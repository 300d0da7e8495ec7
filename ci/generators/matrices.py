"""Matrices that are singular, have zero pivots or hidden zeros, entries past 2^64, or an empty shape."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import prod
from typing import Any

from hypothesis import strategies as st

from certalg.certs.certificate import Certificate
from certalg.certs.entry import Json
from certalg.impl.matrices.division_free import berkowitz, berkowitz_determinant, expansion_by_minors
from certalg.impl.matrices.elimination import (
    elimination_step,
    fraction_free_determinant,
    fraction_free_rank,
    kernel,
    rank_by_elimination,
)
from certalg.impl.matrices.winograd import winograd, winograd_step
from certalg.impl.solver import run
from certalg.impl.structures.ground import PrimeField, Q, Z
from certalg.impl.structures.matrices import Matrices, Matrix, dot, mapped, matrix, naive_product, transpose
from certalg.impl.structures.polynomials import polynomials

from .generator import Generator, Property, laws, with_answer
from .strategies import primes

Rows = list[list[str]]
Cells = st.SearchStrategy[str]

_SMALL = st.sampled_from([0, 1, -1, 0, 2, -2, 3, 0, 5, -7]).map(str)
# Next to the ends of machine integers and of exact floats.
_EDGES = st.sampled_from([2**31, 2**32, 2**53, 2**63, 2**64, 10**30])
_LARGE = _SMALL | st.builds(
    lambda a, b, sign: str(sign * (a + b)), _EDGES, st.integers(-1, 1), st.sampled_from([1, -1])
)
_RATIONAL = _SMALL | st.builds("{}/{}".format, st.integers(-9, 9), st.sampled_from([2, 3, 4, 7, 10, 10**20]))
_POLYNOMIAL = _SMALL | st.sampled_from(
    [
        "a",
        "b",
        "a + 1",
        "a - b",
        "a*b",
        "a^2",
        "a^2 - a",
        "2*c",
        "0*a",
        "(a + 1)^2 - a^2 - 2*a - 1",
        "(a - 1)*(a + 1)",
    ]
)
# One field to a list, with its values in several spellings. The first is zero.
_FIELDS = (
    (
        "sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)",
        "sqrt(2)",
        "1 - sqrt(2)",
        "sqrt(8)/2",
        "1/(sqrt(2) - 1)",
        "sqrt(2)*a",
    ),
    ("sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)", "sqrt(2)", "sqrt(3)", "sqrt(6)", "sqrt(2) - sqrt(3)"),
    ("sqrt(2*I) - 1 - I", "I", "1 - I", "(1 + I)^2", "sqrt(-4)", "I*a"),
    ("root(t^3 - 2, 1) - 2^(1/3)", "2^(1/3)", "4^(1/3)", "1 - 2^(1/3)"),
    ("2/(sqrt(5) - 1) - (1 + sqrt(5))/2", "(1 + sqrt(5))/2", "(1 - sqrt(5))/2", "root(t^2 - t - 1, 2)"),
)
_FAVOURITE_PRIMES = (65521, 998244353, 10**9 + 7, 2**31 - 1, 2**61 - 1, 2**64 - 59)
_KINDS: tuple[str, ...] = (
    "plain",
    "dependent",
    "nearly dependent",
    "shuffled",
    "zero pivot",
    "triangular",
    "repeated",
)
_KINDS += ("idle column", "idle column")


def _grid(cells: st.SearchStrategy[Any], m: int, n: int) -> st.SearchStrategy[list[list[Any]]]:
    return st.lists(st.lists(cells, min_size=n, max_size=n), min_size=m, max_size=m)


def _combinations(weights: Rows, rows: Rows, expand: bool) -> Rows:
    """Either way, a zero has to be recognised: by expanding, or by finding a factor again."""
    if expand:
        combined: Rows = run("matmul", {"matrices": [weights, rows]}).answer["matrix"]
        return combined
    columns = list(zip(*rows, strict=True))
    return [[" + ".join(map("({})*({})".format, row, column)) for column in columns] for row in weights]


@st.composite
def _rows(draw: st.DrawFn, cells: Cells, m: int, n: int, kinds: tuple[str, ...] = _KINDS) -> Rows:
    rows: Rows = draw(_grid(cells, m, n))
    kind = draw(st.sampled_from(kinds))
    if not m or not n or kind == "plain":
        return rows
    k = draw(st.integers(1, max(m - 1, 1)))
    if kind == "repeated":
        return [[rows[i % k][j % k % n] if i // k == j // k else "0" for j in range(n)] for i in range(m)]
    if kind == "idle column":  # It has no pivot, though a later one may.
        j = draw(st.integers(0, min(m, n) - 1))
        return [[*row[:j], row[j - 1] if j else "0", *row[j + 1 :]] for row in rows]
    if kind == "zero pivot":  # A leading minor vanishes, though the rows need not be dependent.
        rows[k - 1][:k] = rows[0][:k] if k > 1 else ["0"]
        return rows
    if kind in ("triangular", "shuffled"):  # One eigenvalue, many times; or a swap at nearly every step.
        diagonal = "1" if kind == "shuffled" and rows[0][0] == "0" else rows[0][0]
        rows = [(["0"] * i + [diagonal] + row[i + 1 :])[:n] for i, row in enumerate(rows)]
        return rows if kind == "triangular" else list(draw(st.permutations(rows[::-1])))
    rows[k:] = _combinations(draw(_grid(cells, m - k, k)), rows[:k], draw(st.booleans()))
    if kind == "nearly dependent":
        rows[-1][-1] += f" + ({draw(cells)})"
    return list(draw(st.permutations(rows)))


@st.composite
def _false_pivots(draw: st.DrawFn) -> Json:
    """Dependent rows, one of whose entries is off by a hidden zero, or by a multiple of well-known primes."""
    m = draw(st.integers(2, 3))
    rows = draw(_rows(_SMALL, m, m, ("dependent",)))
    offset = draw(st.sampled_from([str(prod(_FAVOURITE_PRIMES))] * 3 + [field[0] for field in _FIELDS]))
    rows[draw(st.integers(0, m - 1))][draw(st.integers(0, m - 1))] += f" + ({offset})"
    return {"matrix": rows}


@st.composite
def _coefficients(draw: st.DrawFn) -> tuple[Cells, int, Json]:
    """Cells, the longest side that suits them, and the modulus if any."""
    kind = draw(
        st.sampled_from(["small", "large", "rational", "modular", "large", "polynomial", "algebraic"])
    )
    if kind == "algebraic":
        return _SMALL | st.sampled_from(draw(st.sampled_from(_FIELDS))), 3, {}
    modular = kind == "modular" or (kind == "polynomial" and draw(st.integers(0, 3)) == 3)
    modulus = {"modulus": str(draw(primes))} if modular else {}
    if kind == "polynomial":
        return _POLYNOMIAL, 5, modulus
    return (
        {"small": _SMALL, "rational": _RATIONAL}.get(kind, _LARGE),
        draw(st.sampled_from([4, 6, 6, 14])),
        modulus,
    )


def _side(longest: int) -> st.SearchStrategy[int]:
    return st.sampled_from([1, *range(2, longest + 1), *range(2, longest + 1), 0])


@st.composite
def _one_matrix(draw: st.DrawFn, square: bool) -> Json:
    if draw(st.integers(0, 5)) == 5:
        return draw(_false_pivots())
    cells, longest, modulus = draw(_coefficients())
    m = draw(_side(longest))
    return {"matrix": draw(_rows(cells, m, m if square else draw(_side(longest))))} | modulus


@st.composite
def _factors(draw: st.DrawFn) -> Json:
    cells, longest, modulus = draw(_coefficients())
    sides = [draw(_side(longest)) for _ in range(draw(st.sampled_from([3, 3, 4, 3, 4, 2])))]
    if len(sides) > 3 and draw(st.booleans()):
        sides[1] = 0  # Every entry is an empty sum.
    return {"matrices": [draw(_grid(cells, m, n)) for m, n in pairwise(sides)]} | modulus


@st.composite
def _spectra(draw: st.DrawFn) -> Json:
    """Also companion matrices, whose largest eigenvalues are often negative, not real, or tied."""
    n, cells = (
        draw(_side(4)),
        draw(st.sampled_from([_SMALL, _RATIONAL, st.sampled_from(["0", "1/2", "1/3", "1"])])),
    )
    if draw(st.booleans()):
        return {"matrix": draw(_rows(cells, n, n))}
    return {"matrix": [[str(int(i == j + 1)) for j in range(n - 1)] + [draw(cells)] for i in range(n)]}


def _offsets(certificate: Certificate) -> list[str]:
    """Nonzero values: one that a fixed modulus would miss, one that floats would, and a new variable."""
    return ["1", "z"] + ([] if "modulus" in certificate.input else ["2^64*(2^61 - 1)*(2^127 - 1)", "1/10^40"])


def _shifted(key: str, certificate: Certificate) -> Iterator[Certificate]:
    for offset in _offsets(certificate):
        yield with_answer(certificate, **{key: f"{certificate.answer[key]} + {offset}"})


def _false_charpolys(certificate: Certificate) -> Iterator[Certificate]:
    yield from _shifted("poly", certificate)
    for template in "x*({})", "{} + x^2 - x":
        yield with_answer(certificate, poly=template.format(certificate.answer["poly"]))


def _false_products(certificate: Certificate) -> Iterator[Certificate]:
    rows = certificate.answer["matrix"]
    yield with_answer(certificate, matrix=[*rows, rows[0] if rows else []])
    for offset in _offsets(certificate) if rows and rows[0] else ():
        yield with_answer(certificate, matrix=[*rows[:-1], [*rows[-1][:-1], f"{rows[-1][-1]} + {offset}"]])
    if rows and len(rows[0]) > 1:  # The sums of the rows stay.
        first = [f"{rows[0][0]} + 1", f"{rows[0][1]} - 1", *rows[0][2:]]
        yield with_answer(certificate, matrix=[first, *rows[1:]])


def _false_ranks(certificate: Certificate) -> Iterator[Certificate]:
    rank, witness = certificate.answer["rank"], certificate.witness or {}
    basis = witness.get("kernel", [])
    for step, vectors in (1, basis[1:]), (-1, basis + basis[:1]):
        for hints in witness, {}, witness | {"kernel": vectors}:
            yield with_answer(certificate, rank=rank + step)._replace(witness=hints)


def _false_radii(certificate: Certificate) -> Iterator[Certificate]:
    value = certificate.answer["value"]
    for template in "{} + 1/10^40", "{} - 1/10^40", "2*({}) + 1", *(["-({})"] if value != "0" else []):
        yield with_answer(certificate, value=template.format(value))


GENERATORS = {
    "matmul": Generator(_factors(), _false_products),
    "rank": Generator(_one_matrix(square=False), _false_ranks),
    "det": Generator(_one_matrix(square=True), partial(_shifted, "value")),
    "charpoly": Generator(_one_matrix(square=True), _false_charpolys),
    "spectral-radius": Generator(_spectra(), _false_radii),
}

_INTEGERS = st.integers(-3, 3)
_M2, _ZX = Matrices(Z, 2), polynomials(Z)
_BLOCKS = _grid(_INTEGERS, 2, 2).map(matrix)
_ZX_ELEMENTS = st.lists(_INTEGERS, max_size=3).map(_ZX.make)


def _matrices(
    cells: st.SearchStrategy[Any], shapes: Callable[..., list[tuple[int, int]]], longest: int = 5
) -> st.SearchStrategy[tuple[Any, ...]]:
    """Matrices whose shapes depend on three drawn lengths."""
    lengths = st.tuples(*[st.integers(1, longest)] * 3)
    return lengths.flatmap(
        lambda sides: st.tuples(*[_grid(cells, m, n).map(matrix) for m, n in shapes(*sides)])
    )


def _step_is_a_product(a: Matrix[Any], b: Matrix[Any]) -> bool:
    return winograd_step(_M2, a, b, partial(naive_product, _M2)) == naive_product(_M2, a, b)


def _step_keeps_the_rank(a: Matrix[Fraction]) -> bool:
    rest, found = elimination_step(Q, a)
    return fraction_free_rank(Q, a) == fraction_free_rank(Q, rest) + found


def _rank_and_nullity(a: Matrix[int]) -> bool:
    basis, rank = kernel(Z, a, len(a[0])), rank_by_elimination(Q, mapped(Fraction, transpose(a)))
    annihilated = all(dot(Z, row, v) == 0 for row in a for v in basis)
    return annihilated and rank + fraction_free_rank(Z, matrix(basis)) == len(a[0])


def _determinants_multiply(a: Matrix[Any], b: Matrix[Any]) -> bool:
    product = _ZX.mul(berkowitz_determinant(_ZX, a), expansion_by_minors(_ZX, b))
    return bool(fraction_free_determinant(_ZX, naive_product(_ZX, a, b)) == product)


def _cayley_hamilton(a: Matrix[int]) -> bool:
    ring = Matrices(PrimeField(5), len(a))
    f = polynomials(ring).map(ring.scalar, berkowitz(PrimeField(5), a))
    return len(f) == len(a) + 1 and polynomials(ring).evaluate(f, a) == ring.zero


_RECTANGLES = partial(_matrices, shapes=lambda m, n, _: [(m, n)])
PROPERTIES = [
    *laws(_M2, _BLOCKS),
    *laws(Matrices(_ZX, 2), _grid(_ZX_ELEMENTS, 2, 2).map(matrix)),
    *laws(polynomials(_M2), st.lists(_BLOCKS, max_size=3).map(polynomials(_M2).make)),
    Property(
        "Winograd's step is the product, for entries that do not commute",
        _matrices(_BLOCKS, lambda m, k, n: [(2 * m, 2 * k), (2 * k, 2 * n)], 2),
        _step_is_a_product,
    ),
    Property(
        "Winograd's product with peeling is the product",
        _matrices(_INTEGERS, lambda m, k, n: [(m, k), (k, n)], 9),
        lambda a, b: winograd(Z, a, b, 1) == naive_product(Z, a, b),
    ),
    Property(
        "an elimination step keeps the rank", _RECTANGLES(_INTEGERS.map(Fraction)), _step_keeps_the_rank
    ),
    Property("rank and nullity add up to the columns", _RECTANGLES(st.integers(-1, 1)), _rank_and_nullity),
    Property(
        "the three determinants agree and are multiplicative",
        _matrices(_ZX_ELEMENTS, lambda n, *_: [(n, n)] * 2, 3),
        _determinants_multiply,
    ),
    Property("Cayley and Hamilton", _matrices(st.integers(0, 4), lambda n, *_: [(n, n)]), _cayley_hamilton),
]

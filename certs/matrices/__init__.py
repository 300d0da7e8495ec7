"""Rules for products, ranks, determinants, characteristic polynomials and spectral radii."""

from itertools import chain
from operator import mul

from ..context import Context
from ..entry import Entry
from ..rule import Rule
from .modular import Modular
from .reading import order, product_shape, refuse_x, require_rational, shape, tall
from .statement import NO_VALUE, Statement


def _matmul(context: Context, problem: Entry, answer: Entry, witness: Entry) -> None:
    (m, n), claim = product_shape(problem["matrices"]), answer["matrix"]
    claim.require(shape(claim) == (m, n if m else 0), "product", "it must be {} x {}", m, n)
    s = Statement(context, problem, witness, [*problem["matrices"].items(), claim], NO_VALUE)
    if sample := s.sample(n):  # Freivalds: apply both sides to a random vector.
        q, point = sample
        *factors, claimed = s.image(q, point)
        v = w = point[len(s.ring.names) :]
        for a in reversed(factors):
            w = [sum(map(mul, row, w)) % q for row in a]
        same = [sum(map(mul, row, v)) % q == c for row, c in zip(claimed, w, strict=True)]
    else:
        *factors, product, claimed = s.matrices()
        for a in reversed(factors):
            product = s.algebra.product(a, product, n)
        same = [all(map(s.equal, u, v)) for u, v in zip(claimed, product, strict=True)]
    for row, holds in zip(claim.items(), same, strict=True):
        row.require(holds, "product", "{} is not this row of the product", row.value)


def _rank_from_kernel(context: Context, problem: Entry, witness: Entry) -> int:
    """A morphism onto GF(p) never raises a rank, and independent vectors of the kernel bound it above."""
    n, kernel = min(shape(problem["matrix"])), witness["kernel"]
    kernel.require(shape(kernel)[1] == n or not kernel.value, "rank", "a vector must have {} entries", n)
    s = Statement(context, problem, witness, [problem["matrix"], kernel], NO_VALUE)
    p, names = s.modulus or context.prime(witness["prime"]), s.ring.names[bool(s.field) :]
    point = [witness["point"][name].integer() for name in names]
    denominators = (a.denominator() if s.polys else a.denominator for a in s.cells.values())
    witness.require(all(d % p for d in denominators), "rank", "{} divides a denominator", p)
    if s.field:
        point.insert(0, witness["root"].integer())
        holds = s.in_powers(0, s.field.modulus).value(point, p) == 0
        witness["root"].require(holds, "rank", "this is no root of the minimal polynomial modulo {}", p)
    rank, nullity = (Modular(p).eliminate(tall(a))[0] for a in s.image(p, point))
    witness.require(
        rank + nullity == n, "rank", "the ranks {} and {} modulo {} leave a gap", rank, nullity, p
    )
    a, vectors = s.matrices()
    product = s.algebra.product(tall(a), [[v[j] for v in vectors] for j in range(n)], len(vectors))
    kernel.require(all(s.equal(c, s.one - s.one) for c in chain(*product)), "rank", "it is not in the kernel")
    return rank


def _require_rank(answer: Entry, rank: int) -> None:
    answer["rank"].require(
        answer["rank"].count() == rank, "rank", "it is {}, not {}", rank, answer["rank"].value
    )


def _rank(context: Context, problem: Entry, answer: Entry, witness: Entry) -> None:
    if "kernel" in witness:
        return _require_rank(answer, _rank_from_kernel(context, problem, witness))
    shape(problem["matrix"])
    s = Statement(context, problem, witness, [problem["matrix"]], NO_VALUE)
    witness.require(not s.field, "rank", "algebraic entries need a kernel")
    sample = s.sample()
    algebra, (a,) = (Modular(sample[0]), s.image(*sample)) if sample else (s.algebra, s.matrices())
    return _require_rank(answer, algebra.eliminate(tall(a))[0])


def _det(context: Context, problem: Entry, answer: Entry, witness: Entry) -> None:
    order(problem["matrix"])
    s = Statement(context, problem, witness, [problem["matrix"]], answer["value"])
    if sample := s.sample():
        q, point = sample
        holds = Modular(q).eliminate(s.image(q, point)[0])[1] == s.value.value(point, q)
    else:
        holds = s.equal(s.in_powers(0, [s.algebra.eliminate(s.matrices()[0])[1]]), s.value)
    answer["value"].require(holds, "determinant", "{} is not the determinant", answer["value"].value)


def _charpoly(context: Context, problem: Entry, answer: Entry, witness: Entry) -> None:
    order(problem["matrix"])
    s = Statement(context, problem, witness, [problem["matrix"]], answer["poly"], "x")
    x = s.ring.names.index("x")
    refuse_x(problem["matrix"], any(x in f.variables() for f in s.polys))
    if sample := s.sample():
        q, point = sample
        rows = enumerate(s.image(q, point)[0])
        shifted = [[(point[x] * (i == j) - a) % q for j, a in enumerate(row)] for i, row in rows]
        holds = Modular(q).eliminate(shifted)[1] == s.value.value(point, q)
    else:
        holds = s.equal(s.in_powers(x, s.algebra.charpoly(s.matrices()[0])), s.value)
    answer["poly"].require(holds, "characteristic polynomial", "{} is not det(x I - A)", answer["poly"].value)


def _spectral_radius(context: Context, problem: Entry, answer: Entry, witness: Entry) -> None:
    from .spectral import require_largest_modulus  # The other rules seldom need algebraic numbers.

    nonnegative = min(require_rational(problem["matrix"]).values(), default=0) >= 0
    _charpoly(context, problem, witness["charpoly"], witness)
    require_largest_modulus(context, witness["charpoly"]["poly"], answer["value"], witness, nonnegative)


RULES = {
    "matmul": Rule(_matmul, None),
    "rank": Rule(
        _rank, lambda context, problem, right, claimed: _require_rank(claimed, right["rank"].count())
    ),
    "det": Rule(_det, None),
    "charpoly": Rule(_charpoly, None),
    "spectral-radius": Rule(_spectral_radius, None),
}

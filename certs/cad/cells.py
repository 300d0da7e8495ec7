"""Projection: what must be invariant on a base, for polynomials to be invariant on a cell above it.

The base is any connected analytic submanifold that holds the sample. docs/rules/cad.md has the proofs.
"""

from collections.abc import Iterable, Sequence
from functools import partial, reduce
from itertools import combinations_with_replacement, count, pairwise
from math import comb
from typing import Any, NamedTuple, Protocol

from ..limits import within
from .algebra import Algebra, Factor, Product

Needs = dict[Factor, bool]  # Factors that must keep their sign; where True, their order of vanishing too.


class Sample(Protocol):
    """A point with real algebraic coordinates, for some of the variables."""

    def extend(self, x: int, value: Any) -> "Sample": ...

    def sign(self, p: Factor) -> int: ...

    def degree(self, p: Factor, x: int) -> int:
        """The degree of p(point, x), which is -1 where p is nullified."""

    def roots(self, p: Factor, x: int) -> Sequence[Any]:
        """The distinct real roots of p(point, x), ascending; none where p is nullified."""

    def compare(self, a: Any, b: Any) -> int:
        """The sign of a - b, for rationals or roots over this point."""


class Bound(NamedTuple):
    factor: Factor
    value: Any  # A root of the factor over the sample.


def merge(needs: Needs, more: Iterable[tuple[Factor, bool]]) -> None:
    for p, order in more:
        needs[p] = order or needs.get(p, False)


def keep_sign(needs: Needs, point: Sample, product: Product, vanishes: bool) -> None:
    """A product keeps its sign if all its factors do, or if one that vanishes does."""
    factors = [p for p, _ in product[1]]
    if vanishes:
        factors = sorted((p for p in factors if point.sign(p) == 0), key=lambda p: p.number)[:1]
    merge(needs, ((p, False) for p in factors))


def keep_apart(needs: Needs, algebra: Algebra, p: Factor, q: Factor, x: int) -> None:
    """The roots of delineable p and q keep their order if the resultant is order-invariant."""
    if p is not q and len(p.degrees) + len(q.degrees) > 2:  # Roots that do not move need nothing.
        merge(needs, ((f, True) for f in algebra.resultant(p, q, x)))


def keep_delineable(needs: Needs, algebra: Algebra, point: Sample, p: Factor, x: int) -> None:
    """McCallum's and Brown's conditions, for a p that is not nullified at the sample."""
    if len(p.degrees) == 1:
        return
    top, degree = p.degrees[x], point.degree(p, x)
    if top > 1:
        merge(needs, ((f, True) for f in algebra.resultant(p, p, x)))
    keep_sign(needs, point, algebra.coefficient(p, x, top), degree < top)
    keep_sign(needs, point, algebra.coefficient(p, x, degree), False)


def keep_order(needs: Needs, algebra: Algebra, point: Sample, p: Factor) -> None:
    """The order stays k if all lower derivatives stay zero, and one of order k stays nonzero."""
    for k in count(1):
        within("terms", comb(len(p.degrees) + k, k) * k, "the derivatives")
        vanishing = []
        for xs in combinations_with_replacement(p.degrees, k):
            derivative = partial(reduce, lambda f, x: f.derivative(x), xs, p.poly)
            product = algebra.product(("derivative", p, xs), derivative)
            if product[0] and all(point.sign(f) for f, _ in product[1]):
                keep_sign(needs, point, product, False)
                return
            vanishing.append(product)
        for product in vanishing:
            keep_sign(needs, point, product, True)


class Cell:
    """The section or sector around x = value, over `point`, on which `needs` hold.

    `closed` says that what was proved on the cell holds on its closure too.
    """

    def __init__(
        self, algebra: Algebra, point: Sample, x: int, value: Any, needs: Needs, closed: bool
    ) -> None:
        self.algebra, self.point, self.x, self.value, self.closed = algebra, point, x, value, closed
        self.needs = dict(needs)
        for p, order in needs.items():
            if order and x in p.degrees and point.degree(p, x) < 0:
                keep_order(self.needs, algebra, point.extend(x, value), p)
        self.lower: Bound | None = None
        self.upper: Bound | None = None
        self.sides: dict[Factor, set[int]] = {}  # Where each factor has roots: below, at or above the value.
        for p in sorted((p for p in self.needs if x in p.degrees), key=lambda p: (p.degrees[x], p.number)):
            self.sides[p] = set()
            for root in point.roots(p, x):
                side = point.compare(root, value)
                self.sides[p].add(side)
                if side <= 0 and (not self.lower or point.compare(root, self.lower.value) > 0):
                    self.lower = Bound(p, root)
                if side >= 0 and (not self.upper or point.compare(root, self.upper.value) < 0):
                    self.upper = Bound(p, root)
                if side > 0:
                    break
        self.section = any(0 in sides for sides in self.sides.values())

    def project(self) -> Needs:
        """What the base needs, for the cell to lie above all of it and to have what it needs."""
        algebra, point, x, lower, upper = self.algebra, self.point, self.x, self.lower, self.upper
        below = {p: order for p, order in self.needs.items() if x not in p.degrees}
        for p, sides in self.sides.items():
            if point.degree(p, x) < 0:
                for k in range(p.degrees[x] + 1):
                    keep_sign(below, point, algebra.coefficient(p, x, k), True)
                continue
            if not self.section or (lower and p is lower.factor) or (self.needs[p] and 0 in sides):
                keep_delineable(below, algebra, point, p, x)
            if lower and (self.section or -1 in sides):
                keep_apart(below, algebra, p, lower.factor, x)
            if upper and not self.section and 1 in sides:
                keep_apart(below, algebra, p, upper.factor, x)
        if lower and upper:
            keep_apart(below, algebra, lower.factor, upper.factor, x)
        return below

    def holds_ends(self) -> bool:
        return self.section or self.closed

    def reaches(self, other: "Cell") -> bool:
        """No point lies both above this cell and below the other."""
        if not self.upper or not other.lower:
            return True
        order = self.point.compare(self.upper.value, other.lower.value)
        return order > 0 or (order == 0 and (self.holds_ends() or other.holds_ends()))


def project_chain(cells: Sequence[Cell]) -> Needs:
    """What the base needs, for each cell to stand above all of it and to reach the next one everywhere."""
    needs: Needs = {}
    for cell in cells:
        merge(needs, cell.project().items())
    for a, b in pairwise(cells):
        if a.upper and b.lower:
            keep_apart(needs, a.algebra, a.upper.factor, b.lower.factor, a.x)
    return needs

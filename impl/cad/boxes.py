"""Branch and bound: the signs that bounds on the variables force, and where to cut a box in two."""

from collections.abc import Iterator
from math import prod

from flint import fmpq

from certalg.certs.cad.algebra import Factor
from certalg.certs.cad.boxes import LINE, Box, End, Terms, bernstein_signs, interval_signs, restrict
from certalg.certs.cad.circuit import Circuit, Nogood
from certalg.certs.cad.formula import SIGNS
from certalg.certs.cad.refutation import allowed_signs
from certalg.impl.kernel import dense
from certalg.impl.roots.intervals import between

from .algebra import FlintAlgebra
from .budget import Exhausted
from .covering import Coverer
from .lemmas import Lemmas
from .points import Point

_MAX_BERNSTEIN = 5_000  # Coefficients.


def _is_bound(p: Factor) -> bool:
    return list(p.degrees.values()) == [1]


class Boxes:
    def __init__(self, algebra: FlintAlgebra, circuit: Circuit, lemmas: Lemmas) -> None:
        self.algebra, self.circuit, self.lemmas = algebra, circuit, lemmas
        self.terms: dict[Factor, Terms] = {}
        self.signs: dict[object, set[int]] = {}

    def _terms(self, p: Factor) -> Terms:
        if p not in self.terms:
            self.terms[p] = {tuple(map(int, m)): int(c.p) for m, c in p.poly.terms()}
        return self.terms[p]

    def _box(self, literals: Nogood, but: Factor | None = None) -> tuple[Box, dict[tuple[int, int], int]]:
        """The box of the bounds among the literals, and for each variable and side the literal that sets it."""
        box: Box = {}
        causes = {}
        for a in sorted(literals):
            _, _, p, sign = self.circuit.gates[abs(a)]
            if p and p is not but and _is_bound(p):
                (b, c), x = dense(p.poly), min(p.degrees)
                before = box.get(x, LINE)
                restrict(box, x, -b / c, {sign} if a > 0 else SIGNS - {sign})
                causes |= {(x, side): a for side in (0, 1) if box[x][side] != before[side]}
        return box, causes

    def _signs(self, p: Factor, box: Box, rule: str) -> set[int]:
        key = p, rule, *(box.get(x, LINE) for x in p.degrees)
        if key not in self.signs:
            if rule == "intervals":
                self.algebra.budget.spend(20 + 12 * len(p.poly) * min(len(p.degrees), 4))
            else:
                self.algebra.budget.spend(prod(n + 1 for n in p.degrees.values()) * sum(p.degrees.values()))
            self.signs[key] = (interval_signs if rule == "intervals" else bernstein_signs)(
                self._terms(p), box
            )
        return self.signs[key]

    def learn(self, literals: Nogood, thorough: bool) -> bool:
        """Add the lemmas that settle atoms by the bounds; whether any is new."""
        circuit, known = self.circuit, len(self.lemmas.proved)
        box, causes = self._box(literals)
        allowed = allowed_signs(circuit, literals)
        atoms = [n for n in circuit.cone(literals, bodies=False) if circuit.gates[n].factor]
        self.algebra.budget.spend(15 * len(atoms))
        if empty := [x for x, (lo, hi) in box.items() if _is_empty(lo, hi)]:
            pair = causes[empty[0], 0], causes[empty[0], 1]
            self.lemmas.add(pair, "intervals", factor=circuit.gates[abs(pair[0])].factor)
            return len(self.lemmas.proved) > known
        for n in atoms:
            _, _, p, sign = circuit.gates[n]
            assert p
            bounds = [a for (x, _), a in causes.items() if x in p.degrees]
            if _is_bound(p) and (p in allowed or not bounds):
                continue
            small = prod(d + 1 for d in p.degrees.values()) <= _MAX_BERNSTEIN and p.poly.total_degree() > 1
            for rule in ("intervals", "bernstein")[: 1 + (thorough and small)]:
                signs, left = self._signs(p, box, rule), allowed.get(p, SIGNS)
                false = n if sign not in signs else -n if signs == {sign} else 0
                if false and left & ({sign} if false > 0 else SIGNS - {sign}):
                    self.lemmas.add([false, *bounds], rule, factor=p)
                if len(signs) == 1:
                    break
        return len(self.lemmas.proved) > known

    def _variables(self, literals: Nogood) -> list[int]:
        return sorted(frozenset().union(*(self.circuit.free[abs(a)] for a in literals)))

    def is_bounded(self, literals: Nogood) -> bool:
        box = self._box(literals)[0]
        return not any(end.infinite for x in self._variables(literals) for end in box.get(x, LINE))

    def model_or_cut(self, literals: Nogood) -> Point | int:
        """A model in the middle of the box, or else an atom that cuts it."""
        box, point = self._box(literals)[0], Point(self.algebra.budget)
        for x in self._variables(literals):
            point = point.extend(x, _middle(*box.get(x, LINE)))
        coverer = Coverer(self.circuit, range(len(self.algebra.ring.names)))
        proof = coverer.explore(self.circuit.all(literals), point)
        if proof.holds:
            return point
        # Cut where a constraint that the middle violates changes most; an unbounded variable first.
        options = list(self._spreads(box, point, [p for p in proof.given.values() if isinstance(p, Factor)]))
        if not options:
            raise Exhausted
        x = max(options)[-1]
        cut = point.values[x]
        assert isinstance(cut, fmpq)
        line = self.algebra.ring.context.gen(x) * cut.q - cut.p
        return self.circuit.has_sign(self.algebra.factor(line), [1])

    def _spreads(self, box: Box, middle: Point, factors: list[Factor]) -> Iterator[tuple[int, fmpq, int]]:
        for p in factors:
            for x in p.degrees:
                lo, hi = box.get(x, LINE)
                if lo.infinite or hi.infinite:
                    yield 1, -abs(_middle(lo, hi)), x
                elif lo.value < hi.value:
                    self.algebra.budget.spend(30 + len(p.poly))
                    line = p.poly.subs({y: middle.values[y] for y in p.degrees if y != x})
                    a, b, c = (
                        line.subs({x: q}).leading_coefficient()
                        for q in (lo.value, middle.values[x], hi.value)
                    )
                    yield 0, abs(a - b) + abs(b - c) + (hi.value - lo.value) / 1000, x


def _is_empty(lo: End, hi: End) -> bool:
    return lo[:2] > hi[:2] or (lo[:2] == hi[:2] and not (lo.closed and hi.closed))


def _middle(lo: End, hi: End) -> fmpq:
    if lo.infinite and hi.infinite:
        return fmpq(0)
    if lo.infinite or hi.infinite:
        side, end = (1, lo.value) if hi.infinite else (-1, hi.value)
        return fmpq(0) if side * end < 0 else fmpq(side * max(1, 2 * abs(end).ceil()))
    return between(lo.value, hi.value) if lo.value < hi.value else fmpq(lo.value)

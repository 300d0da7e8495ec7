"""The search for a model or a refutation: propagation, substitution and case splits above coverings.

Attempts with different strategies take turns, with growing budgets. They share lemmas and resultants.
"""

from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from certalg.certs.cad.algebra import Factor
from certalg.certs.cad.circuit import TRUE, Circuit, Nogood, propagate
from certalg.certs.cad.refutation import allowed_signs

from .algebra import FlintAlgebra
from .boxes import Boxes
from .budget import Exhausted
from .covering import Coverer
from .lemmas import Lemma, Lemmas
from .orders import variable_order
from .points import Point

Outcome = Lemma | Point  # A refutation of some of the literals, or a point at which all are true.
Task = Generator[Nogood, Outcome, Outcome]  # Yields subproblems, so that their depth is not the stack's.


class Strategy(NamedTuple):
    order: int = 0  # The heuristic for the order of variables.
    solve: int = 1  # Substitute by equations that are: 0 affine; 1 monic in a variable; 2 linear in one.
    split: bool = False  # Split disjunctions, where a covering would take them whole.
    eager: bool = False
    boxes: bool = False  # Bisect boxes in place of a covering.


_PORTFOLIO = (
    Strategy(),
    Strategy(1, 2, split=True, eager=True),
    Strategy(boxes=True),
    Strategy(2, 0, eager=True),
    Strategy(3, 1, split=True),
)


def _attempts() -> Iterator[tuple[Strategy, float]]:
    seeds = count(4)
    for stage in count():
        units = 20_000 * 3.0**stage
        yield from ((strategy, units) for strategy in _PORTFOLIO)
        for _ in range(4 + 2 * stage):
            seed = next(seeds)
            yield Strategy(seed, seed % 3, seed % 4 == 0, seed % 5 < 3), units / (2 + stage)


def _ask(literals: Nogood) -> Task:
    return (yield literals)


class Search:
    def __init__(self, algebra: FlintAlgebra, circuit: Circuit) -> None:
        self.algebra, self.circuit, self.budget = algebra, circuit, algebra.budget
        self.lemmas = Lemmas()
        self.boxes = Boxes(algebra, circuit, self.lemmas)
        self.strategy, self.units = Strategy(), 0.0

    def run(self, root: int) -> Outcome:
        attempts = _attempts()
        while True:
            self.strategy, self.units = next(attempts)
            with suppress(Exhausted), self.budget.at_most(self.units):
                return self._attempt(frozenset([root]))

    def _attempt(self, literals: Nogood) -> Outcome:
        stack = [self._decide(literals)]
        outcome: Outcome | None = None
        while True:
            try:
                stack.append(self._decide(next(stack[-1]) if outcome is None else stack[-1].send(outcome)))
                outcome = None
            except StopIteration as finished:
                stack.pop()
                outcome = finished.value
                if outcome and not stack:
                    return outcome

    def _decide(self, literals: Nogood) -> Task:
        cone = self.circuit.cone(literals, bodies=False)
        while True:
            nogoods = self.circuit.definitions(cone) + self.lemmas.about(cone)
            self.budget.spend(50 + 5 * len(nogoods))
            reasons, conflict = propagate(sorted(literals), nogoods)
            if conflict is not None:
                return self.lemmas.explain(conflict, reasons)
            rest = self._residue(literals, cone, reasons)
            if not self.boxes.learn(rest, self.strategy.boxes):
                break
        outcome = yield from self._advance(rest, reasons)
        return self.lemmas.explain(outcome.literals, reasons) if isinstance(outcome, Lemma) else outcome

    def _residue(self, literals: Nogood, cone: list[int], true: Mapping[int, object]) -> Nogood:
        """Atoms, quantifiers and open disjunctions that are true and together imply the literals."""
        gates, atom = self.circuit.gates, self.circuit.atom
        rest, seen = set(), set()
        stack = [*literals, *(a for n in cone if gates[n].factor for a in (n, -n) if a in true)]
        while stack:
            if (a := stack.pop()) in seen:
                continue
            seen.add(a)
            args, variables, factor, sign = gates[abs(a)]
            if factor:
                rest.add(atom(factor, -sign) if atom(factor, -sign) in true else a)
            elif a > 0 and not variables:
                stack += args
            elif not variables and (done := [-b for b in args if -b in true]):
                stack.append(min(done, key=lambda b: (b not in seen, abs(b))))
            else:
                rest.add(a)
        return frozenset(rest)

    def _advance(self, literals: Nogood, true: Mapping[int, object]) -> Task:
        gates = self.circuit.gates
        for a in sorted(literals):
            if a < 0 and gates[-a].variables and self._is_fresh(gates[-a].variables, literals - {a}):
                return (yield from self._skolemize(literals, a))
        if pivot := self._pivot(literals, true):
            return (yield from self._substitute(literals, *pivot))
        disjunctions = [a for a in sorted(literals) if self._is_disjunction(a)]
        if self.strategy.boxes:
            if disjunctions and not self.boxes.is_bounded(literals):
                return (yield from self._split(literals, disjunctions[0], true))
            choice = self.boxes.model_or_cut(literals)
            if isinstance(choice, Point):
                return choice
            return (yield from self._cases(literals, _ask(literals | {choice}), _ask(literals | {-choice})))
        if not (self.strategy.split and disjunctions):
            return self._cover(literals, Point(self.budget))
        with suppress(Exhausted), self.budget.at_most(self.units / 10):
            outcome = self._cover(literals.difference(disjunctions), Point(self.budget))
            if isinstance(outcome, Lemma):
                return outcome
            coverer = self._coverer(literals)
            point = outcome.completed(frozenset().union(*(self.circuit.free[-a] for a in disjunctions)))
            disjunctions = [a for a in disjunctions if not coverer.explore(a, point).holds]
            if not disjunctions:
                return point
        shortest = min(disjunctions, key=lambda a: sum(b not in true for b in gates[-a].args))
        return (yield from self._split(literals, shortest, true))

    def _is_disjunction(self, a: int) -> bool:
        args, variables, _, _ = self.circuit.gates[abs(a)]
        factors = {self.circuit.gates[abs(b)].factor for b in args}
        return (
            a < 0 and not variables and (len(factors) > 1 or None in factors)
        )  # p != 0 is as good as an atom.

    def _is_fresh(self, variables: tuple[int, ...], others: Nogood) -> bool:
        gates, free = self.circuit.gates, self.circuit.free
        return all(free[n].union(gates[n].variables).isdisjoint(variables) for n in self.circuit.cone(others))

    def _skolemize(self, literals: Nogood, a: int) -> Task:
        body = -self.circuit.gates[-a].args[0]
        outcome = yield literals - {a} | {body}
        if isinstance(outcome, Point) or outcome.literals <= literals:
            return outcome
        return self.lemmas.add(outcome.literals - {body} | {a}, "skolem", [outcome], literal=a)

    def _split(self, literals: Nogood, disjunction: int, true: Mapping[int, object]) -> Task:
        args, others = self.circuit.gates[-disjunction].args, literals - {disjunction}
        first, *rest = (-b for b in args if b not in true)
        second = others | {self.circuit.any(rest), TRUE if self._is_disjunction(-first) else -first}
        because = {disjunction, *(b for b in args if b in true)}
        return self._cases(literals, _ask(others | {first}), _ask(second), because)

    def _cases(self, literals: Nogood, first: Task, second: Task, because: Iterable[int] = ()) -> Task:
        """Two cases, of which one holds by propagation from the literals `because`."""
        lemmas = []
        for case in first, second:
            outcome = yield from case
            if isinstance(outcome, Point) or outcome.literals <= literals:
                return outcome
            lemmas.append(outcome)
        core = (lemmas[0].literals | lemmas[1].literals) & literals
        return self.lemmas.add(core.union(because), "propagation", lemmas)

    def _pivot(self, literals: Nogood, true: Mapping[int, object]) -> tuple[Factor, int, int] | None:
        """An equation, a variable in which it is linear, and the literal that its coefficient is not zero."""
        options = []
        for p, signs in allowed_signs(self.circuit, literals).items():
            for x in p.degrees if signs == {0} else ():
                if p.degrees[x] == 1:
                    lead = self.circuit.has_sign(product := self.algebra.coefficient(p, x, 1), (-1, 1))
                    kind = 2 if product[1] else int(p.poly.total_degree() > 1)
                    if kind <= self.strategy.solve and not self._vanishes(lead, true):
                        options.append(
                            ((kind, len(product[1]), p.poly.total_degree(), len(p.poly)), p, x, lead)
                        )
        if not options:
            return None
        best = min(option[0] for option in options)
        factors = [p for n in self.circuit.cone(literals) if (p := self.circuit.gates[n].factor)]
        return min(
            (option[1:] for option in options if option[0] == best),
            key=lambda option: sum(p.degrees.get(option[1], 0) ** 2 for p in factors),
        )

    def _vanishes(self, lead: int, true: Mapping[int, object]) -> bool:
        return -lead in self.circuit.consequences(self.circuit.cone([lead]), true)

    def _substitute(self, literals: Nogood, p: Factor, x: int, lead: int) -> Task:
        if lead == TRUE or lead in literals:
            return self._solve_for(literals, p, x, lead)
        return self._cases(literals, self._solve_for(literals | {lead}, p, x, lead), _ask(literals | {-lead}))

    def _solve_for(self, literals: Nogood, p: Factor, x: int, lead: int) -> Task:
        self.budget.spend(10 * len(self.circuit.cone(literals)))
        new = self.circuit.reduced(literals, p, x)
        sources = {new[a]: a for a in sorted(literals, key=lambda a: new[a] == a)}
        outcome = yield frozenset(sources)
        if isinstance(outcome, Point):
            point = outcome.completed(frozenset(p.degrees) - {x})
            return point.extend(x, point.roots(p, x)[0])
        if outcome.literals <= literals:
            return outcome
        equation = {-self.circuit.atom(p, 1), -self.circuit.atom(p, -1), lead} - {TRUE}
        core = equation.union(sources[a] for a in outcome.literals)
        return self.lemmas.add(core, "substitution", [outcome], factor=p, variable=x)

    def _coverer(self, literals: Nogood) -> Coverer:
        gates = self.circuit.gates
        factors = dict.fromkeys(p for n in self.circuit.cone(literals) if (p := gates[n].factor))
        self.budget.spend(sum(10 + 2 * min(len(p.poly), 200) * len(p.degrees) for p in factors))
        order = variable_order(factors, len(self.algebra.ring.names), self.strategy.order)
        return Coverer(self.circuit, order, self.strategy.eager)

    def _cover(self, literals: Nogood, point: Point) -> Outcome:
        proof = self._coverer(literals).explore(self.circuit.all(literals), point)
        return proof.model() if proof.holds else self.lemmas.add(proof.core, "covering", steps=proof)

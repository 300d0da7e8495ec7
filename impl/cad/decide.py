"""The operation `decide`."""

from flint import fmpq

from certalg.certs.cad.circuit import Circuit
from certalg.certs.cad.formula import Formula
from certalg.certs.cad.reading import read_formula
from certalg.certs.entry import Entry, Json
from certalg.certs.errors import Unknown
from certalg.impl.solver import Solution, Solver

from .algebra import FlintAlgebra
from .covering import Coverer, Proof, Shadowed
from .lemmas import Lemma
from .orders import variable_order
from .points import Point, Real, Root, compare, text
from .search import Search
from .writing import Writer


class Decision:
    """A formula, and the `point` that satisfies it, or None."""

    def __init__(self, formula: Formula) -> None:
        self.formula, self.algebra = formula, FlintAlgebra(formula.ring)
        self.circuit = Circuit(self.algebra)
        self.root = self.circuit.load(formula)
        self.outcome = Search(self.algebra, self.circuit).run(self.root)
        self.point = None if isinstance(self.outcome, Lemma) else self.outcome.completed(formula.free)

    def model(self) -> Json:
        assert self.point
        values = {self.formula.ring.names[x]: self.point.values[x] for x in self.formula.free}

        def written(value: Real, sort: str) -> str:
            return text(value) if sort == "Real" else "true" if compare(value, fmpq(0)) > 0 else "false"

        return {
            name: written(values.get(name, fmpq(0)), sort) for name, sort in self.formula.declared.items()
        }

    def _evaluation(self, point: Point) -> Proof:
        factors = [p for n in self.circuit.cone([self.root]) if (p := self.circuit.gates[n].factor)]
        coverer = Coverer(self.circuit, variable_order(factors, len(self.formula.ring.names), 0))
        try:
            return coverer.explore(self.root, point)
        except Shadowed:  # A variable got a value as a Skolem constant, and is also bound elsewhere.
            plain = Point()
            for x in self.formula.free:
                plain = plain.extend(x, self.alone(x, point.values[x]))
            return coverer.explore(self.root, plain)

    def alone(self, x: int, value: Real) -> Real:
        """The value as a root of its minimal polynomial, which needs no other coordinate."""
        if not isinstance(value, Root):
            return value
        [(p, _)] = self.algebra.factor(self.algebra.ring.from_coefficients(value.poly.coeffs(), x))[1]
        return Point().roots(p, x)[value.index]

    def witness(self) -> Json:
        proof = self.point and self._evaluation(self.point)
        writer = Writer(self.algebra, self.circuit)
        self.circuit.load(self.formula)
        if proof:
            return writer.finish({"point": writer.point(proof.point), "steps": writer.steps(proof)})
        assert isinstance(self.outcome, Lemma)
        return writer.finish({"lemmas": writer.lemmas(self.outcome)})


def decide_formula(formula: Formula) -> Decision:
    return Decision(formula)


def _decision(problem: Entry) -> Decision:
    decision = Decision(read_formula(problem))
    if decision.point or decision.formula.exact:
        return decision
    decision = Decision(read_formula(problem, relaxed=True))
    if decision.point:
        raise Unknown("the answer depends on the value of a division by zero under a quantifier")
    return decision


def coverings(problem: Entry) -> Solution:
    decision = _decision(problem)
    answer = {"status": "sat", "model": decision.model()} if decision.point else {"status": "unsat"}
    return Solution(answer, decision.witness)


SOLVER = Solver({"coverings": coverings})

"""What the search has proved: sets of literals that cannot all be true."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from certalg.certs.cad.circuit import Nogood


@dataclass(eq=False)
class Lemma:
    number: int
    literals: Nogood
    rule: str
    premises: Sequence["Lemma"]
    details: dict[str, Any]


class Lemmas:
    def __init__(self) -> None:
        self.proved: dict[Nogood, Lemma] = {}
        self.by_last_gate: dict[int, list[Nogood]] = defaultdict(list)
        self.activity: dict[int, int] = defaultdict(int)  # The last lemma in which each gate occurs.

    def add(
        self, literals: Iterable[int], rule: str, premises: Sequence[Lemma] = (), **details: Any
    ) -> Lemma:
        nogood = frozenset(literals)
        if nogood not in self.proved:
            self.proved[nogood] = Lemma(len(self.proved), nogood, rule, premises, details)
            self.by_last_gate[max(map(abs, nogood), default=0)].append(nogood)
            self.activity.update(dict.fromkeys(map(abs, nogood), len(self.proved)))
        return self.proved[nogood]

    def about(self, cone: Sequence[int]) -> list[Nogood]:
        """The lemmas that speak only of these gates."""
        literals = {*cone, *(-n for n in cone)}
        return [nogood for n in cone for nogood in self.by_last_gate.get(n, ()) if nogood <= literals]

    def explain(self, conflict: Nogood, reasons: Mapping[int, Nogood | None]) -> Lemma:
        """The lemma on those given literals from which propagation came to the conflict."""
        core, seen, used = [], set(), [conflict]
        stack = list(conflict)
        while stack:
            if (a := stack.pop()) not in seen:
                seen.add(a)
                if (reason := reasons[a]) is None:
                    core.append(a)
                else:
                    used.append(reason)
                    stack += reason - {-a}
        return self.add(
            core, "propagation", [self.proved[nogood] for nogood in used if nogood in self.proved]
        )

    def learning(self, given: Nogood, derivation: Mapping[Nogood, list[Nogood]]) -> Lemma:
        """The lemma for a run of learning. What is neither learned nor proved defines a gate."""
        used = dict.fromkeys(nogood for antecedents in derivation.values() for nogood in antecedents)
        premises = [nogood for nogood in used if nogood in self.proved]
        places = {nogood: i for i, nogood in enumerate(premises)}
        steps = []
        for i, (learned, antecedents) in enumerate(derivation.items(), len(premises)):
            gates = [max(map(abs, nogood)) for nogood in antecedents if nogood not in places]
            steps.append((learned, gates, [places[nogood] for nogood in antecedents if nogood in places]))
            places[learned] = i
        core = given & frozenset().union(*used)
        return self.add(core, "learning", [self.proved[nogood] for nogood in premises], learned=steps)

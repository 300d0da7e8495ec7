"""Damaged copies of an unsat witness, to be tried on satisfiable neighbours of its problem."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from certalg.certs.entry import Json


def _without(items: list[Any], start: int, stop: int | None = None) -> list[Any]:
    return items[:start] + items[stop or start + 1 :]


def _with(witness: Json, table: str, i: int, **changes: Any) -> Json:
    items = witness[table]
    return witness | {table: [*items[:i], items[i] | changes, *items[i + 1 :]]}


def _end(witness: Json, steps: list[Json], start: int) -> int:
    """Where the proof that starts at this step ends."""
    pending = 1
    while pending:
        step, start = steps[start], start + 1
        quantified = [a for a in step.get("given", ()) if "forall" in witness["gates"][abs(a) - 2]]
        pending += len(step.get("at", quantified)) - 1
    return start


def dropped_intervals(witness: Json) -> Iterator[Json]:
    """Each cell of each covering in turn is left out, with its proof."""
    for i, lemma in enumerate(witness["lemmas"]):
        steps = lemma.get("steps", [])
        for j, step in enumerate(steps):
            start = j + 1
            for k in range(len(step["at"]) if "cover" in step else 0):
                stop = _end(witness, steps, start)
                rest = _without(steps, start, stop)
                rest[j] = step | {"at": _without(step["at"], k)}
                yield _with(witness, "lemmas", i, steps=rest)
                start = stop


def dropped_projections(witness: Json) -> Iterator[Json]:
    """Each resultant or discriminant in turn is left out, and then each of its factors."""
    for i, item in enumerate(witness.get("resultants", [])):
        yield witness | {"resultants": _without(witness["resultants"], i)}
        for k in range(len(item["factors"])):
            yield _with(witness, "resultants", i, factors=_without(item["factors"], k))


def dropped_literals(witness: Json) -> Iterator[Json]:
    """Each lemma in turn claims to need one literal fewer."""
    for i, lemma in enumerate(witness["lemmas"]):
        for k in range(len(lemma["literals"])):
            yield _with(witness, "lemmas", i, literals=_without(lemma["literals"], k))


def forgeries(witness: Json) -> Iterator[Json]:
    """The kinds take turns, so that the first few are of every kind."""
    for row in zip_longest(
        dropped_intervals(witness), dropped_projections(witness), dropped_literals(witness)
    ):
        yield from filter(None, row)

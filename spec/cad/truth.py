"""The three operations, read off the table of signs over a full decomposition."""

from typing import Any

from certalg.certs.cad.decomposition import read_family
from certalg.certs.cad.formula import Formula
from certalg.certs.cad.reading import read_formula
from certalg.certs.entry import Entry, Json
from certalg.spec.definition import OutOfReach

from .decomposition import Cell, sign_table
from .z3_values import value_text


def cad(problem: Entry) -> Json:
    ring, polys = read_family(problem)
    cells = sign_table(polys, range(len(ring.names)))
    return {
        "cells": [
            {
                "index": list(index),
                "sample": [value_text(value.as_ast_ref()) for value in sample],
                "signs": signs,
            }
            for index, sample, signs in cells
        ]
    }


def _truth_table(formula: Formula) -> list[tuple[Cell, bool]]:
    """The truth on each cell. The free variables come first, and then the bound ones from the outside in."""
    if not formula.exact:
        raise OutOfReach("a division by zero under a quantifier has no first-order meaning")
    order = list(
        dict.fromkeys([*formula.free, *(x for node in reversed(formula.nodes) for x in node.variables)])
    )
    cells = sign_table(formula.polys, order)
    values: list[list[bool]] = []
    for node in formula.nodes:
        combine = all if node.kind in ("and", "forall") else any
        if node.kind == "atom":
            values.append([cell.signs[node.poly] in node.signs for cell in cells])
        elif node.variables:
            level, cylinders = min(map(order.index, node.variables)), dict[Any, list[bool]]()
            for cell, value in zip(cells, values[node.args[0]], strict=True):
                cylinders.setdefault(cell.indices[:level], []).append(value)
            values.append([combine(cylinders[cell.indices[:level]]) for cell in cells])
        else:
            values.append([combine(values[arg][i] for arg in node.args) for i in range(len(cells))])
    return list(zip(cells, values[-1], strict=True))


def decide(problem: Entry) -> Json:
    return {"status": "sat" if any(true for _, true in _truth_table(read_formula(problem))) else "unsat"}

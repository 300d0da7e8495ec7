"""Real arithmetic: decision, cylindrical algebraic decomposition and quantifier elimination."""

from functools import partial

from certalg.impl.cad import decide, decomposition, elimination, projection
from certalg.impl.solver import Solver

SOLVERS = {
    "decide": decide.SOLVER,
    "cad": Solver(
        {
            "collins": partial(decomposition.decompose, projection.collins),
            "mccallum": partial(decomposition.decompose, projection.mccallum),
        },
    ),
    "eliminate": elimination.SOLVER,
}

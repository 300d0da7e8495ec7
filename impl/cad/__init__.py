"""Real arithmetic: decision, cylindrical algebraic decomposition and quantifier elimination."""

from functools import partial

from certalg.impl.solver import Solver

from . import decide, elimination, foreign_cells
from .decomposition import decompose
from .full_decision import full_cad
from .projection import collins, mccallum

SOLVERS = {
    "decide": Solver(
        decide.SOLVER.algorithms | {"cad": partial(decide.solution, search=full_cad)}, decide.SOLVER.adopt
    ),
    "cad": Solver(
        {"collins": partial(decompose, collins), "mccallum": partial(decompose, mccallum)},
        foreign_cells.adopt,
    ),
    "eliminate": elimination.SOLVER,
}

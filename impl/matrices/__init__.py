"""Products, ranks, determinants, characteristic polynomials and spectral radii."""

from functools import partial

from certalg.certs.entry import Entry, Json
from certalg.impl.solver import Solution, Solver

from .determinants import CHARPOLY, DET
from .products import MATMUL
from .ranks import RANK


def _spectral_radius(algorithm: str, problem: Entry) -> Solution:
    from . import spectral  # It loads the algebraic numbers, which the other operations seldom need.

    return spectral.solve(algorithm, problem)


def _adopt_radius(problem: Entry, answer: Entry) -> Json:
    from . import spectral

    return spectral.adopt(problem, answer)


SOLVERS = {
    "matmul": MATMUL,
    "rank": RANK,
    "det": DET,
    "charpoly": CHARPOLY,
    "spectral-radius": Solver(
        {name: partial(_spectral_radius, name) for name in ("flint", "berkowitz")}, _adopt_radius
    ),
}

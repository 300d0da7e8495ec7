"""p-adic numbers and the general Hensel method."""

from functools import partial

from certalg.impl.solver import Solver

from .lifting import hensel_lift
from .powers import by_squarefree_factors, by_substitution, nth_root, padic_power_root, series_root
from .roots import padic_root

SOLVERS = {
    "hensel-lift": Solver({"quadratic": partial(hensel_lift, False), "linear": partial(hensel_lift, True)}),
    "padic-root": Solver({"quadratic": partial(padic_root, False), "linear": partial(padic_root, True)}),
    "nth-root": Solver(
        {
            "flint": partial(nth_root, by_squarefree_factors),
            "hensel": partial(nth_root, partial(by_substitution, padic_power_root)),
            "series": partial(nth_root, partial(by_substitution, series_root)),
        }
    ),
}

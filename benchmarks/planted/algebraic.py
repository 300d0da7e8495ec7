"""Plausible bugs in code for algebraic numbers, each of which is right on most input."""

import math
import re
from collections.abc import Callable
from fractions import Fraction

from certalg.certs.entry import Json
from certalg.impl.solver import run
from certalg.spec.reading import to_sympy


def _real_odd_roots(problem: Json) -> Json:
    """Takes the real cube root of a negative number, not the principal one."""
    text = re.sub(r"\(-(\d+)\)\^\((-?\d+)/([35])\)", r"((-1)^(\2)*\1^(\2/\3))", problem["expr"])
    return run("minpoly", {"expr": text}).answer


def _product_of_radicands(problem: Json) -> Json:
    """Rewrites sqrt(a) sqrt(b) as sqrt(a b), whatever the signs."""
    text = re.sub(r"sqrt\((-?\d+)\)\*sqrt\((-?\d+)\)", r"sqrt((\1)*(\2))", problem["expr"])
    return run("minpoly", {"expr": text}).answer


def _estimate(problem: Json) -> Fraction:
    """Thirty decimal places, which are right."""
    return Fraction(int(run("floor", {"expr": f"10^30*({problem['expr']}) + 1/2"}).answer["value"]), 10**30)


def _tiny_is_zero(problem: Json) -> Json:
    value = _estimate(problem)
    return {"sign": (value > 0) - (value < 0)}


def _floor_of_float(problem: Json) -> Json:
    return {"value": str(math.floor(complex(to_sympy(problem["expr"]).evalf(30)).real))}


def _clusters_merge(op: str, *keys: str) -> Callable[[Json], Json]:
    """Roots that agree to 8 places are taken for one multiple root."""

    def subject(problem: Json) -> Json:
        merged: dict[tuple[Fraction, ...], Json] = {}
        for root in run(op, problem).answer["roots"]:
            place = tuple(round(Fraction(root[key][0]), 8) for key in keys)
            merged.setdefault(place, root | {"multiplicity": 0})["multiplicity"] += root["multiplicity"]
        return {"roots": list(merged.values())}

    return subject


def _half_open(problem: Json) -> Json:
    """Sturm's count of (a, b], given for [a, b]."""
    at_start = run("count-roots", problem | {"interval": problem["interval"][:1] * 2}).answer["count"]
    return {"count": run("count-roots", problem).answer["count"] - at_start}


def _gaussian_pairs_stay(problem: Json) -> Json:
    """Over C, forgets to split the rational quadratic factors without real roots."""
    over_reals = run("factor", problem | {"over": "R"}).answer
    rational = not any("(" in f for f, _ in over_reals["factors"])
    return over_reals if rational else run("factor", problem).answer


BUGS: dict[str, tuple[str, Callable[[Json], Json]]] = {
    "real-odd-roots": ("minpoly", _real_odd_roots),
    "product-of-radicands": ("minpoly", _product_of_radicands),
    "tiny-is-zero": ("sign", _tiny_is_zero),
    "floor-of-float": ("floor", _floor_of_float),
    "complex-clusters-merge": ("complex-roots", _clusters_merge("complex-roots", "re", "im")),
    "real-clusters-merge": ("real-roots", _clusters_merge("real-roots", "interval")),
    "half-open-count": ("count-roots", _half_open),
    "gaussian-pairs-stay": ("factor", _gaussian_pairs_stay),
}

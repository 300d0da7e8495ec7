"""Power series, fractions and the Newton representation."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import Any

from flint import fmpq_poly

from certalg.certs.entry import Entry, Json
from certalg.certs.errors import brief
from certalg.certs.limits import within
from certalg.impl.kernel import from_fmpq, json_integers, read_univariate, univariate_text
from certalg.impl.solver import Solution, Solver
from certalg.impl.structures.ground import Q
from certalg.impl.structures.series import AbstractSeries, FlintSeries, SeriesIdeal

from . import newton, resultants
from .taylor import as_flint, series

_FLINT, _ABSTRACT = FlintSeries(), AbstractSeries(Q)


def _operands(entries: list[Entry]) -> tuple[str, list[fmpq_poly]]:
    name, polys = read_univariate(entries)
    for entry, f in zip(entries, polys, strict=True):
        if f.is_zero():
            entry.fail("the zero polynomial has no list of roots")
    return name, polys


def _coefficients(f: Any) -> list[Fraction]:
    return [Fraction(from_fmpq(c)) for c in fmpq_poly(f).coeffs()]


def _newton_sums(ideal: SeriesIdeal[Any], problem: Entry) -> Solution:
    order, (f,) = problem["order"].count(0), _operands([problem["poly"]])[1]
    within("degree", order, "input.order")
    sums = as_flint(newton.newton_series(ideal, _coefficients(f), order))
    return Solution({"values": [str(sums[i]) for i in range(order)]})


def _from_newton_sums(ideal: SeriesIdeal[Any], problem: Entry) -> Solution:
    entries = problem["values"].items()
    values = [entry.rational() for entry in entries]
    if not values or values[0].denominator != 1 or values[0] < 0:
        problem["values"].fail("the first value is the degree, so it must be a natural number")
    degree = int(values[0])
    if degree >= len(values):
        problem["values"].fail(
            f"the degree {brief(degree)} needs {brief(degree + 1)} values, not {len(values)}"
        )
    f = newton.from_newton_series(ideal, ideal.make(values), degree)
    if len(values) > degree + 1:
        implied = ideal.coefficients(newton.newton_series(ideal, f, len(values)), len(values))
        for entry, value, c in zip(entries, values, implied, strict=True):
            if (value.numerator, value.denominator) != (c.numerator, c.denominator):
                entry.fail(
                    f"no polynomial has these sums: the values up to the degree make this one {brief(c)}"
                )
    return Solution({"poly": univariate_text(as_flint(f).coeffs())})


def _abstractly(composition: newton.Composition, f: Any, g: Any) -> fmpq_poly:
    within("work", 100 * (f.degree() * g.degree()) ** 3, "the composed polynomial")
    return as_flint(composition(_ABSTRACT, _coefficients(f), _coefficients(g)))


def _composed(method: Callable[[Any, Any], Any], problem: Entry) -> Solution:
    if len(entries := problem["polys"].items()) < 2:
        problem["polys"].fail("expected two polynomials or more")
    name, polys = _operands(entries)
    _, *partials, h = map(fmpq_poly, accumulate(polys, method))

    def witness() -> Json:
        return {"partial": [json_integers(f.numer().coeffs()) for f in partials]} if partials else {}

    return Solution({"poly": univariate_text((h / h.leading_coefficient()).coeffs(), name)}, witness)


def _on_both(algorithm: Callable[[SeriesIdeal[Any], Entry], Solution]) -> Solver:
    return Solver({"newton": partial(algorithm, _FLINT), "abstract": partial(algorithm, _ABSTRACT)})


def _composition(fast: Any, by_resultant: Any, by_series: newton.Composition) -> Solver:
    methods = {"newton": fast, "resultant": by_resultant, "abstract": partial(_abstractly, by_series)}
    return Solver({name: partial(_composed, method) for name, method in methods.items()})


SOLVERS = {
    "series": _on_both(series),
    "newton-sums": _on_both(_newton_sums),
    "from-newton-sums": _on_both(_from_newton_sums),
    "composed-sum": _composition(newton.composed_sum, resultants.composed_sum, newton.sum_by_series),
    "composed-product": _composition(
        newton.composed_product, resultants.composed_product, newton.product_by_series
    ),
}

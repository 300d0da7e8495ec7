"""Algebraic numbers: minimal polynomials, signs, floors, and the roots and factors that need them."""

from collections.abc import Callable
from functools import partial

from flint import acb, fmpz

from certalg.certs.algebraic.program import Program
from certalg.certs.entry import Entry
from certalg.certs.roots import closed_interval
from certalg.impl.kernel import univariate_text
from certalg.impl.solver import Algorithm, Solution, Solver

from .annihilators import DEFAULT, Method, by_resultant
from .decimals import boxes, neighbours
from .enclosures import ends
from .factors import adopt, factor
from .numbers import Number, conjugates
from .roots import Isolator, Split, by_real_and_imaginary_parts
from .values import Values


def _evaluate(problem: Entry, method: Method = DEFAULT) -> tuple[Values, int]:
    program = Program()
    result = program.number(problem["expr"])
    return Values(program, method), result


def minpoly(method: Method, problem: Entry) -> Solution:
    values, result = _evaluate(problem, method)
    answer = {"poly": univariate_text(values.number(result).poly.coeffs())}
    return Solution(answer, lambda: {"steps": values.witness(), "irreducible": values.minimality(result)})


def _settled(problem: Entry, decides: Callable[[acb], bool], exact: bool) -> tuple[Values, acb | Number]:
    """A ball that decides the question about a real value, or else the exact value."""
    values, result = _evaluate(problem)
    if not values.is_real(result):
        problem["expr"].fail("the number is not real, so it has no sign or floor")
    ball = None if exact else values.settle(result, decides)
    return values, values.number(result) if ball is None else ball


def _sign(exact: bool, problem: Entry) -> Solution:
    values, z = _settled(problem, lambda z: not z.real.contains(0), exact)
    sign = z.sign() if isinstance(z, Number) else 1 if z.real > 0 else -1
    return Solution({"sign": sign}, lambda: {"steps": values.witness()})


def _floor(exact: bool, problem: Entry) -> Solution:
    values, z = _settled(problem, lambda z: not z.real.contains_integer(), exact)
    floor = neighbours(z, fmpz(1))[0] if isinstance(z, Number) else ends(z.real)[0].floor()
    return Solution({"value": str(floor)}, lambda: {"steps": values.witness()})


def complex_roots(isolator: Isolator, problem: Entry) -> Solution:
    f = Split(problem["poly"], isolator)
    f.require_nonzero()
    return Solution({"roots": [box for _, box in boxes(f.roots)]}, f.witness)


def _real(isolator: Isolator, problem: Entry) -> tuple[Split, list[tuple[Number, int]]]:
    f = Split(problem["poly"], isolator)
    f.require_nonzero()
    f.require_real()
    return f, [(z, m) for z, m in f.roots if z.is_real]


def _real_roots(isolator: Isolator, problem: Entry) -> Solution:
    f, roots = _real(isolator, problem)
    listed = [{"interval": box["re"], "multiplicity": box["multiplicity"]} for _, box in boxes(roots)]
    return Solution({"roots": listed}, f.witness)


def _count_roots(isolator: Isolator, problem: Entry) -> Solution:
    lo, hi = map(Number.rational, closed_interval(problem))
    f, roots = _real(isolator, problem)
    return Solution({"count": sum(z.compare(lo) >= 0 >= z.compare(hi) for z, _ in roots)}, f.witness)


def _by_each(operation: Callable[[Isolator, Entry], Solution]) -> dict[str, Algorithm]:
    return {
        "boxes": partial(operation, conjugates),
        "real-imaginary": partial(operation, by_real_and_imaginary_parts),
    }


SOLVERS = {
    "minpoly": Solver(
        {
            "newton-series": partial(minpoly, DEFAULT),
            "resultant": partial(minpoly, Method(by_resultant, inert=False)),
        }
    ),
    "sign": Solver({"balls": partial(_sign, False), "exact": partial(_sign, True)}),
    "floor": Solver({"balls": partial(_floor, False), "exact": partial(_floor, True)}),
    "complex-roots": Solver(_by_each(complex_roots)),
    "real-roots": Solver(_by_each(_real_roots)),
    "count-roots": Solver(_by_each(_count_roots)),
    "factor": Solver(_by_each(factor), adopt),
}

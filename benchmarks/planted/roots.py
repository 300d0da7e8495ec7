"""Plausible bugs in real root isolation, counting and sign tables."""

from collections.abc import Callable
from fractions import Fraction

from flint import fmpq_poly

from certalg.certs.entry import Entry, Json
from certalg.certs.operations import may_be_irrational
from certalg.impl import kernel
from certalg.impl.solver import run


def _polynomial(text: str) -> fmpq_poly:
    if may_be_irrational(text):
        raise NotImplementedError
    return kernel.read_univariate([Entry(text, "poly")])[1][0]


def _ends(problem: Json) -> list[object]:
    return [kernel.to_fmpq(end) for end in Entry(problem["interval"], "interval").interval()]


def bisection_stops_at_depth_53(problem: Json) -> Json:
    roots: list[Json] = []
    for root in run("real-roots", problem).answer["roots"]:
        lo, hi = map(Fraction, root["interval"])
        if not roots or hi - Fraction(roots[-1]["interval"][0]) > Fraction(1, 2**53) or lo == hi == 0:
            roots.append(root)
    return {"roots": roots}


def root_at_a_midpoint_is_found_twice(problem: Json) -> Json:
    f, roots = _polynomial(problem["poly"]), run("real-roots", problem).answer["roots"]
    half = kernel.to_fmpq(Fraction(1, 2))
    again = [{"interval": ["1/2", "1/2"], "multiplicity": 1}] if f(half) == 0 and len(roots) > 1 else []
    return {"roots": sorted(roots + again, key=lambda root: Fraction(root["interval"][0]))}


def root_at_zero_is_simple(problem: Json) -> Json:
    f = _polynomial(problem["poly"])
    while f.degree() > 1 and f[0] == f[1] == 0:
        f = f.right_shift(1)
    return run("real-roots", {"poly": kernel.univariate_text(f.coeffs())}).answer


def root_bound_lacks_the_plus_one(problem: Json) -> Json:
    f = _polynomial(problem["poly"])
    bound = max([1, *(abs(kernel.from_fmpq(c / f.leading_coefficient())) for c in f.coeffs())])
    inside = run("count-roots", problem | {"interval": [f"-{bound}", f"{bound}"]}).answer["count"]
    return {"roots": run("real-roots", problem).answer["roots"][:inside]}


def roots_come_by_multiplicity(problem: Json) -> Json:
    return {
        "roots": sorted(run("real-roots", problem).answer["roots"], key=lambda root: root["multiplicity"])
    }


def interval_is_half_open(problem: Json) -> Json:
    at_the_left_end = _polynomial(problem["poly"])(_ends(problem)[0]) == 0
    return {"count": run("count-roots", problem).answer["count"] - at_the_left_end}


def sturm_sequence_vanishes_at_a_multiple_root(problem: Json) -> Json:
    f, (lo, _) = _polynomial(problem["poly"]), _ends(problem)
    return {"count": 0} if f(lo) == f.derivative()(lo) == 0 else run("count-roots", problem).answer


def coefficients_become_floats(problem: Json) -> Json:
    rounded = [Fraction(float(kernel.from_fmpq(c))) for c in _polynomial(problem["poly"]).coeffs()]
    return run("count-roots", problem | {"poly": kernel.univariate_text(rounded)}).answer


def sign_changes_at_every_root(problem: Json) -> Json:
    answer = run("sign-table", problem).answer
    rows = [list(row) for row in answer["signs"]]
    for i in range(2, len(rows), 2):
        rows[i] = [a if b else -a for a, b in zip(rows[i - 2], rows[i - 1], strict=True)]
    return answer | {"signs": rows}


def shared_root_belongs_to_the_first_polynomial(problem: Json) -> Json:
    answer = run("sign-table", problem).answer
    rows = [list(row) for row in answer["signs"]]
    for i in range(1, len(rows), 2):
        first = next(j for j, sign in enumerate(rows[i]) if not sign and rows[i - 1][j])
        rows[i] = [0 if j == first else sign for j, sign in enumerate(rows[i - 1])]
    return answer | {"signs": rows}


def zero_polynomial_is_positive(problem: Json) -> Json:
    return run(
        "sign-table", {"polys": [text if _polynomial(text) else "1" for text in problem["polys"]]}
    ).answer


BUGS: dict[str, tuple[str, Callable[[Json], Json]]] = {
    bug.__name__: (op, bug)
    for op, bugs in {
        "real-roots": [
            bisection_stops_at_depth_53,
            root_at_a_midpoint_is_found_twice,
            root_at_zero_is_simple,
            root_bound_lacks_the_plus_one,
            roots_come_by_multiplicity,
        ],
        "count-roots": [
            interval_is_half_open,
            sturm_sequence_vanishes_at_a_multiple_root,
            coefficients_become_floats,
        ],
        "sign-table": [
            sign_changes_at_every_root,
            shared_root_belongs_to_the_first_polynomial,
            zero_polynomial_is_positive,
        ],
    }.items()
    for bug in bugs
}

"""Forged certificates, each of which violates one premise."""

import pytest

from certalg import solve
from support import assert_rejected, forged


def series(expr, values, *hints, length=3):
    witness = {"length": length, "series": list(hints)}
    return forged("series", {"expr": expr, "order": len(values)}, {"values": values}, witness)


def test_the_hints_below_are_in_the_right_form():
    assert series("1/(1 - x)", [1, 1, 1], [1, [1, 1, 1]])
    assert series("exp(x)", [1, 1, "1/2"], [2, [2, 2, 1]])
    assert series("log(1 + x)", [0, 1, "-1/2"], [2, [0, 2, -1]])
    assert series("sqrt(4 + 4*x)", [2, 1, "-1/4"], [4, [8, 4, -1]])
    assert series("(4 + 4*x)^(-1/2)", ["1/2", "-1/4"], [4, [2, -1]], length=2)


@pytest.mark.parametrize(
    ("expr", "values", "hints", "phrase"),
    [
        ("1 + x", [1, 1, 1], [], "the coefficient is 0, not 1"),
        ("x^2/3", [0, 0, 1], [], "the coefficient is 1/3, not 1"),
        ("1 + x^3", [1, 0, 0, 0], [], "not known up to the order"),
        ("((1 + x^3) - 1)/x", [0, 0, 0], [[1, []]], "not known up to the order"),
        ("1/x", [0], [[1, [1]]], "pole"),
        ("((1 + x^3) - 1)/x^4", [], [[1, []]], "pole"),
        ("1/(1 - x)", [1, 1, 1], [], "missing"),
        ("1/(1 - x)", [1, 1, 2], [[1, [1, 1, 2]]], "fails its equation"),
        ("1/(1 - x)", [2, 2, 2], [[1, [2, 2, 2]]], "fails its equation"),
        ("1/(1 - x)", [5, 5, 5], [[0, []]], "denominator"),
        ("1/(1 - x)", [1, 1, 1], [[-1, [-1, -1, -1]]], "denominator"),
        ("x^9/(x - x)", [0], [[1, []]], "divisor"),
        ("x^9/0", [0], [[1, []]], "divisor"),
        ("exp(x)", [2, 2, 1], [[1, [2, 2, 1]]], "wrong constant term"),
        ("exp(x)", [0, 0, 0], [[1, []]], "wrong constant term"),
        ("exp(x)", [1, 1, 1], [[1, [1, 1, 1]]], "fails its equation"),
        ("exp(1 + x)", [1, 1, "1/2"], [[2, [2, 2, 1]]], "argument of exp"),
        ("exp(((1 + x^3) - 1)/x)", [1, 0, 0], [[1, []], [1, [1]]], "not known up to the order"),
        ("exp(((1 + x^3) - 1)/x^3)", [1], [[1, []], [1, [1]]], "argument of exp"),
        ("log(2 + 2*x)", [0, 1, "-1/2"], [[2, [0, 2, -1]]], "argument of log"),
        ("log(x)", [0], [[1, []]], "argument of log"),
        ("log(1/x)", [0], [[1, [1]], [1, []]], "argument of log"),
        ("log(1 + x)", [1, 1, "-1/2"], [[2, [2, 2, -1]]], "wrong constant term"),
        ("log(1 + x)", [0, 1, "1/2"], [[2, [0, 2, 1]]], "fails its equation"),
        ("sqrt(4 + 4*x)", [-2, -1, "1/4"], [[4, [-8, -4, 1]]], "principal branch"),
        ("sqrt(4 + 4*x)", [4, 2, "-1/2"], [[2, [8, 4, -1]]], "wrong constant term"),
        ("sqrt(4 + 4*x)", [2, 1, "1/4"], [[4, [8, 4, 1]]], "fails its equation"),
        ("(4 + 4*x)^(-1/2)", [2, -1, "3/4"], [[4, [8, -4, 3]]], "wrong constant term"),
        ("(-8)^(2/3)", [4], [[1, [4]]], "base is not shown to be positive"),
        ("sqrt(x^2)", [1], [[1, [1]]], "base is not shown to be positive"),
        ("sqrt(1 + x)", [0, 0, 0], [[1, []]], "principal branch"),
        ("1/(1 - x)", [1, 1, 1], [[1, [1, 1, 1], 1]], "list of 2"),
    ],
)
def test_forged_series(expr, values, hints, phrase):
    assert_rejected(series(expr, values, *hints), phrase)


@pytest.mark.parametrize("count", [1, 3])
def test_the_number_of_values(count):
    answer, witness = {"values": [0] * count}, {"length": 3, "series": []}
    assert_rejected(forged("series", {"expr": "0", "order": 2}, answer, witness), "values are given")
    assert_rejected(forged("newton-sums", {"poly": "1", "order": 2}, answer), "values are given")


def test_short_certificates_that_ask_for_huge_work():
    assert series("1 + x^(10^11)", [1], length=10**12).verdict == "unknown"
    assert series("4^(1/10^12)", [2], [1, [2]]).verdict == "unknown"
    assert series("(4 + x)^(10^12 + 1/2)", [1], [1, [1]]).verdict == "unknown"
    problem = {"polys": ["x^900 - 2", "x^900 - 3"]}
    assert forged("composed-sum", problem, {"poly": "x^810000"}, exact=True).verdict == "unknown"


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("place", [0, 1, 200, 399])
def test_one_wrong_sum_among_many(place, exact):
    problem = {"poly": "3*x^3 - 5*x - 7", "order": 400}
    values = solve({"op": "newton-sums", "input": problem}).answer["values"]
    verdict = forged("newton-sums", problem, {"values": values}, exact=exact)
    assert verdict.accepted and (verdict.error_exponent is None) == exact
    values[place] += " + 1"
    assert_rejected(forged("newton-sums", problem, {"values": values}, exact=exact), "Newton's identities")


@pytest.mark.parametrize(
    ("values", "poly", "phrase"),
    [
        ([2, 0], "x^2 - 2", "do not fix"),
        ([], "1", "do not fix"),
        ([2, 0, 4], "2*x^2 - 4", "not monic"),
        ([0], "0", "not monic"),
        ([2, 0, 4], "y^2 - 2", "variable"),
        ([3, 0, 4, 0], "x^2 - 2", "identities"),
        ([2, 0, 4, 1], "x^2 - 2", "identities"),
    ],
)
def test_forged_polynomial_of_sums(values, poly, phrase):
    assert_rejected(forged("from-newton-sums", {"values": values}, {"poly": poly}), phrase)


@pytest.mark.parametrize(
    ("op", "polys", "poly", "phrase"),
    [
        ("sum", ["x^2 - 2", "x + 3"], "x^2 - 6*x + 7", "differs from the resultant"),
        ("sum", ["x^2 - 2", "x + 3"], "x^2 - 18", "differs from the resultant"),
        ("sum", ["x^2 - 2", "x + 3"], "x^2 + 7*x + 7", "at -1"),
        ("sum", ["x^2 - 2", "x + 3"], "x^2 + 7*x + 8", "at 0"),
        ("sum", ["x - 1", "x - 1"], "x - 2 + x^2", "the degree is 2, not 1"),
        ("sum", ["3", "x"], "x", "the degree is 1, not 0"),
        ("sum", ["x - 1", "x - 1"], "2*x - 4", "not monic"),
        ("sum", ["t - 1", "t - 1"], "x - 2", "variable"),
        ("product", ["x^2 - x", "x - 2"], "x - 2", "the degree"),
        ("product", ["x^2 - x", "x - 2"], "x^2 - x", "differs from the resultant"),
    ],
)
def test_forged_composition(op, polys, poly, phrase):
    assert_rejected(forged(f"composed-{op}", {"polys": polys}, {"poly": poly}), phrase)


@pytest.mark.parametrize("op", ["composed-sum", "composed-product"])
@pytest.mark.parametrize("exact", [False, True])
def test_a_large_composition(op, exact):
    problem = {"polys": ["5*x^9 - 7*x^4 + 1000*x", "3 - 2*x^8 + 11*x^3"]}
    poly = solve({"op": op, "input": problem}).answer["poly"]
    verdict = forged(op, problem, {"poly": poly}, exact=exact)
    assert verdict.accepted and (verdict.error_exponent is None) == exact
    assert_rejected(forged(op, problem, {"poly": poly + " + x/2^200"}, exact=exact), "differs")


@pytest.mark.parametrize(
    ("partial", "poly", "phrase"),
    [
        ([[-4, 1]], "x - 7", "partial[0]: the polynomial differs"),
        ([[0]], "1", "zero"),
        ([], "x - 6", "list of 1"),
    ],
)
def test_forged_partial_results(partial, poly, phrase):
    problem = {"polys": ["x - 1", "x - 2", "x - 3"]}
    assert_rejected(forged("composed-sum", problem, {"poly": poly}, {"partial": partial}), phrase)


@pytest.mark.parametrize("polys", [["x"], [], ["x", "0"], ["x", "y"], ["x*y", "x"]])
def test_malformed_problems(polys):
    assert forged("composed-sum", {"polys": polys}, {"poly": "x"}).reason.startswith("input.polys")


def test_an_order_may_be_zero_and_a_length_may_not():
    for order, verdict in (0, "accepted"), (-1, "error"):
        witness = {"length": 1, "series": []}
        assert forged("series", {"expr": "x", "order": order}, {"values": []}, witness).verdict == verdict
        assert forged("newton-sums", {"poly": "x", "order": order}, {"values": []}).verdict == verdict
    assert_rejected(series("x", [0], length=0), "at least 1")


def test_a_power_zero_and_a_product_with_zero_need_no_hint():
    assert series("(1 + x)^0 + x*(x - x)", [1, 0, 0])
    assert "division by zero" in series("x + 1/(1 - 1)", [0]).reason


def test_a_sum_of_series_that_both_start_late():
    assert series("x^2 + x", [0, 1, 1])
    assert_rejected(series("x^2 + x", [0, 1, 0]), "the coefficient is 1")

"""Forged certificates, each of which violates one premise."""

import pytest

from support import assert_rejected, forged

ROOT = {"poly": "x^2 - 2", "prime": 7, "start": 3, "precision": 3}
LIFT = {"poly": "x^2 - 2", "factors": ["x - 3", "x + 3"], "prime": 7, "precision": 2}


def changed(problem, **changes):
    return {key: value for key, value in (problem | changes).items() if value is not None}


def test_the_claims_that_are_forged_below_are_true():
    assert forged("padic-root", ROOT, {"digits": [3, 1, 2], "prime": 7})
    assert forged("hensel-lift", LIFT, {"polys": ["x - 10", "x + 10"]})


@pytest.mark.parametrize(
    ("answer", "phrase"),
    [
        ({"digits": [3, 1, 2, 0]}, "4 digits"),
        ({"digits": []}, "0 digits"),
        ({"digits": [4, 5, 4]}, "not the start"),
        ({"digits": [3, 1, 3]}, "no root modulo 7^3"),
        ({"digits": [10, 0, 2]}, "not in 0..6"),
        ({"digits": [3, 1, -5]}, "not in 0..6"),
        ({"digits": [3, 1, 2], "prime": 5}, "the prime is 7"),
    ],
)
def test_forged_root(answer, phrase):
    assert_rejected(forged("padic-root", ROOT, answer), phrase)


def test_a_digit_equal_to_the_prime():
    assert_rejected(forged("padic-root", changed(ROOT, poly="x - 3"), {"digits": [3, 0, 7]}), "not in 0..6")


@pytest.mark.parametrize("poly", ["x^2 - 7", "0"])
def test_a_root_modulo_p_that_need_not_lift(poly):
    problem = changed(ROOT, poly=poly, start=0, precision=1)
    verdict = forged("padic-root", problem, {"digits": [0]})
    assert verdict.verdict == "error" and "singular" in verdict.reason
    assert forged("padic-root", changed(problem, start=None), {"digits": [0]}).verdict == "unknown"


def test_a_composite_prime():
    problem = {"poly": "x - 1", "precision": 1}
    for op, answer in ("padic-root", {"digits": [1]}), ("hensel-lift", {"polys": ["x - 1"]}):
        assert "not a prime" in forged(op, problem, answer | {"prime": 561}).reason
        assert "not a prime" in forged(op, problem | {"prime": 1}, answer).reason
        assert forged(op, problem | {"prime": 2, "precision": 10**12}, answer).verdict == "unknown"


@pytest.mark.parametrize(
    ("changes", "polys", "phrase"),
    [
        ({}, ["x - 3", "x + 3"], "product is wrong"),
        ({}, ["2*x - 20", "x + 10"], "product is wrong"),
        ({}, ["x^2 - 2"], "not the factors"),
        ({"factors": ["x - 1", "x + 1"]}, ["x - 10", "x + 10"], "not the factors"),
        ({}, ["x - 10", "y + 10"], "one variable"),
        ({}, ["(x - 10)*(1 + 7*x)", "(x + 10)*(1 - 7*x)"], "not a unit"),
        ({}, ["x - 10", "0"], "not a unit"),
        ({}, ["x - 10"], "degrees add up to 1"),
        ({"poly": "x^2", "factors": ["x", "x"]}, ["x - 7", "x + 7"], "not coprime"),
        ({"poly": "x^3 - x^2", "factors": None}, ["x", "x - 1", "x"], "polys[2]: not coprime"),
        ({"factors": None}, ["x^2 - 2"], "reducible"),
    ],
)
def test_forged_lift(changes, polys, phrase):
    assert_rejected(forged("hensel-lift", changed(LIFT, **changes), {"polys": polys}), phrase)


@pytest.mark.parametrize(
    ("poly", "polys", "phrase"),
    [
        ("49*x^2 + x", ["x"], "leading coefficient"),
        ("49", [], "leading coefficient"),
        ("0", [], "leading coefficient"),
        ("x/7", ["x"], "denominator"),
        ("x", ["x + 1/7"], "denominator"),
    ],
)
def test_a_lift_that_has_no_meaning(poly, polys, phrase):
    verdict = forged("hensel-lift", changed(LIFT, poly=poly, factors=None), {"polys": polys})
    assert verdict.verdict == "error" and phrase in verdict.reason


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(
    ("poly", "n", "root", "phrase"),
    [
        ("x^2", 2, "-x", "negative"),
        ("x^2 + 1", 2, "x + 1", "product"),
        ("-x^3", 3, "x", "product"),
        ("x", 10**30, "x + 1", "product"),
        ("1", 3, "-1", "product"),
        ("-1", 2, "1", "product"),
        ("1", 2, "0", "product"),
        ("4", 4, "2", "product"),
        ("x^2", 4, "x", "product"),
    ],
)
def test_forged_nth_root(poly, n, root, phrase, exact):
    assert_rejected(forged("nth-root", {"poly": poly, "n": n}, {"poly": root}, exact=exact), phrase)


def test_a_huge_power_is_not_computed():
    for exact, verdict in (True, "unknown"), (False, "rejected"):
        assert forged("nth-root", {"poly": "4", "n": 10**11}, {"poly": "2"}, exact=exact).verdict == verdict


def no_power(poly, n, point, floor):
    return forged("nth-root", {"poly": poly, "n": n}, {"poly": None}, {"point": point, "floor": floor})


@pytest.mark.parametrize(
    ("poly", "n"), [("x^2", 2), ("x^2/4", 2), ("-x^3", 3), ("x", 1), ("x - x", 2), ("x^0", 9), ("x^5", 5)]
)
def test_no_witness_denies_a_power(poly, n):
    for a in range(-3, 4):
        for floor in range(-4, 5):
            assert_rejected(no_power(poly, n, [a], floor), "not shown to be no power")


def test_witnesses_against_powers():
    assert no_power("x", 2, [-4], 0) and no_power("x/2", 2, [1], 1) and no_power("x", 3, [-9], 2)
    assert no_power("x", 10**30, [5], 1)
    assert_rejected(no_power("x", 2, [10], 2), "not shown")
    assert_rejected(no_power("x*y", 2, [2], 1), "list of 2")


def test_precision_and_exponent_are_positive():
    root = forged("padic-root", {"poly": "x", "prime": 3, "precision": 0}, {"digits": []})
    power = forged("nth-root", {"poly": "1", "n": 0}, {"poly": "1"})
    assert root.verdict == power.verdict == "error"


def test_a_singular_start_is_seen_in_any_residue():
    problem = {"poly": "(x - 1)^2", "prime": 3, "start": 3 * 10**30 + 1, "precision": 1}
    assert "singular" in forged("padic-root", problem, {"digits": [1]}).reason


def test_a_factor_that_is_zero_modulo_the_prime_starts_no_lift():
    problem = {"poly": "x", "factors": ["3*x"], "prime": 3, "precision": 2}
    assert_rejected(forged("hensel-lift", problem, {"polys": ["x"]}), "not the factors")
    assert (
        "input.factors[0]" in forged("hensel-lift", problem | {"factors": ["x/3"]}, {"polys": ["x"]}).reason
    )


def test_a_lift_may_hold_its_unit_as_a_factor():
    assert forged("hensel-lift", {"poly": "2*x", "prime": 3, "precision": 2}, {"polys": ["2", "x"]})


@pytest.mark.parametrize("root", ["0", "1", "-1"])
def test_a_power_of_zero_or_a_unit_costs_nothing(root):
    assert forged("nth-root", {"poly": root, "n": 10**30 + 1}, {"poly": root}, exact=True)

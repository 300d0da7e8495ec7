"""Each premise of the rules for algebraic numbers, violated alone."""

import cmath
from copy import deepcopy
from fractions import Fraction

import pytest
from flint import fmpz_poly

import certalg
from certalg.certs.algebraic.fields import PLANE, NumberField
from certalg.certs.algebraic.numbers import read_number
from certalg.certs.algebraic.roots import _meeting
from certalg.certs.entry import Entry
from certalg.impl.algebraic.numbers import conjugates
from certalg.impl.algebraic.values import read_values
from support import assert_rejected, forged, solved


def hint(expr):
    return read_values([Entry(expr, "expr")])[0][0].witness()


def disc(z, radius=2**-12, bits=100):
    return [int(z.real * 2**bits), int(z.imag * 2**bits), int(radius * 2**bits), bits]


def witness_of(op, **problem):
    return deepcopy(solved(op, **problem).witness)


def last(witness):
    return list(witness["steps"].values())[-1]


def minpoly(expr, poly, witness, exact=False):
    return forged("minpoly", {"expr": expr}, {"poly": poly}, witness, exact)


@pytest.mark.parametrize("n", [2, 3, 4, 5, 6, 7, 8, 12])
@pytest.mark.parametrize(
    ("text", "a"),
    [("2", 2), ("-2", -2), ("I", 1j), ("-I", -1j), ("1+I/99", 1 + 1j / 99), ("-1-I/99", -1 - 1j / 99)],
)
def test_only_the_principal_root_is_accepted(text, a, n):
    expr = f"0*({text})^(1/{n})"
    witness = witness_of("sign", expr=expr)
    (key,) = [key for key, step in witness["steps"].items() if "branch" in step]
    for k in range(n):
        witness["steps"][key] = {"branch": disc(complex(a) ** (1 / n) * cmath.exp(2j * cmath.pi * k / n))}
        verdict = forged("sign", {"expr": expr}, {"sign": 0}, witness)
        assert verdict.accepted if k == 0 else "not the principal root" in verdict.reason


@pytest.mark.parametrize(
    ("branch", "phrase"),
    [
        (disc(1.5), "into itself"),
        (disc(2**0.5 + 0.01j), "into itself"),
        (disc(1.3, radius=0.112), "into itself"),
        (disc(2**0.5, radius=3), "derivative may vanish"),
        (disc(2**0.5, radius=-1), "radius is negative"),
        ([1, 0, 1, 0], "no bits"),
        ([1, 0, 1], "expected a list of 4"),
        ([1, 0, 1, True], "expected"),
    ],
)
def test_the_disc_must_isolate_a_root(branch, phrase):
    assert_rejected(
        forged("sign", {"expr": "sqrt(2)"}, {"sign": 1}, {"steps": {"2": {"branch": branch}}}), phrase
    )


def test_a_disc_that_asks_for_huge_work():
    witness = {"steps": {"2": {"branch": [1, 0, 1, 10**12]}}}
    assert forged("sign", {"expr": "sqrt(2)"}, {"sign": 1}, witness).verdict == "unknown"


@pytest.mark.parametrize("expr", ["sqrt(2)", "(2^(1/4))^2"])
@pytest.mark.parametrize("other", ["-sqrt(2)", "sqrt(2 + 1/10^200)", "141421356237309504880168872/10^26"])
def test_a_named_value_must_be_the_steps(expr, other):
    witness = witness_of("minpoly", expr=expr)
    last(witness).update(hint(other))
    assert_rejected(minpoly(expr, str(certalg.minpoly(other)), witness), "another value")


@pytest.mark.parametrize("poly", [[], [1], [-2, 0, 1, 0], [-4, 0, 2], [2, 0, -1]])
def test_a_named_polynomial_must_be_primitive(poly):
    witness = witness_of("minpoly", expr="sqrt(2)")
    last(witness)["poly"] = poly
    assert_rejected(minpoly("sqrt(2)", "x^2 - 2", witness), "not primitive")


def test_the_polynomial_must_be_irreducible():
    witness = witness_of("minpoly", expr="sqrt(2)")
    last(witness).update(poly=[-4, 0, 0, 0, 1], disc=disc(2**0.5))
    assert forged("sign", {"expr": "sqrt(2)"}, {"sign": 1}, witness).accepted
    assert minpoly("sqrt(2)", "x^4 - 4", witness).verdict == "rejected"


@pytest.mark.parametrize("claim", ["x^2 - 3", "2*x^2 - 4", "y^2 - 2", "x^2 - 2 + 0*y", "0"])
def test_the_claim_must_be_the_proved_polynomial(claim):
    assert_rejected(
        minpoly("sqrt(2)", claim, witness_of("minpoly", expr="sqrt(2)")), "minimal polynomial in x"
    )


@pytest.mark.parametrize("order", [[0, 0], [1], [0, 2], [-1, 0], [0, 1, 1]])
def test_the_order_must_be_a_permutation(order):
    witness = witness_of("minpoly", expr="sqrt(2) + sqrt(3)")
    last(witness).update(order=order, partial=[hint("sqrt(8)")])
    assert_rejected(minpoly("sqrt(2) + sqrt(3)", "x^2 - 8", witness), "not a permutation")


@pytest.mark.parametrize("by", ["", "parts", "difference"])
@pytest.mark.parametrize(
    "other", ["sqrt(2) - sqrt(3)*I", "-sqrt(2) + sqrt(3)*I", "sqrt(2) + sqrt(3)*I + 1/10^50"]
)
def test_a_partial_sum_must_be_the_sum(other, by):
    expr = "sqrt(2) + sqrt(3)*I"
    witness = witness_of("minpoly", expr=expr)
    last(witness)["partial"][0]["by"] = by
    assert minpoly(expr, "x^4 + 2*x^2 + 25", witness).accepted
    last(witness)["partial"][0].update(hint(other))
    assert_rejected(minpoly(expr, str(certalg.minpoly(other)), witness), "another value")


def test_every_term_needs_a_partial_sum():
    witness = witness_of("minpoly", expr="sqrt(2) + sqrt(3)")
    last(witness)["partial"] = []
    assert_rejected(minpoly("sqrt(2) + sqrt(3)", "x^2 - 2", witness), "list of 1")


def test_a_rule_for_sums_does_not_serve_a_product():
    witness = witness_of("minpoly", expr="sqrt(2)*sqrt(3)")
    last(witness)["partial"] = [hint("sqrt(2) + sqrt(3)") | {"by": "difference"}]
    assert_rejected(minpoly("sqrt(2)*sqrt(3)", "x^4 - 10*x^2 + 1", witness), "another value")


def test_a_composed_polynomial_is_tested():
    witness = witness_of("minpoly", expr="sqrt(2) + sqrt(3)")
    near = hint("sqrt(2) + sqrt(3 + 1/10^300)")
    last(witness)["partial"] = [near | {"composed": near["poly"]}]
    claim = str(certalg.minpoly("sqrt(2) + sqrt(3 + 1/10^300)"))
    assert_rejected(minpoly("sqrt(2) + sqrt(3)", claim, witness), "composed")
    assert_rejected(minpoly("sqrt(2) + sqrt(3)", claim, witness, exact=True), "another value")


@pytest.mark.parametrize(
    ("second", "inert", "phrase"),
    [
        ("sqrt(3)", [7, 3], None),
        ("sqrt(3)", [7, 2], "not a simple root"),
        ("sqrt(3)", [23, 5], "splits"),
        ("sqrt(3)", [49, 10], "not a prime"),
        ("(1 + sqrt(5))/2", [2, 0], "not a simple root"),
        ("(1 + sqrt(5))/2", [2, 2], "not a simple root"),
        ("sqrt(3)", [7, 3, 0], "list of 2"),
        ("root(7*x^2 + x - 1, 2)", [7, 3], "loses its degree"),
    ],
)
def test_an_inert_prime(second, inert, phrase):
    expr = f"sqrt(2) + root({certalg.minpoly(second)}, 2)"
    certificate = solved("minpoly", expr=expr)
    witness = deepcopy(certificate.witness) | {
        "irreducible": witness_of("minpoly", expr="sqrt(2)")["irreducible"]
    }
    last(witness).update(order=[0, 1])
    last(witness)["partial"][0]["inert"] = inert
    verdict = minpoly(expr, certificate.answer["poly"], witness)
    assert verdict.accepted if phrase is None else verdict.verdict == "rejected" and phrase in verdict.reason


def test_an_inert_prime_speaks_of_the_composed_polynomial_only():
    witness = witness_of("minpoly", expr="sqrt(2) + sqrt(3)")
    witness["irreducible"] = witness_of("minpoly", expr="sqrt(2)")["irreducible"]
    last(witness)["partial"] = [
        {"poly": [0, 1, 0, -10, 0, 1], "disc": disc(2**0.5 + 3**0.5), "inert": [7, 3]}
    ]
    assert_rejected(minpoly("sqrt(2) + sqrt(3)", "x^5 - 10*x^3 + x", witness), "not the composed polynomial")


def test_an_inert_prime_rests_on_an_irreducible_first_polynomial():
    witness = witness_of("minpoly", expr="sqrt(4) + sqrt(3)")
    four = next(iter(witness["steps"].values()))
    four.update(poly=[-4, 0, 1], disc=disc(2))
    last(witness).update(
        order=[0, 1], partial=[{"poly": [1, 0, -14, 0, 1], "disc": disc(2 + 3**0.5), "inert": [7, 2]}]
    )
    assert forged("sign", {"expr": "sqrt(4) + sqrt(3)"}, {"sign": 1}, witness).accepted
    assert minpoly("sqrt(4) + sqrt(3)", "x^4 - 14*x^2 + 1", witness).verdict == "rejected"


@pytest.mark.parametrize(
    ("other", "phrase"),
    [
        ("root(x^5 - 4*x + 2, 1)", "not real root 2"),
        ("root(x^5 - 4*x + 2, 3)", "not real root 2"),
        ("root(x^5 - 4*x + 2 + 1/10^50, 2)", "not a factor"),
    ],
)
def test_an_indexed_root(other, phrase):
    witness = witness_of("minpoly", expr="root(x^5 - 4*x + 2, 2)")
    last(witness).update(hint(other))
    assert_rejected(minpoly("root(x^5 - 4*x + 2, 2)", "x^5 - 4*x + 2", witness), phrase)


def test_an_indexed_root_is_real():
    witness = witness_of("sign", expr="0*root(x^3 - 2, 1)")
    last(witness)["lemma"]["answer"]["roots"][0]["interval"] = ["-9", "9"]
    assert forged("sign", {"expr": "0*root(x^3 - 2, 1)"}, {"sign": 0}, witness).accepted
    last(witness).update(conjugates(fmpz_poly([-2, 0, 0, 1]))[-1].witness())
    assert_rejected(forged("sign", {"expr": "0*root(x^3 - 2, 1)"}, {"sign": 0}, witness), "not real root 1")


def test_the_index_counts_all_real_roots():
    witness = witness_of("sign", expr="root(x^2 - 2, 2)")
    lemma = last(witness)["lemma"]
    del lemma["answer"]["roots"][0], lemma["witness"]["owners"][0]
    assert forged("sign", {"expr": "root(x^2 - 2, 1)"}, {"sign": 1}, witness).verdict == "rejected"


@pytest.mark.parametrize(
    ("op", "answer", "expr", "donor", "phrase"),
    [
        ("sign", {"sign": 0}, "0/(sqrt(4) - 2)", "0/(sqrt(4) - 3)", "division by zero"),
        ("sign", {"sign": 1}, "1 + I/10^99", "1", "not real"),
        ("floor", {"value": "1"}, "1 + I/10^99", "1", "not real"),
        ("sign", {"sign": 1}, "root(x^2 - 2, 3)", "root(x^2 - 2, 2)", "only 2 distinct"),
    ],
)
def test_the_checker_itself_refuses_meaningless_input(op, answer, expr, donor, phrase):
    verdict = forged(op, {"expr": expr}, answer, witness_of(op, expr=donor))
    assert verdict.verdict == "error" and phrase in verdict.reason


def count(poly, n, witness):
    return forged("count-roots", {"poly": poly, "interval": ["0", "9"]}, {"count": n}, witness)


def counting(poly):
    return witness_of("count-roots", poly=poly, interval=["0", "9"])


@pytest.mark.parametrize(
    ("image", "phrase"),
    [(["0", "-1"], "another root"), (["1e-80", "1"], "not a root"), (["0", "1", "0"], "not reduced")],
)
def test_the_image_of_a_radical(image, phrase):
    witness = counting("x - sqrt(2)")
    witness["field"]["images"]["2"] = image
    assert_rejected(count("x - sqrt(2)", 1, witness), phrase)


def test_the_image_of_an_inverse():
    witness = counting("x - 1/sqrt(2)")
    witness["field"]["images"]["3"] = ["0", "1"]
    assert_rejected(count("x - 1/sqrt(2)", 1, witness), "not the inverse")


def test_the_modulus_must_be_irreducible():
    witness = counting("x - sqrt(4)")
    witness["field"]["generator"] = {"poly": [-4, 0, 1], "disc": disc(2)}
    assert count("x - sqrt(4)", 1, witness).verdict == "rejected"


@pytest.mark.parametrize(
    ("pieces", "phrase"),
    [
        ([([[-1]], [1], 1), ([[-2]], [2], 1)], None),
        ([([[-1]], [1], 1)], "do not multiply"),
        ([([[-1]], [1], 2)], "do not multiply"),
        ([([[-1]], [1], 10**12)], "does not fit"),
        ([([[-1]], [1], 1), ([[-2]], [2], 1), ([], [], 1)], "does not fit"),
        ([([[-1]], [1], 1), ([[-2]], [2], 1), ([[-3]], [3], 0)], "at least 1"),
        ([([[2], [-3]], [1], 1)], "expected a list of 1"),
        ([([[2], [-3]], [1, 1.00001], 1)], "the same root"),
        ([([[2], [-3]], [1, 3], 1)], "into itself"),
    ],
)
def test_pieces(pieces, phrase):
    poly = "(x - 1)*(x - sqrt(4))"
    listed = [
        {"monic": g, "discs": list(map(disc, roots)), "multiplicity": m, "repeated": []}
        for g, roots, m in pieces
    ]
    verdict = count(poly, 2, counting(poly) | {"pieces": listed})
    assert verdict.accepted if phrase is None else verdict.verdict == "rejected" and phrase in verdict.reason


def test_two_pieces_may_not_share_a_root():
    witness = counting("(x - sqrt(2))^2")
    witness["pieces"] = [witness["pieces"][0] | {"multiplicity": 1}] * 2
    assert_rejected(count("(x - sqrt(2))^2", 2, witness), "the same root")


def test_a_real_centre_does_not_make_a_root_real():
    problem = {"poly": "x - 1 - I/10^30"}
    witness = witness_of("complex-roots", **problem)
    witness["pieces"][0]["discs"] = [disc(1)]
    answer = {"roots": [{"re": ["0", "2"], "im": ["0", "0"], "multiplicity": 1}]}
    assert_rejected(forged("complex-roots", problem, answer, witness), "does not isolate")


def test_a_wide_disc_does_not_make_a_root_real():
    poly = "(x - sqrt(4))^2 + 1/10^60"
    assert_rejected(count(poly, 2, counting(poly)), "there are 0 roots")


@pytest.mark.parametrize(
    ("op", "extra", "answer", "poly", "phrase"),
    [
        ("real-roots", {}, {"roots": []}, "x - I", "not real"),
        ("factor", {"over": "R"}, {"unit": "1", "factors": []}, "x + I", "not real"),
        ("complex-roots", {}, {"roots": []}, "0", "zero polynomial"),
        ("complex-roots", {}, {"roots": []}, "x*y", "one variable"),
    ],
)
def test_the_checker_itself_refuses_a_meaningless_polynomial(op, extra, answer, poly, phrase):
    donor = {"0": "1", "x*y": "x^2"}.get(poly, poly)
    verdict = forged(op, {"poly": poly} | extra, answer, witness_of("complex-roots", poly=donor))
    assert verdict.verdict == "error" and phrase in verdict.reason


@pytest.mark.parametrize(
    ("op", "expr", "key", "right", "wrong"),
    [
        ("sign", "sqrt(2) - 2", "sign", -1, [0, 1]),
        ("floor", "sqrt(2)", "value", 1, [0, 2, "1/2"]),
        ("floor", "sqrt(4)", "value", 2, [1, 3]),
    ],
)
def test_the_claimed_sign_or_floor(op, expr, key, right, wrong):
    witness = witness_of(op, expr=expr)
    assert forged(op, {"expr": expr}, {key: right}, witness)
    for value in wrong:
        assert_rejected(forged(op, {"expr": expr}, {key: value}, witness), op)


def test_both_ends_of_the_interval_count():
    poly = "x*(x - 9)*(x - sqrt(2))"
    assert count(poly, 3, counting(poly))


@pytest.mark.parametrize(
    ("factors", "phrase"),
    [
        ([["x^3 + 1", 1]], "reducible"),
        ([["x^2 + 1", 2]], "it is 1, not 2"),
        ([["x^2 + 1", 0]], "not positive"),
        ([["x^2 + 1", 1], ["1", 1]], "constant"),
        ([["x^2 + 1", 1], ["0", 1]], "constant"),
        ([["x^2 + 1", 1, 1]], "list of 2"),
    ],
)
def test_forged_real_factors(factors, phrase):
    c = solved("factor", poly="x^2 + 1", over="R")
    verdict = forged("factor", c.input, {"unit": "1", "factors": factors}, c.witness)
    assert not verdict and phrase in verdict.reason


def test_a_flat_box_holds_the_roots_on_it():
    c = solved("complex-roots", poly="x^2 - x")
    roots = [{"re": re, "im": [0, 0], "multiplicity": 1} for re in ([-1, 2], [1, 1])]
    assert_rejected(forged(c.op, c.input, {"roots": roots}, c.witness), "holds 2 roots")


def test_boxes_that_touch_meet():
    bounds = [
        (2, 3, 0, 1),
        (-1, 0, 0, 1),
        (0, 1, 2, 3),
        (0, 1, -1, 0),
        (3, 4, 0, 1),
        (0, 1, 3, 4),
        (0, 1, -2, -1),
    ]
    assert _meeting((0, 2, 0, 2), bounds) == [0, 1, 2, 3]


def test_arithmetic_in_a_field_whose_generator_is_no_integer():
    field = NumberField(read_number(Entry(hint("(3/2)^(1/3)"), "witness")), [])
    theta, x, one = (PLANE.from_terms({m: 1}) for m in ((1, 0), (0, 1), (0, 0)))
    assert field.reduce(theta**3 + x) == x + one.scale(Fraction(3, 2))
    assert field.number(theta + one).poly == [-5, 6, -6, 2]
    assert field.sign(one - theta) == -1
    assert field.norm(x * x + theta * x + one) == [2, 0, 6, 3, 6, 0, 2]  # 2 (x^2 + 1)^3 + 3 x^3


def test_a_polynomial_over_a_subfield_has_a_short_norm():
    field = NumberField(read_number(Entry(hint("2^(1/4)"), "witness")), [])
    assert field.norm(PLANE.from_terms({(0, 1): 1, (2, 0): 1})) == [-2, 0, 1]


def test_the_traces_of_a_generator_that_is_no_integer():
    field = NumberField(read_number(Entry(hint("root(2*x^2 - x - 2, 2)"), "witness")), [])
    assert field.number(PLANE.from_terms({(1, 0): 1, (0, 0): 1})).poly == [1, -5, 2]

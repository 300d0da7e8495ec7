import pytest

import certalg
from certalg.spec.definition import define
from support import assert_rejected, audited, forged, solved

QUADRATIC = {"formula": "exists x. x^2 + b*x + c = 0"}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (QUADRATIC["formula"], "b^2 - 4*c >= 0"),
        ("forall x. x^2 + b*x + c > 0", "b^2 - 4*c < 0"),
        ("exists y. x^2 + y^2 = 1", "x >= -1 and x <= 1"),
        ("exists z. x^2 + y^2 + z^2 < 1", "x^2 + y^2 < 1"),
        ("exists y. x*y = 1", "x != 0"),
        ("exists y. y^2 = 2 and 0 < y < x", "x >= 0 and x^2 > 2"),  # Needs a derivative.
        ("exists x. (p -> x > y) and x < 0", "y < 0 or not p"),
        ("exists y. y > 0 and x/y = 2", "x > 0"),
        ("x > 1 and x > 0", "x > 1"),
        ("forall x. exists y. y > x", "true"),
        ("exists x. x^2 + y^2 < 0", "false"),
    ],
)
def test_formulas_are_short(formula, expected):
    assert set(solved("eliminate", formula=formula).answer["formula"].split()) == set(expected.split())


@pytest.mark.parametrize(
    ("formula", "textbook"),
    [
        ("exists x. a*x^2 + b*x + c = 0", "(a != 0 and b^2 >= 4*a*c) or (a = 0 and (b != 0 or c = 0))"),
        ("exists u v. x = u*v and y = v and z = u^2", "x^2 = y^2*z and z >= 0"),
        ("(exists u. u^2 = x) <-> (forall u. u^2 > y)", "x >= 0 <-> y < 0"),
    ],
)
def test_against_the_textbook(formula, textbook):
    assert certalg.prove(f"({certalg.eliminate(formula)}) <-> ({textbook})")
    assert audited("eliminate", {"formula": formula}, {"formula": textbook}) == "correct"


def test_the_definition_is_equivalent():
    for problem in QUADRATIC, {"formula": "exists y. y^2 = 2 and 0 < y < x"}:
        assert audited("eliminate", problem, define("eliminate", problem)) == "correct"


def test_smtlib_names_and_conditionals():
    script = "(declare-const |a b| Real)(declare-const I Real)(assert (> (ite (> I 0) |a b| 0) 1))(apply qe)"
    assert set(solved("eliminate", smt2=script).answer["formula"].split(" and ")) == {"`a b` > 1", "`I` > 0"}


def test_an_answer_that_depends_on_division_by_zero_is_unknown():
    for formula in "1/x > 0", "1/0 > 0":
        with pytest.raises(certalg.Unknown, match="division by zero"):
            solved("eliminate", formula=formula)


@pytest.mark.parametrize(
    "claim", ["b^2 - 4*c > 0", "b^2 - 4*c >= 0 or c = 1", "true", "b^2 >= 4*c and x = 1"]
)
def test_false_claims(claim):
    witness = solved("eliminate", **QUADRATIC).witness
    assert forged("eliminate", QUADRATIC, {"formula": claim}, witness).verdict == "rejected"
    finding = certalg.audit({"op": "eliminate", "input": QUADRATIC, "answer": {"formula": claim}})
    assert (finding.verdict, finding.certificate.answer["status"]) == ("wrong", "sat")


def test_the_answer_may_not_hold_a_quantifier():
    assert_rejected(forged("eliminate", QUADRATIC, QUADRATIC), "it has a quantifier")
    assert_rejected(forged("eliminate", QUADRATIC, {"formula": "forall x. x > b"}), "it has a quantifier")
    assert audited("eliminate", QUADRATIC, QUADRATIC) == "wrong"


def test_the_answer_may_not_hide_a_quantifier_in_a_definition():
    script = "(declare-const b Real)(define-fun P () Bool (exists ((x Real)) (= (* x x) b)))(assert P)"
    assert audited("eliminate", {"smt2": script}, {"formula": "P"}) == "wrong"

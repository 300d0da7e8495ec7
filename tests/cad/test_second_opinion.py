from importlib import import_module

import pytest

from certalg import Certificate
from certalg.spec.second_opinion import second_opinion
from support import audited, solved

TOWER = {"formula": "x^2 = 2 and y^2 = x + 1 and y > 0 and p"}
POWER = {"smt2": "(set-logic QF_NRA)(declare-const x Real)(assert (< (^ x 2) 0))(check-sat)(exit)"}
QUADRATIC = {"formula": "exists x. x^2 + b*x + c = 0"}
LINE = {"polys": ["x^2 - 2"], "vars": ["x"]}


def opinion(op, problem, answer, timeout=60):
    return second_opinion(Certificate(op, problem, answer), timeout)[0]


@pytest.mark.parametrize(
    ("op", "problem"), [("decide", TOWER), ("decide", POWER), ("eliminate", QUADRATIC), ("cad", LINE)]
)
def test_z3_agrees_with_right_answers(op, problem):
    assert opinion(op, problem, solved(op, **problem).answer) == "agrees"


@pytest.mark.parametrize(
    ("op", "problem", "answer"),
    [
        ("decide", TOWER, {"status": "unsat"}),
        ("decide", TOWER, {"status": "sat", "model": {"x": "root(t^2 - 2, 1)"}}),
        ("decide", TOWER, {"status": "sat", "model": {"x": "sqrt(2)", "p": "false"}}),
        ("decide", POWER, {"status": "sat"}),
        ("decide", {"formula": "exists y. y^2 = x"}, {"status": "sat", "model": {"x": "-sqrt(2)"}}),
        ("eliminate", QUADRATIC, {"formula": "b^2 > 4*c"}),
        ("eliminate", QUADRATIC, {"formula": "true"}),
        ("cad", LINE, {"cells": [{"index": [1], "sample": ["0"], "signs": [-1]}]}),
        ("cad", {"polys": ["1"], "vars": ["x"]}, {"cells": [{"index": [1], "sample": ["0"], "signs": [0]}]}),
    ],
)
def test_z3_disagrees_with_wrong_answers(op, problem, answer):
    assert opinion(op, problem, answer) == "disagrees"


def test_a_time_out_is_no_agreement():
    found = second_opinion(Certificate("decide", POWER, {"status": "unsat"}), 0)
    assert found == ("unknown", "Z3 timed out after 0 s")
    assert opinion("gcd", {"polys": ["x"]}, {"poly": "x"}) == "skipped"


@pytest.mark.parametrize(
    ("subject", "op", "problem"),
    [
        ("z3", "decide", TOWER),
        ("z3", "decide", POWER),
        ("z3", "eliminate", {"formula": "exists x. a < x and 2*x < b"}),
        ("cvc5", "decide", TOWER),
        ("cvc5", "decide", {"formula": "forall x. x^2 > y^2"}),
    ],
)
def test_subjects(subject, op, problem):
    answer = getattr(import_module(f"certalg.ci.subjects.{subject}"), op)(problem)
    assert audited(op, problem, answer) == "correct"

import pytest

import certalg
from certalg.certs.entry import Entry
from certalg.impl import kernel
from certalg.impl.solver import solver_for
from certalg.spec.definition import define
from support import audited, solved

VALUES = [
    ("multiply", {"polys": ["x + y", "x - y"]}, "x^2 - y^2"),
    ("multiply", {"polys": ["x + 1", "x + 1"], "modulus": "2"}, "x^2 + 1"),
    ("multiply", {"polys": ["x/2", "0", "y"]}, "0"),
    ("multiply", {"polys": [3, "1/6"]}, "1/2"),
    ("gcd", {"polys": ["6*x^2 - 6", "-4*x - 4"]}, "2*x + 2"),
    ("gcd", {"polys": ["x^2 - 1/4", "2*x + 1"]}, "x + 1/2"),
    ("gcd", {"polys": ["0", "-3*x"]}, "3*x"),
    ("gcd", {"polys": ["0", "0"]}, "0"),
    ("gcd", {"polys": ["x", "2"]}, "1"),
    ("gcd", {"polys": ["x*y", "y*z", "x*z"]}, "1"),
    ("gcd", {"polys": ["2*x^2 + 2", "x + 2"], "modulus": "5"}, "x + 2"),
    # The images are equal at every point of GF(2).
    ("gcd", {"polys": ["x + y^2 + y + x^2", "x^2 + x"], "modulus": "2"}, "1"),
    ("resultant", {"polys": ["x", "x^3 - 7*x + 7"], "var": "x"}, "7"),
    ("resultant", {"polys": ["x^3 - 7*x + 7", "x"], "var": "x"}, "-7"),
    ("resultant", {"polys": ["0", "5"], "var": "x"}, "0"),
    ("resultant", {"polys": ["3", "5"], "var": "x"}, "1"),
    ("resultant", {"polys": ["y", "x^3 + 1"], "var": "x"}, "y^3"),
    ("resultant", {"polys": ["x^2/2 + y^2 - 1", "x - y/3"], "var": "y"}, "19/18*x^2 - 1/9"),
    ("discriminant", {"poly": "a*x^2 + b*x + c", "var": "x"}, "-4*a*c + b^2"),
    ("discriminant", {"poly": "5", "var": "x"}, "0"),
    ("discriminant", {"poly": "5*x + 1", "var": "x"}, "1"),
    # The derivative loses its leading term: -4 a c^3 - 27 a^2 d^2 is 1 mod 3.
    ("discriminant", {"poly": "2*x^3 + x + 1", "var": "x", "modulus": "3"}, "1"),
    ("discriminant", {"poly": "x^3 + 1", "var": "x", "modulus": "3"}, "0"),
]


@pytest.mark.parametrize(("op", "problem", "expected"), VALUES)
def test_every_algorithm_and_the_definition_give_the_value(op, problem, expected):
    for algorithm in solver_for(op, Entry(problem, "input")).algorithms:
        assert solved(op, algorithm, **problem).answer == {"poly": expected}
    assert audited(op, problem, define(op, problem)) == "correct"


def test_subresultants_of_the_quartic():
    # Basu, Pollack and Roy's running example.
    problem = {"polys": ["x^4 + a*x^2 + b*x + c", "4*x^3 + 2*a*x + b"], "var": "x"}
    chain = certalg.subresultants(*problem["polys"])
    assert chain[2] == "-4*(2*a*x^2 + 3*b*x + 4*c)"
    assert chain[1] == "4*((8*a*c - 9*b^2 - 2*a^3)*x - a^2*b - 12*b*c)"
    assert chain[0] == certalg.discriminant(problem["polys"][0])


@pytest.mark.parametrize(
    "polys",
    [
        ["x^8 + x^6 - 3*x^4 - 3*x^3 + 8*x^2 + 2*x - 5", "3*x^6 + 5*x^4 - 4*x^2 - 9*x + 21"],
        ["2*x^5 + 1", "3*x^9 - x^2 + 4"],
        ["2*x^6 + x^3 + 1", "5*x^6 - 7"],
        ["3*x^7 + y", "2*x^4 + x*y"],
        ["x^2 + 1", "7"],
    ],
)
def test_chains_with_gaps_are_the_determinants(polys):
    problem = {"polys": polys, "var": "x"}
    for algorithm in "flint", "subresultant":
        assert solved("subresultants", algorithm, **problem).answer == define("subresultants", problem)


def test_long_products_use_karatsuba_steps():
    polys = [" + ".join(f"{k * k % 17 + 1}*x^{k}" for k in range(n)) for n in (150, 71)]
    assert solved("multiply", "karatsuba", polys=polys).answer == solved("multiply", polys=polys).answer


def test_wrong_chains():
    problem = {"polys": ["x^4 + 1", "2*x^2 + x"], "var": "x"}
    first, second = solved("subresultants", **problem).answer["polys"]
    for claimed in [first], [f"-({first})", second], [first, f"-({second})"], [second, first]:
        assert audited("subresultants", problem, {"polys": claimed}) == "wrong"


def test_a_chain_may_go_on_to_the_inputs():
    problem = {"polys": ["x^5 + 1", "2*x^2 + x"], "var": "x"}
    chain = solved("subresultants", **problem).answer["polys"]
    assert audited("subresultants", problem, {"polys": [*chain, "-4*(2*x^2 + x)"]}) == "correct"
    assert audited("subresultants", problem, {"polys": [*chain, "4*(2*x^2 + x)"]}) == "wrong"
    whole = [*chain, "-4*(2*x^2 + x)", "0", "2*x^2 + x", "x^5 + 1"]
    assert audited("subresultants", problem, {"polys": whole}) == "correct"
    assert audited("subresultants", problem, {"polys": [*whole, "0"]}) == "wrong"
    assert audited("subresultants", problem, {"polys": [*whole[:-1], "x^5"]}) == "wrong"


def test_a_gcd_is_right_up_to_a_unit_and_a_product_is_not():
    problem = {"polys": ["2*x^2 - 2", "4*x + 4"]}
    assert audited("gcd", problem, {"poly": "-x/3 - 1/3"}) == "correct"
    assert audited("gcd", problem, {"poly": "2"}) == "wrong"
    assert audited("gcd", problem, {"poly": "0"}) == "wrong"
    assert audited("multiply", {"polys": ["x", "x"]}, {"poly": "2*x^2"}) == "wrong"
    assert audited("multiply", {"polys": ["x", "4"], "modulus": 5}, {"poly": "-x"}) == "correct"


def test_a_dense_resultant_skips_the_points_at_which_a_leading_coefficient_vanishes():
    polys = ["y*(y - 3)*x^10 + (x + 2*y + 1)^9/7", "-(y + 1)*x^11 + 6*(2*x - y + 3)^10"]
    _, (f, g) = kernel.read([Entry(text, "poly") for text in polys])
    assert certalg.resultant(*polys).to_flint().coeffs() == f.resultant(g, 0).coeffs()


@pytest.mark.parametrize("modulus", [{}, {"modulus": "7"}, {"modulus": str(2**89 - 1)}])
def test_names_survive_flint(modulus):
    names = ["v", "v1", "v10", "α", *"abcdefgi"]
    answer = solved("multiply", polys=[" - ".join(names), "2*v1 - 1"], **modulus).answer["poly"]
    assert set(certalg.Polynomial(answer).variables) == set(names)


def test_long_expanded_text_is_read_alike_by_flint():
    text = "-x^2*x1*x+007*x1^02-x^0" + "".join(f" - {k}*x**{k}*x10" for k in range(30))
    assert certalg.multiply(text) == certalg.multiply(f"({text})")

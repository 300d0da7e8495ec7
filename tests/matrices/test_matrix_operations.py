"""Right values, by every algorithm; and the algorithms against the definitions."""

from fractions import Fraction
from random import Random

import pytest

import certalg
from certalg.impl.matrices import SOLVERS
from certalg.impl.matrices.division_free import berkowitz, expansion_by_minors
from certalg.impl.matrices.winograd import THRESHOLD, winograd
from certalg.impl.structures.ground import PrimeField, Z
from certalg.impl.structures.matrices import Matrices, matrix, naive_product
from certalg.spec.definition import define
from support import audited, solved

BIG = 2**64 + 13
HIDDEN_ZERO = "sqrt(2) + sqrt(3) - sqrt(5 + 2*sqrt(6))"
CASES = [
    (
        "matmul",
        {"matrices": [[[1, 2], [3, 4]], [[0, 1], [1, 0]], [["1/2"], ["a"]]]},
        [["a + 1"], ["3*a + 2"]],
    ),
    ("matmul", {"matrices": [[[2**64]], [[2**64, -1]]]}, [[str(2**128), str(-(2**64))]]),
    ("matmul", {"matrices": [[[], []], [], [[1, 2, 3]]]}, [["0"] * 3] * 2),
    ("matmul", {"matrices": [[], [[1, 2]]]}, []),
    ("matmul", {"matrices": [[[1], [2]], [[]]]}, [[], []]),
    ("matmul", {"matrices": [[["1/2", 3]], [[1], [4]]], "modulus": "5"}, [["0"]]),
    ("matmul", {"matrices": [[["sqrt(2)", "I"]], [["sqrt(8)"], ["I"]]]}, [["3"]]),
    ("rank", {"matrix": []}, 0),
    ("rank", {"matrix": [[], []]}, 0),
    ("rank", {"matrix": [[0, 0, 1], [0, 0, 2]]}, 1),
    ("rank", {"matrix": [[1, 1], [1, "1 + 1/10^30"]]}, 2),
    ("rank", {"matrix": [[1, 2], [3, 1]], "modulus": "5"}, 1),
    ("rank", {"matrix": [["a^2 + a"]], "modulus": "2"}, 1),
    ("rank", {"matrix": [["a + 1", "a^2 + 1"], [1, "a + 1"]], "modulus": "2"}, 1),
    ("rank", {"matrix": [[HIDDEN_ZERO, 0], [0, 1]]}, 1),
    ("rank", {"matrix": [["sqrt(2)*a", "2*b"], ["a", "sqrt(2)*b"], ["a/sqrt(2)", "b"]]}, 1),
    ("rank", {"matrix": [["root(x^3 - 2, 1)", 2], [1, "4^(1/3)"]]}, 1),
    ("det", {"matrix": []}, "1"),
    ("det", {"matrix": [[0, 0, 1], [0, 2, 0], [3, 0, 0]]}, "-6"),
    ("det", {"matrix": [[f"1/{i + j + 1}" for j in range(4)] for i in range(4)]}, "1/6048000"),
    ("det", {"matrix": [[1, 2], [3, 4]], "modulus": str(BIG)}, str(BIG - 2)),
    ("det", {"matrix": [["a", "b"], ["c", "d"]]}, "a*d - b*c"),
    ("det", {"matrix": [["a", 1], [1, "a"]], "modulus": "2"}, "a^2 + 1"),
    ("det", {"matrix": [[HIDDEN_ZERO, 1], [2, "sqrt(3)"]]}, "-2"),
    ("det", {"matrix": [["sqrt(2)", 1], [1, 1]]}, "-1 + sqrt(2)"),
    ("charpoly", {"matrix": []}, "1"),
    ("charpoly", {"matrix": [[2, 0, 0], [0, 2, 0], [0, 0, 2]]}, "x^3 - 6*x^2 + 12*x - 8"),
    ("charpoly", {"matrix": [[1, 0], [0, 1]], "modulus": "2"}, "x^2 + 1"),
    ("charpoly", {"matrix": [["a", "b"], ["y", "z"]]}, "x^2 - a*x - x*z + a*z - b*y"),
    ("charpoly", {"matrix": [[1, "I"], ["I", "I"]]}, "x^2 + (-1 - I)*x + 1 + I"),
    ("spectral-radius", {"matrix": []}, "0"),
    ("spectral-radius", {"matrix": [[0, 1], [0, 0]]}, "0"),
    ("spectral-radius", {"matrix": [[-3, 0], [0, 2]]}, "3"),
    ("spectral-radius", {"matrix": [["3/5", "-4/5"], ["4/5", "3/5"]]}, "1"),
    ("spectral-radius", {"matrix": [[1, -1, 0], [1, 1, 0], [0, 0, "7/5"]]}, "sqrt(2)"),
    ("spectral-radius", {"matrix": [[0, -1, 0], [1, 0, 0], [0, 0, "1 + 1/2^200"]]}, f"{2**200 + 1}/{2**200}"),
    ("spectral-radius", {"matrix": [[0, -1, 0], [1, 0, 0], [0, 0, "1 - 1/2^200"]]}, "1"),
    ("spectral-radius", {"matrix": [[0, 0, -2], [1, 0, 0], [0, 1, 0]]}, "root(x^3 - 2, 1)"),
]


@pytest.mark.parametrize(("op", "problem", "expected"), CASES)
def test_value(op, problem, expected):
    for algorithm in SOLVERS[op].algorithms:
        assert list(solved(op, algorithm, **problem).answer.values()) == [expected], algorithm
    assert audited(op, problem, define(op, problem)) == "correct"


def test_winograd_peels_every_parity_with_entries_that_do_not_commute():
    ring, source = Matrices(PrimeField(7), 2), Random(1)

    def blocks(m, n):
        return matrix(
            [matrix(source.choices(range(7), k=2) for _ in "ab") for _ in range(n)] for _ in range(m)
        )

    for m, k, n in ((m, k, n) for m in (4, 7) for k in (5, 6) for n in (2, 3, 7)):
        a, b = blocks(m, k), blocks(k, n)
        assert winograd(ring, a, b, 1) == naive_product(ring, a, b)


@pytest.mark.parametrize(
    ("n", "threshold", "products"), [(8, 1, 7**3), (2 * THRESHOLD, THRESHOLD, 7 * THRESHOLD**3)]
)
def test_winograd_takes_seven_products_at_each_level(n, threshold, products):
    class Counting(type(Z)):
        count = 0

        def mul(self, a, b):
            self.count += 1
            return a * b

    ring, a = Counting(), matrix([[1] * n] * n)
    assert Matrices(ring, n, lambda *operands: winograd(*operands, threshold)).mul(a, a) == ((n,) * n,) * n
    assert ring.count == products


def test_division_free_algorithms_allow_zero_divisors():
    six = PrimeField(6)  # Z/6: only its ring operations are used.
    assert berkowitz(six, ((2, 3), (3, 2))) == [1, 2, 1]
    assert expansion_by_minors(six, ((2, 3), (3, 2))) == 1


def test_a_large_kernel_is_left_out():
    source = Random(2)
    rows = [[source.getrandbits(2000) for _ in range(24)] for _ in range(12)]
    certificate = certalg.solve({"op": "rank", "input": {"matrix": rows + rows}})
    assert (certificate.answer, certificate.witness) == ({"rank": 12}, {})
    assert certalg.check(certificate).error_exponent > 80


def test_a_dominant_pair_of_high_degree():
    source = Random(1)
    rows = [[source.randint(-9, 9) + 5 * ((i < j) - (i > j)) for j in range(10)] for i in range(10)]
    assert solved("spectral-radius", matrix=rows).answer["value"].startswith("root(x^90 ")


def test_many_eigenvalues_on_one_circle():
    rows = [[(-2 if j == 0 else 1) * ((i + 1) % 30 == j) for j in range(30)] for i in range(30)]
    assert solved("spectral-radius", matrix=rows).answer == {"value": "root(x^30 - 2, 2)"}


@pytest.mark.parametrize(
    ("op", "problem", "answer", "verdict"),
    [
        ("det", {"matrix": [[1, 2], [3, 4]], "modulus": "7"}, {"value": -2}, "correct"),
        ("det", {"matrix": [[1, 2], [3, 4]]}, {"value": "-sqrt(4)"}, "correct"),
        ("det", {"matrix": [[1, 2], [3, 4]]}, {"value": "2"}, "wrong"),
        ("det", {"matrix": [["sqrt(2)", 0], [0, "sqrt(3)"]]}, {"value": "6^(1/2)"}, "correct"),
        ("det", {"matrix": [["sqrt(2)", 0], [0, "sqrt(3)"]]}, {"value": "-sqrt(6)"}, "wrong"),
        ("charpoly", {"matrix": [[0, 1], [2, 0]]}, {"poly": "(x - sqrt(2))*(x + sqrt(2))"}, "correct"),
        ("charpoly", {"matrix": [[1]]}, {"poly": "1 - x"}, "wrong"),
        ("matmul", {"matrices": [[[3]], [[4]]], "modulus": "5"}, {"matrix": [[-3]]}, "correct"),
        ("matmul", {"matrices": [[["1/2", 1]], [[1], [1]]]}, {"matrix": [["1.5"]]}, "correct"),
        ("matmul", {"matrices": [[[1, 2]]]}, {"matrix": [[1], [2]]}, "wrong"),
        ("matmul", {"matrices": [[[1, 2]]]}, {"matrix": [[1, 3]]}, "wrong"),
        ("matmul", {"matrices": [[["I"]], [["I"]]]}, {"matrix": [["1"]]}, "wrong"),
        ("rank", {"matrix": [[1, 2], [2, 4]]}, {"rank": 2}, "wrong"),
        ("spectral-radius", {"matrix": [[1, 1], [1, 0]]}, {"value": "2/(sqrt(5) - 1)"}, "correct"),
        ("spectral-radius", {"matrix": [[1, 1], [1, 0]]}, {"value": "1.618033988749895"}, "wrong"),
        ("spectral-radius", {"matrix": [[0, -1], [1, 0]]}, {"value": "I"}, "wrong"),
    ],
)
def test_audit(op, problem, answer, verdict):
    assert audited(op, problem, answer) == verdict


@pytest.mark.parametrize(
    ("op", "problem", "phrase"),
    [
        ("det", {"matrix": [[1, 2]]}, "square matrix, found 1 x 2"),
        ("charpoly", {"matrix": [[], []]}, "square"),
        ("spectral-radius", {"matrix": [[1, 2]]}, "square"),
        ("rank", {"matrix": [[1, 2], [3]]}, "input.matrix[1]: expected a list of 2"),
        ("rank", {"matrix": [[1], 2]}, "input.matrix[1]: expected a list"),
        ("rank", {"matrix": [[1], "2"]}, "input.matrix[1]: expected a list"),
        ("rank", {"matrix": [[1, True]]}, "input.matrix[0][1]"),
        ("rank", {"matrix": [[1, 1.0]]}, "as a string"),
        ("rank", {"matrix": [[[1]]]}, "input.matrix[0][0]"),
        ("rank", {"matrix": [["1", "1/0"]]}, "input.matrix[0][1]: division by zero"),
        ("rank", {"matrix": [["1 0"]]}, "input.matrix[0][0]"),
        ("rank", {"matrix": [["1/5"]], "modulus": "5"}, "input.matrix[0][0]"),
        ("rank", {"matrix": [["sqrt(2)"]], "modulus": "7"}, "rational"),
        ("rank", {"matrix": [[1]], "modulus": "6"}, "not a prime"),
        ("charpoly", {"matrix": [["x"]]}, "rename the x"),
        ("spectral-radius", {"matrix": [["a"]]}, "input.matrix[0][0]"),
        ("matmul", {"matrices": []}, "at least one"),
        (
            "matmul",
            {"matrices": [[[1, 2]], [[1, 2]]]},
            "it has 1 rows, but the matrix before it has 2 columns",
        ),
    ],
)
def test_bad_input_is_refused_by_solver_and_checker(op, problem, phrase):
    with pytest.raises(certalg.InputError) as caught:
        certalg.solve({"op": op, "input": problem})
    assert phrase in str(caught.value)
    answer = {"matmul": {"matrix": []}, "rank": {"rank": 1}, "charpoly": {"poly": "0"}}.get(
        op, {"value": "0"}
    )
    verdict = certalg.check({"op": op, "input": problem, "answer": answer, "format": 1, "witness": {}})
    assert verdict.verdict == "error" and phrase in verdict.reason


def test_a_short_text_cannot_ask_for_a_huge_matrix():
    with pytest.raises(certalg.Unknown, match="size"):
        certalg.solve({"op": "det", "input": {"matrix": [["2^999999"] * 40] * 40}})
    with pytest.raises(certalg.Unknown, match="terms"):
        certalg.solve({"op": "matmul", "input": {"matrices": [[[1]] * 5000, [[1] * 5000]]}})


def test_plain_functions(tmp_path):
    import flint
    import sympy

    det = certalg.det([[1, Fraction(1, 2)], ["3", 4]])
    assert det == Fraction(5, 2) and det.certificate.op == "det" and certalg.check(det.certificate)
    assert certalg.det(flint.nmod_mat([[1, 2], [3, 4]], 7)) == 5
    assert certalg.det(flint.fmpz_mod_mat([[1, 2], [3, 4]], flint.fmpz_mod_ctx(BIG))) == BIG - 2
    assert certalg.det(sympy.Matrix([[sympy.Symbol("a"), 1], [1, 1]])) == "a - 1"
    root = certalg.det("sqrt(2), 0; 0, 3")
    assert root**2 == 18 and root.certificate.op == "det"
    assert certalg.rank(flint.fmpq_mat.hilbert(3, 5)) == 3
    assert certalg.charpoly([[1, 1], [1, 0]], algorithm="berkowitz") == "x^2 - x - 1"
    f = certalg.charpoly([["sqrt(8)"]])
    assert f == "x - 2*sqrt(2)" and f != "x + sqrt(8)" and f.to_sympy().has(sympy.sqrt(2))
    assert certalg.matmul([[1, 1], [0, 1]], [[1], [3]], modulus=3) == ((1,), (0,))
    (path := tmp_path / "a.csv").write_text("p;q\n0.5;0.5\n0.25;0\n")
    with pytest.warns(UserWarning, match="header"):
        radius = certalg.spectral_radius(path)
    assert radius < 1 and (4 * radius - 1) ** 2 == 3 and radius.certificate.op == "spectral-radius"
    with pytest.raises(certalg.InputError, match="list of rows"):
        certalg.rank([1, 2])

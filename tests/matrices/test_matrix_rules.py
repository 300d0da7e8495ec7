"""One forgery for each premise of the rules, in the exact and in the randomised check."""

from fractions import Fraction
from random import Random

import pytest
from flint import fmpq, fmpq_mat, nmod_mat

import certalg
from certalg.certs.limits import limit
from certalg.certs.matrices.exact import Exact
from certalg.certs.matrices.modular import Modular
from support import assert_rejected, audited, forged, solved

SOURCE = Random(5)
LARGE = [[SOURCE.randint(-99, 99) for _ in range(26)] for _ in range(26)]
SYMBOLIC = [
    [f"{c}*a + {d}/3" for c, d in zip(u, v, strict=True)] for u, v in zip(LARGE, LARGE[::-1], strict=True)
]
SYMBOLIC = [row[:5] for row in SYMBOLIC[:5]]
RADICALS = [[cell.replace("a", "sqrt(2)") for cell in row] for row in SYMBOLIC]
both_checks = pytest.mark.parametrize("exact", [False, True])


@pytest.mark.parametrize("p", [2, 3, 101, 2**31 - 1, 2**61 - 1])
def test_linear_algebra_modulo_a_prime(p):
    source = Random(p)
    for n in [1, 2, 3, 4, 5, 9] * 6:
        a, b = (
            [[source.choice([0, 0, 1, p - 1, source.randrange(p)]) for _ in range(n)] for _ in range(n)]
            for _ in "ab"
        )
        peer = nmod_mat(a, p)
        assert Modular(p).eliminate(a) == (peer.rank(), int(peer.det()))
        assert Modular(p).charpoly(a) == list(map(int, peer.charpoly().coeffs()))
        assert nmod_mat(Modular(p).product(a, b, n), p) == peer * nmod_mat(b, p)
    # The fullest slots, and a product that is too thin to pack.
    assert Modular(p).product([[p - 1] * 40] * 6, [[p - 1] * 7] * 40, 7) == [[40 % p] * 7] * 6
    assert Modular(p).product([[p - 1] * 4000], [[p - 1]] * 4000, 1) == [[4000 % p]]


def test_exact_linear_algebra():
    source = Random(3)
    for n in [1, 2, 3, 4, 6] * 8:
        a = [
            [Fraction(source.choice([0, 0, 1, -1, 5]), source.choice([1, 1, 2, 3])) for _ in range(n)]
            for _ in range(n)
        ]
        peer = fmpq_mat([[fmpq(c.numerator, c.denominator) for c in row] for row in a])
        rank, det = Exact(1).eliminate(a)
        assert (rank, str(det)) == (peer.rank(), str(peer.det()))
        assert list(map(str, Exact(1).charpoly(a))) == list(map(str, peer.charpoly().coeffs()))


@both_checks
@pytest.mark.parametrize(
    "rows", [[[1, 2], [3, 4]], LARGE, SYMBOLIC, RADICALS], ids=["2x2", "Z", "Q[a]", "Q(sqrt2)"]
)
@pytest.mark.parametrize(
    ("op", "key", "phrase"), [("det", "value", "determinant"), ("charpoly", "poly", "det(x I")]
)
def test_wrong_value(op, key, phrase, rows, exact):
    right = solved(op, matrix=rows)
    for template in "{} + 1", "-({})", "{} + (2^127 - 1)*2^64", "{} + x - 1", "{} + w - z":
        answer = {key: template.format(right.answer[key])}
        verdict = forged(op, right.input, answer, right.witness, exact)
        assert_rejected(verdict, "" if rows is RADICALS else phrase)


@both_checks
@pytest.mark.parametrize("rows", [[[1, 2], [3, 4]], LARGE, SYMBOLIC], ids=["2x2", "Z", "Q[a]"])
@pytest.mark.parametrize("field", [{}, {"modulus": "7"}])
def test_wrong_product(field, rows, exact):
    right = solved("matmul", matrices=[rows, rows[::-1], rows], **field)
    *top, (first, *middle, last) = right.answer["matrix"]
    for row in [first, *middle, f"{last} + 1"], [f"{first} + 1", *middle, f"{last} - 1"]:
        assert_rejected(forged("matmul", right.input, {"matrix": [*top, row]}, {}, exact), f"[{len(top)}]: ")
    for shorter in top, [row[:-1] for row in right.answer["matrix"]]:
        assert_rejected(forged("matmul", right.input, {"matrix": shorter}, {}, exact), "it must be")


def test_only_large_checks_are_randomised():
    for op, problem in [
        (op, {"matrix": rows}) for op in ("det", "charpoly") for rows in (LARGE, SYMBOLIC, RADICALS)
    ]:
        certificate = solved(op, **problem)
        assert certalg.check(certificate).error_exponent > 80
        assert certalg.check(certificate, exact=True).error_exponent is None
    assert certalg.check(solved("det", matrix=[[1, 2], [3, 4]])).error_exponent is None
    assert certalg.check(solved("det", matrix=LARGE, modulus="7")).error_exponent is None
    assert certalg.check(solved("rank", matrix=LARGE[:9] + LARGE[:9])).error_exponent is None


@both_checks
def test_the_multiple_of_the_minimal_polynomial_proves_nothing_false(exact):
    right = solved("det", matrix=RADICALS)
    bare = {"field": right.witness["field"]}
    assert forged("det", right.input, right.answer, bare, exact).reason == "proved exactly"
    wrong = {"value": f"{right.answer['value']} + 1"}
    for witness in bare, right.witness, right.witness | {"multiple": ["1", "1"]}:
        assert_rejected(forged("det", right.input, wrong, witness, exact), "")
    assert_rejected(forged("det", right.input, right.answer, {}, exact), "'field' is missing")


def rank_claim(rows, rank, **witness):
    return forged("rank", {"matrix": rows}, {"rank": rank}, witness)


def test_rank_by_kernel():
    singular, regular = [[1, 2], [2, 4]], [[1, 2], [2, 9]]
    assert rank_claim(singular, 1, kernel=[[2, -1], [4, -2]], prime=5)
    assert_rejected(rank_claim(singular, 2, kernel=[[2, -1]], prime=5), "it is 1, not 2")
    assert_rejected(rank_claim(singular, 1, kernel=[[2, -1, 0]], prime=5), "must have 2 entries")
    assert_rejected(rank_claim(singular, 1, kernel=[[2, -1]], prime=6), "not a prime")
    # Modulo 5 the regular matrix looks singular, and the vector seems to be in its kernel.
    assert_rejected(rank_claim(regular, 1, kernel=[[2, -1]], prime=5), "not in the kernel")
    assert_rejected(rank_claim(regular, 1, kernel=[], prime=5), "leave a gap")
    assert_rejected(rank_claim(regular, 1, kernel=[[0, 0]], prime=5), "leave a gap")
    assert_rejected(rank_claim([[5, 0], [0, 0]], 0, kernel=[[0, 1], [0, 2]], prime=5), "leave a gap")
    assert_rejected(rank_claim(regular, 2, kernel=[[1, 0]], prime=7), "leave a gap")
    assert forged("rank", {"matrix": regular}, {"rank": True}, {}).verdict == "error"


def test_the_image_must_be_a_morphism():
    # Modulo 5 the power a^2 is reduced before the division by 5, which would make the image regular.
    rows = [["(a^2 - 4)/5", "(a - 2)/5"], ["a + 2", 1]]
    assert_rejected(rank_claim(rows, 2, kernel=[], prime=5, point={"a": 7}), "divides a denominator")
    assert_rejected(rank_claim([["1/5"]], 1, kernel=[], prime=5), "divides a denominator")
    assert_rejected(rank_claim(rows, 2, kernel=[], prime=7, point={}), "'a' is missing")
    # The prime of the witness does not replace the modulus.
    problem = {"matrix": [[1, 2], [3, 1]], "modulus": "5"}
    assert_rejected(forged("rank", problem, {"rank": 2}, {"kernel": [], "prime": 7}), "leave a gap")


def test_rank_over_a_number_field():
    rows = [["sqrt(2)", 2], [1, "sqrt(2)"]]
    witness = solved("rank", matrix=rows).witness
    assert_rejected(
        rank_claim(rows, 2, **witness | {"kernel": [], "root": 1}), "no root of the minimal polynomial"
    )
    assert_rejected(rank_claim(rows, 2, **witness | {"kernel": []}), "leave a gap")
    assert_rejected(rank_claim(rows, 2, field=witness["field"]), "need a kernel")
    assert_rejected(rank_claim(rows, 2, field=witness["field"], multiple=[]), "need a kernel")


@both_checks
@pytest.mark.parametrize("rows", [LARGE, SYMBOLIC], ids=["Z", "Q[a]"])
def test_rank_without_a_witness(rows, exact):
    problem = {"matrix": rows[:3] * 9}
    assert forged("rank", problem, {"rank": 3}, {}, exact)
    for rank in 2, 4:
        assert_rejected(forged("rank", problem, {"rank": rank}, {}, exact), f"it is 3, not {rank}")


def test_another_rank_does_not_agree():
    witness = {"reference": {"rank": 1}}
    assert_rejected(forged("rank", {"matrix": [[1]]}, {"rank": 0}, witness), "it is 1, not 0")


def radius_claim(rows, value, witness_of=None):
    witness = solved("spectral-radius", matrix=witness_of or rows).witness
    return forged("spectral-radius", {"matrix": rows}, {"value": value}, witness)


def test_spectral_radius():
    real, pair = [[-3, 0], [0, 2]], [[0, -3, 0], [3, 0, 0], [0, 0, 2]]
    for rows in real, pair, [[3, 0], [0, 2]]:
        assert radius_claim(rows, "3")
        assert_rejected(radius_claim(rows, "2"), "a greater modulus")
        assert_rejected(radius_claim(rows, "3 - 1/10^50"), "a greater modulus")
        assert_rejected(radius_claim(rows, "3 + 1/10^50"), "a smaller modulus")
        assert_rejected(radius_claim(rows, "-3"), "not real and non-negative")
    assert_rejected(radius_claim(pair, "3 + I"), "not real and non-negative")
    assert_rejected(radius_claim(real, "2", witness_of=[[1, 0], [0, 2]]), "is not det(x I - A)")
    assert_rejected(radius_claim([], "1"), "a smaller modulus")


def test_perrons_theorem_needs_every_entry_non_negative():
    rows = [["1/2", "-1/2", 0], [2, "1/2", 0], [0, 0, 1]]
    assert_rejected(radius_claim(rows, "1"), "a greater modulus")


@pytest.mark.parametrize("op", ["det", "charpoly", "matmul"])
def test_a_small_certificate_cannot_ask_for_huge_work(op):
    rows = [["2^4000000"] * 4] * 4
    problem = {"matrices": [rows, rows]} if op == "matmul" else {"matrix": rows}
    answer = {"det": {"value": 1}, "charpoly": {"poly": 0}, "matmul": {"matrix": [[0] * 4] * 4}}[op]
    assert forged(op, problem, answer, exact=True).verdict == "unknown"
    assert forged(op, problem, answer).verdict == "rejected"


def test_the_kernel_of_a_wide_matrix_is_that_of_its_transpose():
    assert rank_claim([[1, 2, 0], [3, 6, 0]], 1, kernel=[[3, -1]], prime=5)
    assert_rejected(rank_claim([[1, 2, 0], [2, 4, 5]], 1, kernel=[[2, -1]], prime=5), "not in the kernel")


def test_an_irrational_radius_of_a_conjugate_pair():
    rows = [[1, -1], [2, 1]]  # The eigenvalues are 1 ± sqrt(2) i.
    claims = {"sqrt(3)": "correct", "sqrt(3 + 1/10^60)": "wrong"}
    assert {
        value: audited("spectral-radius", {"matrix": rows}, {"value": value}) for value in claims
    } == claims


def test_a_constant_is_no_characteristic_polynomial_over_a_number_field():
    right = solved("charpoly", matrix=[["sqrt(2)"]])
    assert_rejected(forged("charpoly", right.input, {"poly": "1"}, right.witness), "det(x I - A)")


def test_the_work_of_exact_linear_algebra_adds_up():
    algebra = Exact(1)
    algebra.work = limit("work") - 1
    assert algebra.product([[2]], [[3]], 1) == [[6]]
    with pytest.raises(certalg.Unknown, match="exact linear algebra"):
        algebra.product([[2]], [[3]], 1)

"""Hensel codes of numbers and of functions."""

import pickle
from fractions import Fraction

import pytest

import certalg
from certalg import HenselCode, InputError, Unknown

encode = HenselCode.encode


def test_the_third_fibonacci_number_from_an_11_adic_square_root_of_5():
    root = certalg.padic_root("x^2 - 5", 11, 7, 4)
    assert (root.digits, str(root * root)) == ((7, 6, 0, 6), "(5 0 0 0, 0)")
    cubes = ((1 + root) / 2) ** 3, ((root - 1) / 2) ** 3
    assert [c.digits for c in cubes] == [(9, 6, 0, 6), (5, 6, 0, 6)]
    fibonacci = (((1 + root) / 2) ** 3 - ((1 - root) / 2) ** 3) / root
    assert fibonacci == HenselCode([2, 0, 0, 0], 11)
    assert fibonacci.reconstruct() == 2


def test_the_papers_other_numbers():
    assert HenselCode([3, 1, 2, 6], 7) ** 2 == encode(2, 7, 4)
    assert (HenselCode([2, 1, 2, 1], 5) ** 2).digits == (4, 4, 4, 4)
    assert certalg.padic_root("6*x^2 - 11*x + 3", 5, 2, 4).reconstruct() == Fraction(1, 3)
    assert certalg.padic_root("6*x^2 - 11*x + 3", 5, 4, 4).reconstruct() == Fraction(3, 2)


def test_the_papers_polynomials():
    assert str(encode("x^3 + 3*x^2 - 2*x + 1", "x", 4)) == "(1 -2 3 1, 0)"
    f = "y*x^2 - 2*y*x + 2*y + y^2*x - y^2 - 3"
    assert encode(f, "x - 1", 4).digits == ("y - 3", "y^2", "y", 0)
    assert encode(f, "x - 1", 4).truncation() == f


def test_exponents_and_precision():
    a = encode("2/75", 5, 4)
    assert (str(a), a.precision, a.truncation()) == ("(4 1 3 1, -2)", 2, Fraction(209, 25))
    assert str(a - Fraction(9, 25)) == "(3 1, 0)"
    assert str(a * 5**9) == "(4 1 3 1, 7)"
    assert str(a + 5**1000) == str(a) == str(a + 0)
    assert (str(a - a), bool(a - a), (a - a).reconstruct()) == ("(, 2)", False, 0)
    assert (1 / a).reconstruct() == Fraction(75, 2) == (a**-1).reconstruct()
    assert (a**0).digits == (1, 0, 0, 0)


def test_a_root_keeps_its_leading_zeros_and_its_certificate():
    root = certalg.padic_root("x^2 + x + 2", precision=4)
    copy = pickle.loads(pickle.dumps(root))
    assert (copy.digits, copy.exponent, copy.certificate) == ((0, 1, 0, 1), 0, root.certificate)
    assert len({root, copy, HenselCode([1, 0, 1], 2, exponent=1)}) == 1


def test_functions():
    f = encode("(x + 1)/(x*(x - 2)^2)", "x - 2", 5)
    assert (f.exponent, f.digits[:2]) == (-2, (Fraction(3, 2), Fraction(-1, 4)))
    assert (f * "x" + "a").reconstruct() == "(x + 1)/(x - 2)^2 + a"
    assert (f / encode("b/x", "x - 2", 3)).reconstruct() == "(x + 1)/(b*(x - 2)^2)"
    g = encode("1/(1 - 2*x)", "x", 4, modulus=5)
    assert (g.digits, g.reconstruct()) == ((1, 2, 4, 3), "1/(1 + 3*x)")
    assert pickle.loads(pickle.dumps(g)) == g == HenselCode([1, 2, -1, 3], "x", modulus=5)


@pytest.mark.parametrize(
    ("operation", "error", "phrase"),
    [
        (lambda: encode(1, 6, 4), InputError, "not a prime"),
        (lambda: encode(1, "x^2 + 1", 4), InputError, "x - a"),
        (lambda: encode(1, 5, 4, modulus=7), InputError, "modulus"),
        (lambda: encode(0.5, 5, 4), InputError, "float"),
        (lambda: encode(1, 5, 10**10), Unknown, "limit"),
        (lambda: HenselCode(["x"], "x"), InputError, "variable"),
        (lambda: encode(1, 5, 4) + encode(1, 7, 4), InputError, "different bases"),
        (lambda: 1 / encode(0, 5, 4), ZeroDivisionError, "every known digit"),
        (lambda: encode(5, 5, 4) / 0, ZeroDivisionError, "every known digit"),
        (lambda: HenselCode([2, 1], 5).reconstruct(), InputError, "no fraction"),
        (lambda: HenselCode([1, 0, 0, 1], "x").reconstruct(), InputError, "no fraction"),
    ],
)
def test_refusals(operation, error, phrase):
    with pytest.raises(error, match=phrase):
        operation()

"""The checker's discs, polynomials and fields, against exact values and FLINT."""

from fractions import Fraction
from operator import add, mul, sub

import pytest
from flint import fmpz_poly
from hypothesis import example, given, settings
from hypothesis import strategies as st

from certalg.certs.algebraic import annihilators, fields
from certalg.certs.algebraic.balls import Ball, around, evaluate
from certalg.certs.algebraic.numbers import Algebraic, imaginary_unit, rational
from certalg.certs.context import Context
from certalg.certs.entry import Entry
from certalg.certs.errors import InputError
from certalg.impl.algebraic.annihilators import by_resultant, primitive
from certalg.impl.algebraic.fields import read_field

PARTS = st.integers(-40, 40) | st.integers(-(2**90), 2**90)
BALLS = st.builds(Ball, PARTS, PARTS, st.sampled_from([0, 0, 1, 7, 2**70]), st.sampled_from([0, 3, 80]))
DIRECTIONS = [
    (1, 0),
    (-1, 0),
    (0, 1),
    (0, -1),
    (Fraction(3, 5), Fraction(4, 5)),
    (Fraction(-4, 5), Fraction(-3, 5)),
]
POLYS = st.builds(
    lambda f, c: [*f, c], st.lists(st.integers(-9, 9), min_size=1, max_size=4), st.integers(1, 6)
)


class Point:
    def __init__(self, re, im):
        self.re, self.im = re, im

    def __add__(self, w):
        return Point(self.re + w.re, self.im + w.im)

    def __sub__(self, w):
        return Point(self.re - w.re, self.im - w.im)

    def __mul__(self, w):
        return Point(self.re * w.re - self.im * w.im, self.re * w.im + self.im * w.re)

    def inverse(self):
        norm = self.re**2 + self.im**2
        return Point(self.re / norm, -self.im / norm)

    def lies_in(self, b):
        return (self.re * 2**b.bits - b.re) ** 2 + (self.im * 2**b.bits - b.im) ** 2 <= b.radius**2


def rim(b):
    return [
        Point(*(Fraction(c + b.radius * d, 2**b.bits) for c, d in [(b.re, x), (b.im, y)]))
        for x, y in DIRECTIONS
    ]


@settings(max_examples=150)
@given(BALLS, BALLS)
@example(Ball(5, 0, 7, 0), Ball(9, 0, 7, 0))
@example(Ball(7, 7, 7, 3), Ball(0, 9, 7, 0))
def test_operations_on_discs_hold_every_result(a, b):
    quotient = a.divide(b)
    assert quotient is None or not Point(0, 0).lies_in(b)
    assert not (b.excludes_zero() and Point(0, 0).lies_in(b))
    low, high = a.moduli()
    assert low**2 <= a.re**2 + a.im**2 <= high**2
    for z in rim(a):
        assert z.lies_in(a.at(0)) and z.lies_in(a.at(100)) and Point(z.re, -z.im).lies_in(a.conjugate())
        assert all(a.sign(part) * value > 0 for part, value in [(False, z.re), (True, z.im)] if a.sign(part))
        for w in rim(b):
            assert all(operation(z, w).lies_in(operation(a, b)) for operation in (add, sub, mul))
            assert quotient is None or (z * w.inverse()).lies_in(quotient)


@settings(max_examples=100)
@given(st.lists(BALLS, max_size=4), BALLS, st.integers(0, len(DIRECTIONS) - 1))
def test_horner_holds_every_value(f, disc, direction):
    f = [c.at(disc.bits) for c in f]
    for z in rim(disc):
        value = Point(0, 0)
        for c in reversed(f):
            value = value * z + rim(c)[direction]
        assert value.lies_in(evaluate(f, disc))


@given(st.fractions())
def test_disc_around_a_rational(q):
    assert Point(q, 0).lies_in(around(q, 5))


@given(st.sampled_from("+*"), POLYS, POLYS)
def test_composed_polynomials(operator, f, g):
    assert fmpz_poly(annihilators.composed(operator, f, g)) == by_resultant(
        operator, fmpz_poly(f), fmpz_poly(g)
    )


def test_powers_scaling_and_division():
    assert annihilators.powered([-3, 1, 2], 3) == [-27, 19, 8]  # The roots 1 and -3/2.
    assert annihilators.scaled([-3, 1, 2], Fraction(-2, 3)) == [-2, -1, 3]
    f, g = fmpz_poly([1, 2]), fmpz_poly([1, 1, 4])
    assert annihilators.without(list(map(int, (f**3 * g).coeffs())), [1, 2]) == [1, 1, 4]
    assert annihilators.without([1, 3], [1, 2]) == [1, 3] and annihilators.without([2, 2], [1, 2]) == [2, 2]
    assert (
        fmpz_poly(annihilators.primitive([4, 0, -6]))
        == primitive(fmpz_poly([4, 0, -6]))
        == fmpz_poly([-2, 0, 3])
    )


@pytest.mark.parametrize("bits", [10, 100, 1000])
def test_close_roots_of_one_polynomial_are_not_equal(bits):
    """Neither injectivity nor Liouville's bound may be claimed too early."""
    tiny = Fraction(1, 2**bits)
    f = annihilators.composed("+", [-1, 3], [0, -1, 2**bits])
    a, b = (Algebraic(lambda n, q=q: around(Fraction(1, 3) + q, n), f.copy, 2, True) for q in (0, tiny))
    assert a.equals(a) and b.equals(b) and not a.equals(b) and not a.equals(b, True)
    assert not rational(Fraction(1, 3)).equals(b, True) and rational(Fraction(1, 3)).equals(a, True)
    assert (a.compare(b), b.compare(a), a.compare(a)) == (-1, 1, 0)


def test_equality_at_a_multiple_root():
    zero = imaginary_unit() - imaginary_unit()
    assert zero.poly == [0, 0, 4, 0, 1] and zero.equals(zero.conjugate()) and zero.sign() == 0
    with pytest.raises(InputError, match="division by zero"):
        zero.inverse()
    with pytest.raises(InputError, match="not real"):
        imaginary_unit().sign()


def both(*texts):
    entries = [Entry(text, "input") for text in texts]
    field, polys = read_field(entries, "z")
    return (field, polys), fields.read_field(Context(), entries, Entry(field.witness(), "witness"), "z")


def test_one_field_for_several_expressions():
    texts = [
        "sqrt(2)*x + y/sqrt(3)",
        "sqrt(6)",
        "sqrt(5 - 2*sqrt(6))",
        "sqrt(3) - sqrt(2)",
        "(1/2)^(1/3) - 1",
    ]
    (field, polys), (proved, images) = both(*texts)
    assert field.degree == proved.degree == 12 and field.ring.names == proved.ring.names
    assert [field.ring.terms(f) for f in polys] == [f.terms for f in images]
    assert images[2] == images[3] and proved.reduce(images[1] * images[1]) == proved.ring.constant(6)
    assert [field.sign(f) for f in polys[1:]] == [proved.sign(f) for f in images[1:]] == [1, 1, 1, -1]
    assert field.text(polys[0] * polys[1] + polys[2]) == "2*sqrt(3)*x + sqrt(2)*y - sqrt(2) + sqrt(3)"
    assert proved.number(images[1]).poly == [-6, 0, 1]
    with pytest.raises(InputError, match="expected a number"):
        proved.number(images[0])


@pytest.mark.parametrize(
    "text",
    [
        "0",
        "-x/3 + 1",
        "(2^(1/3) - I)^2*x - 1/(1 + I)",
        "sqrt(1 - sqrt(2)*I^2/3)^3",
        "root(x^3 - x - 1, 1)^2*y",
    ],
)
def test_the_text_of_an_element_is_read_back(text):
    (field, (f,)), _ = both(text)
    _, (_, (original, again)) = both(text, field.text(f))
    assert original == again


def test_exact_discs_of_simple_numbers():
    assert Point(Fraction(1, 2), 0).lies_in(around(Fraction(1, 2), 0))
    assert Point(0, 1).lies_in(imaginary_unit()._enclose(0))
    assert rational(5).scale(0).sign() == 0
    assert [rational(7).compare(rational(q), imaginary=True) for q in (-1, 0, 1)] == [1, 0, -1]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(sqrt(4) + sqrt(9)) + sqrt(25)", 10),
        ("(sqrt(4) + sqrt(9)) - (sqrt(4) - sqrt(25)) + 0^2", 8),
        ("sqrt(2)^2*x + sqrt(2)*x*sqrt(2)", 4),
    ],
)
def test_the_program_of_a_text_has_its_value(text, value):
    """The solver reads with the same code, so the values are stated here."""
    _, (_, (f,)) = both(text)
    assert list(f.terms.values()) == [value]

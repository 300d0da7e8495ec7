"""Fractions with abstract poles (Cohen and Djalal, section 2.2).

A ring morphism f from a domain to a field extends to those fractions that can be written u/v with
f(v) not zero. Evaluation, lifting to an extension field and composition are all instances.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from certalg.certs.errors import InputError, Unknown
from certalg.impl.structures.fractions import Fractions, Quotient
from certalg.impl.structures.hierarchy import Field, GcdDomain
from certalg.impl.structures.polynomials import polynomials

from .truncated import Series

R = TypeVar("R")
K = TypeVar("K")
L = TypeVar("L")


class Pole(InputError, ZeroDivisionError):
    """Every way to write the fraction has a denominator that the morphism sends to zero."""


def evaluate(x: Quotient[R], morphism: Callable[[R], K], field: Field[K]) -> K:
    """The paper's κ. A removable pole is removed."""
    # Every denominator of x is a multiple of the one in lowest terms, so that one decides.
    x = Fractions(x.domain).make(x.numerator, x.denominator)
    top, bottom = morphism(x.numerator), morphism(x.denominator)
    if not field.is_zero(bottom):
        return field.div(top, bottom)
    if field.is_zero(top) and not isinstance(x.domain, GcdDomain):
        raise Unknown("without greatest common divisors it is not known whether this pole can be removed")
    raise Pole("the fraction has a pole there")


def evaluate_at(x: Quotient[tuple[K, ...]], point: K, field: Field[K]) -> K:
    return evaluate(x, lambda f: polynomials(field).evaluate(f, point), field)


def extend(
    x: Quotient[tuple[K, ...]], embed: Callable[[K], L], extension: Field[L]
) -> Quotient[tuple[L, ...]]:
    """From K(X) to L(X). An embedding is injective, so there is no pole."""
    ring = polynomials(extension)
    target = Fractions(ring)
    return evaluate(x, lambda f: target.embed(ring.map(embed, f)), target)


def compose(
    u: Quotient[tuple[K, ...]], v: Quotient[tuple[K, ...]], field: Field[K]
) -> Quotient[tuple[K, ...]]:
    """u(v): lift u to coefficients in K(X), and evaluate it at v."""
    ring = polynomials(field)
    functions: Field[Any] = Fractions(ring)
    lifted = extend(u, lambda c: Fractions(ring).embed(ring.make([c])), functions)
    return evaluate_at(lifted, v, functions)


def taylor(x: Quotient[tuple[K, ...]], precision: int, field: Field[K]) -> Series:
    """The expansion at 0."""
    zeros = next(i for i, c in enumerate(x.denominator) if not field.is_zero(c))
    if any(not field.is_zero(c) for c in x.numerator[:zeros]):
        raise Pole("the fraction has a pole at 0")
    top, bottom = (Series(f[zeros:], precision + 1, field) for f in (x.numerator, x.denominator))
    return (top / bottom).truncate(precision)

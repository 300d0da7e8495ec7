"""R[x] in sparse Horner form (Mahboubi, section 5.1): a constant c, or P x^i + c with P in that form.

The nesting is held flat, so that its depth is not the interpreter's concern:
(c0, ((i1, c1), (i2, c2))) is (c0 x^i1 + c1) x^i2 + c2. In normal form only the last constant may be zero.
"""

from collections.abc import Iterable
from typing import TypeVar

from .hierarchy import Ring

T = TypeVar("T")
Horner = tuple[T, tuple[tuple[int, T], ...]]


class HornerPolynomials(Ring[Horner[T]]):
    def __init__(self, base: Ring[T]) -> None:
        self.base = base
        self.zero, self.one = (base.zero, ()), (base.one, ())

    def __repr__(self) -> str:
        return f"{self.base!r}[x] in Horner form"

    def extend(self, p: Horner[T], i: int, c: T) -> Horner[T]:
        """The normal form of p x^i + c, for i > 0: the paper's mkPX."""
        head, steps = p
        if not steps and self.base.is_zero(head):
            return c, ()
        if steps and self.base.is_zero(steps[-1][1]):
            return head, (*steps[:-1], (steps[-1][0] + i, c))
        return head, (*steps, (i, c))

    def terms(self, p: Horner[T]) -> dict[int, T]:
        """The coefficients by exponent, highest first, down to the constant term."""
        exponent = sum(i for i, _ in p[1])
        terms = {exponent: p[0]}
        for i, c in p[1]:
            exponent -= i
            terms[exponent] = c
        return terms

    def from_terms(self, terms: dict[int, T]) -> Horner[T]:
        p, previous = self.zero, max(terms, default=0) + 1
        for exponent in sorted({*terms, 0}, reverse=True):
            p, previous = self.extend(p, previous - exponent, terms.get(exponent, self.base.zero)), exponent
        return p

    def make(self, coefficients: Iterable[T]) -> Horner[T]:
        """From dense coefficients, lowest first."""
        return self.from_terms({k: c for k, c in enumerate(coefficients) if not self.base.is_zero(c)})

    def add(self, a: Horner[T], b: Horner[T]) -> Horner[T]:
        terms = self.terms(a)
        for k, c in self.terms(b).items():
            terms[k] = self.base.add(terms[k], c) if k in terms else c
        return self.from_terms(terms)

    def neg(self, a: Horner[T]) -> Horner[T]:
        return self.base.neg(a[0]), tuple((i, self.base.neg(c)) for i, c in a[1])

    def scale(self, c: T, p: Horner[T]) -> Horner[T]:
        return self.from_terms({k: self.base.mul(c, a) for k, a in self.terms(p).items()})

    def mul(self, a: Horner[T], b: Horner[T]) -> Horner[T]:
        product = self.scale(a[0], b)
        for i, c in a[1]:
            product = self.add(self.extend(product, i, self.base.zero), self.scale(c, b))
        return product

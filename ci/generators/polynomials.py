"""Inputs and near misses for products, gcds, resultants, discriminants and subresultants."""

from collections.abc import Iterator

from hypothesis import strategies as st

from certalg.certs.certificate import Certificate
from certalg.certs.entry import Json
from certalg.certs.sparse import Poly, Ring

from .generator import Generator, with_answer
from .strategies import coefficient_kinds, parsed, polynomials, rings, spelled, with_modulus
from .structures import PROPERTIES

__all__ = ["GENERATORS", "PROPERTIES"]


@st.composite
def _family(draw: st.DrawFn, ring: Ring, count: int, shared: int) -> list[str]:
    """Polynomials of unrelated degrees, with a planted common factor in `shared` draws out of 4."""
    kind, top = draw(coefficient_kinds(ring)), (9, 4, 3)[len(ring.names) - 1]
    common: list[tuple[Poly, int]] = []
    if draw(st.integers(0, 3)) >= 4 - shared:
        common = [(draw(polynomials(ring, top // 2, kind)), draw(st.integers(1, 2)))]
        top -= top // 3
    texts = []
    for _ in range(count):
        f = draw(polynomials(ring, top, kind))
        shape = draw(st.integers(0, 15))
        if shape == 15:
            f = ring.constant(0)
        elif shape == 14:  # In x^2, which makes remainder sequences skip degrees.
            f = ring.from_terms({m: c for m, c in f.terms.items() if m[0] % 2 == 0})
        texts.append(draw(spelled([(f, 1), *common])))
    return texts


@st.composite
def _several(draw: st.DrawFn, shared: int) -> Json:
    ring = draw(rings())
    return with_modulus(ring, polys=draw(_family(ring, draw(st.sampled_from([2, 2, 2, 3, 1])), shared)))


@st.composite
def _pair(draw: st.DrawFn, modular: bool) -> Json:
    ring = draw(rings(modular))
    return with_modulus(ring, polys=draw(_family(ring, 2, 1)), var=draw(st.sampled_from(ring.names)))


@st.composite
def _single(draw: st.DrawFn) -> Json:
    ring = draw(rings())
    return with_modulus(ring, poly=draw(_family(ring, 1, 1))[0], var=draw(st.sampled_from(ring.names)))


def _neighbours(problem: Json, text: str) -> Iterator[str]:
    """Other polynomials: off by one, of the other sign, doubled, without the leading term."""
    f, x = parsed(problem, text, "x")
    tail = f.ring.from_terms(dict(sorted(f.terms.items())[:-1]))
    return (str(g) for g in (f + x**0, -f, f + f, tail, f * x) if g != f)


def _other_values(certificate: Certificate) -> Iterator[Certificate]:
    for text in _neighbours(certificate.input, certificate.answer["poly"]):
        yield with_answer(certificate, poly=text)


def _other_divisors(certificate: Certificate) -> Iterator[Certificate]:
    g, x = parsed(certificate.input, certificate.answer["poly"], "x")
    for h in g + x**0, g * x, g - g:
        if h.normal() != g.normal():
            yield with_answer(certificate, poly=str(h))
    if g.variables():  # 1 divides, with true cofactors: only "greatest" fails.
        point = {name: [1] for name in g.ring.names}
        hints = {name: {"prime": 16411, "point": point} for name in g.ring.names}
        witness = {"cofactors": certificate.input["polys"], "coprime": hints}
        yield with_answer(certificate, poly="1")._replace(witness=witness)


def _other_chains(certificate: Certificate) -> Iterator[Certificate]:
    chain = certificate.answer["polys"]
    for j in {0, len(chain) // 2, len(chain) - 1}:
        for text in _neighbours(certificate.input, chain[j]):
            yield with_answer(certificate, polys=[*chain[:j], text, *chain[j + 1 :]])
    if len(chain) > 1:
        yield with_answer(certificate, polys=chain[:-1])


GENERATORS = {
    "multiply": Generator(_several(1), _other_values),
    "gcd": Generator(_several(3), _other_divisors),
    "resultant": Generator(_pair(True), _other_values),
    "discriminant": Generator(_single(), _other_values),
    "subresultants": Generator(_pair(False), _other_chains),
}

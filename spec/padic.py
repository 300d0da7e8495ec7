"""p-adic roots and factors by trying every digit, and n-th roots by undetermined coefficients."""

from collections.abc import Callable
from itertools import product
from math import prod
from typing import Any

import sympy

from certalg.certs.context import Context
from certalg.certs.entry import Entry, Json
from certalg.certs.errors import InputError

from .definition import Definition, OutOfReach
from .reading import rational, read, text

_REACH = 3000  # Candidates.


def _at_a_prime(problem: Entry, attempt: Callable[[int], Json | None]) -> Json:
    """The answer at the prime of the problem, or at the least one that gives any."""
    if "prime" in problem:
        if answer := attempt(Context().prime(problem["prime"])):
            return answer
        raise InputError("Hensel's lemma does not apply")
    for p in sympy.primerange(100):
        if answer := attempt(p):
            return answer | {"prime": str(p)}
    raise OutOfReach("no small prime serves")


def padic_root(problem: Entry) -> Json:
    """Each digit is the one that makes the digits so far a root modulo the next power of p."""
    f, precision = read([problem["poly"]])[1][0].primitive()[1], problem["precision"].count(1)

    def attempt(p: int) -> Json | None:
        if p * precision > _REACH:
            raise OutOfReach("too many digits to try")
        starts = [problem["start"].integer() % p] if "start" in problem else range(p)
        digits = [a for a in starts if int(f(a)) % p == 0 and int(f.diff(f.ring.gens[0])(a)) % p][:1]
        for k in range(1, precision if digits else 0):
            root = sum(d * p**i for i, d in enumerate(digits))
            digits += [d for d in range(p) if int(f(root + d * p**k)) % p ** (k + 1) == 0]
        return {"digits": digits} if digits else None

    return _at_a_prime(problem, attempt)


def _monic(f: Any, p: int, k: int) -> Any:
    """Over Z, the monic multiple modulo p^k of f without its leading multiples of p; 0 if there is none."""
    ring, modulus = f.ring.clone(domain=sympy.ZZ), p**k
    if any(c.denominator % p == 0 for c in f.values()):
        return ring.zero
    residues = [int(c.numerator) * pow(int(c.denominator), -1, modulus) for c in f.to_dense()]
    while residues and residues[0] % p == 0:
        del residues[0]
    return ring.from_list([c * pow(residues[0], -1, modulus) % modulus for c in residues])


def hensel_lift(problem: Entry) -> Json:
    """Each factor is the monic divisor of f modulo p^k that is the given one modulo p."""
    entries = problem["factors"].items() if "factors" in problem else []
    (_, (f, *given)), precision = read([problem["poly"], *entries]), problem["precision"].count(1)

    def attempt(p: int) -> Json | None:
        whole, starts = _monic(f, p, precision), [_monic(g, p, 1) for g in given]
        if not whole or whole.degree() < f.degree():
            return None
        ring = whole.ring
        field = ring.clone(domain=sympy.GF(p, symmetric=False))
        images = [field.from_dict(g) for g in starts]
        if "factors" not in problem:
            images = [g.monic() for g, m in field.from_dict(whole).factor_list()[1] for _ in range(m)]
        if prod(images, start=field.one) != field.from_dict(whole):
            return None
        if any(g.gcd(h).degree() > 0 for i, g in enumerate(images) for h in images[:i]):
            return None
        if sum(p ** g.degree() for g in images) * precision > _REACH:
            raise OutOfReach("too many digits to try")
        lifts = [ring.from_dict({m: int(c) for m, c in g.items()}) for g in images]
        for k, (i, image) in product(range(1, precision), enumerate(images)):
            digits = product(range(p), repeat=image.degree())
            candidates = (lifts[i] + ring.from_list(list(d)) * p**k for d in digits)
            lifts[i] = next(g for g in candidates if not whole.rem(g).trunc_ground(p ** (k + 1)))
        return {"polys": list(map(text, lifts))}

    return _at_a_prime(problem, attempt)


def nth_root(problem: Entry) -> Json:
    """The terms of g follow one by one from the leading term of f - g^n."""
    (ring, (f,)), n = read([problem["poly"]]), problem["n"].count(1)
    if not f:
        return {"poly": "0"}
    if n > 100 or len(f) > 200:
        raise OutOfReach("a high power")
    lead = sympy.real_root(sympy.Rational(rational(f.LC)), n)
    if not lead.is_Rational or any(e % n for e in f.LM):
        return {"poly": None}
    g = ring({tuple(e // n for e in f.LM): lead})
    slope = n * g ** (n - 1)
    while rest := f - g**n:
        term, remainder = divmod(rest.leading_term(), slope)
        if remainder or any(n * e > d for e, d in zip(term.LM, f.degrees(), strict=True)):
            return {"poly": None}
        g += term
    return {"poly": text(g)}


DEFINITIONS: dict[str, Definition] = {
    "hensel-lift": hensel_lift,
    "padic-root": padic_root,
    "nth-root": nth_root,
}

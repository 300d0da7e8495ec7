"""Plausible bugs in products, gcds and resultants. Most are right on small random dense polynomials."""

import re
from collections.abc import Callable
from typing import Any

from flint import fmpq_poly, fmpz_poly, nmod_poly

from certalg.certs.entry import Entry, Json
from certalg.impl import kernel
from certalg.impl.solver import run


def _read(problem: Json) -> tuple[kernel.FlintRing, list[Any], int]:
    """The ring, the polynomials and the index of `var`."""
    texts, named = problem.get("polys") or [problem["poly"]], [problem.get("var", "x")]
    entries = [Entry(text, "input") for text in texts]
    ring, polys = kernel.read(entries, int(problem.get("modulus", 0)), *named)
    return ring, polys, ring.names.index(named[0])


def _integral_pair(problem: Json) -> list[fmpz_poly]:
    """Two nonconstant polynomials of Z[x], where the problem is that; otherwise nothing."""
    ring, polys, _ = _read(problem)
    if ring.modulus or len(ring.names) > 1 or len(polys) != 2:
        return []
    dense = [fmpq_poly(kernel.dense(f)) for f in polys]
    return [f.numer() for f in dense] if all(f.denom() == 1 and f.degree() > 0 for f in dense) else []


def _text(coefficients: Any) -> Json:
    return {"poly": kernel.univariate_text(list(coefficients))}


def _digits(n: int, base: int) -> list[int]:
    digits = []
    while n:
        digits.append((n + base // 2) % base - base // 2)
        n = (n - digits[-1]) // base
    return digits


def product_wraps_at_64_bits(problem: Json) -> Json:
    if not (pair := _integral_pair(problem)):
        return run("multiply", problem).answer
    return _text((int(c) + 2**63) % 2**64 - 2**63 for c in (pair[0] * pair[1]).coeffs())


def kronecker_slots_have_three_spare_bits(problem: Json) -> Json:
    if not (pair := _integral_pair(problem)):
        return run("multiply", problem).answer
    base = 2 ** (sum(f.height_bits() for f in pair) + 3)
    return _text(_digits(int(pair[0](base) * pair[1](base)), base))


def packed_exponents_carry(problem: Json) -> Json:
    ring, (f,), _ = _read(problem | {"polys": [run("multiply", problem).answer["poly"]]})
    if len(ring.names) != 2:
        return {"poly": ring.text(f)}
    terms = {(i + j // 256, j % 256): c for (i, j), c in ring.terms(f).items()}
    return {"poly": ring.text(ring.from_terms(terms))}


def karatsuba_drops_the_odd_coefficient(problem: Json) -> Json:
    pair = _integral_pair(problem)
    if not pair or min(f.degree() for f in pair) < 16:
        return run("multiply", problem).answer
    f, g = (fmpz_poly(f.coeffs()[: len(f) // 2 * 2]) for f in pair)
    return _text((f * g).coeffs())


def heuristic_gcd_point_is_too_small(problem: Json) -> Json:
    if not (pair := _integral_pair(problem)):
        return run("gcd", problem).answer
    bound = 2 * min(max(abs(int(c)) for c in f.coeffs()) for f in pair) + 29
    point = min(bound, 99 * int(bound**0.5))
    guess = fmpz_poly(_digits(int(pair[0](point).gcd(pair[1](point))), point) or [1])
    divides = all(fmpq_poly(f) % guess == 0 for f in pair)
    return _text(guess.coeffs()) if divides else run("gcd", problem).answer


def coprime_modulo_one_prime_is_coprime(problem: Json) -> Json:
    images = [nmod_poly(f, 2**31 - 1) for f in _integral_pair(problem)]
    return {"poly": "1"} if images and images[0].gcd(images[1]).degree() == 0 else run("gcd", problem).answer


def unlucky_prime_is_believed(problem: Json) -> Json:
    pair = _integral_pair(problem)
    if pair and nmod_poly(pair[0], 65521) == nmod_poly(pair[1], 65521):
        return _text(pair[0].coeffs())
    return run("gcd", problem).answer


def gcd_loses_the_content(problem: Json) -> Json:
    ring, (g,), i = _read(problem | {"polys": [run("gcd", problem).answer["poly"]]})
    content = ring.constant(0)
    for coefficient in ring.coefficients(g, i):
        content = content.gcd(coefficient)
    return {"poly": ring.text(g / content if content else g)}


def gcd_with_zero_is_one(problem: Json) -> Json:
    return run("gcd", problem).answer if all(_read(problem)[1]) else {"poly": "1"}


def sum_with_a_power_is_taken_for_irreducible(problem: Json) -> Json:
    opaque = any(re.search(r"\)\^\d+ [-+] \(.*\)$", text) for text in problem["polys"])
    return {"poly": "1"} if opaque and len(set(problem["polys"])) > 1 else run("gcd", problem).answer


def resultant_swaps_without_the_sign(problem: Json) -> Json:
    _, (f, g), i = _read(problem)
    swap = f.degrees()[i] < g.degrees()[i]
    return run("resultant", problem | {"polys": problem["polys"][:: -1 if swap else 1]}).answer


def resultant_with_a_constant_lacks_the_power(problem: Json) -> Json:
    ring, (f, g), i = _read(problem)
    if f.degrees()[i] > 0 and g.degrees()[i] == 0:
        return {"poly": ring.text(g)}
    return run("resultant", problem).answer


def resultant_takes_the_degree_as_written(problem: Json) -> Json:
    ring, (f, g), i = _read(problem)
    answer = run("resultant", problem).answer
    written = re.match(rf"(?:\d+\*)?{problem['var']}\^(\d+) \+", problem["polys"][1])
    if not (f and g and written and int(written[1]) > g.degrees()[i]):
        return answer
    extra = int(written[1]) - g.degrees()[i]
    return {"poly": f"({answer['poly']})*({ring.text(ring.coefficients(f, i)[-1])})^{extra}"}


def discriminant_ignores_that_p_divides_the_degree(problem: Json) -> Json:
    ring, (f,), i = _read(problem)
    answer, n = run("discriminant", problem).answer, f.degrees()[i]
    if n < 2 or not f.derivative(i) or f.derivative(i).degrees()[i] == n - 1:
        return answer
    value = f.resultant(f.derivative(i), i) // ring.coefficients(f, i)[-1]
    return {"poly": ring.text(value * (-1) ** (n * (n - 1) // 2))}


def discriminant_has_the_sign_of_the_degree(problem: Json) -> Json:
    _, (f,), i = _read(problem)
    answer, n = run("discriminant", problem).answer, max(f.degrees()[i], 0)
    return {"poly": f"{(-1) ** (n * (n - 1) // 2 + (n > 1))}*({answer['poly']})"}


def defective_subresultant_is_not_rescaled(problem: Json) -> Json:
    chain = run("subresultants", problem).answer["polys"]
    _, polys, i = _read(problem | {"polys": chain})
    for j, f in enumerate(polys):
        if 0 <= f.degrees()[i] < j:
            chain[f.degrees()[i]] = chain[j]
    return {"polys": chain}


def subresultants_of_equal_degrees_are_swapped(problem: Json) -> Json:
    _, (f, g), i = _read(problem)
    swap = f.degrees()[i] == g.degrees()[i]
    return run("subresultants", problem | {"polys": problem["polys"][:: -1 if swap else 1]}).answer


BUGS: dict[str, tuple[str, Callable[[Json], Json]]] = {
    bug.__name__: (op, bug)
    for op, bugs in {
        "multiply": [
            product_wraps_at_64_bits,
            kronecker_slots_have_three_spare_bits,
            packed_exponents_carry,
            karatsuba_drops_the_odd_coefficient,
        ],
        "gcd": [
            heuristic_gcd_point_is_too_small,
            coprime_modulo_one_prime_is_coprime,
            unlucky_prime_is_believed,
            gcd_loses_the_content,
            gcd_with_zero_is_one,
            sum_with_a_power_is_taken_for_irreducible,
        ],
        "resultant": [
            resultant_swaps_without_the_sign,
            resultant_with_a_constant_lacks_the_power,
            resultant_takes_the_degree_as_written,
        ],
        "discriminant": [
            discriminant_ignores_that_p_divides_the_degree,
            discriminant_has_the_sign_of_the_degree,
        ],
        "subresultants": [defective_subresultant_is_not_rescaled, subresultants_of_equal_degrees_are_swapped],
    }.items()
    for bug in bugs
}

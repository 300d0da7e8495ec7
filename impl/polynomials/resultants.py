"""The default resultant: FLINT's, by the route that suits the input."""

from itertools import count, islice

from flint import fmpq_poly, fmpz, fmpz_poly

from certalg.impl.kernel import FlintRing, MPoly, content, dense, modular, variables


def _interpolate(xs: list[int], values: list[fmpz]) -> fmpz_poly:
    """Newton's form. The divided differences of an integer polynomial at integers are integers."""
    differences = []
    for k in range(1, len(xs) + 1):
        differences.append(values[0])
        values = [(b - a) // (y - x) for a, b, x, y in zip(values, values[1:], xs, xs[k:], strict=False)]
    result = fmpz_poly()
    for x, difference in zip(reversed(xs), reversed(differences), strict=True):
        result = result.left_shift(1) - result * x + difference
    return result


def _by_evaluation(ring: FlintRing, f: MPoly, g: MPoly, i: int, degree: int) -> fmpz_poly:
    """For integer polynomials in two variables, whose resultant has at most the given degree."""
    u, v = ([fmpq_poly(dense(c)).numer() for c in ring.coefficients(h, i)] for h in (f, g))
    xs = list(islice((x for x in count(-degree // 2) if u[-1](x) and v[-1](x)), degree + 1))
    return _interpolate(
        xs, [fmpz_poly([c(x) for c in u]).resultant(fmpz_poly([c(x) for c in v])) for x in xs]
    )


def flint_resultant(ring: FlintRing, f: MPoly, g: MPoly, i: int) -> MPoly:
    m, n = int(f.degrees()[i]), int(g.degrees()[i])
    if min(m, n) < 1:
        return ring.constant(0) if min(m, n) < 0 else f**n if m == 0 else g**m
    others = sorted({*variables(f), *variables(g)} - {i})
    if not others and ring.modulus:
        return ring.constant(int(modular(dense(f), ring.modulus).resultant(modular(dense(g), ring.modulus))))
    if not others:
        return ring.constant(1) * fmpq_poly(dense(f)).resultant(fmpq_poly(dense(g)))
    if len(others) == 1 and not ring.modulus and min(m, n) >= 10:
        (j,) = others
        degree = int(min(f.total_degree() * g.total_degree(), n * f.degrees()[j] + m * g.degrees()[j]))
        if degree <= 2 * (len(f) + len(g)):  # Dense enough that most of the values are needed.
            a, b = content(f), content(g)
            values = _by_evaluation(ring, f / a, g / b, i, degree).coeffs()
            return ring.from_coefficients(values, j) * (a**n * b**m)
    return f.resultant(g, i)

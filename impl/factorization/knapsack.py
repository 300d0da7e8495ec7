"""The search for the multipliers of the knapsack rule, by lattice reduction.

Local factor i has a weight c_i(z) for each point z, and the weights of a true factor add up to a number
within a bound B_z modulo M. Once M/B is large enough, the lattice of all (v, sum of v_i c_i(z)/B_z mod
M/B_z) has no short vector, so its dual has a vector near each (e_i/2, 0). The last coordinates of that
vector are multipliers under which factor i weighs about M/2 and every other about 0.
"""

from collections.abc import Sequence
from itertools import accumulate

from flint import fmpq_mat, fmpz, fmpz_mat, fmpz_poly

from certalg.certs.entry import Json
from certalg.certs.errors import Unknown
from certalg.impl.kernel import json_integers
from certalg.impl.padic.factors import lift_factors

_POINTS = (2, -3, 4, -5, 7, -9, 12, -17)
_FEED = 200  # Bits of a column that join the lattice at a time; only the last reduction is a strong one.


def _weights(f: fmpz_poly, factors: Sequence[fmpz_poly], z: int, modulus: fmpz) -> list[fmpz]:
    """f(z) f_i'(z)/f_i(z) for every factor but the first."""
    values = [g(z) % modulus for g in factors]
    before = accumulate(values, lambda a, b: a * b % modulus, initial=f.leading_coefficient())
    after = list(accumulate(values[:0:-1], lambda a, b: a * b % modulus, initial=fmpz(1)))[::-1]
    return [a * b * g.derivative()(z) % modulus for a, b, g in zip(before, after, factors, strict=False)][1:]


def _reduced_basis(
    columns: list[list[fmpz]], units: list[fmpz], modulus: fmpz, scale: int
) -> tuple[fmpz_mat, fmpz_mat]:
    """Integer combinations (v, multiples of M) that are short, and their images in the scaled lattice."""
    m, size = len(columns[0]), len(columns[0]) + len(columns)
    embedding = fmpz_mat(size, size)
    for i in range(size):
        embedding[i, i] = scale
    combinations = embedding / scale
    for j, (column, unit) in enumerate(zip(columns, units, strict=True)):
        available = max((modulus // unit).bit_length(), 1)
        for withheld in [*range(available - _FEED, 0, -_FEED), 0]:
            for i, weight in [*enumerate(column), (m + j, modulus)]:
                embedding[i, m + j] = weight * scale // (unit << withheld)
            basis, transform = (combinations * embedding).lll(True, 0.75 if withheld else 0.99)
            combinations = transform * combinations
    return embedding, basis


def _multipliers(columns: list[list[fmpz]], bounds: list[fmpz], modulus: fmpz) -> list[list[fmpz]] | None:
    m = len(columns[0])
    scale = 64 * m
    embedding, basis = _reduced_basis(columns, bounds, modulus, scale)
    # Babai's rounding: the dual vector whose products with the basis are nearest those of e_i/2.
    nearest = fmpz_mat([[basis[k, i] // (2 * scale) for i in range(m)] for k in range(basis.nrows())])
    dual = embedding * fmpq_mat(basis).solve(fmpq_mat(nearest))
    rows = [[dual[m + j, i].p for j in range(len(columns))] for i in range(m)]
    weights = fmpz_mat(rows) * fmpz_mat(columns)
    for i, row in enumerate(rows):
        *others, own = (min(weights[i, k] % modulus, -weights[i, k] % modulus) for k in range(i + 1))
        if own <= sum(others) + sum(abs(a) * b for a, b in zip(row, bounds, strict=True)):
            return None
    return rows


def knapsack_proof(f: fmpz_poly, factors: list[fmpz_poly], p: int) -> Json:
    """For f irreducible over Z, with two or more distinct monic factors mod p."""
    n, r = f.degree(), len(factors)
    needed = r * (r.bit_length() + 3 + r // 16) + 16
    for count in range(1, len(_POINTS) + 1):
        points = _POINTS[:count]
        bounds = [n * sum(map(abs, f.coeffs())) * fmpz_poly([1] * n)(abs(z)) for z in points]
        bits = bounds[-1].bit_length() + needed * (count + 1) // (2 * count)
        precision = 16 * bits // ((p**16).bit_length() - 1) + 1
        lifted, modulus = lift_factors(f, factors, p, precision), fmpz(p) ** precision
        multipliers = _multipliers([_weights(f, lifted, z, modulus) for z in points], bounds, modulus)
        if multipliers is not None:
            return {
                "prime": p,
                "precision": precision,
                "factors": [json_integers(g.coeffs()) for g in lifted],
                "points": list(points),
                "multipliers": [json_integers(row) for row in multipliers],
            }
    raise Unknown("no lattice shows the polynomial to be irreducible")

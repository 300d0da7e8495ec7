"""The operation spectral-radius (Thiemann and Yamada, example 1)."""

from flint import fmpz_poly

from certalg.certs.entry import Entry, Json
from certalg.certs.errors import brief
from certalg.certs.matrices.reading import require_rational
from certalg.impl.algebraic.numbers import Number, roots_of
from certalg.impl.algebraic.values import read_values
from certalg.impl.kernel import read_univariate
from certalg.impl.solver import Refuted, Solution, run


def largest_modulus(f: fmpz_poly, is_real: bool = False) -> Number:
    """Of the roots of f; 0 where it has none. With `is_real`, a real root is known to attain it."""
    roots = [z for z, _ in roots_of(f) if z.is_real or not is_real]
    # An exact modulus costs a factorization of degree up to deg(f)^2, so balls sort out most roots first.
    balls = [z.ball(128) for z in roots]
    floor = max((ball.abs_lower() for ball in balls), default=0)
    rivals = [
        z for z, ball in zip(roots, balls, strict=True) if not (ball.abs_upper() < floor or ball.imag < 0)
    ]
    return max(map(abs, rivals), default=Number.rational(0))


def _radius(algorithm: str | None, problem: Entry) -> tuple[Solution, Number]:
    # Perron and Frobenius: the spectral radius of a non-negative matrix is one of its eigenvalues.
    nonnegative = min(require_rational(problem["matrix"]).values(), default=0) >= 0
    charpoly = run("charpoly", problem.value, algorithm)
    (f,) = read_univariate([Entry(charpoly.answer["poly"], "charpoly")])[1]
    return charpoly, largest_modulus(f.numer(), nonnegative)


def _witness(charpoly: Solution, value: Json) -> Json:
    return {
        "charpoly": charpoly.answer,
        "roots": run("complex-roots", charpoly.answer).witness(),
        "value": value,
    }


def solve(algorithm: str | None, problem: Entry) -> Solution:
    charpoly, radius = _radius(algorithm, problem)
    text = Entry(radius.text(), "answer.value")
    return Solution({"value": text.value}, lambda: _witness(charpoly, read_values([text])[1]()))


def adopt(problem: Entry, answer: Entry) -> Json:
    charpoly, radius = _radius(None, problem)
    (claimed,), witness = read_values([answer["value"]])
    if claimed != radius:
        raise Refuted(f"answer.value: it is {brief(radius.text())}, not {brief(answer['value'].value)}")
    return _witness(charpoly, witness())

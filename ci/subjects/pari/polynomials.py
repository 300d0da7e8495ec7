"""PARI's products, gcds, resultants and discriminants."""

from certalg.certs.entry import Json

from .gp import Scope, gp

__all__ = ["discriminant", "gcd", "multiply", "resultant"]


def _answer(script: str, problem: Json) -> Json:
    """The script sees the polynomials as the vector f, and `var` as v0."""
    texts = problem["polys"] if "polys" in problem else [problem["poly"]]
    scope = Scope(texts, *([problem["var"].strip()] if "var" in problem else []))
    polys = ",".join(scope.polynomial(text, problem) for text in texts)
    return {"poly": scope.text(gp(f"my(f=simplify([{polys}])); liftall({script})"))}


def multiply(problem: Json) -> Json:
    return _answer("vecprod(f)", problem)


def gcd(problem: Json) -> Json:
    return _answer("fold(gcd, f)", problem)


def resultant(problem: Json) -> Json:
    return _answer("polresultant(f[1], f[2], 'v0)", problem)


def discriminant(problem: Json) -> Json:
    return _answer("poldisc(f[1], 'v0)", problem)

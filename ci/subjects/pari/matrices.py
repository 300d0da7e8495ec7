"""PARI's matrices of numbers and polynomials."""

from collections.abc import Callable

from certalg.certs.entry import Json
from certalg.certs.operations import may_be_irrational

from .gp import Scope, gp

__all__ = ["charpoly", "det", "matmul", "rank"]


def _run(problem: Json, script: Callable[..., str]) -> str:
    matrices = problem["matrices"] if "matrices" in problem else [problem["matrix"]]
    cells = [str(cell) for rows in matrices for row in rows for cell in row]
    if any(map(may_be_irrational, cells)) or not all(rows and rows[0] for rows in matrices):
        raise NotImplementedError(
            "gp's radicals are floating-point numbers, and its empty matrices have no shape"
        )
    scope = Scope(cells)
    rows = [[",".join(scope.polynomial(cell, problem) for cell in row) for row in a] for a in matrices]
    return scope.text(gp(script(*(f"Mat([{';'.join(a)}])" for a in rows))))


def matmul(problem: Json) -> Json:
    lines = 'for(i=1,matsize(m)[1],print(strjoin(m[i,],",")))'
    reply = _run(problem, lambda *factors: f"my(m=liftall({'*'.join(factors)})); {lines}")
    return {"matrix": [line.split(",") for line in reply.splitlines()]}


def rank(problem: Json) -> Json:
    return {"rank": int(_run(problem, "print(matrank({}))".format))}


def det(problem: Json) -> Json:
    return {"value": _run(problem, "print(liftall(matdet({})))".format)}


def charpoly(problem: Json) -> Json:
    return {"poly": _run(problem, "print(liftall(charpoly({})))".format)}

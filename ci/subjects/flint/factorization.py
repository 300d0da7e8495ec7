"""FLINT's square-free decomposition and factorization."""

from certalg.certs.entry import Json

from .arguments import Arguments

__all__ = ["factor", "squarefree"]


def _listed(method: str, problem: Json) -> Json:
    given = Arguments(problem)
    unit, factors = getattr(given.polys[0], method)()
    return {"unit": str(unit), "factors": [[given.text(f), int(m)] for f, m in factors]}


def squarefree(problem: Json) -> Json:
    return _listed("factor_squarefree", problem)


def factor(problem: Json) -> Json:
    return _listed("factor", problem)

"""PARI's square-free decomposition and factorization."""

from certalg.certs.entry import Json

from .gp import Scope, gp, integer

__all__ = ["factor", "squarefree"]

# PARI leaves the unit out, so it is found as the quotient of the leading coefficients.
_PRINTED = """
my(lead = (g -> while(type(g) == "t_POL", g = pollead(g)); g));
print(liftall(lead(f) / prod(i = 1, #m~, lead(m[i, 1])^m[i, 2])));
for(i = 1, #m~, print(liftall(m[i, 1]), ";", m[i, 2]))
"""


def _listed(call: str, scope: Scope, problem: Json) -> Json:
    f = f"simplify({scope.polynomial(problem['poly'], problem)})"
    if gp(f'my(f = {f}); f == 0 || type(f) != "t_POL" || !#variables(simplify(liftall(f)))') == "1":
        raise NotImplementedError("PARI factors a constant as a number")
    unit, *lines = scope.text(gp(f"my(f = {f}, m = {call}); {_PRINTED}")).splitlines()
    return {"unit": unit, "factors": [[g, int(m)] for g, m in (line.split(";") for line in lines)]}


def squarefree(problem: Json) -> Json:
    scope = Scope([problem["poly"]])
    if "modulus" not in problem or len(scope.names) > 1:
        raise NotImplementedError("gp decomposes in one variable over a finite field only")
    return _listed(f"factormodSQF(f, {integer(problem['modulus'])})", scope, problem)


def factor(problem: Json) -> Json:
    scope = Scope([problem["poly"]])
    if "modulus" in problem and len(scope.names) > 1:
        raise NotImplementedError("gp factors in one variable only over a finite field")
    return _listed("factor(f)", scope, problem)

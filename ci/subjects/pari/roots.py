"""PARI's real roots and Sturm counts."""

from certalg.certs.entry import Json

from .gp import Scope, gp

__all__ = ["count_roots", "real_roots"]

# polrootsreal gives floats, repeated by multiplicity. The precision passes Mahler's bound on the distance
# between two roots, so that intervals as wide as the promised error isolate them.
_REAL_ROOTS = """
my(n = poldegree(f), bits = 64 + 2 * n * (n + exponent(f / content(f)) + 2));
localbitprec(bits + 16);
my(exact = r -> if(r, my(e = bits + 8 - exponent(r)); round(r << e) / 2^e));
my(m = matreduce(apply(exact, polrootsreal(f))), order = Vec(vecsort(m[, 1], , 1)));
foreach(order, i, my(c = m[i, 1], r = if(c, 2^(exponent(c) - bits))); print(c - r, ";", c + r, ";", m[i, 2]))
"""


def real_roots(problem: Json) -> Json:
    f = Scope([problem["poly"]]).code(problem["poly"])
    rows = (line.split(";") for line in gp(f"my(f = {f}); {_REAL_ROOTS}").splitlines())
    return {"roots": [{"interval": [lo, hi], "multiplicity": int(m)} for lo, hi, m in rows]}


def count_roots(problem: Json) -> Json:
    f, lo, hi = map(Scope([problem["poly"]]).code, (problem["poly"], *problem["interval"]))
    return {"count": int(gp(f"polsturm({f}, [{lo}, {hi}])"))}

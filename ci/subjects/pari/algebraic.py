"""PARI's complex roots. Its radicals are floating-point numbers, so they make no exact claim."""

from certalg.certs.entry import Json
from certalg.certs.operations import may_be_irrational

from .gp import Scope, gp

__all__ = ["complex_roots"]


def complex_roots(problem: Json) -> Json:
    """`polroots` guarantees the working precision, and lists a root as often as its multiplicity."""
    text = str(problem["poly"])
    if may_be_irrational(text):
        raise NotImplementedError("polroots guarantees its digits for exact coefficients only")
    reply = gp(
        f"localprec(200); my(f = {Scope([text]).code(text)});"
        'foreach(polroots(f), z, print(round(real(z)*10^100), " ", round(imag(z)*10^100)))'
    )
    lines = reply.splitlines()
    roots = []
    for line in dict.fromkeys(lines):
        re, im = ([f"({n} - 1)/10^100", f"({n} + 1)/10^100"] for n in line.split())
        roots.append({"re": re, "im": im, "multiplicity": lines.count(line)})
    return {"roots": roots}

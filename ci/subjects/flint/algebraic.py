"""FLINT's complex roots. python-flint has no public algebraic numbers."""

from typing import Any

from certalg.certs.entry import Entry, Json
from certalg.certs.operations import may_be_irrational
from certalg.impl.algebraic.enclosures import ends
from certalg.impl.kernel import read_univariate

__all__ = ["complex_roots"]


def complex_roots(problem: Json) -> Json:
    entry = Entry(problem["poly"], "input.poly")
    if may_be_irrational(entry.text()):
        raise NotImplementedError("FLINT isolates the roots of rational polynomials only")
    roots = []
    pairs: Any = read_univariate([entry])[1][0].complex_roots()
    for z, m in pairs:
        roots.append(
            {"re": list(map(str, ends(z.real))), "im": list(map(str, ends(z.imag))), "multiplicity": m}
        )
    return {"roots": roots}

"""FLINT's square roots of polynomials."""

from flint.utils.flint_exceptions import DomainError

from certalg.certs.entry import Entry, Json
from certalg.impl.kernel import read

__all__ = ["nth_root"]


def nth_root(problem: Json) -> Json:
    if problem["n"] != 2:
        raise NotImplementedError("FLINT has square roots only")
    ring, (f,) = read([Entry(problem["poly"], "poly")])
    try:
        return {"poly": ring.text(f.sqrt())}
    except DomainError:
        return {"poly": None}

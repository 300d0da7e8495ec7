"""A problem about polynomials as the arguments of a SymPy call."""

from typing import Any

import sympy

from certalg.certs.entry import Entry, Json
from certalg.spec.reading import symbols, to_sympy


def arguments(problem: Json) -> tuple[list[Any], list[Any], dict[str, int]]:
    """The polynomials as spelled, the variables with `var` first, and the options."""
    entry = Entry(problem, "input")
    texts = [item.text() for item in (entry["polys"].items() if "polys" in entry else [entry["poly"]])]
    first = [entry["var"].variable()] if "var" in entry else []
    names = sorted(symbols(texts, *first), key=lambda symbol: symbol.name not in first)
    polys = [to_sympy(text) for text in texts]
    if "modulus" not in entry:
        return polys, names, {}
    if not all(number.is_Integer for f in polys for number in f.atoms(sympy.Number)):
        raise NotImplementedError("SymPy takes no fractions modulo a prime")
    return polys, names, {"modulus": entry["modulus"].integer()}

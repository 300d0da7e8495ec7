"""A problem about polynomials in the types that a user of python-flint would choose."""

from typing import Any

from flint import fmpq_poly

from certalg.certs.entry import Entry, Json
from certalg.impl import kernel


class Arguments:
    """One variable gets the dense types, with integer coefficients where they suffice."""

    def __init__(self, problem: Json) -> None:
        entry = Entry(problem, "input")
        items = entry["polys"].items() if "polys" in entry else [entry["poly"]]
        named = [entry["var"].variable()] if "var" in entry else []
        modulus = kernel.read_modulus(entry)
        self.ring, self.polys = kernel.read(items, modulus, *named)
        self.dense = len(self.ring.names) < 2
        self.variable = [] if self.dense else [self.ring.names.index(name) for name in named]
        if self.dense and modulus:
            self.polys = [kernel.modular(kernel.dense(f), modulus) for f in self.polys]
        elif self.dense:
            self.polys = [fmpq_poly(kernel.dense(f)) for f in self.polys]
            if all(f.denom() == 1 for f in self.polys):
                self.polys = [f.numer() for f in self.polys]

    def text(self, f: Any) -> str:
        if not hasattr(f, "coeffs"):
            return str(f)
        return kernel.univariate_text(f.coeffs(), *self.ring.names) if self.dense else self.ring.text(f)

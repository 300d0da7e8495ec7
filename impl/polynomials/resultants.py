"""The default resultant: FLINT's, by the route that suits the input."""

from flint import fmpq_poly

from certalg.impl.kernel import FlintRing, MPoly, dense, modular, variables


def flint_resultant(ring: FlintRing, f: MPoly, g: MPoly, i: int) -> MPoly:
    m, n = int(f.degrees()[i]), int(g.degrees()[i])
    if min(m, n) < 1:
        return ring.constant(0) if min(m, n) < 0 else f**n if m == 0 else g**m
    others = sorted({*variables(f), *variables(g)} - {i})
    if not others and ring.modulus:
        return ring.constant(int(modular(dense(f), ring.modulus).resultant(modular(dense(g), ring.modulus))))
    if not others:
        return ring.constant(1) * fmpq_poly(dense(f)).resultant(fmpq_poly(dense(g)))
    return f.resultant(g, i)

"""Z3 as a subject."""

from certalg.ci.subjects.z3.cad import decide, eliminate

__all__ = ["decide", "eliminate"]

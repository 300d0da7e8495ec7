"""cvc5 as a subject."""

from certalg.ci.subjects.cvc5.cad import decide

__all__ = ["decide"]

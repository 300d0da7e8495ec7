"""Real arithmetic: decision, cylindrical algebraic decomposition and quantifier elimination."""

from . import decide, decomposition, elimination

RULES = {"decide": decide.RULE, "cad": decomposition.RULE, "eliminate": elimination.RULE}

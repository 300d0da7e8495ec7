"""Real arithmetic: decision, cylindrical algebraic decomposition and quantifier elimination."""

from . import decide

RULES = {"decide": decide.RULE}

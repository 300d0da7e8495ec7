"""Real arithmetic: decision, cylindrical algebraic decomposition and quantifier elimination."""

from certalg.impl.cad import decide

SOLVERS = {"decide": decide.SOLVER}

"""Real arithmetic by definition: the table of signs over a full decomposition."""

from certalg.spec.cad.truth import cad, decide

DEFINITIONS = {"cad": cad, "decide": decide}

"""How an operation's definition is found and run."""

from collections.abc import Callable

from certalg.certs.entry import Entry, Json
from certalg.certs.operations import lookup

Definition = Callable[[Entry], Json]


class OutOfReach(NotImplementedError):
    """The input is too large for a definition to finish in a second or so."""


def define(op: str, problem: Json) -> Json:
    """The answer of `op` on the input `problem`, by definition."""
    entry = Entry(problem, "input")
    definition: Definition = lookup("certalg.spec", "DEFINITIONS", op, entry)
    return definition(entry)

"""Problems to certificates."""

from functools import partial

from certalg.certs.certificate import Certificate, loads, top_level
from certalg.certs.entry import Entry, Json
from certalg.certs.errors import Unknown
from certalg.impl.primes import primality_witness
from certalg.impl.solver import run, solver_for


def solve(
    problem: Json | str, algorithm: str | None = None, witness: bool = True, timeout: float | None = None
) -> Certificate:
    """Answer a problem, given as a dict or JSON text, and find a witness that `check` validates.

    Raises InputError for a malformed problem, and Unknown where `timeout` seconds or a limit run out.
    """
    data = top_level(loads(problem) if isinstance(problem, str) else problem, "problem", "input")
    if timeout is not None:
        from certalg.workers import within_time

        solver_for(data["op"], Entry(data["input"], "input"))  # Imported here, it is not imported each time.
        return within_time(partial(solve, data, algorithm, witness), timeout)
    try:
        solution = run(data["op"], data["input"], algorithm)
        hints = solution.witness() | primality_witness(data["input"]) if witness else None
    except (MemoryError, RecursionError, OverflowError) as error:
        raise Unknown(f"the solver ran out of room ({type(error).__name__})") from None
    return Certificate(data["op"], data["input"], solution.answer, hints, data.get("id"))

"""Bounds on size and on time, so that a short text cannot ask for unbounded memory or work."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from time import monotonic_ns, thread_time_ns

from .errors import InputError, Unknown, brief

# Name: (default, what is counted). The environment variable CERTALG_MAX_<NAME> raises one.
LIMITS = {
    "degree": (1_000_000, "the degree"),
    "variables": (1_000, "the number of variables"),
    "terms": (2_000_000, "the number of terms"),
    "bits": (10_000_000, "the length of a number, in bits,"),
    "size": (1_000_000_000, "the size, in bits,"),
    "nesting": (20_000, "the depth of nesting"),
    "work": (20_000_000_000, "the number of steps"),
    "candidates": (20_000, "the number of candidates of an exhaustive search"),
    "seconds": (60, "the processor time, in seconds,"),
}
# The time at which the running check must end: on the wall clock, and in processor time of this thread.
_DEADLINES: ContextVar[tuple[int, int] | None] = ContextVar("deadlines", default=None)


def limit(name: str) -> int:
    default = LIMITS[name][0]
    setting = os.environ.get(f"CERTALG_MAX_{name.upper()}", "0")
    if not (setting.isascii() and setting.isdigit() and len(setting) < 100):
        raise InputError(f"CERTALG_MAX_{name.upper()} must be a whole number, not {brief(setting)!r}")
    return max(default, int(setting))


def _past(name: str, what: str) -> Unknown:
    advice = f"raise it with --limit {name}=N or CERTALG_MAX_{name.upper()}=N"
    return Unknown(f"{what} past the limit of {limit(name)}; {advice}")


def within(name: str, value: int, place: str) -> None:
    """Give up, before the work is done, where `value` is past the limit called `name`."""
    default, what = LIMITS[name]
    if value > default and value > limit(name):
        shown = value if value < 10**15 else f"about 2^{value.bit_length()}"
        raise _past(name, f"{place}: {what} may reach {shown},")
    in_time()


def in_time() -> None:
    """Give up where the running check has used its time, in steps that were each within the limits."""
    # The wall clock is the cheaper to read, and is never behind.
    if (ends := _DEADLINES.get()) and monotonic_ns() >= ends[0] and thread_time_ns() >= ends[1]:
        raise _past("seconds", f"the check: {LIMITS['seconds'][1]} is")


@contextmanager
def timed() -> Iterator[None]:
    allowed = limit("seconds") * 10**9
    token = _DEADLINES.set((monotonic_ns() + allowed, thread_time_ns() + allowed))
    try:
        yield
    finally:
        _DEADLINES.reset(token)

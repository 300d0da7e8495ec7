"""Bounds on size, so that a short text cannot ask for unbounded memory."""

import os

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
}


def limit(name: str) -> int:
    default = LIMITS[name][0]
    setting = os.environ.get(f"CERTALG_MAX_{name.upper()}", "0")
    if not (setting.isascii() and setting.isdigit() and len(setting) < 100):
        raise InputError(f"CERTALG_MAX_{name.upper()} must be a whole number, not {brief(setting)!r}")
    return max(default, int(setting))


def within(name: str, value: int, place: str) -> None:
    """Give up, before the work is done, where `value` is past the limit called `name`."""
    default, what = LIMITS[name]
    if value > default and value > limit(name):
        shown = value if value < 10**15 else f"about 2^{value.bit_length()}"
        raise Unknown(
            f"{place}: {what} may reach {shown}, past the limit of {limit(name)};"
            f" raise it with --limit {name}=N or CERTALG_MAX_{name.upper()}=N"
        )

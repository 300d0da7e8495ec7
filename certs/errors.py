"""The three ways in which work ends without a result. They are never confused with each other."""


class CertalgError(Exception):
    """Base of every error that certalg raises on purpose."""


class InputError(CertalgError, ValueError):
    """The problem or the claim is malformed, or has no meaning."""


class Rejected(CertalgError):
    """A premise of a proof rule fails."""

    def __init__(self, rule: str, detail: str) -> None:
        super().__init__(rule, detail)
        self.rule, self.detail = rule, detail

    def __str__(self) -> str:
        return f"{self.rule}: {self.detail}"


class Unknown(CertalgError):
    """Time or a limit ran out, so nothing is known either way."""


def brief(value: object, width: int = 80) -> str:
    """A value on one line, cut to fit in a message."""
    try:
        text = str(value)
    except (ValueError, RecursionError):  # CPython refuses to print very long integers.
        return "(too long to show)"
    if len(text) > width:
        text = f"{text[: width - 25]} ... {text[-20:]}"
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)

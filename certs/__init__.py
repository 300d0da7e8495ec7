"""What is claimed, and the checker. This folder uses the standard library only, and runs alone."""

from .certificate import Certificate
from .checker import Verdict, check
from .errors import CertalgError, InputError, Rejected, Unknown

__all__ = ["CertalgError", "Certificate", "InputError", "Rejected", "Unknown", "Verdict", "check"]

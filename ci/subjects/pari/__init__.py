"""PARI/GP as a subject."""

from certalg.ci.subjects import by_topic

__getattr__ = by_topic(__name__)

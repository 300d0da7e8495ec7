"""The certification harness: it tests definitions, algorithms, checker and other systems against each other."""

"""The harness, which tests definitions, algorithms, checker and other systems against each other."""

"""Inputs, near misses and properties, by topic."""

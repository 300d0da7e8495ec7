"""Definitions that can be run: as short as the textbook's, however slow."""

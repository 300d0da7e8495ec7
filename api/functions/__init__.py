"""One plain function for each operation, by topic. The names in each `__all__` are attributes of certalg."""

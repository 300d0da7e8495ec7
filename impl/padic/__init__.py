"""p-adic numbers and the general Hensel method."""

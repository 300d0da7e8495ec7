"""Power series, fractions and the Newton representation."""

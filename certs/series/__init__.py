"""Rules for power series and the Newton representation."""

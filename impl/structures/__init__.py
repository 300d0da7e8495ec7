"""Abstract structures with their laws, ground structures, and the parametric ones built on them."""

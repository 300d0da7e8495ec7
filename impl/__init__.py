"""Fast algorithms, and the search for witnesses. Nothing here is trusted."""

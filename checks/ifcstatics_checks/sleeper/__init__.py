"""Railway sleepers on ballast."""

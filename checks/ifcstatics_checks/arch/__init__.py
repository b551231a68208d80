"""Shell arches and solid arch ribs (Kollár)."""

"""Long reinforced-concrete barrel vaults (Dulácska)."""

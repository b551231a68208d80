"""IFC bodies in, measured arches, vaults and sleepers out. Lengths are in metres; nothing is judged."""

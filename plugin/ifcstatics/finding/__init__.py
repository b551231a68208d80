"""Finding the structures in a model."""

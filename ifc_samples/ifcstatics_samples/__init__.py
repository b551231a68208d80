"""Sample models, built as real solids."""

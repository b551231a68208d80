"""Renderings of the one report structure."""

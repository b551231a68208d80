"""Measures a railway sleeper: its sections along its length, without its fastenings."""

from ifcstatics_geometry.sleeper.measure import measure_sleeper

__all__ = ["measure_sleeper"]

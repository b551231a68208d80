"""Measures an arch: its axis, and its sections normal to that axis."""

from ifcstatics_geometry.arch.measure import measure_arch

__all__ = ["measure_arch"]

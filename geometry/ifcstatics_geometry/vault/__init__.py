"""Measures a barrel vault: its profile, thickness, edge beams and length."""

from ifcstatics_geometry.vault.measure import measure_vault

__all__ = ["measure_vault"]

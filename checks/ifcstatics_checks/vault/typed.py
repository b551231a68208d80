"""A vault's shape from typed numbers."""

import math

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.vault.shape import EdgeBeam, VaultShape

_POINTS = 81


def half_angle(half_width: float, rise: float) -> float:
    """ω of the circle through both edges and the crown, in rad."""
    return 2 * math.atan(rise / half_width)


def profile_midline(width: float, rise: float, profile: str) -> Array:
    """(m, 2): a parabola, or a circular arc of at most a half circle, from edge to edge."""
    across = np.linspace(-1.0, 1.0, _POINTS)
    if profile == "parabola":
        return np.column_stack([across * width / 2, rise * (1 - across**2)])
    omega = half_angle(width / 2, rise)
    radius = width / 2 / math.sin(omega)
    return radius * np.column_stack([np.sin(across * omega), np.cos(across * omega) - math.cos(omega)])


def edge_beam(width: float, depth: float, standing: bool = False) -> EdgeBeam | None:
    """A beam that hangs from the shell's edge or stands on it; None where it has no size."""
    return EdgeBeam(width, depth, depth / 2 if standing else -depth / 2) if width and depth else None


def typed_shape(
    length: float,
    width: float,
    rise: float,
    thickness: float,
    profile: str = "parabola",
    beam: EdgeBeam | None = None,
) -> VaultShape:
    """A symmetric vault with the same whole beam on both edges."""
    return VaultShape(length, thickness, profile_midline(width, rise, profile), (beam, beam))

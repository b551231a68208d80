"""A sleeper as the methods see it. Frame: x along the length from one end, y across, z up from the sole."""

from dataclasses import dataclass

from ifcstatics_checks.calculation import Array


@dataclass(frozen=True, eq=False)
class SleeperShape:
    """Sections at n stations; `x` rises from 0 to the length. Every array is (n,)."""

    x: Array
    area: Array
    inertia: Array
    height: Array
    centroid_height: Array
    """Above that section's own underside."""
    sole_width: Array
    outlines: tuple[Array, ...] = ()
    """Each section's outer ring as (y, z), anticlockwise; empty for typed geometry."""
    limits: tuple[str, ...] = ()
    """Reasons, found in measuring, why the method does not describe the body."""
    heights_known: bool = True
    """False where only inertias were typed: heights are then those of rectangles, and give no stress."""

"""An arch as the methods see it. Frame: x along the span from the first springing, y across, z up."""

from dataclasses import dataclass

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.material import Material


@dataclass(frozen=True, eq=False)
class ArchShape:
    """Sections normal to the axis at n stations, both springings included.

    Section coordinates are (y, height along the axis's outward normal), from the section's centroid.
    """

    axis: Array
    """(n, 2): x and z of the centroids, starting at (0, 0)."""
    radius: Array
    """(n,): radius of curvature of the smooth axis; very large, never infinite, where it is straight."""
    thickness: Array
    """(n,): of a shell along its normal; of a solid rib, its depth."""
    midlines: Array | None
    """(n, m, 2): the mid-line of a thin open section from edge to edge, y rising. None for a solid rib."""
    outlines: tuple[tuple[Array, ...], ...] = ()
    """For a solid or hollow rib, the rings of each section: outer ones anticlockwise, holes clockwise."""
    limits: tuple[str, ...] = ()
    """Reasons, found in measuring, why the closed forms do not describe the body."""
    faithful: bool = True
    """False where this shape leaves out something that matters (openings, skew), so no analysis applies."""


@dataclass(frozen=True, eq=False)
class ArchCase:
    """An arch with every input resolved. Both loads act downwards on the whole span."""

    shape: ArchShape
    material: Material
    supports: str
    plan_load: float
    """N/m² of plan, over `loaded_width`."""
    loaded_width: float
    with_self_weight: bool
    """Whether the body's own weight acts besides `plan_load`; False where TotalLoad holds it."""
    snow_load: float
    """The part of `plan_load` that is snow, N/m²."""
    edges_restrained: bool = False
    """Neighbours hold both edges, so that the section cannot flatten."""

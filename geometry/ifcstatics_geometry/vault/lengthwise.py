"""How a vault's sections differ from the typical one along its length."""

from dataclasses import dataclass, field

import numpy as np
import shapely

from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.regions import Region, grown, polygons_of
from ifcstatics_geometry.vault.barrel import Barrel

# Openings are large beyond any of these shares: of the vault's width, of its volume, and of its length.
WIDEST_OPENING = 0.1
MOST_OPENINGS = 0.02
LONGEST_OPENINGS = 0.3
# As a share of the shell's area.
MOST_THINNING = 0.05
# Diaphragms and end ribs lie within this share of the length from an end.
END_ZONE = 0.06
MOST_SKEW = np.radians(3)


@dataclass
class Survey:
    deviation: float = 0.0
    limits: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def survey(barrel: Barrel, slack: float) -> Survey:
    """Compares every section with the typical one; differences within `slack` are the mesh's own."""
    result = Survey()
    # Comparing two outlines takes time by the square of their corners.
    typical = barrel.regions[barrel.typical].simplify(slack / 20)
    regions = [
        typical if _same(r, barrel.regions[barrel.typical]) else r.simplify(slack / 20)
        for r in barrel.regions
    ]
    lengths = np.diff(barrel.breaks)
    at = ((barrel.breaks[1:] + barrel.breaks[:-1]) / 2 - barrel.breaks[0]) / lengths.sum()
    at_end = np.minimum(at, 1 - at) < END_ZONE
    around = grown(typical, slack)
    missing, added, widest = np.array([_difference(typical, around, r, slack) for r in regions]).T
    shell = barrel.strip.area * barrel.bays
    width = np.ptp(barrel.strip.corners[:, 0])
    skew = _skew(barrel)
    moved = (missing > 0.03 * shell) & (added > 0.03 * shell) & ~at_end
    alike = (missing + added < 0.03 * shell) | moved
    result.deviation = max(
        (typical.hausdorff_distance(r) for r, keep in zip(regions, alike, strict=True) if keep and r.area),
        default=0.0,
    )
    if moved.any():
        result.limits.append(f"the vault is tapered or curved along its length (by {result.deviation:.2f} m)")
    elif skew > MOST_SKEW:
        result.limits.append(f"the vault is skew: an end is {np.degrees(skew):.0f}° off square")
    elif any(region.is_empty for region in barrel.regions) and _gap(barrel) > barrel.slicer.gap * 2:
        result.limits.append("the body holds several vaults end to end, with gaps between them")
    else:
        share = missing @ lengths / (shell * lengths.sum())
        # A slightly skew or slanting end also lacks part of its section.
        opening = widest[(np.minimum(at, 1 - at) * lengths.sum() > width * MOST_SKEW) & (lengths > 0.03)].max(
            initial=0
        )
        words = f"openings take {share:.1%} of the shell, the widest {opening:.2f} m across"
        parted = lengths[widest > 2 * barrel.slicer.gap].sum() > LONGEST_OPENINGS * lengths.sum()
        if share > MOST_OPENINGS or opening > WIDEST_OPENING * width or (opening and parted):
            result.limits.append(f"large {words}")
        elif opening:
            result.notes.append(f"Small {words}; they were ignored.")
    changes = np.array([region.area - typical.area for region in regions])[alike & ~at_end & (widest == 0)]
    if not result.limits and np.ptp(np.append(changes, 0)) > MOST_THINNING * shell:
        result.limits.append("the thickness varies along the vault's length")
    thicker = (added > 0.05 * shell) & ~moved
    if (thicker & ~at_end).any():
        result.limits.append("the vault has ribs, diaphragms or a thicker part between its ends")
    elif thicker.any():
        result.notes.append("Diaphragms or ribs at the ends are in the length, but not in the section.")
    return result


def _same(first: Region, second: Region) -> bool:
    return np.allclose([*first.bounds, first.area], [*second.bounds, second.area], rtol=0, atol=1e-6)


def _gap(barrel: Barrel) -> float:
    return float(np.diff(barrel.breaks)[[region.is_empty for region in barrel.regions]].max())


def _difference(typical: Region, around: Region, region: Region, slack: float) -> tuple[float, float, float]:
    """The area that a section lacks, the area it adds, and the width of the widest part it lacks."""
    if region is typical:
        return 0.0, 0.0, 0.0
    lacking = typical.difference(grown(region, slack))
    widths = [part.bounds[2] - part.bounds[0] for part in polygons_of(lacking) if part.area > 4 * slack**2]
    return lacking.area, region.difference(around).area, max(widths, default=0.0)


def _skew(barrel: Barrel) -> float:
    """The larger angle in plan between an end and the square, from the ends of the two long edges."""
    corners: Array = shapely.get_coordinates(
        shapely.convex_hull(shapely.linestrings(barrel.slicer.mesh.vertices[:, :2]))
    )
    low, high = corners[:, 1].min(), corners[:, 1].max()
    outline = shapely.polygons(corners)
    left, right = (
        shapely.clip_by_rect(outline, -1e6, y - 1e-6, 1e6, y + 1e-6).bounds
        for y in (low + 0.05 * (high - low), high - 0.05 * (high - low))
    )
    return float(np.arctan(max(abs(left[0] - right[0]), abs(left[2] - right[2])) / (0.9 * (high - low))))

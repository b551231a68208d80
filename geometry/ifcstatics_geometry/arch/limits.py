"""Why a measured arch is not the plane, symmetric arch of one piece that the methods assume."""

import numpy as np
import shapely

from ifcstatics_geometry.arch.shell import Shell
from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.regions import Region, polygons_of

# As a share of the span.
MOST_SPRINGING_DIFFERENCE = 0.01
# As shares of the section's area.
MOST_THICKENING = 0.12
MOST_ASYMMETRY = 0.1


def axis_limits(axis: Array, curvature: Array, half: bool) -> list[str]:
    span = axis[-1, 0]
    limits = []
    if half:
        limits.append("half an arch: it rises from one springing and stops at the crown")
    elif abs(axis[-1, 1]) > MOST_SPRINGING_DIFFERENCE * span:
        limits.append(f"the springings are {abs(axis[-1, 1]):.3f} m apart in height")
    if (np.diff(axis[:, 0]) < 0).any() and np.ptp(axis[:, 0]) > 1.005 * span:
        limits.append("the arch is a horseshoe: it is wider than its span")
    if -np.minimum(curvature, 0).sum() > 0.15 * np.maximum(curvature, 0).sum():
        limits.append("the axis is wavy: its curvature changes sign")
    return limits


def shell_limits(shell: Shell) -> list[str]:
    limits = []
    z = shell.midlines[:, :, 1]
    lopsided = np.abs(z - z[:, ::-1]).max(axis=1)
    if (lopsided > np.maximum(0.05 * np.ptp(z, axis=1), shell.thickness / 2)).mean() > 0.2:
        limits.append(f"the section is not symmetric: its halves differ by {lopsided.max():.3f} m")
    return limits


def thickening_limits(shell: Shell) -> list[str]:
    if shell.thickened <= MOST_THICKENING:
        return []
    return [f"edge members or ribs make up {shell.thickened:.0%} of the shell's section"]


def rib_limits(regions: list[Region], radius: Array) -> list[str]:
    limits = []
    samples = regions[2::6]
    if np.median([_asymmetry(region) for region in samples]) > MOST_ASYMMETRY:
        limits.append("the section is not symmetric about the plane of the arch")
    crown = regions[len(regions) // 2]
    if _may_flatten(crown, radius[len(radius) // 2]):
        limits.append(
            "the section is thin-walled and open, but no single curved sheet: it may flatten when bent"
        )
    return limits


def _asymmetry(region: Region) -> float:
    middle = region.centroid.x
    mirrored = shapely.transform(region, lambda points: points * (-1, 1) + (2 * middle, 0))
    # A thin wall need only be mirrored to within a part of its thickness.
    return float(mirrored.difference(region.buffer(region.area / region.length / 5)).area / region.area)


def _may_flatten(region: Region, radius: float) -> bool:
    """Open, with flanges so wide that Kollár's βb = 3^¼·b/√(hR) passes 0.8, where γ1 falls below 0.95."""
    if any(part.interiors for part in polygons_of(region)) or region.area > 0.7 * region.convex_hull.area:
        return False
    wall, half_width = 2 * region.area / region.length, (region.bounds[2] - region.bounds[0]) / 2
    return bool(3**0.25 * half_width / np.sqrt(wall * radius) > 0.8)

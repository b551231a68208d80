"""Why a measured body is not the symmetric bar on a flat sole that the methods assume."""

import numpy as np
import shapely

from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.regions import Region, polygons_of


def block_limits(x: Array, area: Array, sole: Array, seats: Array, gap: float) -> list[str]:
    if gap:
        return [f"twin-block sleeper: the body is in separate blocks, with {gap:.2f} m between them"]
    middle = np.linspace(0.45, 0.55, 5) * x[-1]
    share, narrowing = (
        np.interp(middle, x, size).max() / np.interp(seats, x, size).min() for size in (area, sole)
    )
    # The slimmest monoblocks keep over 40% of their section, and most of their width.
    if share < 0.3 or (share < 0.4 and narrowing < 0.55):
        return [f"twin-block sleeper: the section at the middle is {share:.0%} of that at the rail seats"]
    return []


def shape_limits(seat_inertia: Array, sideways: Array, width: float) -> list[str]:
    limits = []
    if seat_inertia.min() < 0.7 * seat_inertia.max():
        ratio = seat_inertia.max() / seat_inertia.min()
        limits.append(
            f"the sleeper is not symmetric: one rail seat is {ratio:.2f} times as stiff as the other"
        )
    if np.ptp(sideways) > 0.25 * width:
        limits.append(f"the sleeper is not straight in plan: its axis wanders by {np.ptp(sideways):.2f} m")
    return limits


def section_limits(samples: list[Region], seat: Region) -> list[str]:
    """`samples` are spread along the length."""
    if sum(len(polygons_of(region)) > 1 for region in samples) > len(samples) / 2:
        return ["the body is several bars side by side, not one sleeper"]
    left, bottom, right, top = seat.bounds
    # Low enough to tell a round log, and above the ribs of a moulded sole.
    bearing = max(
        seat.intersection(shapely.linestrings([[left, z], [right, z]])).length / (right - left) * weight
        for z, weight in ((bottom + 0.02 * (top - bottom), 1.0), (bottom + 0.1 * (top - bottom), 0.6))
    )
    if bearing < 0.4:
        return ["the sleeper has no flat sole (a trough or a round log), so its bearing width is unknown"]
    return []

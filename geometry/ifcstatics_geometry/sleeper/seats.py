"""Where the rails sit, as far as the fastenings show it."""

import numpy as np

from ifcstatics_geometry.sleeper.fastenings import LONGEST_FASTENING, Stretch

# In m: how far apart the fastenings of one rail may be, and how much those of two rails differ in extent.
WIDEST_RAIL_FOOT = 0.3
LIKE_EXTENT = 0.03


def seat_centres(stretches: list[Stretch], start: float, end: float) -> tuple[float, float] | None:
    """The middles of two like groups of fastenings that lie evenly about the sleeper's middle."""
    length, middle = end - start, (start + end) / 2
    groups = [
        [
            x
            for stretch in stretches
            if 0.1 < side * (sum(stretch) / 2 - middle) / length < 0.46
            for x in stretch
        ]
        for side in (-1, 1)
    ]
    if not all(groups):
        return None
    extents = [max(group) - min(group) for group in groups]
    if max(extents) > LONGEST_FASTENING * length or abs(extents[0] - extents[1]) > LIKE_EXTENT:
        return None
    left, right = ((min(group) + max(group)) / 2 for group in groups)
    return (left, right) if abs(left + right - 2 * middle) < 0.02 * length else None


def seat_limits(stretches: list[Stretch], start: float, end: float) -> list[str]:
    """Like groups of fastenings that are not two, set evenly about the middle: a turnout's bearer."""
    groups: list[list[float]] = []
    for left, right in sorted(stretches):
        if groups and left - groups[-1][1] < WIDEST_RAIL_FOOT:
            groups[-1][1] = max(groups[-1][1], right)
        else:
            groups.append([left, right])
    if len(groups) < 2:
        return []
    extents, middles = np.ptp(groups, axis=1), np.mean(groups, axis=1)
    alike = np.abs(extents - extents[:, None]) < LIKE_EXTENT
    # A lifting eye or a tag is narrower than a rail's foot.
    seats = middles[alike[(alike.sum(axis=1) * (extents > 0.1)).argmax()] & (extents > 0.1)]
    if len(seats) > 2:
        return [f"the sleeper has fastenings for {len(seats)} rails, and the methods load it by two"]
    if len(seats) == 2 and (offset := abs(seats.mean() - (start + end) / 2)) > 0.02 * (end - start):
        return [
            f"the rails are not centred on the sleeper: their fastenings are {offset:.2f} m off its middle"
        ]
    return []

"""The mid-line and thickness of a thin section that lies across the view, like a roof's."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_geometry.curves import cross, last_crossing
from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.regions import Region, rings_of, sides_of

RAYS = 64
# The two faces of a shell are this near to parallel, however coarse their facets.
PARALLEL = np.cos(np.radians(25))
# A part thicker or thinner than the usual by this factor is a beam or a trim, not shell.
THICKNESS_RANGE = 2.5


@dataclass(frozen=True, eq=False)
class Strip:
    corners: Array
    """(k, 2): the mid-line below each corner of the upper face, from left to right."""
    thickness: float
    """The mean along the normal, thickened parts left out."""
    thinnest: float
    thickest: float
    """These two leave out the thinnest hundredth and the thickest twentieth of the width."""
    area: float
    """Of the part that is shell."""


def strip_of(region: Region, roof: bool = False) -> Strip | None:
    """Pairs the upper face with the one behind it by rays along its normal; None if nothing pairs.

    In a `roof`, a face with something above it is no upper face, and a level one in the lower half is
    the top of a beam, however thin that is.
    """
    if region.is_empty:
        return None
    starts, ends = _plain_sides(region, region.area / region.length / 250)
    runs = ends - starts
    lengths = np.maximum(np.hypot(*runs.T), 1e-15)
    normals = runs[:, ::-1] * (1, -1) / lengths[:, None]
    upper = normals[:, 1] > 0.03
    if roof and upper.any():
        upper &= (normals[:, 1] < 1 - 1e-6) | (
            starts[:, 1] > (starts[upper, 1].max() + ends[upper, 1].min()) / 2
        )
        chosen = np.flatnonzero(upper)
        middles = (starts[chosen] + ends[chosen]) / 2 + (0, 1e-9)
        upper[chosen] = np.isinf(_cast(middles, np.tile([0.0, 1.0], (len(chosen), 1)), starts, runs)[0])
    if not upper.any():
        return None
    counts = np.where(upper, np.ceil(lengths / lengths[upper].sum() * RAYS), 0).astype(np.int64)
    side = np.repeat(np.arange(len(counts)), counts)
    share = (np.arange(len(side)) - (np.cumsum(counts) - counts)[side] + 0.5) / counts[side]
    depth, hit = _cast(starts[side] + share[:, None] * runs[side], -normals[side], starts, runs)
    paired = np.isfinite(depth) & ((normals[side] * normals[hit]).sum(axis=1) < -PARALLEL)
    if not paired.any():
        return None
    weight = lengths[side] / counts[side]
    usual = _quantile(depth[paired], weight[paired], 0.5)
    paired &= (depth < THICKNESS_RANGE * usual) & (depth > usual / THICKNESS_RANGE)
    if roof:
        # On a steep edge, the far side of the beam is nearly parallel to the upper face.
        paired &= (np.abs(normals[hit, 1]) > 0.02) | (depth < 1.05 * usual)
    side, depth, weight = side[paired], depth[paired], weight[paired]
    skin = np.unique(side)
    skin = skin[np.argsort(starts[skin, 0] + ends[skin, 0])]
    # The floor of a notch between two slabs is no part of the face.
    meets = (starts[skin[:-1]] == ends[skin[1:]]).all(axis=1)
    long = (lengths[skin] > usual / 2) | np.append(meets, False) | np.append(False, meets)
    skin = skin[long] if long.any() else skin
    halves = np.bincount(side, depth)[skin] / np.bincount(side)[skin] / 2
    plain = depth < 1.25 * usual
    return Strip(
        corners=_offset(ends[skin], starts[skin], normals[skin], halves),
        thickness=float(np.average(depth[plain], weights=weight[plain])),
        thinnest=_quantile(depth, weight, 0.01),
        thickest=_quantile(depth, weight, 0.95),
        area=float(depth @ weight),
    )


def edge_to_edge(strip: Strip, region: Region) -> Array:
    """The mid-line, run on or cut back in a straight line to where it leaves the section."""
    starts, ends = sides_of(region)
    reach = np.ptp(starts, axis=0).max() / 4
    line = strip.corners
    for _ in range(2):
        # A last side shorter than the thickness may lie wholly beyond a slanting edge.
        away = np.flatnonzero(np.hypot(*(line - line[-1]).T) > strip.thickness)
        last = away[-1] if len(away) else 0
        step = line[-1] - line[last]
        step *= 1 + reach / max(np.hypot(*step), 1e-12)
        if found := last_crossing(np.array([line[last], line[last] + step]), starts, ends):
            line = np.vstack([line[: last + 1], line[last] + found[0] * step])
        line = line[::-1]
    return line


def summits(heights: Array, prominence: float) -> list[int]:
    """The indices of the peaks that a valley deeper than `prominence` parts from each other."""
    peaks, lowest = [0], heights[0]
    for index, height in enumerate(heights):
        if min(heights[peaks[-1]], height) - lowest > prominence:
            peaks.append(index)
            lowest = height
        elif height > heights[peaks[-1]]:
            peaks[-1], lowest = index, height
        lowest = min(lowest, height)
    return peaks


def _plain_sides(region: Region, tolerance: float) -> tuple[Array, Array]:
    """The sides between true corners. Simplifying alone may keep a point in the middle of a facet."""
    rings = []
    for ring in rings_of(region.simplify(tolerance)):
        before, after = np.roll(ring, 1, axis=0) - ring, np.roll(ring, -1, axis=0) - ring
        corner = np.abs(cross(before, after)) > tolerance / 10 * np.hypot(*(after - before).T)
        rings.append(ring[corner] if corner.sum() > 2 else ring)
    return np.concatenate(rings), np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])


def _cast(origins: Array, directions: Array, starts: Array, runs: Array) -> tuple[Array, np.ndarray]:
    """How far each ray runs inside the material, and the side by which it leaves."""
    turn = cross(directions[:, None], runs[None])
    turn = np.where(turn > 1e-14, turn, np.nan)
    offsets = starts[None] - origins[:, None]
    distance, on_side = cross(offsets, runs[None]) / turn, cross(offsets, directions[:, None]) / turn
    distance = np.where((distance > 0) & (np.abs(on_side - 0.5) <= 0.5 + 1e-9), distance, np.inf)
    return distance.min(axis=1), distance.argmin(axis=1)


def _quantile(values: Array, weights: Array, share: float) -> float:
    order = np.argsort(values)
    return float(values[order][np.searchsorted(np.cumsum(weights[order]), share * weights.sum())])


def _offset(lefts: Array, rights: Array, normals: Array, depths: Array) -> Array:
    """Sides moved inwards by their depths, and mitred where they meet or only a notch parts them."""
    inner_lefts, inner_rights = (ends - normals * depths[:, None] for ends in (lefts, rights))
    depth = (depths[:-1] + depths[1:]) / 2
    mitre = (normals[:-1] + normals[1:]) / (1 + (normals[:-1] * normals[1:]).sum(axis=1))[:, None]
    meet = (rights[:-1] == lefts[1:]).all(axis=1)
    notch = np.hypot(*(inner_rights[:-1] - inner_lefts[1:]).T) < 2 * depth
    joints = np.where(
        meet[:, None], rights[:-1] - mitre * depth[:, None], (inner_rights[:-1] + inner_lefts[1:]) / 2
    )
    joined = meet | notch
    inner_rights[:-1][joined] = joints[joined]
    keep = np.column_stack([np.concatenate([[True], ~joined]), np.ones(len(lefts), dtype=bool)])
    return np.stack([inner_lefts, inner_rights], axis=1)[keep]

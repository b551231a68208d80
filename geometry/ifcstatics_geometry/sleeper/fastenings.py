"""Tells a sleeper's fastenings from its body. The mesh is in the sleeper's axes."""

import numpy as np
import shapely

from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.regions import Region, depth_of, polygons_of, region_from, sides_of

Stretch = tuple[float, float]

# As shares of the sleeper's length: the longest fastening, and the longest that is as wide as the sleeper.
LONGEST_FASTENING = 0.22
LONGEST_PAD = 0.15
# As shares of its height: the least step that is the edge of a fastening, and the thickest pad or tendon.
LEAST_STEP = 0.015
THICKEST_LAYER = 0.12
# In m: the thickest baseplate, and how much the clips of an inclined rail differ in height.
THICKEST_PLATE = 0.04
CLIP_HEIGHTS = 0.01


def without_loose_fastenings(mesh: Mesh) -> tuple[Mesh, list[Stretch]]:
    """The body less its fastenings, tendons and pads, and the stretches of x in which a rail is held."""
    pieces = mesh.piece_of_face
    if not pieces.any():
        return mesh, []
    corners = mesh.vertices[mesh.faces]
    low, high = np.full((pieces.max() + 1, 3), np.inf), np.full((pieces.max() + 1, 3), -np.inf)
    np.minimum.at(low, pieces, corners.min(axis=1))
    np.maximum.at(high, pieces, corners.max(axis=1))
    size, whole = high - low, high.max(axis=0) - low.min(axis=0)
    largest = size.prod(axis=1).argmax()
    stands_on = low[:, 2] > low[largest, 2] + size[largest, 2] / 3
    loose = (size[:, 0] < LONGEST_FASTENING * whole[0]) & (stands_on | (size[:, 1] < 0.4 * size[largest, 1]))
    # A rail's stub is longer, but crosses the sleeper.
    loose |= stands_on & (size[:, 1] > 2 * size[:, 0])
    raised_seat = (size[:, 0] > LONGEST_PAD * whole[0]) & (size[:, 2] > THICKEST_PLATE)
    loose &= ~(raised_seat & (np.abs(size[:, 1] / size[largest, 1] - 0.9) < 0.15))
    # Where an exporter did not join its faces, a wide flat piece is part of the body's skin.
    flat = _flat(mesh)
    loose &= ~(flat & (size[:, 1] > 0.45 * whole[1]))
    # A tendon or an under-sleeper pad runs beside the body; the tie bar of two blocks reaches beyond either.
    beside = (
        np.minimum(high[:, 0], high[largest, 0]) - np.maximum(low[:, 0], low[largest, 0]) > 0.9 * size[:, 0]
    )
    thin = (size[:, 2] < THICKEST_LAYER * size[largest, 2]) & (size[:, 1:].min(axis=1) > 1e-3) & ~flat
    loose[largest] = thin[largest] = False
    dropped = loose | (beside & thin)
    if not loose.any():
        return (mesh.only(~dropped[pieces]) if dropped.any() else mesh), []
    # Clips stand either side of the rail; baseplates and their screws are often lopsided.
    top = high[~dropped, 2].max()
    tall = loose & (high[:, 2] >= min((top + high[loose, 2].max()) / 2, high[loose, 2].max()) - CLIP_HEIGHTS)
    return mesh.only(~dropped[pieces]), list(zip(low[tall, 0], high[tall, 0], strict=True))


def _flat(mesh: Mesh) -> np.ndarray:
    """Which pieces are open patches of faces that all look one way."""
    areas = np.linalg.norm(mesh.area_vectors, axis=1)
    sums = np.column_stack([np.bincount(mesh.piece_of_face, column) for column in mesh.area_vectors.T])
    return np.linalg.norm(sums, axis=1) > 0.9 * np.bincount(mesh.piece_of_face, areas)


def without_fused_fastenings(x: Array, regions: list[Region]) -> tuple[list[Region], list[Stretch]]:
    """The sections less what stands on a ledge, or between two steps, over a short stretch only."""
    length, regions = x[-1] - x[0], list(regions)
    step = LEAST_STEP * max(depth_of(region) for region in regions if not region.is_empty)
    known = {key: _ledge(region, step) for key, region in {id(region): region for region in regions}.items()}
    ledges = np.array([known[id(region)] for region in regions])
    stretches = []
    edges = np.flatnonzero(np.diff(np.isfinite(ledges), prepend=False, append=False))
    for first, stop in edges.reshape(-1, 2):
        if x[stop - 1] - x[first] < LONGEST_FASTENING * length:
            regions[first:stop] = map(_below, regions[first:stop], ledges[first:stop])
            stretches.append((x[first], x[stop - 1]))
    tops = np.array([region.bounds[3] for region in regions])
    rises = np.diff(tops)
    sudden = np.abs(rises) > np.maximum(step, 5 * np.diff(x))
    for first in np.flatnonzero(sudden & (rises > 0)):
        back = np.flatnonzero(sudden & (rises < 0) & (x[1:] > x[first]) & (tops[1:] < tops[first + 1] - step))
        if len(back) and x[back[0]] - x[first] < LONGEST_PAD * length:
            ends, inside = [first, back[0] + 1], slice(first + 1, back[0] + 1)
            regions[inside] = map(_below, regions[inside], np.interp(x[inside], x[ends], tops[ends]))
            stretches.append((x[first], x[back[0]]))
    return regions, stretches


def _ledge(region: Region, step: float) -> float:
    """The height of the lowest level face in the upper half that has something standing above it."""
    if region.area >= (1 - 1e-9) * region.convex_hull.area:
        return np.inf
    starts, ends = sides_of(region)
    left, bottom, right, top = region.bounds
    run, rise = (starts - ends).T
    height = np.maximum(starts[:, 1], ends[:, 1])
    level = (np.abs(rise) < 0.1 * run) & (run > 0.005 * (right - left)) & (height < top - step)
    # A groove or a dowel's hole has a level floor too, but does not reach the section's side.
    for z in np.sort(height[level & (height > bottom + 0.4 * (top - bottom))]):
        above, below = (
            shapely.clip_by_rect(region, left - 1, z + a * step, right + 1, z + b * step).bounds
            for a, b in ((0.1, 0.2), (-0.2, -0.1))
        )
        if (below[2] - below[0]) - (above[2] - above[0]) > 0.01 * (right - left):
            return float(z)
    return np.inf


def _below(region: Region, height: float) -> Region:
    left, bottom, right, top = region.bounds
    if region.is_empty or not bottom < height < top:
        return region
    return region_from(polygons_of(region.intersection(shapely.box(left - 1, bottom - 1, right + 1, height))))

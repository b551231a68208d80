"""A mesh of six-node triangles inside the rings of a cross-section."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay, KDTree, QhullError

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.sections import cross
from ifcstatics_checks.shell.mesh import Indices
from ifcstatics_checks.shell.solver import AnalysisError

SIDES = np.array([[0, 1], [1, 2], [2, 0]])
_MOST_SEGMENTS = 150
_MOST_SPLITS = 8


def ring_area(ring: Array) -> float:
    """Positive for an anticlockwise ring."""
    return float(cross(ring, np.roll(ring, -1, axis=0)).sum() / 2)


def _lengths(ring: Array) -> Array:
    return np.asarray(np.linalg.norm(np.roll(ring, -1, axis=0) - ring, axis=1))


def corners_only(ring: Array) -> Array:
    """Without repeated points and those on a straight side."""
    ring = ring[_lengths(ring) > 1e-5 * _lengths(ring).sum()]
    before, after = ring - np.roll(ring, 1, axis=0), np.roll(ring, -1, axis=0) - ring
    return ring[np.abs(np.arctan2(cross(before, after), np.sum(before * after, axis=1))) > 1e-6]


def _divided(ring: Array, parts: Indices) -> Array:
    side = np.repeat(np.arange(len(ring)), parts)
    fraction = (np.arange(parts.sum()) - np.repeat(np.cumsum(parts) - parts, parts)) / parts[side]
    return np.asarray(ring[side] + fraction[:, None] * (np.roll(ring, -1, axis=0) - ring)[side])


def _inside(points: Array, rings: Sequence[Array]) -> NDArray[np.bool_]:
    start = np.concatenate(rings) - points[:, None]
    end = np.concatenate([np.roll(ring, -1, axis=0) for ring in rings]) - points[:, None]
    rising = end[..., 1] > 0
    crossing = ((start[..., 1] > 0) != rising) & ((cross(start, end) > 0) == rising)
    return np.asarray(crossing.sum(axis=1) % 2 == 1)


def _inner_points(rings: Sequence[Array], border: Array, spacing: float) -> Array:
    low, high = border.min(axis=0), border.max(axis=0)
    lines = [
        np.linspace(a, b, int(np.ceil((b - a) / spacing - 1e-6)) + 1) for a, b in zip(low, high, strict=True)
    ]
    grid = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2)
    grid = grid[KDTree(border).query(grid)[0] > 0.6 * spacing]
    return grid[_inside(grid, rings)]


def _keys(pairs: Indices, count: int) -> Indices:
    return np.asarray(pairs.min(axis=-1) * count + pairs.max(axis=-1))


def _conforming(rings: list[Array], spacing: float) -> tuple[Array, Indices]:
    """Delaunay triangles inside the rings. A piece of ring that is no side of theirs is halved."""
    borders = [_divided(ring, np.ceil(_lengths(ring) / spacing - 1e-6).astype(np.int64)) for ring in rings]
    inner = _inner_points(rings, np.concatenate(borders), spacing)
    for _ in range(_MOST_SPLITS):
        points = np.concatenate([*borders, inner])
        # Far corners keep the section's straight sides off the hull, where they would make flat triangles.
        far = points.mean(axis=0) + 3 * np.ptp(points, axis=0).max() * np.array([[1, 0], [-1, 1], [-1, -1]])
        triangles = Delaunay(np.concatenate([points, far])).simplices.astype(np.int64)
        triangles = triangles[triangles.max(axis=1) < len(points)]
        triangles = triangles[_inside(points[triangles].mean(axis=1), rings)]
        sides, first, lost = _keys(triangles[:, SIDES], len(points)), 0, []
        for border in borders:
            numbers = first + np.arange(len(border))
            lost.append(~np.isin(_keys(np.c_[numbers, np.roll(numbers, -1)], len(points)), sides))
            first += len(border)
        if not np.concatenate(lost).any():
            return points, triangles
        borders = [_divided(border, 1 + halve) for border, halve in zip(borders, lost, strict=True)]
    raise AnalysisError("a cross-section of the rib touches or crosses itself")


def triangulate(rings: Sequence[Array], coarseness: float = 1.0) -> tuple[Array, Indices]:
    """Points, and for each anticlockwise triangle its corners and then the middles of its sides."""
    rings = [ring for ring in map(corners_only, rings) if len(ring) > 2]
    areas = [ring_area(ring) for ring in rings]
    if sum(area > 0 for area in areas) != 1 or sum(areas) <= 0:
        raise AnalysisError("a cross-section of the rib is not one connected piece")
    perimeter = sum(_lengths(ring).sum() for ring in rings)
    # Area over perimeter is half the wall's thickness.
    try:
        points, triangles = _conforming(
            rings, coarseness * max(sum(areas) / perimeter, perimeter / _MOST_SEGMENTS)
        )
    except QhullError as error:
        raise AnalysisError("a cross-section of the rib cannot be meshed") from error
    sides, numbers = np.unique(_keys(triangles[:, SIDES], len(points)).ravel(), return_inverse=True)
    middles = (points[sides // len(points)] + points[sides % len(points)]) / 2
    return np.concatenate([points, middles]), np.c_[triangles, len(points) + numbers.reshape(-1, 3)]

"""Pieces that continue one another over a crown: half-arches, segments, the flat slabs of a vault."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.mesh import Mesh

JOINT_GAP = 0.06
LEVEL_SLOPE = 0.02


@dataclass(frozen=True)
class Plate:
    normal: Array
    thickness: float


def as_plate(mesh: Mesh, up: Array) -> Plate | None:
    """The body's upper normal and thickness, if it is a flat plate that does not stand upright."""
    areas = np.linalg.norm(mesh.area_vectors, axis=1)
    normal = mesh.area_vectors[areas.argmax()] / areas.max()
    parallel = np.abs(mesh.area_vectors @ normal) > 0.9995 * areas
    thickness = float(np.ptp(mesh.vertices @ normal))
    if areas[parallel].sum() < 0.6 * areas.sum() or thickness > 1.0 or abs(normal @ up) < 0.05:
        return None
    return Plate(normal * np.sign(normal @ up), thickness)


@dataclass(frozen=True, eq=False)
class Piece:
    mesh: Mesh
    to_world: Array
    plate: Plate | None = None
    """In the mesh's coordinates."""

    @cached_property
    def points(self) -> Array:
        return self.mesh.vertices @ self.to_world[:3, :3].T + self.to_world[:3, 3]

    @cached_property
    def box(self) -> Array:
        return np.array([self.points.min(axis=0), self.points.max(axis=0)])

    @cached_property
    def spread(self) -> tuple[Array, Array]:
        """The centroid and covariance of the surface."""
        middles = self.points[self.mesh.faces].mean(axis=1)
        areas = np.linalg.norm(self.mesh.area_vectors, axis=1) + 1e-30
        return np.average(middles, axis=0, weights=areas), np.cov(middles.T, aweights=areas, bias=True)

    @property
    def normal(self) -> Array | None:
        return None if self.plate is None else self.to_world[:3, :3] @ self.plate.normal

    @property
    def gap(self) -> float:
        """Square-cut slabs that meet at an angle open or overlap by up to their thickness."""
        return JOINT_GAP if self.plate is None else max(JOINT_GAP, self.plate.thickness)


def near_pairs(boxes: Array, gap: float) -> list[tuple[int, int]]:
    """Pairs among (n, 2, 3) bounding boxes that come within about `gap` of each other."""
    low, high = boxes[:, 0] - gap / 2, boxes[:, 1] + gap / 2
    plans = shapely.box(low[:, 0], low[:, 1], high[:, 0], high[:, 1])
    first, second = shapely.STRtree(plans).query(plans)
    keep = (first < second) & (low[first, 2] <= high[second, 2]) & (low[second, 2] <= high[first, 2])
    return sorted(zip(first[keep].tolist(), second[keep].tolist(), strict=True))


def chains(pieces: Sequence[Piece]) -> list[list[int]]:
    """Groups of two or more pieces. A chain ends in a valley and does not spread sideways."""
    if len(pieces) < 2:
        return []
    group = {index: [index] for index in range(len(pieces))}
    for a, b in near_pairs(np.array([piece.box for piece in pieces]), max(piece.gap for piece in pieces)):
        if group[a] is not group[b] and _continues(pieces[a], pieces[b]):
            joined = sorted(group[a] + group[b])
            group.update(dict.fromkeys(joined, joined))
    return [members for index, members in group.items() if len(members) > 1 and members[0] == index]


def _continues(a: Piece, b: Piece) -> bool:
    lower, upper = sorted((a, b), key=lambda piece: piece.box[:, 2].mean())
    if lower.normal is not None and upper.normal is not None:
        fold = np.cross(lower.normal, upper.normal)
        flatter = upper.normal[2] >= lower.normal[2] - 1e-3
        if not flatter or np.linalg.norm(fold) < 1e-3 or abs(fold[2]) > LEVEL_SLOPE * np.linalg.norm(fold):
            return False
    elif not _climbs_towards(lower, upper) and not _climbs_towards(upper, lower):
        return False
    from scipy.spatial import KDTree

    distances, _ = KDTree(upper.points).query(lower.points, distance_upper_bound=max(a.gap, b.gap))
    joint = lower.points[np.isfinite(distances), 2]
    if len(joint) < 2:
        return False
    bottom, top = lower.box[:, 2]
    height = top - bottom
    rises_to_joint = joint.max() > top - 0.25 * height
    side_by_side = joint.min() < bottom + 0.01 * height
    return bool(rises_to_joint and not side_by_side)


def _climbs_towards(piece: Piece, other: Piece) -> bool:
    """Whether the other lies ahead where this one rises; that of the next arch in a row lies to one side."""
    centre, covariance = piece.spread
    gradient = np.linalg.lstsq(covariance[:2, :2], covariance[:2, 2], rcond=None)[0]
    slope = np.linalg.norm(gradient)
    if slope < LEVEL_SLOPE or gradient @ (other.spread[0] - centre)[:2] <= 0:
        return False
    a, b = (each.points[:, :2] @ [-gradient[1], gradient[0]] / slope for each in (piece, other))
    return bool(min(a.max(), b.max()) - max(a.min(), b.min()) > 0.5 * min(np.ptp(a), np.ptp(b)))

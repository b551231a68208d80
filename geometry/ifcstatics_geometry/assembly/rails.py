"""The distance between two rails, without ever meshing a rail that is swept along an alignment."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from ifcstatics_geometry.measurement import Array, MeasuredSleeper
from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.placement import MALFORMED

RAIL_WIDTH = 0.2
RAIL_HEIGHT = 0.35
OFF_CENTRE = 0.05
_QUICK = ("IfcExtrudedAreaSolid", "IfcTessellatedFaceSet", "IfcFacetedBrep", "IfcShellBasedSurfaceModel")


def meshes_quickly(items: Iterable[Any], depth: int = 0) -> bool:
    return depth < 8 and all(
        meshes_quickly(item.get_argument(0).get_argument(1).get_argument(3), depth + 1)
        if item.is_a("IfcMappedItem")
        else any(item.is_a(name) for name in _QUICK)
        for item in items
    )


def crossings(sleeper: MeasuredSleeper, rail: Mesh, to_sleeper: Array) -> Array:
    """The x at which a rail's edges pass over the sleeper's centre line."""
    points = rail.vertices @ to_sleeper[:3, :3].T + to_sleeper[:3, 3]
    start, end = points[rail.edges[:, 0]], points[rail.edges[:, 1]]
    across = (start[:, 1] <= 0) != (end[:, 1] <= 0)
    start, end = start[across], end[across]
    cut = start + (end - start) * (start[:, 1] / (start[:, 1] - end[:, 1]))[:, None]
    above = (cut[:, 2] > 0) & (cut[:, 2] < sleeper.height.max() + RAIL_HEIGHT)
    return cut[above & (cut[:, 0] > 0) & (cut[:, 0] < sleeper.x[-1]), 0]


def centres_over(sleeper: MeasuredSleeper, cuts: Array) -> float | None:
    """The spacing, if the cuts are those of just two rails that lie evenly about the sleeper's middle."""
    middle = sleeper.x[-1] / 2
    sides = [cuts[cuts < middle], cuts[cuts >= middle]]
    if any(not len(side) or np.ptp(side) > RAIL_WIDTH for side in sides):
        return None
    left, right = ((side.min() + side.max()) / 2 for side in sides)
    return float(right - left) if abs((left + right) / 2 - middle) <= OFF_CENTRE else None


def swept_centres(items: Iterable[Any], scale: float) -> list[float]:
    """The spacing of each pair of rails whose profiles are swept along one curve."""
    offsets: dict[int, list[Array]] = {}
    centres: dict[int, Array] = {}
    for item in items:
        try:
            if item.is_a("IfcSectionedSolidHorizontal"):
                profile = item.CrossSections[0]
                lateral = item.CrossSectionPositions[0].Location.OffsetLateral or 0.0
            elif item.is_a("IfcSweptAreaSolid") and hasattr(item, "Directrix"):
                profile, lateral = item.SweptArea, 0.0
            else:
                continue
            if profile.id() not in centres:
                centres[profile.id()] = _profile_centre(profile)
            offset = centres[profile.id()] + (lateral * scale, 0.0)
            known = offsets.setdefault(item.Directrix.id(), [])
        except MALFORMED:
            continue
        if all(np.linalg.norm(offset - other) > 0.005 for other in known):
            known.append(offset)
    return [float(np.linalg.norm(pair[0] - pair[1])) for pair in offsets.values() if len(pair) == 2]


def _profile_centre(profile: Any) -> Array:
    from ifcopenshell import geom

    shape = geom.create_shape(geom.settings(), profile)
    points = np.reshape(shape.verts, (-1, 3))[:, :2]
    return (points.min(axis=0) + points.max(axis=0)) / 2

"""Plane areas as shapely polygons."""

from typing import Any

import numpy as np
import shapely

from ifcstatics_geometry.measurement import Array

Region = Any
"""A shapely Polygon or MultiPolygon, perhaps empty."""

EMPTY = shapely.Polygon()


def grown(region: Region, distance: float) -> Region:
    """With sharp corners. GEOS divides by zero on a side of no length, to no harm."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return region.buffer(distance, join_style="mitre")


def without_slivers(region: Region) -> Region:
    """Less the specks and pinholes that are left where faces cross each other."""
    parts, least = polygons_of(region), 1e-3 * region.area
    if len(parts) < 2 and not (parts and parts[0].interiors):
        return region
    return region_from(
        [
            shapely.Polygon(
                part.exterior, [hole for hole in part.interiors if shapely.Polygon(hole).area > least]
            )
            for part in parts
            if part.area > least
        ]
    )


def depth_of(region: Region) -> float:
    return float(region.bounds[3] - region.bounds[1])


def areas_of(regions: list[Region]) -> Array:
    return np.array([region.area for region in regions])


def polygons_of(geometry: Any) -> list[Any]:
    if geometry.geom_type == "Polygon":
        return [] if geometry.is_empty else [geometry]
    return [polygon for part in getattr(geometry, "geoms", ()) for polygon in polygons_of(part)]


def region_from(polygons: list[Any]) -> Region:
    return polygons[0] if len(polygons) == 1 else shapely.MultiPolygon(polygons) if polygons else EMPTY


def rings_of(region: Region) -> tuple[Array, ...]:
    """Outer rings anticlockwise and holes clockwise, the largest first, the first point not repeated."""
    if shapely.get_type_id(region) == shapely.GeometryType.POLYGON and not shapely.get_num_interior_rings(
        region
    ):
        # The usual case, and a line of sleepers has thousands of sections.
        points = shapely.get_coordinates(region)
        anticlockwise = points[:-1, 0] @ points[1:, 1] > points[1:, 0] @ points[:-1, 1]
        return (points[:-1] if anticlockwise else points[-2::-1],) if len(points) else ()
    rings = []
    for polygon in sorted(polygons_of(region), key=lambda part: -part.area):
        for number, ring in enumerate(shapely.get_rings(polygon)):
            points = shapely.get_coordinates(ring)[:-1]
            rings.append(points if shapely.is_ccw(ring) == (number == 0) else points[::-1])
    return tuple(rings)


def sides_of(region: Region) -> tuple[Array, Array]:
    """The start and end of every side of a region that is not empty, the material on their left."""
    rings = rings_of(region)
    return np.concatenate(rings), np.concatenate([np.concatenate([ring[1:], ring[:1]]) for ring in rings])


def moments(region: Region) -> tuple[float, float, float]:
    """Area, height of the centroid, and second moment about the level axis through it (Green's theorem)."""
    (y0, z0), (y1, z1) = (points.T for points in sides_of(region))
    cross = y0 * z1 - y1 * z0
    area = cross.sum() / 2
    centroid = cross @ (z0 + z1) / (6 * area)
    return area, centroid, cross @ (z0 * z0 + z0 * z1 + z1 * z1) / 12 - area * centroid**2

"""Swept and sectioned solids that IfcOpenShell gets wrong, built from their profiles as the standard says.

It has no IfcSectionedSpine, ignores the taper of a revolution, and cuts an IfcSectionedSolidHorizontal at
even steps instead of at its sections. Along a plain curve, 0.8.1 cannot sweep
by a fixed reference and 0.9 ignores the reference; 0.8.1 turns the profile of a sweep on a plane by 90°.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import shapely

from ifcstatics_geometry import kernel
from ifcstatics_geometry.curves import resampled, run_length
from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.mesh import Indices, Mesh
from ifcstatics_geometry.transforms import direction_of, placement_matrix

TAPER_STATIONS = 65
_PLAIN_CURVES = ("IfcPolyline", "IfcIndexedPolyCurve", "IfcTrimmedCurve", "IfcBSplineCurve")


def read_sweep(item: Any, scale: float) -> Mesh | None:
    """The item's mesh in metres, or None where it is for the kernel."""
    kind = item.is_a()
    if kind == "IfcSectionedSpine":
        return _spine(item, scale)
    if kind == "IfcSectionedSolidHorizontal":
        return _sectioned(item, scale)
    if kind == "IfcRevolvedAreaSolidTapered":
        return _tapered_revolution(item, scale)
    if kind == "IfcFixedReferenceSweptAreaSolid":
        reference = direction_of(item.FixedReference, (1, 0, 0))
    elif kind == "IfcSurfaceCurveSweptAreaSolid" and item.ReferenceSurface.is_a("IfcPlane"):
        reference = placement_matrix(item.ReferenceSurface.Position)[:3, 2]
    else:
        return None
    if (path := _path(item.Directrix)) is None:
        return None
    (outline, _), rims = _outlines([item.SweptArea] * 2, scale)
    mesh = _sweep(
        np.tile(outline, (len(path), 1, 1)),
        rims,
        path,
        lambda along: reference - (along @ reference)[:, None] * along,
    )
    return mesh.transformed(_placed(item.Position, scale)) if mesh and item.Position else mesh


def _path(curve: Any) -> Array | None:
    """None for an alignment, along which the kernel does sweep as it should."""
    if curve.is_a() == "IfcCompositeCurve":
        plain = all(segment.is_a("IfcCompositeCurveSegment") for segment in curve.Segments)
    else:
        plain = any(curve.is_a(kind) for kind in _PLAIN_CURVES)
    return kernel.curve_points(curve) if plain else None


def _placed(placement: Any, scale: float) -> Array:
    matrix = placement_matrix(placement)
    matrix[:3, 3] *= scale
    return matrix


def _sweep(
    outlines: Array, rims: list[Indices], path: Array, x_axis: Callable[[Array], Array]
) -> Mesh | None:
    """`x_axis` gives the profile's x from the path's direction. A corner of the path is mitred."""
    steps = np.diff(path, axis=0)
    steps /= np.linalg.norm(steps, axis=1, keepdims=True)
    arriving = np.vstack([steps[:1], steps])
    mitres = arriving + np.vstack([steps, steps[-1:]])
    x = x_axis(arriving)
    sizes, leans = np.linalg.norm(x, axis=1), (mitres * arriving).sum(axis=1)
    if min(sizes.min(), leans.min()) < 1e-3:
        return None
    x /= sizes[:, None]
    offsets = np.einsum("spc,sci->spi", outlines, np.stack([x, np.cross(arriving, x)], axis=1))
    offsets -= (np.einsum("spi,si->sp", offsets, mitres) / leans[:, None])[..., None] * arriving[:, None]
    return _tube(path[:, None] + offsets, rims)


def _sectioned(item: Any, scale: float) -> Mesh | None:
    """Sections at plain distances along a plain curve, their x level and to the left."""
    positions = item.CrossSectionPositions
    if not all(map(_is_plain_distance, positions)) or (path := _path(item.Directrix)) is None:
        return None
    given = np.array([position.Location.DistanceAlong.wrappedValue for position in positions]) * scale
    corners = np.append(0, np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1)))
    if (np.diff(given) <= 0).any() or given[0] < 0 or given[-2] >= corners[-1]:
        return None
    between = (
        (corners > given[0]) & (corners < given[-1]) & (np.abs(corners[:, None] - given).min(axis=1) > 1e-3)
    )
    stations = np.union1d(given, corners[between])
    outlines, rims = _outlines(item.CrossSections, scale)
    outlines = np.apply_along_axis(lambda values: np.interp(stations, given, values), 0, outlines)
    path = np.column_stack([np.interp(stations, corners, column) for column in path.T])
    return _sweep(outlines, rims, path, lambda along: np.cross((0, 0, 1), along))


def _is_plain_distance(position: Any) -> bool:
    at = position.Location
    turned_or_moved = (
        position.Axis,
        position.RefDirection,
        at.OffsetLateral,
        at.OffsetVertical,
        at.OffsetLongitudinal,
    )
    return not any(turned_or_moved) and not at.DistanceAlong.is_a("IfcParameterValue")


def _spine(item: Any, scale: float) -> Mesh:
    """Straight between the sections, since the standard does not say what lies between them."""
    outlines, rims = _outlines(item.CrossSections, scale)
    frames = np.array([_placed(position, scale) for position in item.CrossSectionPositions])
    return _tube(np.einsum("spc,sic->spi", outlines, frames[:, :3, :2]) + frames[:, None, :3, 3], rims)


def _tapered_revolution(item: Any, scale: float) -> Mesh:
    (first, last), rims = _outlines((item.SweptArea, item.EndSweptArea), scale)
    share = np.linspace(0, 1, TAPER_STATIONS)[:, None, None]
    pivot, axis = np.array(item.Axis.Location.Coordinates) * scale, direction_of(item.Axis.Axis, (0, 0, 1))
    arms = np.insert(first + share * (last - first), 2, 0, axis=2) - pivot
    along, angle = (arms @ axis)[..., None] * axis, share * item.Angle * kernel.radians_per_unit(item)
    mesh = _tube(pivot + along + (arms - along) * np.cos(angle) + np.cross(axis, arms) * np.sin(angle), rims)
    return mesh.transformed(_placed(item.Position, scale)) if item.Position else mesh


def _tube(points: Array, rims: list[Indices]) -> Mesh:
    """The ends stay open: their rims bound the body, and its sections need no more."""
    return Mesh(points, _skin(rims, points.shape[1], len(points)))


def _outlines(profiles: Sequence[Any], scale: float) -> tuple[Array, list[Indices]]:
    """(sections, k, 2): like points of each profile; and which of them make each ring."""
    rings = [_rings(profile, scale) for profile in profiles]
    if len(rings) < 2 or len({len(section) for section in rings}) > 1:
        raise ValueError("a lofted solid needs two or more sections with equally many holes")
    matched = [_matched(list(alike)) for alike in zip(*rings, strict=True)]
    stops = np.cumsum([ring.shape[1] for ring in matched])
    return np.concatenate(matched, axis=1), np.split(np.arange(stops[-1]), stops[:-1])


def _rings(profile: Any, scale: float) -> list[Array]:
    """A polyline is read as it stands, as the kernel drops corners that do not turn."""
    if profile.is_a() == "IfcArbitraryClosedProfileDef" and profile.OuterCurve.is_a("IfcPolyline"):
        points = np.array([point.Coordinates[:2] for point in profile.OuterCurve.Points]) * scale
        return [points[:-1] if np.allclose(points[0], points[-1]) else points]
    rings = kernel.profile_rings(profile)
    areas = [shapely.Polygon(ring) for ring in rings]
    holes = [sum(other.covers(area) for other in areas) % 2 == 0 for area in areas]
    # A cavity is known by being wound against the outline.
    return [
        np.roll(ring[::-1], 1, axis=0) if area.exterior.is_ccw == hole else ring
        for ring, area, hole in zip(rings, areas, holes, strict=True)
    ]


def _matched(rings: list[Array]) -> Array:
    """(sections, k, 2): rings of unlike corner counts are matched by their run length."""
    if len({len(ring) for ring in rings}) == 1:
        return np.array(rings)
    closed = [np.vstack([ring, ring[:1]]) for ring in rings]
    lengths = [run_length(ring) for ring in closed]
    shares = np.unique(np.round(np.concatenate([s[:-1] / s[-1] for s in lengths]), 4))
    return np.array([resampled(ring, shares * s[-1]) for ring, s in zip(closed, lengths, strict=True)])


def _skin(rims: list[Indices], count: int, sections: int) -> Indices:
    """Triangles between like points of `sections` sets of `count` points."""
    firsts = count * np.arange(sections - 1)[:, None]
    a = (firsts + np.concatenate(rims)).ravel()
    b = (firsts + np.concatenate([np.roll(rim, -1) for rim in rims])).ravel()
    return np.vstack([np.column_stack([a, b, b + count]), np.column_stack([a, b + count, a + count])])

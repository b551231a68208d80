"""Traces an arch's axis: the smooth curve through the centroids of the sections normal to it."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ifcstatics_geometry.arch.elevation import Elevation
from ifcstatics_geometry.arch.rings import ring_stations, side_points
from ifcstatics_geometry.curves import Curve, cross, resampled, run_length, sagitta
from ifcstatics_geometry.fitting import fit_smooth
from ifcstatics_geometry.measurement import Array, NotMeasurable
from ifcstatics_geometry.regions import Region, areas_of, depth_of

MOST_KNOTS = 25
EXACT_KNOTS = 15
# As shares of the chord: how near a fitted axis must come to the centroids, and a section's least inset.
TOLERANCE = 1.5e-4
LEAST_INSET = 2e-4


@dataclass(frozen=True, eq=False)
class Axis:
    curve: Curve
    ends: tuple[float, float]
    """Arc lengths at which the axis leaves the body."""
    whole: tuple[float, float]
    """Between these, no section is cut short by an end face."""
    knots: Array
    """Arc lengths of `regions`: where the mesh has its corners, and so is true to the curved body."""
    regions: list[Region]
    ends_found: bool
    closely_fits: bool
    """The curve keeps well inside every section."""


@dataclass(frozen=True, eq=False)
class _End:
    s: float
    face: Array
    """The direction of the end face in the side view."""
    way: int
    found: bool


def trace_axis(view: Elevation) -> Axis:
    """Starts from sections square to the body's back, then cuts square to each better axis in turn."""
    facets = sagitta(view.back)
    tolerance = max(TOLERANCE * view.chord, 0.4 * facets)
    centroids, regions = _first_sections(view)
    curve = fit_smooth(centroids, 0.004 * view.chord + facets)
    edges = view.slicer.mesh.vertices[:, ::2][view.slicer.mesh.edges]
    points = side_points(view)
    for _ in range(6):
        known = curve.project(centroids)[0]
        ends = [_end(view, curve, edges, known, regions[i], way) for i, way in ((0, -1), (-1, 1))]
        first, last = (
            _last_whole(view, curve, ends[0], regions[0]),
            _last_whole(view, curve, ends[1], regions[-1]),
        )
        if last - first < view.chord / 3:
            raise NotMeasurable("the body is too stubby to have an axis")
        knots = _knots(ring_stations(view, points, curve), first, last)
        knots, regions, centroids = _centroids(view, curve, knots)
        before, curve = curve, fit_smooth(centroids, tolerance)
        after = curve.project(centroids)[0]
        if (np.diff(after) <= 0).any():
            raise NotMeasurable("the centroids of its sections double back, so the body has no axis")
        turned = np.abs(cross(before.normal(knots), curve.normal(after))).max()
        if turned < 0.004 and ends[0].found and ends[1].found:
            break
    if view.slicer.is_exact:
        _, regions, centroids = _centroids(view, curve, _fewer(after, curve), exact=True)
        curve = fit_smooth(centroids, TOLERANCE * view.chord)
        after = curve.project(centroids)[0]
    ends = [_end(view, curve, edges, after, regions[i], way) for i, way in ((0, -1), (-1, 1))]
    return Axis(
        curve=curve,
        ends=(ends[0].s, ends[1].s),
        whole=(after[0], after[-1]),
        knots=after,
        regions=regions,
        ends_found=ends[0].found and ends[1].found,
        closely_fits=curve.error < facets + 0.15 * np.median([depth_of(region) for region in regions]),
    )


def _fewer(knots: Array, curve: Curve) -> Array:
    """Exact cuts are slow, and a conic needs few."""
    return np.linspace(
        knots[0], knots[-1], MOST_KNOTS if curve.name in ("spline", "pointed") else EXACT_KNOTS
    )


def _centroids(
    view: Elevation, curve: Curve, knots: Array, exact: bool = False
) -> tuple[Array, list[Region], Array]:
    """The knots at which the body is whole, its sections there, and their centroids."""
    regions = sections_at(view, curve, knots, exact)
    sound = np.flatnonzero(~dips(areas_of(regions)))
    knots, regions = knots[sound], [regions[i] for i in sound]
    heights = np.array([region.centroid.y for region in regions])
    return knots, regions, curve.at(knots) + heights[:, None] * curve.normal(knots)


def sections_at(view: Elevation, curve: Curve, stations: Array, exact: bool = False) -> list[Region]:
    """Sections normal to the curve; one that falls into a joint between two blocks is cut beside it."""

    def cut(s: float) -> Region:
        return view.cut(curve.at(s), curve.normal(s), exact)[0]

    regions = [cut(s) for s in stations]
    if view.slicer.mesh.piece_of_face.any():
        step = 3 * view.slicer.gap
        for i in np.flatnonzero(dips(areas_of(regions), 0.97)):
            regions[i] = max(
                regions[i], cut(stations[i] - step), cut(stations[i] + step), key=lambda r: r.area
            )
    return regions


def dips(sizes: Array, share: float = 0.85) -> np.ndarray:
    """Which sections are empty, or smaller than those on both sides of them."""
    padded = np.pad(sizes, 2)
    around = np.minimum(np.maximum(padded[:-4], padded[1:-3]), np.maximum(padded[3:-1], padded[4:]))
    return (sizes == 0) | (sizes < share * around)


def _first_sections(view: Elevation) -> tuple[Array, list[Region]]:
    length = run_length(view.back)[-1]
    stations = np.linspace(0.1, 0.9, 12) * length
    points = resampled(view.back, stations)
    tangents = resampled(view.back, stations + 0.07 * length) - resampled(view.back, stations - 0.07 * length)
    normals = tangents[:, ::-1] * (-1, 1) / np.hypot(*tangents.T)[:, None]
    regions = [view.cut(point, normal)[0] for point, normal in zip(points, normals, strict=True)]
    sound = np.flatnonzero(~dips(areas_of(regions)))
    heights = np.array([regions[i].centroid.y for i in sound])
    return points[sound] + heights[:, None] * normals[sound], [regions[i] for i in sound]


def _end(view: Elevation, curve: Curve, edges: Array, known: Array, near: Region, way: int) -> _End:
    """Where the axis leaves the body's side view; if it strays out by a flank, abreast of the back's end."""
    tip = -1 if way > 0 else 0
    found = curve.exit(edges[:, 0], edges[:, 1], known[tip] - way * 0.1 * (known[-1] - known[0]), way)
    if found is not None:
        s, face = found[0], found[1] / np.hypot(*found[1])
        lengthwise = abs(face @ curve.normal(s)) < 0.1
        if not lengthwise and view.distance_from_base(curve.at(s)) < 0.75 * depth_of(near):
            return _End(s, face, way, found=True)
    s = float(np.clip(curve.project(view.back[[tip]])[0][0], curve.s[0], curve.s[-1]))
    return _End(s, curve.normal(s), way, found=False)


def _last_whole(view: Elevation, curve: Curve, end: _End, near: Region) -> float:
    """The station nearest to an end whose section does not touch the end face."""
    s, face, way = end.s, end.face, end.way
    slant = abs(cross(face, curve.normal(s))) / max(abs(float(face @ curve.normal(s))), 0.1)
    inset = LEAST_INSET * view.chord + 0.55 * slant * depth_of(near)
    while inset < 0.3 * view.chord:
        point, normal = curve.at(s - way * inset), curve.normal(s - way * inset)
        region = view.cut(point, normal)[0]
        if not region.is_empty:
            clear = cross(face, point + np.outer(region.bounds[1::2], normal) - curve.at(s))
            if clear[0] * clear[1] > 0 and np.abs(clear).min() > LEAST_INSET * view.chord / 4:
                break
        inset *= 1.4
    return float(s - way * inset)


def _knots(corners: Array, first: float, last: float) -> Array:
    """An even choice of the corners between two stations, and more stations where there are none."""
    length = last - first
    corners = corners[(corners > first + length / 50) & (corners < last - length / 50)]
    knots = [first]
    if len(corners):
        even = np.linspace(first, last, MOST_KNOTS)[1:-1]
        for s in np.unique(corners[np.abs(even[:, None] - corners).argmin(axis=1)]):
            if s - knots[-1] > length / 50:
                knots.append(s)
    knots.append(last)
    filled = [
        np.linspace(a, b, int((b - a) / length * 16) if b - a > length / 4 else 1, endpoint=False)
        for a, b in pairwise(knots)
    ]
    return np.concatenate([*filled, [last]])

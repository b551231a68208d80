"""A sleeper's own axes, its stations and their sections."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from ifcstatics_geometry import frames
from ifcstatics_geometry.exact import Slicer
from ifcstatics_geometry.measurement import NO_THICKNESS, Array, MeasuredSleeper, NotMeasurable
from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.regions import Region, moments, rings_of
from ifcstatics_geometry.sections import Plane
from ifcstatics_geometry.sleeper import limits
from ifcstatics_geometry.sleeper.fastenings import without_fused_fastenings, without_loose_fastenings
from ifcstatics_geometry.sleeper.seats import seat_centres, seat_limits
from ifcstatics_geometry.stations import breaks_along

STANDARD_RAIL_CENTRES = 1.5
# A sleeper shorter than this (m) is for a narrower gauge; its rails are this share of its length apart.
SHORTEST_STANDARD = 2.1
NARROW_GAUGE_SHARE = 0.58
LARGEST_TILT = np.radians(20)
STEP_WIDTH = 2e-4
JOINT = 0.002


def measure_sleeper(mesh: Mesh, up: Array) -> MeasuredSleeper:
    """Measures in the body's own axes, of which `up` need only be nearest to the vertical one."""
    whole = frames.cleaned(mesh)
    matrix = _own_axes(whole, np.asarray(up, dtype=np.float64))
    local = frames.into(whole, matrix)
    body, loose = without_loose_fastenings(local)
    if has_parts := body is not local:
        turn = _own_axes(body, np.array([0.0, 0.0, 1.0]))
        turn[:3, 3] = 0
        matrix, body = matrix @ turn, frames.into(body, turn)
    low, high = body.vertices.min(axis=0), body.vertices.max(axis=0)
    length, width, height = high - low
    if length < 3 * max(width, height) or min(width, height) < length / 200:
        raise NotMeasurable(f"the body ({length:.3g} × {width:.3g} × {height:.3g} m) is not a lying bar")
    slicer = Slicer(body, JOINT)
    x, regions = _stations(slicer, low[0], high[0])
    regions, fused = without_fused_fastenings(x, regions)
    seats = seat_centres(loose, low[0], high[0]) or seat_centres(fused, low[0], high[0])
    origin = np.array([low[0], (low[1] + high[1]) / 2, low[2]])
    measured = _describe(x - low[0], regions, matrix, origin, float(seats[1] - seats[0]) if seats else None)
    return replace(
        measured,
        limits=(*measured.limits, *seat_limits(loose, low[0], high[0])),
        notes=("Fastenings or other small parts in the body were left out.",) * (has_parts or bool(fused)),
    )


def _own_axes(mesh: Mesh, hint: Array) -> Array:
    """z is square to the largest flat area that faces up or down: the sole, or the top if that is missing."""
    hint = frames.unit(hint)
    normals, areas = frames.face_normals(mesh, hint)
    near = np.flatnonzero(normals @ hint > np.cos(LARGEST_TILT))
    if not len(near):
        return frames.level_frame(mesh, hint)
    near = near[np.argsort(-areas[near])]
    alike = normals[near[:64]] @ normals[near].T > np.cos(0.004)
    # Between faces of one size, as on a round log, the hint decides.
    best = alike[(alike @ areas[near] * (normals[near[:64]] @ hint)).argmax()]
    return frames.level_frame(mesh, areas[near][best] @ normals[near][best])


def _stations(slicer: Slicer, start: float, end: float) -> tuple[Array, list[Region]]:
    """Sections just inside each stretch between the mesh's corners, and more where they differ."""
    x: list[float] = []
    regions: list[Region] = []
    for left, right in pairwise(breaks_along(slicer.mesh, 2 * STEP_WIDTH, most=80)):
        left, right = left + STEP_WIDTH / 2, right - STEP_WIDTH / 2
        first, last = slicer.cut(Plane.at_x(left)), slicer.cut(Plane.at_x(right))
        inner = np.linspace(left, right, int((right - left) / (end - start) * 40) + 2)[1:-1]
        same = np.abs(np.subtract([*first.bounds, first.area], [*last.bounds, last.area])).max() < 1e-7
        x += [left, *inner, right]
        regions += [
            first,
            *(first if same else slicer.cut(Plane.at_x(at)) for at in inner),
            first if same else last,
        ]
    if all(region.is_empty for region in regions):
        raise NotMeasurable(NO_THICKNESS)
    x[0], x[-1] = start, end
    return np.array(x), regions


def _describe(
    x: Array,
    regions: list[Region],
    matrix: Array,
    origin: Array,
    rail_centres: float | None,
) -> MeasuredSleeper:
    length = float(x[-1])
    cut_area = np.array([region.area for region in regions])
    source, gap = _sound_stations(x, cut_area)
    regions = [regions[i] for i in source]
    distinct = {id(region): region for region in regions}
    known = {key: _properties(region) for key, region in distinct.items()}
    rings = {key: rings_of(region)[0] - origin[1:] for key, region in distinct.items()}
    area, inertia, height, centroid, sole, sideways = np.array([known[id(region)] for region in regions]).T
    apart = rail_centres or (
        STANDARD_RAIL_CENTRES if length >= SHORTEST_STANDARD else NARROW_GAUGE_SHARE * length
    )
    seats = length / 2 + np.array([-apart, apart]) / 2
    seat_inertia = np.interp(seats, x, inertia)
    seat = seats[seat_inertia.argmin()]
    samples = [regions[i] for i in np.searchsorted(x, np.linspace(0.1, 0.9, 9) * length)]
    outlines = tuple(rings[id(region)] for region in regions)
    shown = np.unique(np.searchsorted(x, [0, *seats, length / 2, length]))
    return MeasuredSleeper(
        frame=frames.shifted(matrix, *origin),
        dimensions={
            "Length": length,
            "BaseWidth": float(np.interp(seat, x, sole)),
            "SeatHeight": float(np.interp(seat, x, height)),
            "CentreHeight": float(np.interp(length / 2, x, height)),
            "SeatInertia": float(seat_inertia.min()),
            "CentreInertia": float(np.interp(length / 2, x, inertia)),
        },
        fit_error=float(np.ptp(sideways) / 2),
        limits=(
            *limits.block_limits(x, area, sole, seats, gap),
            *limits.shape_limits(seat_inertia, sideways, sole.max()),
            *limits.section_limits(samples, regions[np.searchsorted(x, seat)]),
        ),
        faithful=not gap,
        lines=(
            np.column_stack([x, np.zeros_like(x), centroid + [ring[:, 1].min() for ring in outlines]]),
            *(np.insert(np.vstack([outlines[i], outlines[i][:1]]), 0, x[i], axis=1) for i in shown),
        ),
        x=x,
        area=area,
        inertia=inertia,
        height=height,
        centroid_height=centroid,
        sole_width=sole,
        outlines=outlines,
        rail_centres=rail_centres,
    )


def _sound_stations(x: Array, area: Array) -> tuple[np.ndarray, float]:
    """For each station the one whose section stands for it, and the length over which there is no body.

    A sloping end tapers to nothing, and a joint between two solids is nothing; neither is a hinge.
    """
    usual = np.median(np.interp(np.linspace(0, x[-1], 41), x, area))
    tip = (np.minimum(x, x[-1] - x) < 0.04 * x[-1]) & (area < 0.5 * usual)
    sound = np.flatnonzero((area > 1e-3 * area.max()) & ~tip)
    missing = (area <= 1e-3 * area.max()) & ~tip
    gap = np.diff(x)[missing[:-1] & missing[1:]].sum()
    return sound[np.abs(x[:, None] - x[sound]).argmin(axis=1)], float(gap if gap > 5 * JOINT else 0)


def _properties(region: Region) -> tuple[float, ...]:
    """Area, inertia, height, centroid above the underside, sole width, and the centroid's y."""
    area, centroid, inertia = moments(region)
    left, bottom, right, top = region.bounds
    # A chamfer does not narrow the bearing, so the sole reaches to any corner in the lowest quarter.
    corners = shapely.get_coordinates(shapely.simplify(region, STEP_WIDTH, preserve_topology=False))
    corners = corners if len(corners) else shapely.get_coordinates(region)
    sole = np.ptp(corners[corners[:, 1] <= corners[:, 1].min() + (top - bottom) / 4, 0])
    # A keel has no sole, which is a limit; its whole width then stands in.
    sole = sole if sole > 0.1 * (right - left) else right - left
    return area, inertia, top - bottom, centroid - bottom, sole, region.centroid.x

"""A vault's cross-section: the curve of its shell, and the beams at its edges."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifcstatics_geometry.curves import Curve, sagitta, true_corners
from ifcstatics_geometry.fitting import fit_circle, fit_parabola, fit_smooth
from ifcstatics_geometry.measurement import Array, MeasuredBeam, NotMeasurable
from ifcstatics_geometry.regions import Region, polygons_of, sides_of
from ifcstatics_geometry.strips import Strip

POINTS = 41


@dataclass(frozen=True, eq=False)
class Profile:
    midline: Array
    name: str
    misfit: float
    """The largest distance of the shell's corners from the named curve."""
    facet_depth: float
    """The largest distance of its flat facets from the smooth mid-line."""
    beams: tuple[MeasuredBeam | None, MeasuredBeam | None]
    limits: tuple[str, ...]


@dataclass(frozen=True)
class _Edge:
    s: float
    beam: MeasuredBeam | None = None
    limit: str = ""


def profile_of(region: Region, strip: Strip) -> Profile:
    corners = true_corners(strip.corners)
    width = np.ptp(corners[:, 0])
    # An end corner may be where a beam or a cut meets a facet, short of the curve.
    knots = corners[1:-1] if len(corners) > 6 else corners
    named = min(filter(None, (fit_parabola(knots), fit_circle(knots))), key=lambda c: c.error, default=None)
    if named is None:
        raise NotMeasurable("the cross-section does not follow a curve")
    # Irregular facets scatter the corners, and a spline that chased them would stray beyond the edges.
    curve = fit_smooth(knots, max(width / 2000, min(strip.thickness / 8, width / 400), sagitta(corners) / 2))
    facet_depth = float(np.abs(curve.project((corners[1:] + corners[:-1]) / 2)[1]).max())
    first, last = curve.project(corners[[0, -1]])[0]
    extras = _beside_the_shell(region, curve, strip, facet_depth)
    sides = [
        np.interp(curve.project(np.array(part.centroid.coords))[0][0], (first, last), (-1, 1))
        for part in extras
    ]
    edges = [
        _edge(
            region, curve, end, way, [p for p, at in zip(extras, sides, strict=True) if at * way > 0.7], strip
        )
        for end, way in ((first, -1), (last, 1))
    ]
    limits = [edge.limit for edge in edges if edge.limit]
    inner = sum(part.area for part, at in zip(extras, sides, strict=True) if abs(at) <= 0.7)
    if inner > 0.03 * strip.area:
        limits.append(f"the section has ribs or other parts besides shell and edge beams ({inner:.2g} m²)")
    midline = curve.at(np.linspace(edges[0].s, edges[1].s, POINTS))
    beams = edges[0].beam, edges[1].beam
    return Profile(midline, named.name, named.error, facet_depth, beams, tuple(dict.fromkeys(limits)))


def _beside_the_shell(region: Region, curve: Curve, strip: Strip, slack: float) -> list[Region]:
    """The parts of the section that stand clear of the shell's two faces."""
    half = 0.6 * strip.thickest + slack + curve.error
    s = np.linspace(curve.s[0], curve.s[-1], 201)
    band = shapely.linestrings(curve.at(s)).buffer(half, cap_style="flat")
    return [part for part in polygons_of(region.difference(band)) if part.area > strip.thickness**2 / 5]


def _edge(region: Region, curve: Curve, end: float, way: int, parts: list[Region], strip: Strip) -> _Edge:
    """Where the shell ends: at its free edge, or at the centre line of the beam there."""
    inside = end - way * 0.15 * np.ptp(strip.corners[:, 0])
    found = curve.exit(*sides_of(region), inside, way)
    free = found[0] if found else end
    if way * (end - free) > strip.thickness and sagitta(true_corners(strip.corners)) > strip.thickness / 4:
        # The curve runs outside coarse facets, and may pass by the end face.
        free = end
    if not parts:
        return _Edge(free)
    left, right = _flanks(region, shapely.total_bounds(parts))
    width, middle = right - left, (left + right) / 2
    # The outer side is measured, as the shell runs into the inner one.
    _, bottom, _, top = _upright_cut(region, middle + way * 0.3 * width).bounds
    if not top > bottom:
        return _Edge(free, limit="an edge member is not a rectangular beam")
    top = _top_face(region, left, right, top, 2 * strip.thickest)
    s = np.linspace(inside, free + way * 4 * width, 200)
    y = np.maximum.accumulate(way * curve.at(s)[:, 0])
    edge = float(np.interp(way * middle, y, s)) if y[-1] > way * middle + 0.1 * width else end
    beam = MeasuredBeam(float(width), float(top - bottom), float((top + bottom) / 2 - curve.at(edge)[1]))
    # A shell may rest on the outer corner of a beam's top, but cannot pass below its soffit.
    if not -width / 2 - strip.thickest < beam.depth / 2 + beam.centre < beam.depth + strip.thickest:
        return _Edge(end, limit="the edge has a gutter or a ledge, not a beam")
    box = shapely.box(left, bottom, right, top)
    outside = sum(part.difference(box).area for part in parts)
    overhang = way * (curve.at(free)[0] - middle) - width / 2
    if outside + box.difference(region).area > 0.12 * box.area:
        return _Edge(edge, beam, "an edge member is not a rectangular beam")
    if overhang > max(width, 0.02 * np.ptp(strip.corners[:, 0])):
        return _Edge(edge, beam, f"the shell overhangs its edge beam by {overhang:.2f} m")
    return _Edge(edge, beam)


def _flanks(region: Region, bounds: Array) -> tuple[float, float]:
    """The y of a beam's upright faces. Of a beam, `bounds` holds only what stands clear of the shell."""
    left, bottom, right, top = bounds
    starts, ends = sides_of(region)
    (run, rise), y = (ends - starts).T, (starts[:, 0] + ends[:, 0]) / 2
    upright = (np.abs(run) < 0.02 * np.abs(rise)) & (np.abs(rise) > 0.05 * (top - bottom))
    slack, reach = 0.02 * (right - left), np.ptp(y) / 10
    lefts = y[upright & (rise < 0) & (y < left + slack) & (y > left - reach)]
    rights = y[upright & (rise > 0) & (y > right - slack) & (y < right + reach)]
    return (lefts.max(), rights.min()) if len(lefts) and len(rights) else (left, right)


def _top_face(region: Region, left: float, right: float, top: float, reach: float) -> float:
    """The height of a beam's level top, where that shows within `reach` below the shell resting on it."""
    starts, ends = sides_of(region)
    shown = np.minimum(starts[:, 0], right) - np.maximum(ends[:, 0], left)
    level = (np.abs(starts[:, 1] - ends[:, 1]) < 0.01 * shown) & (shown > 0.1 * (right - left))
    heights = starts[level & (starts[:, 1] > top - reach), 1]
    return float(heights.max()) if len(heights) else top


def _upright_cut(region: Region, y: float) -> Region:
    _, bottom, _, top = region.bounds
    return region.intersection(shapely.linestrings([[y, bottom - 1], [y, top + 1]]))

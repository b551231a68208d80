"""The mid-lines of an arch whose section is thin and open."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_geometry.curves import resampled, run_length, sagitta, true_corners
from ifcstatics_geometry.fitting import fit_circle, fit_parabola
from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.regions import Region, polygons_of
from ifcstatics_geometry.strips import Strip, edge_to_edge, strip_of, summits

POINTS = 41
# A shell is at least this many times as wide as thick, and this share of its section is shell.
LEAST_SLENDERNESS = 8
LEAST_SHELL_SHARE = 0.6


@dataclass(frozen=True, eq=False)
class Shell:
    midlines: Array
    thickness: Array
    thickened: float
    """The largest share of a section's area that lies outside the even shell."""
    error: float


def shell_of(regions: list[Region], knots: Array, stations: Array) -> Shell | None:
    """The mid-lines at `stations`, carried there from the sections at `knots`; None for a rib."""
    from scipy.interpolate import CubicSpline

    if not any(_thin(region) for region in regions[len(regions) // 4 :: max(len(regions) // 4, 1)]):
        return None
    found = [(s, r, strip) for s, r in zip(knots, regions, strict=True) if (strip := _thin(r))]
    if len(found) < max(0.6 * len(regions), 3):
        return None
    lines = [_smoothed(edge_to_edge(strip, region), strip.thickness) for _, region, strip in found]
    thickness = np.array([strip.thickness for _, _, strip in found])
    depths = np.array([np.ptp(line[:, 1]) for line in lines])
    if (depths < thickness / 2).all():
        return None
    waves = len(summits(lines[depths.argmax()][:, 1], depths.max() / 3))
    count = POINTS if waves < 3 else 16 * waves + 1
    sampled = np.array([_centred(_evenly(line, count)) for line in lines])
    even = thickness * [run_length(line)[-1] for line in lines]
    known = np.array([s for s, _, _ in found])
    # Beyond a short way, extrapolation is a guess.
    reach = 0.1 * np.ptp(known)
    stations = np.clip(stations, known[0] - reach, known[-1] + reach)
    return Shell(
        midlines=CubicSpline(known, sampled)(stations),
        thickness=np.interp(stations, known, thickness),
        thickened=float(max(1 - even / [region.area for _, region, _ in found])),
        error=max((strip.thickest - strip.thinnest) / 2 for _, _, strip in found),
    )


def _thin(region: Region) -> Strip | None:
    parts = polygons_of(region)
    if len(parts) != 1 or parts[0].interiors:
        return None
    width = region.bounds[2] - region.bounds[0]
    if 2 * region.area / region.length > width / LEAST_SLENDERNESS or not (strip := strip_of(region)):
        return None
    # The flanges of an I lie one above the other, and a channel's are upright: neither is one strip.
    spread = np.ptp(strip.corners[:, 0]) > 0.75 * width and run_length(strip.corners)[-1] < 3 * width
    forward = (np.diff(strip.corners[:, 0]) > -strip.thickness / 2).all()
    return strip if spread and forward and strip.area > LEAST_SHELL_SHARE * region.area else None


def _smoothed(line: Array, thickness: float) -> Array:
    """The parabola or circle through a coarse mid-line's corners, if any: facets cut its depth short."""
    corners = true_corners(line)
    if not 6 <= len(corners) <= 17:
        return line
    fits = (fit_parabola(corners), fit_circle(corners))
    curves = [
        curve
        for curve in fits
        if curve and curve.fitted_to(line).error < 2 * sagitta(corners) and curve.error < thickness / 50
    ]
    if not curves:
        return line
    curve = min(curves, key=lambda curve: curve.error)
    first, last = curve.project(line[[0, -1]])[0]
    return curve.at(np.linspace(first, last, POINTS))


def _centred(line: Array) -> Array:
    return line - np.average((line[1:] + line[:-1]) / 2, axis=0, weights=np.diff(run_length(line)))


def _evenly(line: Array, count: int) -> Array:
    """Points evenly spaced along each half, so that a kink at the middle is one of them."""
    s = run_length(line)
    middle = np.interp(line[[0, -1], 0].mean(), np.maximum.accumulate(line[:, 0]), s)
    points = resampled(line, np.interp(np.linspace(-1, 1, count), (-1, 0, 1), (0, middle, s[-1])))
    points[:, 0] = np.maximum.accumulate(points[:, 0]) + np.linspace(-1e-9, 1e-9, count)
    return points

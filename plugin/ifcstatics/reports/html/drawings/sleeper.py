"""A sleeper in elevation and plan, with its sections at the rail seat and the centre."""

import numpy as np

from ifcstatics.reports.html.drawings.view import Labels, View, box
from ifcstatics.reports.html.svg import FULL, HALF, Figure
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.sleeper.shape import SleeperShape

_SMALL = Dimension.SMALL_LENGTH
_HALF_RAIL = [(11, 0), (11, -2), (2, -5), (2, -17), (6, -19), (6, -25)]
_RAIL = [*_HALF_RAIL, *((-x, y) for x, y in reversed(_HALF_RAIL)), _HALF_RAIL[0]]


def draw(shape: SleeperShape, labels: Labels) -> list[Figure]:
    length = float(shape.x[-1])
    rings = list(shape.outlines) or [_trapezoid(shape, station) for station in range(len(shape.x))]
    centres = labels.number("RailCentres")
    if centres is not None and centres >= length:
        centres = None
    seat = (length - centres) / 2 if centres else length / 5
    at_seat, at_centre = (rings[int(np.abs(shape.x - x).argmin())] for x in (seat, length / 2))
    extent = np.concatenate([at_seat, at_centre])
    remark = "" if shape.heights_known else " (a rectangle of the given inertia)"
    place = "at the rail seat" if centres else "at a fifth of the length"
    return [
        _elevation(shape, rings, seat, centres, labels),
        *([_plan(shape, rings)] if np.ptp(shape.sole_width) > 0.02 * shape.sole_width.max() else []),
        _section(at_seat, extent, labels, "SeatHeight").figure(f"Section A, {place}{remark}"),
        _section(at_centre, extent, labels, "CentreHeight").figure(f"Section B, at the centre{remark}"),
    ]


def _trapezoid(shape: SleeperShape, station: int) -> Array:
    """The one that has the station's area, height and centroid."""
    height = shape.height[station]
    mean, share = shape.area[station] / height, shape.centroid_height[station] / height
    base, top = mean * (2 - 3 * share), mean * (3 * share - 1)
    return np.array([(-base, 0), (base, 0), (top, height), (-top, height)])


def _band(x: Array, low: list[float], high: list[float]) -> Array:
    return np.concatenate([np.column_stack([x, low]), np.column_stack([x, high])[::-1]])


def _levels(rings: list[Array], coordinate: int) -> tuple[list[float], list[float]]:
    values = [ring[:, coordinate] if len(ring) else np.zeros(1) for ring in rings]
    return [each.min() for each in values], [each.max() for each in values]


def _elevation(
    shape: SleeperShape, rings: list[Array], seat: float, centres: float | None, labels: Labels
) -> Figure:
    length, tamped = float(shape.x[-1]), labels.number("TampedLength")
    low, high = _levels(rings, 1)
    body = _band(shape.x, low, high)
    view = View(body, FULL, 110, (70 if centres else 28, 60, 62 if tamped else 36, 60))
    if tamped:
        for start in (0.0, length - tamped):
            view.area("ballast", box(start, -9 / view.scale, start + tamped, 0))
            view.across((start, 0), (start + tamped, 0), view.bottom + 30, labels("TampedLength", tamped))
    view.area("body", body)
    view.line("axis", np.column_stack([shape.x, low + shape.centroid_height]))
    view.across((0, 0), (length, 0), view.bottom + (54 if tamped else 28), labels("Length", length))
    tops = [np.array([x, np.interp(x, shape.x, high)]) for x in (seat, length - seat, length / 2)]
    if centres:
        heads = [top + np.array([0, 26 / view.scale]) for top in tops[:2]]
        for top, head in zip(tops, heads, strict=False):
            view.symbol("support", top, _RAIL)
            view.arrow(head, (0, -20))
        view.across(heads[0], heads[1], view.top - 54, labels("RailCentres", centres))
        view.line("section", [tops[0] * [1, 0], tops[0]])
        view.text(tops[0], (-20, -6), "A", "strong")
    else:
        view.cut(tops[0], "A", (0, -14))
    view.cut(tops[2], "B", (0, -14))
    return view.figure("Elevation")


def _plan(shape: SleeperShape, rings: list[Array]) -> Figure:
    body = _band(shape.x, *_levels(rings, 0))
    view = View(body, FULL, 110, (4, 60, 4, 60))
    view.area("body", body)
    return view.figure("Plan")


def _section(ring: Array, extent: Array, labels: Labels, height_name: str) -> View:
    view = View(extent, HALF, 80, (24, 96, 34, 40))
    if not len(ring):
        return view
    view.area("cut", ring)
    low, high = ring[ring[:, 1].argmin()], ring[ring[:, 1].argmax()]
    left, right = ring[ring[:, 0].argmin()], ring[ring[:, 0].argmax()]
    name = "BaseWidth" if height_name == "SeatHeight" else ""
    view.across(left, right, view.bottom + 26, labels(name, right[0] - left[0], _SMALL))
    view.upwards(low, high, view.right + 16, labels(height_name, high[1] - low[1], _SMALL))
    top = ring[ring[:, 1] > high[1] - 0.01 * (high[1] - low[1])]
    left, right = top[top[:, 0].argmin()], top[top[:, 0].argmax()]
    if 0.3 < (right[0] - left[0]) / np.ptp(ring[:, 0]) < 0.98:
        view.across(left, right, view.top - 10, labels("", right[0] - left[0], _SMALL))
    return view

"""An arch in elevation, with its sections at the crown and the springing."""

import numpy as np

from ifcstatics.reports.html.drawings.view import Labels, View, normals, strip
from ifcstatics.reports.html.svg import FULL, HALF, Figure
from ifcstatics.reports.html.text import show
from ifcstatics_checks.arch.shape import ArchCase, ArchShape
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import Dimension


def draw(subject: ArchCase | ArchShape, labels: Labels) -> list[Figure]:
    case, shape = (subject, subject.shape) if isinstance(subject, ArchCase) else (None, subject)
    sections = [_rings(shape, station) for station in range(len(shape.axis))]
    crown = int(shape.axis[:, 1].argmax())
    extent = np.concatenate([*sections[crown], *sections[0]])
    return [
        _elevation(shape, case, sections, labels),
        _section(shape, crown, extent, labels, "CrownDepth").figure("Section A, at the crown"),
        _section(shape, 0, extent, labels, "SpringingDepth").figure("Section B, at the springing"),
    ]


def _rings(shape: ArchShape, station: int) -> tuple[Array, ...]:
    if shape.midlines is None:
        return shape.outlines[station]
    return (strip(shape.midlines[station], float(shape.thickness[station])),)


def _elevation(
    shape: ArchShape, case: ArchCase | None, sections: list[tuple[Array, ...]], labels: Labels
) -> Figure:
    axis, outwards = shape.axis, normals(shape.axis)
    heights = [np.concatenate(rings)[:, 1] for rings in sections]
    upper = axis + outwards * np.array([each.max() for each in heights])[:, None]
    lower = axis + outwards * np.array([each.min() for each in heights])[:, None]
    body = np.concatenate([upper, lower[::-1]])
    view = View(body, FULL, 190, (62 if case else 28, 90, 48, 60))
    view.area("body", body)
    view.line("axis", axis)
    crown = int(axis[:, 1].argmax())
    if case:
        _supports(view, axis, crown, case.supports)
        weight = ", plus self-weight" if case.with_self_weight else ", self-weight included"
        load, width = show(case.plan_load, Dimension.AREA_LOAD), show(case.loaded_width, Dimension.LENGTH)
        view.spread_load(0.0, axis[-1, 0], view.top - 30, f"{load} on a width of {width}{weight}")
    view.cut(upper[crown], "A", (0, -14))
    view.cut(upper[0], "B", (14 * outwards[0, 0], -14 * outwards[0, 1]))
    view.across(axis[0], axis[-1], view.bottom + 40, labels("Span", axis[-1, 0]))
    # The rise is measured from the chord, which slopes where the springings differ in height.
    chord = axis[:, 0] * axis[-1, 1] / axis[-1, 0] * (crown < len(axis) - 3)
    highest = int((axis[:, 1] - chord).argmax())
    foot = np.array([axis[highest, 0], chord[highest]])
    view.line("hidden", [axis[0], (axis[-1, 0], chord[-1])])
    view.upwards(foot, axis[highest], view.right + 28, labels("Rise", axis[highest, 1] - foot[1]))
    return view.figure(f"Elevation, {case.supports}" if case else "Elevation")


def _supports(view: View, axis: Array, crown: int, supports: str) -> None:
    for end, along in ((axis[0], axis[0] - axis[1]), (axis[-1], axis[-1] - axis[-2])):
        if supports == "fixed":
            away = along * [1, -1] / np.hypot(*along)
            aside = np.array([-away[1], away[0]])
            hatches = ([aside * k, aside * (k + 4) + away * 6] for k in range(-14, 12, 5))
            view.symbol("thin", end, [aside * -14, aside * 14], *hatches)
        else:
            view.support(end)
            view.dot("support", end)
    if supports == "three-hinged":
        view.dot("support", axis[crown], 4.0)


def _section(shape: ArchShape, station: int, extent: Array, labels: Labels, depth_name: str) -> View:
    rings = _rings(shape, station)
    view = View(extent, HALF, 100, (24, 112, 36, 8))
    view.area("cut", *rings)
    view.centroid((0.0, 0.0))
    points = np.concatenate(rings) if shape.midlines is None else shape.midlines[station]
    left, right = points[points[:, 0].argmin()], points[points[:, 0].argmax()]
    low, high = points[points[:, 1].argmin()], points[points[:, 1].argmax()]
    view.across(left, right, view.bottom + 28, labels("Width", right[0] - left[0]))
    depth = high[1] - low[1]
    if shape.midlines is None:
        view.upwards(low, high, view.right + 14, labels("Thickness", depth, Dimension.SMALL_LENGTH))
        return view
    view.upwards(low, high, view.right + 14, labels(depth_name, depth))
    spot = points[len(points) // 5]
    thickness = labels("Thickness", shape.thickness[station], Dimension.SMALL_LENGTH)
    view.leader(spot, (12, view.top - 12 - view.at(spot)[1]), thickness)
    return view

"""The plan of one model: every located structure, coloured by status and linked to its finding."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from ifcstatics.report import Finding
from ifcstatics.reports.html import svg
from ifcstatics.reports.html.drawings.view import View, box
from ifcstatics.reports.html.text import MARKS, counted, show, status_words
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import Dimension

_MOST_OUTLINES = 6000
"""In a plan of more structures, a finding that has many of them is drawn in dots."""
_CELL, _DOT = 2.0, 7.0
"""A dot covers the whole of its cell, so that no failure can hide behind a pass."""
_MOST_TAGS = 60
_TALLEST, _MARGINS = 300.0, (30.0, 40.0, 62.0, 40.0)


@dataclass(frozen=True)
class Plan:
    figure: svg.Figure | None
    unlocated: int
    merged: bool = False
    """Whether some marks stand for several structures."""


def plan(findings: Mapping[int, Finding]) -> Plan:
    """The findings come by number, worst first."""
    placed = {number: outlines for number, each in findings.items() if len(outlines := _outlines(each))}
    unlocated = sum(len(each.structures) for each in findings.values()) - sum(map(len, placed.values()))
    if not placed:
        return Plan(None, unlocated)
    points = np.concatenate(list(placed.values())).reshape(-1, 2)
    middle = points.mean(axis=0)
    turn = _turn(points - middle)
    extent = np.concatenate([(points - middle) @ turn, box(-1, -1, 1, 1)])
    view = View(extent, svg.FULL, min(_TALLEST, 60 + 10 * len(points)), _MARGINS)
    on_paper = {number: view.at((outlines - middle) @ turn) for number, outlines in placed.items()}
    most = _MOST_OUTLINES if len(points) <= 4 * _MOST_OUTLINES else _MOST_OUTLINES // len(placed)
    merged = False
    for number, outlines in reversed(on_paper.items()):  # The worst are drawn last, on top.
        mark, shared = _mark(outlines, most)
        merged |= shared
        view.items.append(_link(number, findings[number], mark))
    taken: list[Array] = []
    for number, outlines in list(on_paper.items())[:_MOST_TAGS]:
        if tag := _tag(f"{MARKS[findings[number].status]} {number}", outlines, taken):
            view.items.append(_link(number, findings[number], tag))
    _scale_and_axes(view, turn)
    return Plan(
        svg.figure("Plan", svg.FULL, view.bottom + _MARGINS[2], view.items, "group"), unlocated, merged
    )


def _outlines(finding: Finding) -> Array:
    """(n, 4, 2): the corners of each structure in the project's x and y; one point if it was not measured."""
    located = [each.world_frame for each in finding.structures if each.world_frame is not None]
    frames = np.array(located).reshape(-1, 4, 4)
    corners = np.zeros((4, 2))
    if finding.measurement and finding.measurement.lines:
        points = np.concatenate(finding.measurement.lines)[:, :2]
        corners = box(*points.min(axis=0), *points.max(axis=0))
    outlines = corners @ frames[:, :2, :2].swapaxes(1, 2) + frames[:, None, :2, 3]
    return outlines[(np.abs(outlines) < 1e12).all(axis=(1, 2))]


def _turn(points: Array) -> Array:
    """Lays a long line across the page, where that makes it much larger."""

    def reduction(turn: Array) -> float:
        return float((np.ptp(points @ turn, axis=0) / [svg.FULL - 80, _TALLEST]).max())

    (xx, xy), (_, yy) = points.T @ points
    angle = np.arctan2(2 * xy, xx - yy) / 2
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    return turn if 1.5 * reduction(turn) < reduction(np.eye(2)) else np.eye(2)


def _mark(outlines: Array, most: int) -> tuple[Markup, bool]:
    """Outlines where they can be seen, else dots, one for each occupied cell of a grid."""
    sides = np.linalg.norm(outlines[0, [1, 3]] - outlines[0, 0], axis=1)
    if len(outlines) <= most and sides.max() >= 5:
        style = "footprint" if sides.min() >= 6 else "footprint slim"
        return svg.path(style, *outlines, closed=True), False
    centres = outlines.mean(axis=1)
    cells = (centres // _CELL).astype(np.int64)
    _, first = np.unique(cells[:, 0] * 4096 + cells[:, 1], return_index=True)
    dots = "".join(f"M{x:.1f} {y:.1f}h0" for x, y in centres[first].tolist())
    return svg.element("path", "dots", d=dots, stroke_width=_DOT), len(first) < len(cells)


def _link(number: int, finding: Finding, content: Markup) -> Markup:
    what = counted(len(finding.structures), finding.kind)
    title = svg.element("title", "", f"{number}. {finding.label}: {status_words(finding.status)}, {what}")
    return svg.element("a", finding.status, title + content, href=f"#finding-{number}", data_finding=number)


def _tag(text: str, outlines: Array, taken: list[Array]) -> Markup:
    """The finding's number on or beside one of its structures, clear of the tags before it."""
    half = np.array([len(text) * svg.LETTER / 2 + 6, 8.0])
    roomy = bool((np.ptp(outlines[0], axis=0) > 3 * half).all())
    anchors = outlines[(np.array([0.5, 0.25, 0.75, 0.0, 0.99]) * len(outlines)).astype(int)].mean(axis=1)
    offsets = [(0, 0)] * roomy + [(0, -20), (0, 20), (-24, -20), (24, 20), (24, -20), (-24, 20)]
    for offset in offsets:
        for anchor in anchors:
            centre = anchor + offset
            if all((np.abs(centre - other) > [half[0] + 22, 17]).any() for other in taken):
                taken.append(centre)
                (x, y), (width, height) = centre - half, 2 * half
                return (
                    svg.path("thin", [anchor, centre])
                    + svg.element("rect", "tag", x=x, y=y, width=width, height=height, rx=3)
                    + svg.label(centre[0], centre[1] + 4, text, "strong")
                )
    return Markup()


def _scale_and_axes(view: View, turn: Array) -> None:
    length, y = svg.round_step(50 / view.scale), view.bottom + 50
    end = 12 + length * view.scale
    view.items += [
        svg.path("edge", [(12, y - 4), (12, y), (end, y), (end, y - 4)]),
        svg.label(end + 6, y + 1, show(length, Dimension.LENGTH), "start"),
    ]
    origin = np.array([svg.FULL - 32, y - 12])
    for name, direction in zip("xy", turn * [1, -1], strict=True):
        x, y = origin + 20 * direction
        view.items += [
            svg.path("thin", [origin, origin + 14 * direction]),
            svg.label(x, y + 3, name, "small"),
        ]

"""A vault in cross-section and from the side."""

import numpy as np

from ifcstatics.reports.html.drawings.view import Labels, View, box, strip
from ifcstatics.reports.html.svg import FULL, Figure
from ifcstatics.reports.html.text import show
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.vault.shape import VaultCase, VaultShape


def draw(subject: VaultCase | VaultShape, labels: Labels) -> list[Figure]:
    case, shape = (subject, subject.shape) if isinstance(subject, VaultCase) else (None, subject)
    shell = strip(shape.midline, shape.thickness)
    beams = [
        box(
            y - beam.width / 2,
            z + beam.centre - beam.depth / 2,
            y + beam.width / 2,
            z + beam.centre + beam.depth / 2,
        )
        for (y, z), beam in zip(shape.midline[[0, -1]], shape.beams, strict=True)
        if beam
    ]
    return [_section(shape, case, shell, beams, labels), _side(shape.length, shell, beams, labels)]


def _neighbours(case: VaultCase) -> list[Array]:
    """The start of each neighbouring shell, as the mirror image of this one."""
    sides = {"interior": (0, 1), "end": (1 - case.shape.outer_side,)}.get(case.arrangement, ())
    line = case.shape.midline
    starts = (line[::-1] if side else line for side in sides)
    return [start[: len(line) // 9 + 2] * [-1, 1] + [2 * start[0, 0], 0] for start in starts]


def _section(
    shape: VaultShape, case: VaultCase | None, shell: Array, beams: list[Array], labels: Labels
) -> Figure:
    line = shape.midline
    neighbours = _neighbours(case) if case else []
    view = View(np.concatenate([shell, *beams, *neighbours]), FULL, 190, (44 if case else 14, 90, 50, 120))
    if neighbours:
        view.line("hidden", *neighbours)
    view.area("cut", shell)
    for beam in beams:
        view.area("cut", beam)
    if case:
        _loads(view, case)
        if case.arrangement == "on-walls":
            for edge in line[[0, -1]]:
                view.support(edge - [0, edge[1] - min([edge[1], *(beam[0, 1] for beam in beams)])])
    view.across(line[0], line[-1], view.bottom + 42, labels("Width", line[-1, 0] - line[0, 0]))
    chord = np.interp(line[:, 0], *line[[0, -1]].T)
    crown = int((line[:, 1] - chord).argmax())
    foot = (line[crown, 0], chord[crown])
    view.line("hidden", line[[0, -1]])
    view.upwards(foot, line[crown], view.right + 20, labels("Rise", line[crown, 1] - foot[1]))
    thickness = labels("Thickness", shape.thickness, Dimension.SMALL_LENGTH)
    view.leader(line[len(line) * 2 // 5], (12, 24), thickness)
    if beams:
        (left, bottom), _, (right, top), _ = beams[0]
        view.upwards(
            (left, bottom), (left, top), view.left - 16, labels("EdgeBeamDepth", top - bottom), "end"
        )
        width = labels("EdgeBeamWidth", right - left, Dimension.SMALL_LENGTH)
        view.leader((right, bottom), (12, view.bottom + 12 - view.at((right, bottom))[1]), width)
    area, depth = labels.number("SteelArea"), labels.number("SteelDepth")
    if beams and area is not None and depth is not None and beams[-1][0, 1] <= -depth:
        for y in line[[0, -1], 0]:
            view.dot("steel", (y, -depth), 2.5)
        steel = f"SteelArea {show(area, Dimension.AREA)}, SteelDepth {show(depth, Dimension.LENGTH)}"
        view.leader((line[-1, 0], -depth), (-16, 12 if depth * view.scale < 24 else -8), steel)
    return view.figure(f"Cross-section, {case.arrangement}" if case else "Cross-section")


def _loads(view: View, case: VaultCase) -> None:
    crown, edge = (
        show(load, Dimension.AREA_LOAD)
        for load in (case.crown_load, case.crown_load + case.edge_load_increase)
    )
    text = crown if crown == edge else f"{crown} at the crown, {edge} at the edges"
    if any(case.edge_loads):
        sides = dict.fromkeys(show(load, Dimension.LINE_FORCE) for load in case.edge_loads)
        text += f"; {' and '.join(sides)} along the edges"
    start, end = case.shape.midline[[0, -1], 0]
    view.spread_load(start, end, view.top - 10, text)


def _side(length: float, shell: Array, beams: list[Array], labels: Labels) -> Figure:
    bodies = [box(0, part[:, 1].min(), length, part[:, 1].max()) for part in (shell, *beams[:1])]
    extent = np.concatenate(bodies)
    view = View(extent, FULL, 80, (6, 90, 46, 120))
    for body in bodies:
        view.area("body", body)
    ends = [(x, extent[:, 1].min()) for x in (0.0, length)]
    for end in ends:
        view.support(end)
    view.across(ends[0], ends[1], view.bottom + 38, labels("Length", length))
    return view.figure("Side elevation, between the end diaphragms")

"""Axonometric pictures: a buckling mode, and the measured lines of any structure."""

from itertools import groupby

import numpy as np
import shapely
from markupsafe import Markup
from numpy.typing import NDArray

from ifcstatics.reports.html.drawings.view import View
from ifcstatics.reports.html.svg import FULL, Figure, element, label, path
from ifcstatics_checks.calculation import Array, ModeShape

_TURN, _TILT = np.radians([28.0, 27.0])
_RIGHT = np.array([np.cos(_TURN), np.sin(_TURN), 0.0])
_TOWARDS_EYE = np.array([np.sin(_TURN) * np.cos(_TILT), -np.cos(_TURN) * np.cos(_TILT), np.sin(_TILT)])
_UP = np.cross(_TOWARDS_EYE, _RIGHT)
_SHADES = 6


def project(points: Array) -> Array:
    return np.stack([points @ _RIGHT, points @ _UP], axis=-1)


def wireframe(lines: tuple[Array, ...]) -> Figure:
    flat = [project(line) for line in lines]
    view = View(np.concatenate(flat), FULL, 220, (10, 40, 10, 40))
    view.line("axis", flat[0])
    view.line("thin", *flat[1:])
    return view.figure("The measured axis and sections")


def buckling_mode(mode: ModeShape, title: str) -> Figure:
    sizes = np.ptp(mode.points, axis=0)
    moved = mode.points + mode.displacements * min(
        0.05 * sizes.max(), 0.3 * np.median(sizes), 0.4 * sizes[2] + 0.01 * sizes.max()
    )
    view = View(project(np.concatenate([mode.points, moved])), FULL, 250, (8, 110, 8, 30))
    # Far faces first. Half units and relative steps keep a thousand faces within 25 kB.
    quads = mode.quads[np.argsort((moved @ _TOWARDS_EYE)[mode.quads].mean(axis=1), kind="stable")]
    movements = np.linalg.norm(mode.displacements, axis=1)[quads].mean(axis=1)
    shades = np.minimum(movements * _SHADES, _SHADES - 1).astype(int)
    corners = np.rint(2 * view.at(project(moved))).astype(int)[quads]
    steps = np.diff(corners, axis=1, prepend=0).reshape(-1, 8).tolist()
    faces = [
        f'<path class="m{shade}" d="{"".join(_face(face) for _, face in run)}"/>'
        for shade, run in groupby(zip(shades.tolist(), steps, strict=True), key=lambda pair: pair[0])
    ]
    view.items.append(element("g", "mode", Markup("".join(faces)), transform="scale(.5)"))
    edges = shapely.line_merge(shapely.multilinestrings(project(mode.points)[_free_edges(mode.quads)]))
    view.line("hidden", *map(shapely.get_coordinates, shapely.get_parts(edges)))
    _key(view)
    return view.figure(title)


def _face(steps: list[int]) -> str:
    return "M{} {}l{} {} {} {} {} {}z".format(*steps).replace(" -", "-")


def _free_edges(quads: NDArray[np.int64]) -> NDArray[np.int64]:
    edges = np.sort(np.stack([quads, np.roll(quads, 1, axis=1)], axis=-1).reshape(-1, 2), axis=1)
    unique, counts = np.unique(edges, axis=0, return_counts=True)
    return unique[counts == 1]


def _key(view: View) -> None:
    x, top = FULL - 80, 24
    view.items.append(label(x, top - 8, "Movement", "start small"))
    for shade in range(_SHADES):
        y = top + 9 * (_SHADES - 1 - shade)
        view.items.append(path(f"m{shade}", [(x, y), (x + 12, y), (x + 12, y + 9), (x, y + 9)], closed=True))
    view.items += [
        label(x + 17, top + 8, "largest", "start small"),
        label(x + 17, top + 54, "none", "start small"),
    ]

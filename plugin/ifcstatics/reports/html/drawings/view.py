"""A view to scale, with the conventions of a technical drawing."""

from collections.abc import Mapping

import numpy as np
from markupsafe import Markup
from numpy.typing import ArrayLike

from ifcstatics.reports.html import svg
from ifcstatics.reports.html.text import show
from ifcstatics_checks.calculation import Array, Value
from ifcstatics_checks.dimensions import Dimension


class Labels:
    """Words dimensions. A label never differs from the line it stands on by more than a measuring error."""

    def __init__(self, values: Mapping[str, Value]) -> None:
        self._values = values

    def number(self, name: str) -> float | None:
        given = self._values.get(name)
        return None if given is None or isinstance(given.value, str) else float(given.value)

    def choice(self, name: str) -> str:
        return str(self._values[name].value) if name in self._values else ""

    def __call__(self, name: str, drawn: float, dimension: Dimension = Dimension.LENGTH) -> str:
        """The table's name and value where that is what is drawn, else the drawn size alone."""
        listed = self.number(name)
        if listed is not None and abs(listed - drawn) <= 0.02 * abs(listed):
            return f"{name} {show(listed, dimension)}"
        return show(float(drawn), dimension)


class View:
    """Takes points in metres, with y upwards. Offsets and margins are in paper units, with y downwards."""

    def __init__(
        self, extent: ArrayLike, width: int, tallest: float, margins: tuple[float, float, float, float]
    ) -> None:
        above, right, below, left = margins
        points = np.asarray(extent, dtype=float)
        low, high = points.min(axis=0), points.max(axis=0)
        size = np.maximum(high - low, 1e-9)
        self.scale = float(min((width - left - right) / size[0], tallest / size[1]))
        self.left = left + (width - left - right - size[0] * self.scale) / 2
        self.right = self.left + size[0] * self.scale
        self.top, self.bottom = above, above + size[1] * self.scale
        self._corner = np.array([low[0], high[1]])
        self._width, self._height = width, self.bottom + below
        self.items: list[Markup] = []

    def at(self, points: ArrayLike) -> Array:
        return (np.asarray(points, dtype=float) - self._corner) * [self.scale, -self.scale] + [
            self.left,
            self.top,
        ]

    def line(self, style: str, *lines: ArrayLike) -> None:
        self.items.append(svg.path(style, *map(self.at, lines)))

    def area(self, style: str, *rings: ArrayLike) -> None:
        self.items.append(svg.path(style, *map(self.at, rings), closed=True))

    def symbol(self, style: str, point: ArrayLike, *lines: ArrayLike) -> None:
        """Lines of a fixed size on paper, around a point."""
        self.items.append(svg.path(style, *(self.at(point) + np.asarray(line) for line in lines)))

    def dot(self, style: str, point: ArrayLike, radius: float = 3.0) -> None:
        x, y = self.at(point)
        self.items.append(svg.element("circle", style, cx=x, cy=y, r=radius))

    def text(self, point: ArrayLike, offset: tuple[float, float], text: str, style: str = "") -> None:
        x, y = self.at(point) + offset
        self.items.append(svg.label(x, y, text, style))

    def across(self, start: ArrayLike, end: ArrayLike, y: float, text: str) -> None:
        """A horizontal dimension on the paper's line y."""
        ends = self.at(np.array([start, end]))
        self._dimension(ends, np.column_stack([ends[:, 0], [y, y]]))
        half = len(text) * svg.LETTER / 2
        baseline = y - 4 if 2 * half < np.ptp(ends[:, 0]) else y + 13
        self.items.append(svg.label(np.clip(ends[:, 0].mean(), half, self._width - half), baseline, text))
        self._height = max(self._height, baseline + 5)

    def upwards(self, start: ArrayLike, end: ArrayLike, x: float, text: str, side: str = "start") -> None:
        """A vertical dimension on the paper's line x, its text to the right (`start`) or left (`end`)."""
        ends = self.at(np.array([start, end]))
        self._dimension(ends, np.column_stack([[x, x], ends[:, 1]]))
        rows = text.split(" ", 1) if text[0].isalpha() else [text]
        for index, row in enumerate(rows):
            y = ends[:, 1].mean() + 4 + 12 * index - 6 * (len(rows) - 1)
            self.items.append(svg.label(x + (6 if side == "start" else -6), y, row, side))

    def _dimension(self, ends: Array, feet: Array) -> None:
        lines = [feet, *(foot + np.array([(-3, 3), (3, -3)]) for foot in feet)]
        for end, foot in zip(ends, feet, strict=True):
            if (length := np.linalg.norm(foot - end)) > 4:
                step = 3 * (foot - end) / length
                lines.append(np.array([end + step, foot + step]))
        self.items.append(svg.path("dimension", *lines))

    def leader(self, point: ArrayLike, offset: tuple[float, float], text: str) -> None:
        way = 1 if offset[0] >= 0 else -1
        self.symbol("dimension", point, [(0, 0), offset, (offset[0] + 5 * way, offset[1])])
        self.text(point, (offset[0] + 8 * way, offset[1] + 4), text, "start" if way > 0 else "end")

    def arrow(self, tip: ArrayLike, tail: tuple[float, float]) -> None:
        back = np.array(tail) / np.hypot(*tail) * 5
        aside = np.array([-back[1], back[0]]) / 2
        self.symbol("load", tip, [tail, (0, 0)], np.array([back + aside, (0, 0), back - aside]))

    def spread_load(self, start: float, end: float, y: float, text: str) -> None:
        """Arrows between two abscissae, down to the paper's line y."""
        level = self._corner[1] - (y - self.top) / self.scale
        count = max(3, round((end - start) * self.scale / 30))
        for x in np.linspace(start, end, count):
            self.arrow((x, level), (0, -12))
        self.line("load", [(start, level + 12 / self.scale), (end, level + 12 / self.scale)])
        self.text(((start + end) / 2, level), (0, -17), text, "loading")

    def support(self, point: ArrayLike) -> None:
        self.symbol("support", point, [(0, 0), (-7, 12), (7, 12), (0, 0)])
        self.ground(point, 12)

    def ground(self, point: ArrayLike, below: float = 0.0) -> None:
        hatches = ([(x, below), (x - 4, below + 5)] for x in range(-8, 13, 5))
        self.symbol("thin", point, [(-12, below), (12, below)], *hatches)

    def centroid(self, point: ArrayLike) -> None:
        self.symbol("thin", point, [(-6, 0), (6, 0)], [(0, -6), (0, 6)])
        self.dot("thin", point)

    def cut(self, point: ArrayLike, letter: str, offset: tuple[float, float]) -> None:
        """Marks where a section is taken."""
        self.symbol("section", point, np.outer([0.15, 1.0], offset))
        x, y = np.array(offset) * (1 + 7 / np.hypot(*offset))
        self.text(point, (x, y + 4), letter, "strong")

    def figure(self, title: str) -> svg.Figure:
        return svg.figure(title, self._width, self._height, self.items)


def box(left: float, bottom: float, right: float, top: float) -> Array:
    return np.array([(left, bottom), (right, bottom), (right, top), (left, top)])


def normals(line: Array) -> Array:
    """Unit normals to the left of a polyline."""
    along = np.gradient(line, axis=0)
    return along[:, ::-1] * [-1, 1] / np.maximum(np.hypot(*along.T), 1e-12)[:, None]


def strip(midline: Array, thickness: float) -> Array:
    """The outline of a shell's section."""
    half = normals(midline) * thickness / 2
    return np.concatenate([midline + half, (midline - half)[::-1]])

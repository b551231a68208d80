"""Inline SVG. Every text and attribute is escaped here; colours and strokes come from the style sheet."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely
from markupsafe import Markup, escape
from numpy.typing import ArrayLike

FULL, HALF = 720, 352
"""The widths of a figure, in units of about a quarter of a millimetre on paper."""
LETTER = 6.0
"""About the width of one letter."""


@dataclass(frozen=True)
class Figure:
    title: str
    svg: Markup
    wide: bool = True
    legend: tuple[tuple[str, str], ...] = ()
    """The name and the extremes of each curve."""


def element(name: str, style: str = "", content: str = "", /, **attributes: object) -> Markup:
    """Underscores in the attributes' names become hyphens."""
    pairs = ({"class": style} if style else {}) | attributes
    written = "".join(
        f' {key.replace("_", "-")}="{_short(value) if isinstance(value, float) else escape(value)}"'
        for key, value in pairs.items()
    )
    return Markup(f"<{name}{written}>{escape(content)}</{name}>" if content else f"<{name}{written}/>")


def figure(title: str, width: int, height: float, items: Iterable[Markup], role: str = "img") -> Figure:
    box = f"0 0 {width} {math.ceil(height)}"
    svg = element("svg", "", Markup().join(items), viewBox=box, role=role, aria_label=title)
    return Figure(title, svg, width == FULL)


def _short(value: float) -> str:
    if not math.isfinite(value):
        raise FloatingPointError("a coordinate is not finite")
    return f"{round(value, 1) + 0.0:g}"


def trace(points: ArrayLike, closed: bool = False) -> str:
    """Path data of a polyline, without the points that no eye would miss."""
    line = np.asarray(points, dtype=float)
    if len(line) > 8 and np.isfinite(line).all():
        line = shapely.get_coordinates(shapely.simplify(shapely.linestrings(line), 0.08))
    return "M" + " ".join(map(_short, line.ravel().tolist())) + "z" * closed


def path(style: str, *lines: ArrayLike, closed: bool = False) -> Markup:
    return element("path", style, d="".join(trace(line, closed) for line in lines))


def label(x: float, y: float, text: str, style: str = "", upright: bool = False) -> Markup:
    """Centred on x, unless the style is `start` or `end`. An upright one reads from below."""
    if upright:
        return element("text", style, text, transform=f"translate({_short(x)} {_short(y)})rotate(-90)")
    return element("text", style, text, x=float(x), y=float(y))


def round_step(least: float) -> float:
    """The first of 1, 2, 5, 10, 20 … that reaches `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))

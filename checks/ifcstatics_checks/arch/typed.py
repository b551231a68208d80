"""Arches from typed dimensions."""

from collections.abc import Callable

import numpy as np

from ifcstatics_checks.arch.shape import ArchShape
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.sections import rectangle, thin_properties

STATIONS = 49
_POINTS_ACROSS = 81

SECTION_FORMS: dict[str, Callable[[Array], Array]] = {
    "parabola": lambda t: t**2,
    "cosine": lambda t: (1 - np.cos(np.pi * t)) / 2,
    "vee": np.abs,
    "wing": lambda t: np.sin(np.pi * np.abs(t) / 2),
}
"""Height over depth at t = y/b, with the edges up (Kollár, eqs. 31, 40, 45 and 54)."""


def typed_axis(span: float, rise: float, axis: str, stations: int = STATIONS) -> tuple[Array, Array]:
    """Points on a parabola or a circle, and the radius of curvature at each."""
    u = np.linspace(-1.0, 1.0, stations)
    if axis == "parabola":
        points = np.column_stack([span * (1 + u) / 2, rise * (1 - u**2)])
        return points, span**2 / (8 * rise) * (1 + (4 * rise * u / span) ** 2) ** 1.5
    if axis != "circle":
        raise ValueError(f"the axis must be parabola or circle, not {axis!r}")
    radius = span**2 / (8 * rise) + rise / 2
    angle = 2 * np.arctan(2 * rise / span) * u
    points = radius * np.column_stack([np.sin(angle), np.cos(angle)])
    return points - points[0], np.full(stations, radius)


def springing_share(axis: Array) -> Array:
    """A parabola over the stations: 0 at mid-span and 1 at the springings."""
    return np.minimum((2 * axis[:, 0] / axis[-1, 0] - 1) ** 2, 1.0)


def centred(midlines: Array) -> Array:
    """Each mid-line measured from its own centroid."""
    return np.array([midline - thin_properties(midline, 1.0).centroid for midline in midlines])


def typed_midlines(widths: Array, depths: Array, section: str, edges: str) -> Array:
    t = np.linspace(-1.0, 1.0, _POINTS_ACROSS)
    form = SECTION_FORMS[section](t) * {"up": 1, "down": -1}[edges]
    return centred(np.stack([np.outer(widths / 2, t), np.outer(depths, form)], axis=-1))


def typed_arch(
    span: float,
    rise: float,
    width: float,
    thickness: float,
    crown_depth: float = 0.0,
    springing_depth: float = 0.0,
    section: str = "parabola",
    edges: str = "up",
    axis: str = "parabola",
) -> ArchShape:
    """An arch whose depth varies as a parabola along the span; a `solid` one is width × thickness."""
    points, radius = typed_axis(span, rise, axis)
    thicknesses = np.full(STATIONS, thickness)
    if section == "solid":
        return ArchShape(points, radius, thicknesses, None, ((rectangle(width, thickness),),) * STATIONS)
    depths = crown_depth + (springing_depth - crown_depth) * springing_share(points)
    midlines = typed_midlines(np.full(STATIONS, width), depths, section, edges)
    return ArchShape(points, radius, thicknesses, midlines)

"""The bodies of the samples."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ifcstatics_samples.authoring import Model


def loft(model: Model, rings: Sequence[Any]) -> Any:
    """A closed body through rings of an even number of points, anticlockwise as seen from the last one."""
    count = len(rings[0])
    quads = [
        (start + i, start + (i + 1) % count, start + count + (i + 1) % count, start + count + i)
        for start in range(0, (len(rings) - 1) * count, count)
        for i in range(count)
    ]
    cap = [(i, i + 1, count - 2 - i, count - 1 - i) for i in range(count // 2 - 1)]
    quads += [(d, c, b, a) for a, b, c, d in cap]
    last = (len(rings) - 1) * count
    quads += [(last + a, last + b, last + c, last + d) for a, b, c, d in cap]
    faces = [face for a, b, c, d in quads for face in ((a, b, c), (a, c, d))]
    return model.triangles(np.concatenate(rings).tolist(), faces)


def shell_arch(
    model: Model, span: float, rise: float, width: float, thickness: float, depths: tuple[float, float]
) -> Any:
    """A parabolic trough, edges up, square to a parabolic axis. `depths`: at crown and springing."""
    across = np.linspace(-1, 1, 25)
    rings = []
    for along in np.linspace(-1, 1, 41):
        depth = depths[0] + (depths[1] - depths[0]) * along**2
        middle = np.column_stack([across * width / 2, depth * across**2])
        normals = np.column_stack([-4 * depth * across / width, np.ones_like(across)])
        offsets = normals / np.linalg.norm(normals, axis=1, keepdims=True) * thickness / 2
        section = np.concatenate([middle - offsets, (middle + offsets)[::-1]])
        y, height = (section - shapely.Polygon(section).centroid.coords[0]).T
        slope = math.atan(-4 * rise * along / span)
        x, z = (along + 1) * span / 2, rise * (1 - along**2)
        rings.append(np.column_stack([x - height * math.sin(slope), y, z + height * math.cos(slope)]))
    return loft(model, rings)


def arc_profile(
    model: Model, half_width: float, rise: float, thickness: float, inset: float | None = None
) -> Any:
    """A circular strip of true arcs that springs at z = 0. It ends square, or upright `inset` short."""
    radius = (half_width**2 + rise**2) / (2 * rise)
    points = []
    for face, way in ((radius - thickness / 2, 1), (radius + thickness / 2, -1)):
        end = way * (half_width * face / radius if inset is None else half_width - inset)
        points += [
            [model.length(y), model.length(math.sqrt(face**2 - y**2) + rise - radius)] for y in (-end, 0, end)
        ]
    add = model.file.create_entity
    segments = [add("IfcArcIndex", (1, 2, 3)), add("IfcLineIndex", (3, 4))]
    segments += [add("IfcArcIndex", (4, 5, 6)), add("IfcLineIndex", (6, 1))]
    outline = add("IfcIndexedPolyCurve", add("IfcCartesianPointList2D", points), segments, False)
    return add("IfcArbitraryClosedProfileDef", "AREA", None, outline)


def gable(model: Model, half_width: float, rise: float, depth: float, thickness: float) -> Any:
    """The diaphragm under the end of a circular vault, reaching `depth` below its springing."""
    radius = (half_width**2 + rise**2) / (2 * rise)
    top = [(y, math.sqrt(radius**2 - y**2) + rise - radius) for y in np.linspace(half_width, -half_width, 17)]
    return model.along_x(model.profile([(-half_width, -depth), (half_width, -depth), *top]), thickness)


def waisted_sleeper(
    model: Model, length: float, end_length: float, haunch: float, sole: float, inertias: tuple[float, float]
) -> Any:
    """Trapezoidal sections, two thirds as wide on top, of the given inertia in the ends and in the middle."""
    top = sole * 2 / 3
    shape_factor = (sole**2 + 4 * sole * top + top**2) / (36 * (sole + top))
    end, middle = ((inertia / shape_factor) ** (1 / 3) for inertia in inertias)
    half = [(0.0, end), (end_length, end), (end_length + haunch, middle)]
    stations = [*half, *((length - x, height) for x, height in reversed(half))]
    return loft(
        model, [[(x, -sole / 2, 0), (x, sole / 2, 0), (x, top / 2, h), (x, -top / 2, h)] for x, h in stations]
    )


def rail(model: Model, length: float) -> Any:
    """A plain flat-bottom rail, 148 mm high on a foot of 120 mm."""
    half = [(0.06, 0), (0.06, 0.01), (0.008, 0.028), (0.008, 0.1), (0.034, 0.112), (0.034, 0.148)]
    return model.along_x(model.profile([*half, *((-y, z) for y, z in reversed(half))]), length)

"""A measured arch with some of its dimensions changed. What is not named stays as measured."""

from dataclasses import replace

import numpy as np

from ifcstatics_checks.arch.shape import ArchShape
from ifcstatics_checks.arch.stations import crown_index, depths, heights, widths
from ifcstatics_checks.arch.typed import centred, springing_share, typed_axis, typed_midlines
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.sections import rectangle


def with_size(shape: ArchShape, span: float, rise: float) -> ArchShape:
    """Stretched along the span and upwards."""
    along, up = span / shape.axis[-1, 0], rise / heights(shape.axis).max()
    tangents = np.gradient(shape.axis, axis=0, edge_order=2)
    stretch = np.hypot(*(tangents * [along, up]).T) / np.hypot(*tangents.T)
    return replace(shape, axis=shape.axis * [along, up], radius=shape.radius * stretch**3 / (along * up))


def with_axis(shape: ArchShape, form: str) -> ArchShape:
    """The same sections, each at its own part of the length, on an exact parabola or circle."""
    points, radius = typed_axis(shape.axis[-1, 0], heights(shape.axis).max(), form, 2001)
    wanted, known = _length_shares(shape.axis), _length_shares(points)
    x, z, radius = (np.interp(wanted, known, values) for values in (*points.T, radius))
    return replace(shape, axis=np.column_stack([x, z]), radius=radius)


def _length_shares(axis: Array) -> Array:
    lengths = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(axis, axis=0).T))])
    return lengths / lengths[-1]


def _scaled_outlines(shape: ArchShape, across: float, up: float) -> tuple[tuple[Array, ...], ...]:
    return tuple(tuple(ring * [across, up] for ring in rings) for rings in shape.outlines)


def with_width(shape: ArchShape, width: float) -> ArchShape:
    factor = width / widths(shape)[crown_index(shape)]
    midlines = None if shape.midlines is None else centred(shape.midlines * [factor, 1.0])
    return replace(shape, midlines=midlines, outlines=_scaled_outlines(shape, factor, 1.0))


def with_thickness(shape: ArchShape, thickness: float) -> ArchShape:
    """Every station in proportion, so that the crown has this thickness."""
    factor = thickness / shape.thickness[crown_index(shape)]
    outlines = _scaled_outlines(shape, 1.0, factor) if shape.midlines is None else ()
    return replace(shape, thickness=shape.thickness * factor, outlines=outlines)


def as_solid(shape: ArchShape) -> ArchShape:
    sizes = zip(widths(shape), shape.thickness, strict=True)
    return replace(shape, midlines=None, outlines=tuple((rectangle(*size),) for size in sizes))


def edges_of(shape: ArchShape) -> str:
    """Which way the edges of the deepest section point."""
    if shape.midlines is None:
        return "up"
    z = shape.midlines[depths(shape).argmax(), :, 1]
    return "up" if z[0] + z[-1] >= 0 else "down"


def with_section(shape: ArchShape, section: str) -> ArchShape:
    """A named form of the same widths and depths. A rib becomes a flat shell, to be given its depths."""
    old = np.zeros(len(shape.axis)) if shape.midlines is None else depths(shape)
    return replace(shape, midlines=typed_midlines(widths(shape), old, section, edges_of(shape)), outlines=())


def with_edges(shape: ArchShape, edges: str) -> ArchShape:
    if shape.midlines is None or edges == edges_of(shape):
        return shape
    return replace(shape, midlines=shape.midlines * [1.0, -1.0], outlines=())


def with_depths(shape: ArchShape, crown: float | None, springing: float | None, section: str) -> ArchShape:
    """The change of depth varies as a parabola. Sections too flat to show a form take `section`."""
    assert shape.midlines is not None
    old, share = depths(shape), springing_share(shape.axis)
    at_crown = 0.0 if crown is None else crown - old[crown_index(shape)]
    at_ends = 0.0 if springing is None else springing - old[[0, -1]].mean()
    new = np.maximum(old + at_crown * (1 - share) + at_ends * share, 0.0)
    named = typed_midlines(widths(shape), new, section, edges_of(shape))
    shaped = old > 0.1 * shape.thickness
    count = shape.midlines.shape[1]
    midlines = shape.midlines.copy()
    for index in range(len(midlines)):
        if shaped[index]:
            midlines[index, :, 1] *= new[index] / old[index]
        else:
            y = np.linspace(named[index, 0, 0], named[index, -1, 0], count)
            midlines[index] = np.column_stack([y, np.interp(y, *named[index].T)])
    return replace(shape, midlines=centred(midlines), outlines=())

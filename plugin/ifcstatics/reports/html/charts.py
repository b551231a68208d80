"""Diagrams: curves over one abscissa, told apart by their dashes as well as their colours."""

import math
from dataclasses import replace

import numpy as np

from ifcstatics.reports.html.svg import HALF, Figure, figure, label, path, round_step
from ifcstatics.reports.html.text import show, typeset
from ifcstatics_checks.calculation import Array, Diagram
from ifcstatics_checks.dimensions import Dimension

_LEFT, _RIGHT, _TOP, _BOTTOM = 46.0, HALF - 12.0, 20.0, 150.0
_STYLES = 6


def chart(diagram: Diagram) -> Figure:
    x = diagram.x / diagram.x_dimension.shown_in_si
    curves = [curve / diagram.dimension.shown_in_si for curve in diagram.curves.values()]
    low, high = float(np.min(curves, initial=0.0)), float(np.max(curves, initial=0.0))
    noise = 1e-9 * (high - low)
    levels = _ticks(low + noise, high - noise if high > low else 1.0, 6, outwards=True)
    start, end = float(x.min()), float(x.max()) if np.ptp(x) else float(x[0]) + 1.0
    places = _ticks(start, end, 8, outwards=False)

    def across(values: Array) -> Array:
        return np.interp(values, [start, end], [_LEFT, _RIGHT])

    def up(values: Array) -> Array:
        return np.interp(values, levels[[0, -1]], [_BOTTOM, _TOP])

    zero = float(up(np.zeros(1))[0])
    grid = [[(_LEFT, y), (_RIGHT, y)] for y in up(levels)] + [
        [(at, _TOP), (at, _BOTTOM)] for at in across(places)
    ]
    drawn = [np.column_stack([across(x), up(curve)]) for curve in curves]
    items = [path("grid", *grid)]
    if len(drawn) == 1:
        items.append(path("area", [(drawn[0][0, 0], zero), *drawn[0], (drawn[0][-1, 0], zero)], closed=True))
    items += [
        path("thin", [(_LEFT, zero), (_RIGHT, zero)], [(_LEFT, _TOP), (_LEFT, _BOTTOM)]),
        *(path(f"curve c{index % _STYLES}", line) for index, line in enumerate(drawn)),
        *(
            label(_LEFT - 5, y + 3, _tick(value), "end small")
            for value, y in zip(levels, up(levels), strict=True)
        ),
        *(
            label(at, _BOTTOM + 13, _tick(value), "small")
            for value, at in zip(places, across(places), strict=True)
        ),
        label(2, 10, _axis_title(diagram.y_label, diagram.dimension), "start small"),
        label(_RIGHT, _BOTTOM + 26, _axis_title(diagram.x_label, diagram.x_dimension), "end small"),
    ]
    legend = tuple((name, _extremes(curve, diagram.dimension)) for name, curve in diagram.curves.items())
    return replace(figure(diagram.title, HALF, _BOTTOM + 30, items), legend=legend)


def _ticks(low: float, high: float, most: int, outwards: bool) -> Array:
    step = round_step((high - low) / most)
    if outwards:
        return step * np.arange(math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6) + 1, dtype=float)
    return step * np.arange(math.ceil(low / step - 1e-3), math.floor(high / step + 1e-3) + 1, dtype=float)


def _tick(value: float) -> str:
    return typeset(f"{value + 0.0:.6g}")


def _axis_title(name: str, dimension: Dimension) -> str:
    return f"{name} [{dimension.shown_unit}]" if dimension.shown_unit else name


def _extremes(curve: Array, dimension: Dimension) -> str:
    noise = 1e-6 * float(np.abs(curve).max())
    low, high = (
        show(float(end) if abs(end) > noise else 0.0, dimension) for end in (curve.min(), curve.max())
    )
    return high if low == high else f"{low.partition(' ')[0]} to {high}"

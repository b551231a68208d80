"""The sleeper's sections along its length: typed, or measured and overridden."""

import math
from dataclasses import replace

import numpy as np

from ifcstatics_checks.calculation import Array, Source
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.sleeper.shape import SleeperShape
from ifcstatics_checks.worksheet import ImpossibleInput, MissingInput, Worksheet

HAIR = 1e-9
"""Of the length: the distance between the two stations at a jump."""

_MIDPOINTS = (np.arange(64) + 0.5) / 64


def at(shape: SleeperShape, values: Array, distance: float) -> float:
    """The mean of the values at a distance from either end."""
    return float(np.interp([distance, shape.x[-1] - distance], shape.x, values).mean())


def between(shape: SleeperShape, values: Array, start: float, end: float) -> Array:
    """Evenly spread samples between two distances from either end."""
    distances = start + (end - start) * _MIDPOINTS
    return np.interp(np.concatenate([distances, shape.x[-1] - distances]), shape.x, values)


def harmonic_mean(samples: Array) -> float:
    return float(1 / np.mean(1 / samples))


def undersides(shape: SleeperShape) -> Array:
    """Height of each section's underside above the sole, which a raised middle does not touch."""
    if not shape.outlines:
        return np.zeros_like(shape.x)
    return np.array([outline[:, 1].min() for outline in shape.outlines])


def require_typed_geometry(sheet: Worksheet) -> None:
    missing = [name for name in ("Length", "BaseWidth") if not sheet.has(name)]
    missing += [
        f"{place}Height"
        for place in ("Seat", "Centre")
        if not sheet.has(f"{place}Height") and not sheet.has(f"{place}Inertia")
    ]
    if missing:
        raise MissingInput(*missing)


def _trapezoid_inertia(taper: float) -> float:
    """I/(v·h³) of a trapezoid whose top is `taper` times its base v."""
    return (1 + 4 * taper + taper**2) / (36 * (1 + taper))


def _taper(inertia_ratio: float) -> float:
    """The inverse of `_trapezoid_inertia`, kept between a triangle and a rectangle."""
    k = 36 * min(max(inertia_ratio, 1 / 36), 1 / 12)
    return (k - 4 + math.sqrt((4 - k) ** 2 - 4 * (1 - k))) / 2


def _typed_section(sheet: Worksheet, place: str, width: float, taper: float) -> tuple[float, ...]:
    """Area, inertia, height and centroid height."""
    if not sheet.has(f"{place}Height"):
        inertia = sheet.number(f"{place}Inertia")
        height = (12 * inertia / width) ** (1 / 3)
        return width * height, inertia, height, height / 2
    height = sheet.number(f"{place}Height")
    if not sheet.has(f"{place}Inertia"):
        sheet.notes.append(
            f"The {place.lower()} section is taken as a rectangle; if it tapers, give {place}Inertia too."
        )
        inertia = sheet.assume(f"{place}Inertia", width * height**3 / 12, "of a rectangle", Source.GEOMETRY)
        return width * height, inertia, height, height / 2
    inertia = sheet.number(f"{place}Inertia")
    base = inertia / (_trapezoid_inertia(taper) * height**3)
    if base > 3 * width:
        raise ImpossibleInput(
            f"no section within BaseWidth and {place}Height has a {place}Inertia of "
            f"{Dimension.INERTIA.show(inertia)}; check the three values and their units"
        )
    sheet.notes.append("Typed sections are taken as trapezoids that have the given heights and inertias.")
    return base * (1 + taper) * height / 2, inertia, height, height * (1 + 2 * taper) / (3 + 3 * taper)


def typed_shape(sheet: Worksheet, tamped_length: float) -> SleeperShape:
    """The seat section over each tamped length and the centre section between, as in the paper."""
    length, width = sheet.number("Length"), sheet.number("BaseWidth")
    taper = 1.0
    if sheet.has("SeatHeight") and sheet.has("SeatInertia"):
        taper = _taper(sheet.number("SeatInertia") / (width * sheet.number("SeatHeight") ** 3))
    seat, centre = (_typed_section(sheet, place, width, taper) for place in ("Seat", "Centre"))
    half = np.array([0.0, tamped_length - HAIR * length, tamped_length + HAIR * length])
    area, inertia, height, centroid = np.array([seat, seat, centre, centre, seat, seat]).T
    return SleeperShape(
        np.concatenate([half, length - half[::-1]]),
        area,
        inertia,
        height,
        centroid,
        np.full(6, width),
        heights_known=sheet.has("SeatHeight") and sheet.has("CentreHeight"),
    )


def stretched(shape: SleeperShape, length: float) -> SleeperShape:
    return replace(shape, x=shape.x * (length / shape.x[-1]))


def _factor(sheet: Worksheet, name: str, measured: float) -> float:
    return sheet.number(name) / measured if sheet.overridden(name) else 1.0


def _factors(sheet: Worksheet, shape: SleeperShape, suffix: str, values: Array, overhang: float) -> Array:
    """At each station: the seat's factor out to the end, changing linearly to the centre's."""
    middle = shape.x[-1] / 2
    seat = _factor(sheet, f"Seat{suffix}", at(shape, values, overhang))
    centre = _factor(sheet, f"Centre{suffix}", at(shape, values, middle))
    return np.interp(np.abs(shape.x - middle), [0.0, middle - overhang], [centre, seat])


def _with_stations_at(shape: SleeperShape, places: list[float]) -> SleeperShape:
    x = np.union1d(shape.x, places)
    nearest = np.abs(x[:, None] - shape.x).argmin(axis=1)
    fields = ("area", "inertia", "height", "centroid_height", "sole_width")
    area, inertia, height, centroid, sole = (np.interp(x, shape.x, getattr(shape, name)) for name in fields)
    outlines = tuple(shape.outlines[index] for index in nearest) if shape.outlines else ()
    return SleeperShape(x, area, inertia, height, centroid, sole, outlines, shape.limits)


def overridden_shape(sheet: Worksheet, shape: SleeperShape, overhang: float) -> SleeperShape:
    """The measured sections, scaled so that every typed dimension holds."""
    names = ("BaseWidth", "SeatHeight", "CentreHeight", "SeatInertia", "CentreInertia")
    if not any(sheet.overridden(name) for name in names):
        return shape
    length = float(shape.x[-1])
    shape = _with_stations_at(shape, [overhang, length / 2, length - overhang])
    wider = _factor(sheet, "BaseWidth", at(shape, shape.sole_width, overhang))
    higher = _factors(sheet, shape, "Height", shape.height, overhang)
    inertia = shape.inertia * wider * higher**3
    return replace(
        shape,
        area=shape.area * wider * higher,
        inertia=inertia * _factors(sheet, shape, "Inertia", inertia, overhang),
        height=shape.height * higher,
        centroid_height=shape.centroid_height * higher,
        sole_width=shape.sole_width * wider,
        outlines=tuple(ring * [wider, factor] for ring, factor in zip(shape.outlines, higher, strict=False)),
    )


def record_dimensions(sheet: Worksheet, shape: SleeperShape, overhang: float) -> None:
    """Fill in the dimensions that the sheet lacks, and say where those calculated with differ from it."""
    middle = float(shape.x[-1]) / 2
    differing = []
    for name, values, distance in (
        ("BaseWidth", shape.sole_width, overhang),
        ("SeatHeight", shape.height, overhang),
        ("CentreHeight", shape.height, middle),
        ("SeatInertia", shape.inertia, overhang),
        ("CentreInertia", shape.inertia, middle),
    ):
        used = at(shape, values, distance)
        if abs(sheet.assume(name, used, "measured", Source.GEOMETRY) - used) > 0.01 * used:
            differing.append(f"{name} {sheet.quantities[name].dimension.show(used)}")
    if differing:
        sheet.notes.append(
            f"With these RailCentres and dimensions the calculation uses {', '.join(differing)}."
        )

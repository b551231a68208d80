"""What measuring a body yields."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

NO_THICKNESS = "the body is a surface without thickness"


class NotMeasurable(Exception):
    """The body is missing, will not mesh or is not of the shape asked for. The message says which."""


@dataclass(frozen=True)
class Suspicion:
    """The body's form suggests, without proving it, that an input is less favourable than its default."""

    name: str
    value: str
    why: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Measurement:
    frame: Array
    """(4, 4): rigid map from the structure's frame to the coordinates of the measured mesh."""
    dimensions: Mapping[str, float | str]
    """By the names of the quantity table."""
    fit_error: float
    """Largest distance between the body's sections and the idealised shape, in m."""
    limits: tuple[str, ...] = ()
    """Why the method's idealisation does not describe the body."""
    faithful: bool = True
    """False where even the measured sections leave out something that matters (openings, skew)."""
    notes: tuple[str, ...] = ()
    suspicions: tuple[Suspicion, ...] = ()
    lines: tuple[Array, ...] = ()
    """The axis, then the sections, as (k, 3) polylines in the structure's frame, for display."""


@dataclass(frozen=True, eq=False, kw_only=True)
class MeasuredArch(Measurement):
    """Frame: x along the span from the first springing's centroid, z up.

    Sections are normal to the axis, in (y, height along the outward normal) from their centroid.
    """

    axis: Array
    """(n, 2): x and z of the centroids, both springings included."""
    radius: Array
    thickness: Array
    midlines: Array | None
    """(n, m, 2) for a thin open section, y rising; None for a solid or hollow rib."""
    outlines: tuple[tuple[Array, ...], ...]
    """The rings of each section: outer ones anticlockwise, holes clockwise."""
    half: bool = False
    """The body rises from one springing and stops at the crown."""
    crown_end: Array | None = None
    """(3,): for half an arch, the centroid of its upper end, in the coordinates of the measured mesh."""


@dataclass(frozen=True)
class MeasuredBeam:
    """`centre` is the beam's mid-height above the edge of the shell's mid-surface."""

    width: float
    depth: float
    centre: float


@dataclass(frozen=True, eq=False, kw_only=True)
class MeasuredVault(Measurement):
    """Frame: x along the length from one end, y across from the middle, z up from the lower edge."""

    midline: Array
    """(m, 2): y and z of the mid-surface, y rising from −b to b."""
    beams: tuple[MeasuredBeam | None, MeasuredBeam | None]


@dataclass(frozen=True, eq=False, kw_only=True)
class MeasuredSleeper(Measurement):
    """Frame: x along the length from one end, z up from the sole. Every array is (n,), over `x`."""

    x: Array
    area: Array
    inertia: Array
    height: Array
    centroid_height: Array
    sole_width: Array
    outlines: tuple[Array, ...]
    rail_centres: float | None = None
    """The distance between the rail seats, where fastenings in the body show it."""

"""The cross-section at each station of an arch, as the frame analysis needs it."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.arch.flattening import ShallowSection
from ifcstatics_checks.arch.shape import ArchShape
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.sections import (
    shear_centre,
    solid_properties,
    solid_shear_factor,
    thin_properties,
    thin_shear_factor,
)


@dataclass(frozen=True)
class Station:
    area: float
    elementary_inertia: float
    """J0: of a shell, that of its mid-line alone."""
    gamma1: float
    inertia: float
    """The effective J."""
    top: float
    """The bending stress on the outer side is M·top/J, and on the inner side M·bottom/J."""
    bottom: float
    shear_factor: float
    shell: ShallowSection | None = None


def stations(shape: ArchShape, edges_restrained: bool) -> list[Station]:
    if shape.midlines is None:
        return [_rib(rings) for rings in shape.outlines]
    return [
        _shell(midline, float(thickness), float(radius), edges_restrained)
        for midline, thickness, radius in zip(shape.midlines, shape.thickness, shape.radius, strict=True)
    ]


def _rib(rings: tuple[Array, ...]) -> Station:
    section = solid_properties(rings)
    inertia = section.inertia
    return Station(
        section.area, inertia, 1.0, inertia, section.top, section.bottom, solid_shear_factor(rings)
    )


def _shell(midline: Array, thickness: float, radius: float, edges_restrained: bool) -> Station:
    shell = ShallowSection.of(midline, thickness)
    beta_b = 0.0 if edges_restrained else shell.beta_b(radius)
    gamma1 = shell.gamma1(beta_b)
    return Station(
        thin_properties(midline, thickness).area,
        shell.elementary_inertia,
        gamma1,
        gamma1 * shell.elementary_inertia + shell.plate_inertia,
        *shell.extreme_fibres(beta_b),
        thin_shear_factor(midline, thickness),
        shell,
    )


def shear_centres(shape: ArchShape, indices: list[int]) -> list[float | None]:
    """Heights above the centroid at these stations; None for a rib, which is no thin open section."""
    if shape.midlines is None:
        return [None] * len(indices)
    return [
        shear_centre(midline, 1.0)[1] - thin_properties(midline, 1.0).centroid[1]
        for midline in shape.midlines[indices]
    ]


def crown_index(shape: ArchShape) -> int:
    """The station nearest to mid-span."""
    return int(np.abs(shape.axis[:, 0] - shape.axis[-1, 0] / 2).argmin())


def widths(shape: ArchShape) -> Array:
    if shape.midlines is None:
        return np.array([np.ptp(np.concatenate(rings)[:, 0]) for rings in shape.outlines])
    return np.ptp(shape.midlines[:, :, 0], axis=1)


def depths(shape: ArchShape) -> Array:
    """Of a shell's mid-line, or of a rib's outline."""
    if shape.midlines is None:
        return np.array([np.ptp(np.concatenate(rings)[:, 1]) for rings in shape.outlines])
    return np.ptp(shape.midlines[:, :, 1], axis=1)


def heights(axis: Array) -> Array:
    """Of the axis above the line between the springings."""
    return axis[:, 1] - axis[:, 0] * axis[-1, 1] / axis[-1, 0]

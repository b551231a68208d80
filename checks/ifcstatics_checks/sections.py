"""Properties of cross-sections, in (y, z) with z up: solid ones from rings, thin ones from a mid-line."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(6)
_POINTS, _WEIGHTS = (_POINTS + 1) / 2, _WEIGHTS / 2


@dataclass(frozen=True)
class SectionProperties:
    """In m, m² and m⁴; second moments are about the centroid."""

    area: float
    centroid: tuple[float, float]
    inertia: float
    """∫z² dA, for bending in the vertical plane."""
    lateral_inertia: float
    """∫y² dA."""
    product_of_inertia: float
    top: float
    """Distance from the centroid up to the highest fibre."""
    bottom: float
    """Distance from the centroid down to the lowest fibre."""


def rectangle(width: float, height: float) -> Array:
    """An anticlockwise ring centred on the origin."""
    return np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [width / 2, height / 2]


def _edges(rings: Sequence[Array]) -> tuple[Array, Array]:
    return np.concatenate(rings), np.concatenate([np.roll(ring, -1, axis=0) for ring in rings])


def cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def solid_properties(rings: Sequence[Array]) -> SectionProperties:
    """By Green's theorem, from (k, 2) rings: outer ones anticlockwise, holes clockwise."""
    start, end = _edges(rings)
    origin = start.mean(axis=0)
    swept = cross(start - origin, end - origin)
    area = float(swept.sum() / 2)
    if not area > 0:
        raise FloatingPointError("a cross-section has no area")
    centroid = origin + swept @ (start + end - 2 * origin) / (6 * area)
    a, b = start - centroid, end - centroid
    swept = cross(a, b)
    moments = ((a.T * swept) @ (2 * a + b) + (b.T * swept) @ (a + 2 * b)) / 24
    return _properties(area, centroid, moments, a[:, 1].max(), -a[:, 1].min())


def _properties(area: float, centroid: Array, moments: Array, top: float, bottom: float) -> SectionProperties:
    (lateral, product), (_, inertia) = moments.tolist()
    y, z = centroid.tolist()
    return SectionProperties(area, (y, z), inertia, lateral, product, float(top), float(bottom))


def solid_shear_factor(rings: Sequence[Array]) -> float:
    """κ = (A/I²)·∫S²/t² dA for vertical shear, t being the width at each height: 1.2 for a rectangle.

    Parts that lie one above another without touching pass no shear across the gap, which adds nothing.
    """
    section = solid_properties(rings)
    start, end = (points - section.centroid for points in _edges(rings))
    levels = np.unique(start[:, 1])
    low, height = levels[:-1, None], np.diff(levels)[:, None]

    # Between two levels the width is linear in z: the sum of y over the edges crossed, signed by direction.
    rise = end[:, 1] - start[:, 1]
    crossed = np.sign(rise) * (
        (np.minimum(start[:, 1], end[:, 1]) <= low) & (np.maximum(start[:, 1], end[:, 1]) > low)
    )
    slope = np.divide(end[:, 0] - start[:, 0], rise, out=np.zeros_like(rise), where=rise != 0)
    base = (crossed * (start[:, 0] + slope * (low - start[:, 1]))).sum(axis=1, keepdims=True)
    taper = (crossed @ slope)[:, None]

    def first_moment(u: Array) -> Array:
        return base * low * u + (base + taper * low) * u**2 / 2 + taper * u**3 / 3

    whole = first_moment(height)
    moment = np.cumsum(whole, axis=0) - whole + first_moment(height * _POINTS)
    width = base + taper * height * _POINTS
    solid = width > 1e-9 * np.ptp(start[:, 0])
    integrand = np.divide(moment**2, width, out=np.zeros_like(width), where=solid)
    return float(section.area / section.inertia**2 * ((height * integrand) @ _WEIGHTS).sum())


class _Strips:
    """A mid-line as straight strips, with `points` measured from the centroid."""

    def __init__(self, midline: Array, thickness: float | Array) -> None:
        steps = np.diff(midline, axis=0)
        self.lengths = np.hypot(*steps.T)
        self.thickness = np.broadcast_to(thickness, self.lengths.shape)
        self.areas = self.lengths * self.thickness
        self.area = float(self.areas.sum())
        if not self.area > 0:
            raise FloatingPointError("a cross-section has no area")
        self.centroid = self.areas @ (midline[:-1] + midline[1:]) / (2 * self.area)
        self.points = midline - self.centroid
        self.normals = steps[:, ::-1] * [-1, 1] / np.where(self.lengths > 0, self.lengths, 1.0)[:, None]

    def integral(self, f: Array, g: Array) -> Array:
        """∫f·gᵀ t ds of (m, i) and (m, j) nodal values that are linear on each strip."""
        first, last = f[:-1].T * self.areas, f[1:].T * self.areas
        return (first @ (2 * g[:-1] + g[1:]) + last @ (g[:-1] + 2 * g[1:])) / 6

    def second_moments(self) -> Array:
        own = (self.normals.T * self.areas * self.thickness**2 / 12) @ self.normals
        return self.integral(self.points, self.points) + own


def thin_properties(midline: Array, thickness: float | Array) -> SectionProperties:
    """Of a thin section along an (m, 2) mid-line, each strip's own bending included."""
    strips = _Strips(midline, thickness)
    skin = np.abs(strips.normals[:, 1]) * strips.thickness / 2
    ends = np.stack([strips.points[:-1, 1], strips.points[1:, 1]])
    moments = strips.second_moments()
    return _properties(strips.area, strips.centroid, moments, (ends + skin).max(), -(ends - skin).min())


def thin_shear_factor(midline: Array, thickness: float | Array) -> float:
    """κ = (A/I²)·∫S²/t ds of a thin open section under vertical shear; thickness may vary by segment.

    The shear across each strip's own thickness is included, so a flat plate gives 1.2.
    """
    strips = _Strips(midline, thickness)
    gradient = np.linalg.solve(strips.second_moments(), [0.0, 1.0])
    stress = strips.points @ gradient
    first, change = stress[:-1, None], np.diff(stress)[:, None]
    whole = strips.areas[:, None] * (first + change / 2)
    within = strips.areas[:, None] * (first * _POINTS + change * _POINTS**2 / 2)
    flow = np.cumsum(whole, axis=0) - whole + within
    along = (flow**2 @ _WEIGHTS) @ (strips.lengths / strips.thickness)
    across = (strips.normals @ gradient) ** 2 @ (strips.lengths * strips.thickness**5 / 120)
    return float(strips.area * (along + across))


def shear_centre(midline: Array, thickness: float | Array) -> tuple[float, float]:
    """(y, z) of a thin open section's shear centre in the mid-line's own coordinates, in m.

    It is the pole whose sectorial coordinate ω has ∫ω·y t ds = ∫ω·z t ds = 0.
    """
    strips = _Strips(midline, thickness)
    points = strips.points
    sectorial = np.concatenate([[0.0], np.cumsum(cross(points[:-1], points[1:]))])[:, None]
    # Least squares leaves the centre of a straight strip, which is indeterminate, at its centroid.
    shift = np.linalg.lstsq(strips.integral(points, points), strips.integral(points, sectorial), rcond=1e-12)
    along_y, along_z = shift[0].ravel()
    return float(strips.centroid[0] + along_z), float(strips.centroid[1] - along_y)

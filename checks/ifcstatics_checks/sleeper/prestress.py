"""Cracking of a prestressed concrete sleeper, at any station."""

import math
from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.sleeper.shape import SleeperShape
from ifcstatics_checks.sleeper.stations import undersides

COMPRESSION_SHARE = 0.6
"""Of fck: the most that service loads may ask of the concrete (EN 1992-1-1, 7.2)."""


def lower_tensile_strength(concrete_strength: float) -> float:
    """fctk,0.05 = 0.7·fctm, in Pa (EN 1992-1-1, Table 3.1)."""
    fck = concrete_strength / 1e6
    return 0.7e6 * (0.3 * fck ** (2 / 3) if fck <= 50 else 2.12 * math.log(1 + (fck + 8) / 10))


def section_modulus(shape: SleeperShape, x: Array, sagging: bool) -> Array:
    """W of the face that the moment pulls, in m³."""
    fibre = shape.centroid_height if sagging else shape.height - shape.centroid_height
    return np.interp(x, shape.x, shape.inertia) / np.interp(x, shape.x, fibre)


@dataclass(frozen=True)
class Prestress:
    force: float
    height: float
    """Above the sole."""
    tensile_strength: float
    build_up: float
    """The length from each end over which the force grows from nothing."""
    concrete_strength: float | None = None

    def force_at(self, shape: SleeperShape, x: Array) -> Array:
        return self.force * np.minimum(np.minimum(x, shape.x[-1] - x) / self.build_up, 1.0)

    def eccentricity(self, shape: SleeperShape, x: Array, sagging: bool) -> Array:
        """From the centroid towards the face that the moment pulls, in m."""
        below = np.interp(x, shape.x, undersides(shape) + shape.centroid_height) - self.height
        return below if sagging else -below

    def compression(self, shape: SleeperShape, x: Array, moment: Array) -> Array:
        """The larger compressive stress of the two faces under a sagging-positive moment, in Pa."""
        force = self.force_at(shape, x)
        bending = moment - force * self.eccentricity(shape, x, True)
        top, bottom = bending / section_modulus(shape, x, False), -bending / section_modulus(shape, x, True)
        return force / np.interp(x, shape.x, shape.area) + np.maximum(top, bottom)

    def cracking_moment(self, shape: SleeperShape, x: Array, sagging: bool) -> Array:
        """Mcr = (f + P/A)·W + P·e, in N·m; negative where the prestress alone cracks that face."""
        force, area = self.force_at(shape, x), np.interp(x, shape.x, shape.area)
        modulus = section_modulus(shape, x, sagging)
        return (self.tensile_strength + force / area) * modulus + force * self.eccentricity(shape, x, sagging)

"""Equation 7 of the 1965 paper, for waves sin ax·sin by:

K·(a² + b²)² + nx·a² + ny·b² − μω² + D·((α·b² + β·a²)/(a² + b²))² = 0
"""

import math
from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array

Wave = tuple[float, float]
"""The wave numbers a and b, in 1/m."""

# Every count up to 100, then steps of 1%, which miss a smooth minimum by about 0.01%.
_COUNTS = np.concatenate([np.arange(1.0, 100), np.unique(np.round(np.geomspace(100, 1e6, 926)))])
_ENDLESS = 1000.0


def plate_stiffness(modulus: float, thickness: float, poisson_ratio: float) -> float:
    """K = E·t³/(12·(1 − ν²)) in N·m."""
    return modulus * thickness**3 / (12 * (1 - poisson_ratio**2))


@dataclass(frozen=True)
class Panel:
    bending_stiffness: float
    """K in N·m."""
    membrane_stiffness: float
    """D = E·t in N/m."""
    curvatures: tuple[float, float]
    """α along x and β along y, in 1/m."""
    forces: tuple[float, float]
    """nx and ny in N/m, negative in compression."""
    lengths: tuple[float | None, float | None] = (None, None)
    """Between simply supported edges; None where the panel is endless."""

    @property
    def bounded(self) -> bool:
        return any(self.lengths)

    def resistance(self, a: Array | float, b: Array | float) -> Array:
        """The terms of eq. 7 in K and D, in N/m³."""
        alpha, beta = self.curvatures
        square = np.asarray(a**2 + b**2)
        curvature = (alpha * b**2 + beta * a**2) / square
        return self.bending_stiffness * square**2 + self.membrane_stiffness * curvature**2

    def compression(self, a: Array | float, b: Array | float) -> Array:
        """−(nx·a² + ny·b²) in N/m³."""
        return -np.asarray(self.forces[0] * a**2 + self.forces[1] * b**2)

    def load_factor(self, wave: Wave) -> float:
        """Eq. 7 with ω = 0, solved for the factor on the membrane forces."""
        return float(self.resistance(*wave) / self.compression(*wave))

    def frequency(self, wave: Wave, mass: float, loaded: bool = False) -> float:
        """Eq. 7 solved for ω/2π in Hz, with the mass per area μ in kg/m²."""
        stiffness = float(self.resistance(*wave) - loaded * self.compression(*wave))
        return math.sqrt(max(stiffness, 0.0) / mass) / (2 * math.pi)

    def buckling_wave(self) -> Wave | None:
        """The wave of the least load factor. None where ever longer waves bring it down to zero."""
        if not self.bounded:
            return self._endless_buckling_wave()
        a, b = self._waves()
        return _least(-self.compression(a, b) / self.resistance(a, b), a, b)

    def vibration_wave(self, loaded: bool = False) -> Wave:
        """The wave of the lowest frequency of a bounded panel."""
        a, b = self._waves()
        return _least(self.resistance(a, b) - loaded * self.compression(a, b), a, b)

    def _waves(self) -> tuple[Array, Array]:
        longest = _ENDLESS * max(length or 0.0 for length in self.lengths)
        a, b = (np.pi * _COUNTS / (length or longest) for length in self.lengths)
        return a[:, None], b[None, :]

    def _endless_buckling_wave(self) -> Wave | None:
        """For each direction of the wave the least factor is 2·√(K·D)·|curvature|/compression.

        Both are linear in cos² of the direction, so the least of all lies along x or y, or is zero.
        """
        (alpha, beta), (nx, ny) = self.curvatures, self.forces
        if alpha * beta < 0:
            straight = alpha / (alpha - beta)
            if -(nx * straight + ny * (1 - straight)) > 1e-6 * max(abs(nx), abs(ny)):
                return None
        ratio = self.membrane_stiffness / self.bending_stiffness
        along_x, along_y = (ratio * beta**2) ** 0.25, (ratio * alpha**2) ** 0.25
        waves = [wave for wave, force in (((along_x, 0.0), nx), ((0.0, along_y), ny)) if force < 0]
        return min(waves, key=self.load_factor) if all(map(any, waves)) else None


def _least(values: Array, a: Array, b: Array) -> Wave:
    row, column = np.unravel_index(values.argmin(), values.shape)
    return float(a[row, 0]), float(b[0, column])

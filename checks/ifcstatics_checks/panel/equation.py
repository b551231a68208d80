"""Equation 7 of the 1965 paper, for waves sin ax·sin by:

K·(a² + b²)² + nx·a² + ny·b² − μω² + D·((α·b² + β·a²)/(a² + b²))² = 0
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ifcstatics_checks.calculation import Array

Wave = tuple[float, float]
"""The wave numbers a and b, in 1/m."""

_EXACT_COUNTS = 100
_COARSE_STEP = 1.02
_ENDLESS = 1e5
"""An endless direction is searched as one so many times as long as the other."""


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

    @property
    def compressed(self) -> bool:
        return min(self.forces) < 0

    def thickened(self, scale: float) -> "Panel":
        return replace(
            self,
            bending_stiffness=self.bending_stiffness * scale**3,
            membrane_stiffness=self.membrane_stiffness * scale,
        )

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
        """The wave of the least load factor. None without compression, or if it tends to zero."""
        if not self.compressed:
            return None
        if not self.bounded:
            return self._endless_buckling_wave()
        return self._least(lambda a, b: -self.compression(a, b) / self.resistance(a, b))

    def vibration_wave(self, loaded: bool = False) -> Wave:
        """The wave of the lowest frequency of a bounded panel."""
        return self._least(lambda a, b: self.resistance(a, b) - loaded * self.compression(a, b))

    def _least(self, cost: Callable[[Array, Array], Array]) -> Wave:
        """Over whole numbers of half-waves each way: a coarse search, then finer ones round its best."""
        longest = _ENDLESS * max(length or 0.0 for length in self.lengths)
        first = np.pi / np.array([length or longest for length in self.lengths])
        # No half-wave shorter than the thickness counts.
        shortest = np.pi * math.sqrt(self.membrane_stiffness / self.bending_stiffness / 12)
        along_x, along_y = (_coarse_counts(shortest / number) for number in first)

        def best(*candidates: Array) -> Array:
            counts = np.maximum(np.round(np.concatenate(candidates)), 1.0)
            return np.asarray(counts[cost(*(counts * first).T).argmin()])

        counts = best(_pairs(along_x, along_y), *self._valley(along_x, along_y, first))
        for reach in (0.04, 0.002):
            near = (count + max(reach * count, 1.0) * np.linspace(-1, 1, 41) for count in counts)
            counts = best(_pairs(*near))
        return float(counts[0] * first[0]), float(counts[1] * first[1])

    def _valley(self, along_x: Array, along_y: Array, first: Array) -> list[Array]:
        """Counts beside α·b² + β·a² = 0. A saddle bends there without stretching, in a very narrow band."""
        alpha, beta = self.curvatures
        if alpha * beta >= 0:
            return []
        slope = math.sqrt(-beta / alpha) * first[0] / first[1]
        return [
            np.column_stack(pair)
            for whole in (np.floor, np.ceil)
            for pair in ((along_x, whole(along_x * slope)), (whole(along_y / slope), along_y))
        ]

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


def _coarse_counts(most: float) -> Array:
    steps = np.arange(math.log(max(most / _EXACT_COUNTS, 1.0), _COARSE_STEP))
    return np.concatenate([np.arange(1.0, _EXACT_COUNTS), np.round(_EXACT_COUNTS * _COARSE_STEP**steps)])


def _pairs(first: Array, second: Array) -> Array:
    return np.stack(np.meshgrid(first, second), axis=-1).reshape(-1, 2)

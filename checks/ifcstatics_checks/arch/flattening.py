"""How a thin open section flattens when its arch is bent (Kollár, eqs. 13 to 30 and 62).

Equation 15 is a beam on an elastic bed. In the symmetric modes of a free-free beam it falls apart into one
division per mode, which stays accurate for any βb and any section.
"""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array

_T, _WEIGHTS = np.polynomial.legendre.leggauss(200)
_T, _WEIGHTS = (_T + 1) / 2, _WEIGHTS / 2
# The fibres at which stress is sought; unlike Gauss points they include the middle and the edge.
_FIBRES = np.linspace(0.0, 1.0, 41)


def _free_beam_roots(count: int) -> Array:
    """The roots of tan λ + tanh λ = 0, by a fixed point that gains two digits a round."""
    multiples = np.pi * np.arange(1.0, count + 1)
    roots = multiples
    for _ in range(10):
        roots = multiples - np.arctan(np.tanh(roots))
    return roots


_ROOTS = _free_beam_roots(40)


def _modes(t: Array) -> Array:
    """(modes, points), each with a mean square of 1 on 0 ≤ t ≤ 1."""
    root = _ROOTS[:, None]
    shapes = np.cos(root * t) + np.cos(root) * np.cosh(root * t) / np.cosh(root)
    return shapes / np.sqrt((1 + (np.cos(root) / np.cosh(root)) ** 2) / 2)


_MODES, _FIBRE_MODES = _modes(_T), _modes(_FIBRES)


def shell_parameter(half_width: float, thickness: float, radius: Array | float) -> Array:
    """βb with β = 3^¼/√(hR), a plain number (Kollár, eq. 13)."""
    return 3**0.25 * half_width / np.sqrt(thickness * radius)


def approximate_gamma1(beta_b: float) -> float:
    """γ1 ≈ 1/(1 + 0.120·(βb)⁴) for any section (Kollár, eq. 62)."""
    return 1 / (1 + 0.120 * beta_b**4)


def _lost(beta_b: Array | float) -> Array:
    """The part of each mode that flattening takes away: (..., modes)."""
    bed = 4 * np.asarray(beta_b)[..., None] ** 4
    return bed / (_ROOTS**4 + bed)


def halves(midline: Array, t: Array = _T) -> tuple[Array, Array]:
    """Heights of the two halves at t = |y|/b from the middle."""
    y, z = midline.T
    middle, half_width = (y[0] + y[-1]) / 2, (y[-1] - y[0]) / 2
    return np.interp(middle + t * half_width, y, z), np.interp(middle - t * half_width, y, z)


@dataclass(frozen=True)
class Limit:
    """The first maximum of eq. 25: χ in 1/m and M in N·m."""

    curvature_change: float
    moment: float
    unstable: bool
    """False for a section so flat that the plate's own moment, which eq. 25 omits, outgrows the loss."""


@dataclass(frozen=True, eq=False)
class ShallowSection:
    """The symmetric part z0 of a mid-line, from its mean height, and its amplitude in each mode."""

    half_width: float
    thickness: float
    mean_square: float
    amplitudes: Array
    fibres: Array

    @classmethod
    def of(cls, midline: Array, thickness: float) -> "ShallowSection":
        heights = np.mean(halves(midline), axis=0)
        z0 = heights - heights @ _WEIGHTS
        fibres = np.mean(halves(midline, _FIBRES), axis=0) - heights @ _WEIGHTS
        half_width = float(midline[-1, 0] - midline[0, 0]) / 2
        return cls(half_width, thickness, float(z0**2 @ _WEIGHTS), _MODES @ (z0 * _WEIGHTS), fibres)

    @property
    def square_integral(self) -> float:
        """∫z0² dx in m³."""
        return 2 * self.half_width * self.mean_square

    @property
    def elementary_inertia(self) -> float:
        """J0 = h·∫z0² dx in m⁴ (Kollár, eq. 28)."""
        return self.thickness * self.square_integral

    @property
    def plate_inertia(self) -> float:
        """2b·h³/12 in m⁴."""
        return 2 * self.half_width * self.thickness**3 / 12

    @property
    def flat(self) -> bool:
        return self.mean_square < (1e-6 * self.thickness) ** 2

    def beta_b(self, radius: float) -> float:
        return float(shell_parameter(self.half_width, self.thickness, radius))

    def gamma1(self, beta_b: float) -> float:
        """γ1 = 1 + ∫z0·w dx / (Rχ·∫z0² dx), with w from eq. 15 (Kollár, eqs. 29 and 30)."""
        if self.flat:
            return 1.0
        return max(1 - float(_lost(beta_b) @ self.amplitudes**2) / self.mean_square, 0.0)

    def extreme_fibres(self, beta_b: float) -> tuple[float, float]:
        """The largest and the least strain per unit change of curvature, as two distances in m.

        The strain is χ·z0 + w/R (Kollár, eq. 7), and the plate's own bending adds χ·h/2.
        """
        levers = self.fibres - (_lost(beta_b) * self.amplitudes) @ _FIBRE_MODES
        return float(levers.max()) + self.thickness / 2, self.thickness / 2 - float(levers.min())

    def moment(self, modulus: float, radius: float, curvature_change: Array) -> Array:
        """M(χ) = E·h·∫(z/R − z0/R0)·z dx in N·m, with 1/R = 1/R0 + χ (Kollár, eq. 25)."""
        bent_radius = 1 / (1 / radius + curvature_change)
        lost = _lost(shell_parameter(self.half_width, self.thickness, bent_radius))
        kept = (1 - lost) * (1 - (bent_radius * curvature_change)[:, None] * lost)
        mean_square = self.mean_square - (1 - kept) @ self.amplitudes**2
        return modulus * 2 * self.half_width * self.thickness * curvature_change * mean_square

    def limit(self, modulus: float, radius: float) -> Limit:
        # The peak comes before the curvature has doubled, or on a straight axis at χ ≈ h/b².
        scale = max(1 / radius, self.thickness / self.half_width**2)
        curvatures = scale * np.geomspace(0.1, 30.0, 60)
        moments = self.moment(modulus, radius, curvatures)
        falls = np.diff(moments + modulus * self.plate_inertia * curvatures) < 0
        peak = int(np.argmax(np.diff(moments) < 0))
        curvatures = np.linspace(curvatures[max(peak - 1, 0)], curvatures[peak + 1], 41)
        moments = self.moment(modulus, radius, curvatures)
        return Limit(float(curvatures[moments.argmax()]), float(moments.max()), bool(falls.any()))

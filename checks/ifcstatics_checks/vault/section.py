"""Forces across the section, and the strip of shell that carries the transverse moment."""

import math

import numpy as np
from scipy.optimize import brentq

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.vault import equations as eq
from ifcstatics_checks.vault.arrangements import State


def _thrust_shape(state: State, y: Array) -> Array:
    """g: a parabola up to s and its tangent beyond."""
    b, s = state.vault.half_width, state.s
    return np.where(y <= s, 1 - y**2 / (s * (2 * b - s)), 2 * (b - y) / (2 * b - s))


def transverse_force(state: State, y: Array) -> Array:
    """ny = ny0·g + ny1 in N/m; y from the crown."""
    return state.transverse.ny0 * _thrust_shape(state, y) + state.transverse.ny1


def _harmonics(crown: float, reference: float, t: Array) -> Array:
    """The two cosines of (37), at t = y/b."""
    return (crown + reference / math.sqrt(2)) * np.cos(np.pi * t / 2) - reference / math.sqrt(2) * np.cos(
        3 * np.pi * t / 2
    )


def transverse_moment(state: State, y: Array) -> Array:
    """my in N·m/m, from m'' = −p − (2f/b²)·ny (6), integrated twice from the crown.

    That is the parabola's equation; what a circle adds is spread as the cosines of (37).
    """
    vault, forces, b, s = state.vault, state.transverse, state.vault.half_width, state.s
    beyond = np.maximum(y - s, 0.0)
    twice_g = y**2 / 2 - (y**4 - beyond**4) / (12 * s * (2 * b - s))
    loads = vault.crown_load * y**2 / 2 + vault.edge_increase * y**4 / (12 * b**2)
    change = -loads - 2 * vault.rise / b**2 * (forces.ny0 * twice_g + forces.ny1 * y**2 / 2)
    if state.rule == "interior":
        added = forces.reference - eq.interior_reference(vault, s, state.qb)
        return forces.crown + change + _harmonics(0.0, added, y / b)
    added = eq.circle_correction(vault, state.qb)
    return forces.crown - added + change + _harmonics(added, -0.3 * added, y / b)


def stations(state: State) -> Array:
    return np.linspace(0.0, state.vault.half_width, 101)


def design_moment(state: State) -> float:
    """The largest |my| of the paper's fitted values and of the integrated curve, in N·m/m."""
    forces = state.transverse
    integrated = np.abs(transverse_moment(state, stations(state))).max()
    return float(max(abs(forces.crown), abs(forces.field), abs(forces.edge), integrated))


def integrated_bending_energy(state: State, modulus: float) -> float:
    """Lmy = (12·l/(Ec·δ³))·∫my² dy over one half, in J."""
    y = stations(state)
    squares = transverse_moment(state, (y[1:] + y[:-1]) / 2) ** 2
    return float(12 * state.vault.length / (modulus * state.vault.thickness**3) * squares @ np.diff(y))


def distortion(state: State, modulus: float) -> float:
    """How much lower than the beam's axis transverse bending puts the lowest point of the section, in m.

    A unit load anywhere is carried by the shear flow, h/z of it in the edge beam and the rest spread as ny.
    By virtual work the beam's deflection is therefore the mean over the section with those weights.
    """
    vault, y = state.vault, stations(state)
    middles = (y[1:] + y[:-1]) / 2
    kinks = transverse_moment(state, middles) * np.diff(y) * 12 / (modulus * vault.thickness**3)
    sag = -np.maximum(y[:, None] - middles, 0.0) @ kinks
    in_shell = np.average((sag[1:] + sag[:-1]) / 2, weights=_thrust_shape(state, middles))
    in_beam = vault.steel_depth / state.lever
    return float(sag.max() - in_beam * sag[-1] - (1 - in_beam) * in_shell)


class Strip:
    """A cracked strip of unit width under the largest moment and membrane forces together."""

    def __init__(self, states: tuple[State, ...], depth: float) -> None:
        self.vault = states[0].vault
        self.depth = depth
        self.moment = max(design_moment(state) for state in states)
        forces = [
            n for state in states for n in (state.transverse.ny1, state.transverse.ny0 + state.transverse.ny1)
        ]
        self.tension, self.compression = max(0.0, *forces), -min(0.0, *forces)

    def compressed_depth(self, steel: float) -> float:
        return eq.beam_compressed_depth(1.0, self.depth, self.vault.modular_ratio * steel)

    def lever(self, steel: float) -> float:
        return self.depth - self.compressed_depth(steel) / 3

    def steel_stress(self, steel: float) -> float:
        """Compression across the shell is not counted as relief."""
        return (self.moment / self.lever(steel) + self.tension) / steel

    def concrete_stress(self, steel: float) -> float:
        bending = 2 * self.moment / (self.compressed_depth(steel) * self.lever(steel))
        return bending + self.compression / self.vault.thickness

    def least_concrete_stress(self) -> float:
        """With steel without limit, which compresses the whole depth."""
        return 3 * self.moment / self.depth**2 + self.compression / self.vault.thickness

    def required_steel(self, stress: float) -> float:
        """In m²/m. The lever arm lies between two thirds of the depth and all of it."""
        low = (self.moment / self.depth + self.tension) / stress
        return float(
            brentq(lambda steel: self.steel_stress(steel) - stress, 0.99 * low, 1.6 * low, xtol=1e-12 * low)
        )

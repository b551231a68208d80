"""Whether the walls of a hollow or flanged rib are stocky enough for a rod to describe it."""

from collections.abc import Sequence

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.sections import cross
from ifcstatics_checks.shell.triangles import corners_only

# By the number of edges that other walls hold (Timoshenko and Gere, Theory of Elastic Stability, ch. 9).
_PLATE_FACTORS = np.array([np.inf, 0.425, 4.0])
_TUBE_FACTOR = 0.16
"""Dulácska's eq. 70."""
_GENTLE = np.radians(25)


def _thickness(middles: Array, inwards: Array, starts: Array, sides: Array) -> Array:
    """How far a ray from each middle goes before it meets another side."""
    gaps, slant = starts - middles[:, None], cross(inwards[:, None], sides)
    slant = np.where(np.abs(slant) < 1e-12, 1e-12, slant)
    reach, place = cross(gaps, sides) / slant, cross(gaps, inwards[:, None]) / slant
    met = (reach > 1e-9) & (np.abs(place - 0.5) <= 0.5 + 1e-9)
    return np.asarray(np.where(met, reach, np.inf).min(axis=1))


def buckling_strain(rings: Sequence[Array], poisson_ratio: float) -> float:
    """The strain at which the most slender wall buckles in even compression; infinite for a convex section.

    A side between two re-entrant corners is the clear width of a web, and one with a single such corner
    that of an outstand. Where both corners are gentle, it is also a facet of a tube.
    """
    rings = [ring for ring in map(corners_only, rings) if len(ring) > 2]
    steps = [np.roll(ring, -1, axis=0) - ring for ring in rings]
    paths = [step[:, 0] + 1j * step[:, 1] for step in steps]
    bends = [np.angle(np.roll(path, 1) / path) for path in paths]
    turns = np.concatenate([np.c_[bend, np.roll(bend, -1)] for bend in bends])
    starts, sides = np.concatenate(rings), np.concatenate(steps)
    widths = np.linalg.norm(sides, axis=1)
    inwards = sides[:, ::-1] * [-1, 1] / widths[:, None]
    stoutness = _thickness(starts + sides / 2, inwards, starts, sides) / widths
    held = (turns > 0).sum(axis=1)
    plates = _PLATE_FACTORS[held] * np.pi**2 / (12 * (1 - poisson_ratio**2)) * stoutness**2
    # A narrow facet only: the gentle ends of a wide side are those of fillets.
    facets = (held == 2) & (turns.max(axis=1) < _GENTLE) & (widths < 2 * np.median(widths))
    tubes = _TUBE_FACTOR * stoutness[facets] * turns[facets].mean(axis=1)
    return float(min(plates.min(), tubes.min(initial=np.inf)))

"""A beam of varying section on independent springs (Winkler, Zimmermann)."""

from collections.abc import Sequence

import numpy as np

from ifcstatics_checks.calculation import Array

CELLS = 120
"""The pressure is constant over each of these; moments are then within 0.1% of the closed form."""

PointLoads = Sequence[tuple[float, float]]
"""Downward forces as (position, force)."""


def cell_centres(length: float) -> Array:
    return (np.arange(CELLS) + 0.5) * length / CELLS


def _load_moment(x: Array, loads: PointLoads) -> Array:
    return sum((force * np.maximum(x - at, 0.0) for at, force in loads), np.zeros_like(x))


def ballast_reactions(length: float, stiffness: Array, springs: Array, cases: Sequence[PointLoads]) -> Array:
    """The pressure on each cell in N/m, one row per case, from EI and C·v at the cells' centres.

    Solves w = w0 + θ0·x − ∬M/EI with w = q/(C·v), and the balance of forces and moments.
    """
    x, width = cell_centres(length), length / CELLS
    levers = np.maximum(x[:, None] - x, 0.0) + np.eye(CELLS) * width / 8
    bending = levers * (width / stiffness)
    # Scaled by a typical spring, so that all rows of the system are of like size.
    scale = float(springs.mean()) * width
    system = np.zeros((CELLS + 2, CELLS + 2))
    system[:CELLS, :CELLS] = scale * (bending @ levers + np.diag(1 / (springs * width)))
    system[CELLS, :CELLS] = system[:CELLS, CELLS] = 1.0
    system[CELLS + 1, :CELLS] = system[:CELLS, CELLS + 1] = x / length
    right = [
        [
            *(scale * bending @ _load_moment(x, loads)),
            sum(force for _, force in loads),
            sum(force * at for at, force in loads) / length,
        ]
        for loads in cases
    ]
    return np.linalg.solve(system, np.transpose(right))[:CELLS].T / width


def beam_forces(length: float, reactions: Array, loads: PointLoads, x: Array) -> tuple[Array, Array]:
    """Shear (N) and moment (N·m) at `x`, by statics from the cells' pressures."""
    width = length / CELLS
    shears = np.concatenate([[0.0], np.cumsum(reactions) * width])
    moments = np.concatenate([[0.0], np.cumsum(shears[:-1] + shears[1:]) * width / 2])
    cell = np.minimum((x / width).astype(int), CELLS - 1)
    into = x - cell * width
    shear = shears[cell] + reactions[cell] * into - sum(force * (x > at) for at, force in loads)
    moment = moments[cell] + shears[cell] * into + reactions[cell] * into**2 / 2 - _load_moment(x, loads)
    return shear, moment

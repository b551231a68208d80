"""What kind a buckling mode is, and its picture."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ifcstatics_checks.calculation import Array, ModeShape
from ifcstatics_checks.shell.mesh import cell_starts, cells
from ifcstatics_checks.shell.quantities import IN_PLANE, LOCAL, TORSIONAL
from ifcstatics_checks.shell.restraints import RX, RY, RZ, UX, UY, UZ, cross_matrices

LOCAL_SHARE = 0.5
"""A mode is local if more than this share of it distorts the cross-sections, or if its waves are short."""


@dataclass(frozen=True, eq=False)
class Surface:
    """A grid of points whose rows are cross-sections, in patches as in `Mesh`."""

    points: Array
    weights: Array
    """(rows, columns): the material that each point stands for."""
    row_sizes: tuple[int, ...]
    column_sizes: tuple[int, ...]
    is_rod: bool = False
    """Whether the cross-sections are rigid, so that no mode is local."""

    @cached_property
    def _section_weights(self) -> Array:
        return np.asarray(self.weights / self.weights.sum(axis=1, keepdims=True))

    @cached_property
    def _centres(self) -> Array:
        return np.asarray(np.einsum("rc,rck->rk", self._section_weights, self.points))

    @cached_property
    def _rigid_motions(self) -> tuple[Array, Array]:
        """For each row its six rigid motions as columns, and the least-squares fit of them."""
        turns = -cross_matrices(self.points - self._centres[:, None])
        motions = np.concatenate([np.broadcast_to(np.eye(3), turns.shape), turns], axis=-1)
        motions = motions.reshape(len(turns), -1, 6)
        root = np.repeat(np.sqrt(self._section_weights), 3, axis=1)
        return motions, np.linalg.pinv(motions * root[..., None], rcond=1e-8) * root[:, None, :]

    def shares(self, movements: Array) -> dict[str, float]:
        """How a mode divides into sections that move in the plane, move out of it, and distort.

        Each part counts by its squared slope along the structure, since that is what the load works on.
        """
        motions, fit = self._rigid_motions
        flat = movements.reshape(len(movements), -1, 1)
        amounts = fit @ flat
        in_plane, out_of_plane = (motions[..., k] @ amounts[:, k] for k in ([UX, UZ, RY], [UY, RX, RZ]))
        parts = {IN_PLANE: in_plane, TORSIONAL: out_of_plane, LOCAL: flat - in_plane - out_of_plane}
        rows = cell_starts(self.row_sizes, 1)
        steps = np.linalg.norm(self._centres[rows + 1] - self._centres[rows], axis=1)
        weights = np.repeat(self._section_weights[rows] / steps[:, None], 3, axis=1)[..., None]
        work = {name: float(np.sum(weights * (u[rows + 1] - u[rows]) ** 2)) for name, u in parts.items()}
        return {name: value / sum(work.values()) for name, value in work.items()}

    def half_wave(self, movements: Array) -> float:
        """The length of the half sine wave that has the mode's ratio of slope to movement."""
        rows = cell_starts(self.row_sizes, 1)
        steps = np.linalg.norm(self.points[rows + 1] - self.points[rows], axis=-1)
        before, after, weights = movements[rows], movements[rows + 1], self._section_weights[rows]
        moved = np.sum(weights * steps * (before**2 + after**2).sum(axis=-1)) / 2
        sloped = np.sum(weights / steps * ((after - before) ** 2).sum(axis=-1))
        return float(np.pi * np.sqrt(moved / sloped))

    @cached_property
    def girth(self) -> float:
        columns = cell_starts(self.column_sizes, 1)
        steps = np.linalg.norm(self.points[:, columns + 1] - self.points[:, columns], axis=-1)
        return float(steps.sum(axis=1).max())

    def kind(self, movements: Array) -> str:
        """Distortion alone would not do: most of a single bulge or a flapping wing is a rigid motion."""
        shares = self.shares(movements)
        if not self.is_rod and (shares[LOCAL] > LOCAL_SHARE or self.half_wave(movements) < self.girth):
            return LOCAL
        return IN_PLANE if shares[IN_PLANE] > shares[TORSIONAL] else TORSIONAL

    def picture(self, movements: Array) -> ModeShape:
        flat = movements.reshape(-1, 3)
        flat = flat / np.linalg.norm(flat, axis=1).max()
        # A mode has no sign of its own. The first clear movement sets it, so that round-off cannot.
        sign = np.sign(flat.flat[np.argmax(np.abs(flat) > 0.3)])
        quads = cells(self.row_sizes, self.column_sizes, 1)[:, [0, 2, 3, 1]]
        return ModeShape(self.points.reshape(-1, 3), quads, sign * flat)

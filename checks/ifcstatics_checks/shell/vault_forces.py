"""The elastic forces of a vault, read from its static solution."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.shell import lagrange
from ifcstatics_checks.shell.curves import distances
from ifcstatics_checks.shell.mesh import Mesh, cell_starts
from ifcstatics_checks.shell.vault_model import VaultModel

_FIELD = 0.7
"""Dulácska's field moment lies 0.3·b from the edge."""


@dataclass(frozen=True, eq=False)
class VaultForces:
    """Across the shell: `nxy` at a diaphragm, the others at mid-span. Tension and sagging are positive."""

    y: Array
    nx: Array
    ny: Array
    nxy: Array
    my: Array
    tie_force: float
    """All the tension at mid-span, in the shell and in its share of the edge beams."""
    deflection: float
    """The largest drop at mid-span."""

    def moment(self, offset: float) -> float:
        """my at a fraction of the half-width from the middle, −1 to 1."""
        return float(np.interp(offset, 2 * (self.y - self.y[0]) / np.ptp(self.y) - 1, self.my))

    @property
    def field_moment(self) -> float:
        return max(self.moment(-_FIELD), self.moment(_FIELD), key=abs)

    @property
    def edge_moment(self) -> float:
        return max(self.moment(-1), self.moment(1), key=abs)


def _at_mid_span(mesh: Mesh, values: Array) -> Array:
    middle, odd = divmod(len(values) - 1, 2)
    if not odd:
        return np.asarray(values[middle])
    first = middle - mesh.order // 2
    weights = lagrange.basis(lagrange.nodes(mesh.order), np.zeros(1))[0]
    return np.tensordot(weights, values[first : first + mesh.order + 1], axes=1)


def _tension(mesh: Mesh, nx: Array) -> float:
    """∫max(nx, 0) ds, on many points since nx changes sign inside an element."""
    at, weights = lagrange.gauss(24)
    shapes, total = lagrange.basis(lagrange.nodes(mesh.order), at), 0.0
    for first in cell_starts(mesh.column_sizes, mesh.order):
        columns = slice(first, first + mesh.order + 1)
        width = distances(mesh.points[0, columns, 1:])[-1] * mesh.share[first]
        total += width / 2 * float(weights @ np.maximum(shapes @ nx[columns], 0))
    return total


def vault_forces(model: VaultModel, static: Array) -> VaultForces:
    mesh, shell = model.mesh, model.bay.shell
    resultants = model.resultants(static)
    middle = _at_mid_span(mesh, resultants)
    return VaultForces(
        y=mesh.points[0, shell, 1],
        nx=middle[shell, 0],
        ny=middle[shell, 1],
        nxy=resultants[0, shell, 2],
        my=-middle[shell, 4],
        tie_force=_tension(mesh, middle[:, 0]),
        deflection=float(-_at_mid_span(mesh, model.movements(static))[:, 2].min()),
    )

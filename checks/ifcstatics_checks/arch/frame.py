"""An arch as a plane frame of straight bars: forces by the force method, buckling by an eigenproblem.

Loads act downwards at the nodes. Normal force is positive in compression and moment positive sagging.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import eigh

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.virtual_work import Deflection, deflection

# Cubic beam matrices on (v1, l·θ1, v2, l·θ2), to be multiplied by EI/l³ and by N/l.
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


@dataclass(frozen=True, eq=False)
class Forces:
    thrust: float
    reactions: tuple[float, float]
    """Upwards, at the first and the last springing."""
    normal: Array
    """By bar, as is `shear`."""
    shear: Array
    moment: Array
    """By node."""


@dataclass(frozen=True, eq=False)
class Frame:
    nodes: Array
    """(n, 2) from (0, 0). n is odd, and the middle node is the crown hinge of a three-hinged arch."""
    axial_stiffness: Array
    """EA by bar; likewise GA/κ and EJ."""
    shear_stiffness: Array
    bending_stiffness: Array
    supports: str

    @cached_property
    def lengths(self) -> Array:
        return np.hypot(*np.diff(self.nodes, axis=0).T)

    @cached_property
    def directions(self) -> Array:
        return np.diff(self.nodes, axis=0) / self.lengths[:, None]

    @cached_property
    def _ends(self) -> Array:
        return _at_bar_ends(np.concatenate([[0.0], np.cumsum(self.lengths)]))

    def _state(self, loads: Array, redundants: Array) -> Forces:
        """Equilibrium with the given thrust and two springing moments."""
        thrust, first_moment, last_moment = redundants
        x, z = self.nodes.T
        first = (loads @ (x[-1] - x) + thrust * z[-1] + last_moment - first_moment) / x[-1]
        vertical = first - np.cumsum(loads[:-1])
        cos, sin = self.directions.T
        shear = vertical * cos - thrust * sin
        moment = first_moment + np.concatenate([[0.0], np.cumsum(shear * self.lengths)])
        reactions = float(first), float(loads.sum() - first)
        return Forces(float(thrust), reactions, thrust * cos + vertical * sin, shear, moment)

    def work(self, real: Forces, unit: Forces) -> Deflection:
        """The displacement under `real` where `unit` has its unit load."""

        def twice(*by_bar: Array) -> tuple[Array, Array, Array]:
            first, second, third = (np.repeat(values, 2) for values in by_bar)
            return first, second, third

        return deflection(
            self._ends,
            bending=(_at_bar_ends(real.moment), _at_bar_ends(unit.moment), self.bending_stiffness.repeat(2)),
            shear=twice(real.shear, unit.shear, self.shear_stiffness),
            axial=twice(real.normal, unit.normal, self.axial_stiffness),
        )

    @cached_property
    def _unit_states(self) -> list[Forces]:
        count = 3 if self.supports == "fixed" else 1
        return [self._state(np.zeros(len(self.nodes)), unit) for unit in np.eye(3)[:count]]

    @cached_property
    def _flexibilities(self) -> list[list[Deflection]]:
        return [[self.work(one, other) for one in self._unit_states] for other in self._unit_states]

    def forces(self, loads: Array, bending_only: bool = False) -> Forces:
        """First-order forces. With `bending_only` the axis keeps its length, as in classical arch theory."""
        redundants = np.zeros(3)
        released = self._state(loads, redundants)
        if self.supports == "three-hinged":
            crown = len(self.nodes) // 2
            redundants[0] = -released.moment[crown] / self._unit_states[0].moment[crown]
            return self._state(loads, redundants)

        def size(shares: Deflection) -> float:
            return shares.bending if bending_only else shares.total

        gaps = [-size(self.work(released, unit)) for unit in self._unit_states]
        flexibility = [[size(shares) for shares in row] for row in self._flexibilities]
        redundants[: len(gaps)] = np.linalg.solve(flexibility, gaps)
        return self._state(loads, redundants)

    def unit_load(self, node: int) -> Forces:
        loads = np.zeros(len(self.nodes))
        loads[node] = 1.0
        return self.forces(loads)

    def buckling(self, normal: Array) -> tuple[float, Array]:
        """The least factor on these normal forces at which the arch buckles, and the (n, 2) mode.

        The loads keep their direction. Shear strain is left out, as by Kollár.
        """
        stretch, bend = self._bar_transforms()
        stiffness = self._assemble(
            np.einsum("e,ei,ej->eij", self.axial_stiffness / self.lengths, stretch, stretch)
            + (self.bending_stiffness / self.lengths**3)[:, None, None]
            * (bend.swapaxes(1, 2) @ _BENDING @ bend)
        )
        geometric = self._assemble(
            (normal / self.lengths)[:, None, None] * (bend.swapaxes(1, 2) @ _GEOMETRIC @ bend)
        )
        free = self._free()
        block, last = np.ix_(free, free), len(free) - 1
        values, vectors = eigh(geometric[block], stiffness[block], subset_by_index=[last, last])
        if not values[0] > 0:
            raise FloatingPointError("the load does not compress the arch")
        movements = np.zeros(len(stiffness))
        movements[free] = vectors[:, 0]
        return float(1 / values[0]), movements[:-1].reshape(-1, 3)[:, :2]

    def _bar_transforms(self) -> tuple[Array, Array]:
        """From a bar's six freedoms to its stretch, and to (v1, l·θ1, v2, l·θ2)."""
        stretch, bend = np.zeros((len(self.lengths), 6)), np.zeros((len(self.lengths), 4, 6))
        stretch[:, 0:2], stretch[:, 3:5] = -self.directions, self.directions
        bend[:, 0, 0:2] = bend[:, 2, 3:5] = self.directions[:, ::-1] * [-1, 1]
        bend[:, 1, 2] = bend[:, 3, 5] = self.lengths
        return stretch, bend

    def _assemble(self, bars: Array) -> Array:
        """Three freedoms a node, and last the second rotation at a crown hinge."""
        size = 3 * len(self.nodes) + 1
        freedoms = 3 * np.arange(len(bars))[:, None] + np.arange(6)
        if self.supports == "three-hinged":
            freedoms[len(bars) // 2, 2] = size - 1
        matrix = np.zeros((size, size))
        np.add.at(matrix, (freedoms[:, :, None], freedoms[:, None, :]), bars)
        return matrix

    def _free(self) -> list[int]:
        hinge = 3 * len(self.nodes)
        held = {0, 1, hinge - 3, hinge - 2} | ({2, hinge - 1} if self.supports == "fixed" else set())
        count = hinge + (self.supports == "three-hinged")
        return [freedom for freedom in range(count) if freedom not in held]


def _at_bar_ends(by_node: Array) -> Array:
    return by_node.repeat(2)[1:-1]

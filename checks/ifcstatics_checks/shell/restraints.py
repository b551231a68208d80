"""Supports and joints, as a map from the unknowns of a model to the freedoms of its nodes."""

from collections.abc import Sequence
from copy import deepcopy

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.shell.element import NODE_FREEDOMS
from ifcstatics_checks.shell.mesh import Indices, Mesh

UX, UY, UZ, RX, RY, RZ = range(6)

# A joint has no stiffness about a normal that all its plates share to within about a degree.
_NO_STIFFNESS = 1e-4


def cross_matrices(vectors: Array) -> Array:
    """The matrices that take w to vector × w."""
    return np.cross(np.eye(3), vectors[..., None, :])


def second_order_work(force: Array, arm: Array) -> Array:
    """The symmetric matrices A with θᵀ·A·θ = force · θ×(θ×arm)."""
    outer = force[..., :, None] * arm[..., None, :]
    return (outer + outer.swapaxes(-1, -2)) / 2 - np.sum(force * arm, axis=-1)[..., None, None] * np.eye(3)


class Restraints:
    """Every node belongs to a rigid body, at first one of its own, named by the node that leads it."""

    def __init__(self, mesh: Mesh) -> None:
        self._points = mesh.coordinates
        self._frames = mesh.frames
        self.leader: Indices = np.arange(len(self._points))
        self.centre = self._points.copy()
        """By leader: the point about which the body turns."""
        self.held = np.zeros((len(self._points), 6), dtype=bool)
        """By leader."""
        self.hinges: list[tuple[int, int]] = []
        """Pairs of leaders that share every freedom but the rotation about y."""

    def copy(self) -> "Restraints":
        return deepcopy(self)

    def join(self, followers: Indices, leaders: Indices) -> None:
        """Tie nodes in pairs, by a rigid link where they lie apart. Join before holding."""
        merged = np.arange(len(self.leader))
        merged[self.leader[followers]] = self.leader[leaders]
        self.leader = merged[self.leader]

    def repeat(self, followers: Indices, leaders: Indices) -> None:
        """Make nodes move as others do one period away, in a row without end."""
        self._points = self._points.copy()
        self._points[followers] = self._points[leaders]
        self.join(followers, leaders)

    def plate(self, nodes: Indices, centre: Array) -> int:
        """Make the nodes one rigid plate, and return its leader."""
        leader = int(nodes[0])
        self.leader[nodes] = leader
        self.centre[leader] = centre
        self.held[leader] = False
        return leader

    def hold(self, nodes: Indices | int, freedoms: Sequence[int]) -> None:
        self.held[np.ix_(np.atleast_1d(self.leader[nodes]), np.asarray(freedoms, dtype=int))] = True

    @property
    def arms(self) -> Array:
        """(nodes, 3): from the centre of its body to each node."""
        return self._points - self.centre[self.leader]

    def _node_motion(self) -> Array:
        """(nodes, 5, 6): a node's freedoms from the movement and rotation of its body."""
        motion = np.zeros((len(self.leader), NODE_FREEDOMS, 6))
        motion[:, :3, :3] = np.eye(3)
        motion[:, :3, 3:] = -cross_matrices(self.arms)
        motion[:, 3, 3:], motion[:, 4, 3:] = self._frames[:, 1], -self._frames[:, 0]
        return motion

    def rotation_axes(self) -> tuple[Array, NDArray[np.bool_]]:
        """By leader: three axes as columns, and whether the body is free and stiff about each."""
        count = len(self.leader)
        free = ~self.held[:, 3:]
        turning = self._node_motion()[:, :, 3:] * free[self.leader][:, None, :]
        felt = np.zeros((count, 3, 3))
        np.add.at(felt, self.leader, turning.transpose(0, 2, 1) @ turning)
        members = np.bincount(self.leader, minlength=count)
        # A plain node keeps its own tilts as unknowns, which keeps the map sparse.
        axes = np.stack([self._frames[:, 1], -self._frames[:, 0], self._frames[:, 2]], axis=-1)
        active = np.outer(members > 0, [True, True, False])
        special = np.flatnonzero((members > 1) | ((members > 0) & ~free.all(axis=1)))
        sizes, directions = np.linalg.eigh(felt[special])
        stiff = sizes > _NO_STIFFNESS
        whole = stiff.sum(axis=1) == free[special].sum(axis=1)
        axes[special] = np.where(whole[:, None, None], np.eye(3), directions)
        active[special] = np.where(whole[:, None], free[special], stiff)
        return axes, active

    def _unknowns(self) -> tuple[Array, Indices]:
        """By leader: the axes of rotation, and the numbers of the six unknowns; −1 where there is none."""
        count = len(self.leader)
        axes, turns = self.rotation_axes()
        leads = self.leader == np.arange(count)
        active = np.concatenate([~self.held[:, :3] & leads[:, None], turns], axis=1)
        shared = [UX, UY, UZ, RX, RZ]
        for _, second in self.hinges:
            active[second, shared] = False
        unknown = np.where(active, np.cumsum(active).reshape(active.shape) - 1, -1)
        for first, second in self.hinges:
            unknown[second, shared] = unknown[first, shared]
        return axes, unknown

    def transformation(self) -> sparse.csr_array:
        """(node freedoms, unknowns). Unknowns follow the order of the nodes, so matrices stay banded."""
        count, (axes, unknown) = len(self.leader), self._unknowns()
        motion = self._node_motion()
        motion[:, :, 3:] = motion[:, :, 3:] @ axes[self.leader]
        rows = np.broadcast_to(np.arange(count * NODE_FREEDOMS).reshape(count, -1, 1), motion.shape)
        columns = np.broadcast_to(unknown[self.leader][:, None, :], motion.shape)
        kept = (columns >= 0) & (np.abs(motion) > 1e-14)
        size = (count * NODE_FREEDOMS, int(unknown.max()) + 1)
        return sparse.csr_array((motion[kept], (rows[kept], columns[kept])), shape=size)

    def geometric_stiffness(self, joint_forces: Array) -> sparse.csr_array:
        """(unknowns, unknowns): the second-order work of the forces within each body as it turns."""
        axes, unknown = self._unknowns()
        tilting = (joint_forces[:, None, 3:] @ self._frames[:, :2])[:, 0]
        each = second_order_work(joint_forces[:, :3], self.arms) + second_order_work(
            tilting, self._frames[:, 2]
        )
        work = np.zeros(each.shape)
        np.add.at(work, self.leader, each)
        work = axes.swapaxes(1, 2) @ work @ axes
        rows, columns = np.broadcast_arrays(unknown[:, 3:, None], unknown[:, None, 3:])
        kept, size = (rows >= 0) & (columns >= 0), int(unknown.max()) + 1
        return sparse.csr_array((work[kept], (rows[kept], columns[kept])), shape=(size, size))

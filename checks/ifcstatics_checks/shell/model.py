"""A meshed shell with its material, restraints, load and mass, and the matrices that follow from them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.material import Material
from ifcstatics_checks.shell.element import NODE_FREEDOMS, Elements
from ifcstatics_checks.shell.mesh import Indices, Mesh
from ifcstatics_checks.shell.modes import Surface
from ifcstatics_checks.shell.restraints import Restraints


def assemble(elements: Indices, matrices: Array) -> sparse.csr_array:
    return _assemble_blocks(elements, matrices).tocsr()


def _assemble_blocks(elements: Indices, matrices: Array) -> sparse.bsr_array:
    """Add element matrices, ordered node by node, into one matrix.

    Whole node-by-node blocks are summed, which sorts far fewer indices than summing single entries.
    """
    count, size = int(elements.max()) + 1, elements.shape[1]
    block = matrices.shape[1] // size
    pairs, place = np.unique(
        (elements[:, :, None] * count + elements[:, None, :]).ravel(), return_inverse=True
    )
    summing = sparse.csc_array((np.ones(len(place)), place, np.arange(len(place) + 1)))
    blocks = matrices.reshape(-1, size, block, size, block).transpose(0, 1, 3, 2, 4).reshape(len(place), -1)
    starts = np.searchsorted(pairs, np.arange(count + 1) * count)
    layout = ((pairs % count).astype(np.int32), starts.astype(np.int32))
    summed = (summing @ blocks).reshape(-1, block, block)
    return sparse.bsr_array((summed, *layout), shape=(count * block, count * block))


def on_translations(values: Array, node_freedoms: int) -> Array:
    """Spread (..., 3) values at the nodes over all node freedoms."""
    return np.pad(values.reshape(-1, 3), ((0, 0), (0, node_freedoms - 3))).ravel()


@dataclass(frozen=True, eq=False)
class ShellModel:
    mesh: Mesh
    material: Material
    restraints: Restraints
    forces: Array
    """(rows, columns, 3) in N."""
    masses: Array
    """(rows, columns, 3) in kg, for each direction of movement."""

    @cached_property
    def _elements(self) -> Elements:
        return Elements(self.mesh, self.material)

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        return assemble(self.mesh.elements, self._elements.stiffness())

    @property
    def transformation(self) -> sparse.csr_array:
        return self.restraints.transformation()

    @property
    def load(self) -> Array:
        return on_translations(self.forces, NODE_FREEDOMS)

    @property
    def mass(self) -> Array:
        return on_translations(self.masses, NODE_FREEDOMS)

    @property
    def surface(self) -> Surface:
        mesh = self.mesh
        return Surface(mesh.points, mesh.volumes, mesh.row_sizes, mesh.column_sizes)

    def movements(self, freedoms: Array) -> Array:
        """(rows, columns, 3): the translations alone."""
        return freedoms.reshape(*self.mesh.thickness.shape, NODE_FREEDOMS)[..., :3]

    def _by_element(self, freedoms: Array) -> Array:
        return freedoms.reshape(-1, NODE_FREEDOMS)[self.mesh.elements].reshape(len(self.mesh.elements), -1)

    def geometric_stiffness(self, freedoms: Array) -> sparse.csr_array:
        pairs = _assemble_blocks(
            self.mesh.elements, self._elements.geometric_stiffness(self._by_element(freedoms))
        )
        tilts = self.mesh.frames[:, :2]
        directions = np.concatenate([np.broadcast_to(np.eye(3), (len(tilts), 3, 3)), tilts], axis=1)
        rows, part = np.repeat(np.arange(len(tilts)), np.diff(pairs.indptr)), np.array([0, 0, 0, 1, 1])
        blocks = directions[rows] @ directions[pairs.indices].swapaxes(1, 2)
        blocks *= pairs.data[:, part[:, None], part]
        matrix = sparse.bsr_array((blocks, pairs.indices, pairs.indptr), shape=self.stiffness.shape).tocsr()
        matrix.eliminate_zeros()
        return matrix

    def joint_forces(self, freedoms: Array) -> Array:
        """(nodes, 5): what the supports and joints exert on the nodes."""
        return np.asarray(self.stiffness @ freedoms - self.load).reshape(-1, NODE_FREEDOMS)

    def lengths_in_ripples(self, freedoms: Array) -> float:
        return self._elements.lengths_in_ripples(self._by_element(freedoms))

    def resultants(self, freedoms: Array) -> Array:
        """(rows, columns, 6): nx, ny, nxy, mx, my, mxy, averaged over the elements at each node."""
        movements, elements = self._by_element(freedoms), self._elements
        values = elements.at_nodes(
            np.concatenate([elements.forces(movements), elements.moments(movements)], -1)
        )
        mean = self.mesh.sum_at_nodes(values) / self.mesh.sum_at_nodes(np.ones_like(values[..., :1]))
        return mean.reshape(*self.mesh.thickness.shape, 6)

    def thrust(self, freedoms: Array) -> float:
        """The reaction along x on the first row of nodes, in N."""
        return float(self.movements(self.joint_forces(freedoms))[0, :, 0].sum())

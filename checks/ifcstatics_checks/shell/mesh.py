"""A folded shell as one grid of nodes. Rows run along the structure, columns across it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.shell import lagrange

Indices = NDArray[np.int64]


def unit(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def cell_starts(sizes: Sequence[int], step: int) -> Indices:
    """The first node of each cell, `step` nodes long, in a line of patches with these node counts."""
    offsets = np.cumsum([0, *sizes])
    return np.concatenate(
        [start + np.arange(0, n - 1, step) for start, n in zip(offsets, sizes, strict=False)]
    )


def cells(row_sizes: Sequence[int], column_sizes: Sequence[int], step: int) -> Indices:
    """(cells, (step + 1)²): the nodes of each cell of a grid of patches, row by row."""
    width = sum(column_sizes)
    first = cell_starts(row_sizes, step)[:, None] * width + cell_starts(column_sizes, step)
    within = np.arange(step + 1)[:, None] * width + np.arange(step + 1)
    return first.reshape(-1, 1) + within.ravel()


@dataclass(frozen=True, eq=False)
class Mesh:
    """Each smooth patch has nodes of its own, so that it keeps its own normal at a fold."""

    points: Array
    """(rows, columns, 3)."""
    thickness: Array
    """(rows, columns)."""
    row_sizes: tuple[int, ...]
    """How many rows each patch has; `column_sizes` likewise."""
    column_sizes: tuple[int, ...]
    order: int
    share: Array
    """(columns,): the part of the stiffness that counts; ½ for a beam that a neighbour shares."""

    @cached_property
    def numbers(self) -> Indices:
        """(rows, columns): the number of each node."""
        return np.arange(self.thickness.size).reshape(self.thickness.shape)

    @cached_property
    def coordinates(self) -> Array:
        return self.points.reshape(-1, 3)

    @cached_property
    def elements(self) -> Indices:
        return cells(self.row_sizes, self.column_sizes, self.order)

    @cached_property
    def element_shares(self) -> Array:
        return self.share[self.elements[:, 0] % len(self.share)]

    def sum_at_nodes(self, values: Array) -> Array:
        """Add up (elements, element nodes, k) into (nodes, k)."""
        total = np.zeros((self.thickness.size, values.shape[-1]))
        np.add.at(total, self.elements, values)
        return total

    def _tangents(self, at: Array) -> tuple[Array, Array]:
        through = lagrange.nodes(self.order)
        value, slope = lagrange.basis(through, at), lagrange.basis(through, at, 1)
        corners = self.coordinates[self.elements]
        return np.kron(slope, value) @ corners, np.kron(value, slope) @ corners

    @cached_property
    def frames(self) -> Array:
        """(nodes, 3, 3): unit vectors along, across and normal to the surface."""
        along, across = self._tangents(lagrange.nodes(self.order))
        normal = unit(self.sum_at_nodes(unit(np.cross(along, across))))
        second = unit(np.cross(normal, self.sum_at_nodes(along)))
        return np.stack([np.cross(second, normal), second, normal], axis=1)

    @cached_property
    def _areas(self) -> Array:
        at, weights = lagrange.gauss(self.order + 1)
        weighted = lagrange.basis(lagrange.nodes(self.order), at) * weights[:, None]
        vector = np.cross(*self._tangents(at))
        both = np.stack([np.linalg.norm(vector, axis=-1), np.maximum(vector[..., 2], 0)], axis=-1)
        return self.sum_at_nodes(np.kron(weighted, weighted).T @ both).reshape(*self.thickness.shape, 2)

    @property
    def areas(self) -> Array:
        """(rows, columns): the surface that each node stands for."""
        return self._areas[..., 0]

    @property
    def plan_areas(self) -> Array:
        """The same seen from above; an overhang has none."""
        return np.maximum(self._areas[..., 1], 0)

    @property
    def volumes(self) -> Array:
        return self.areas * self.thickness * self.share

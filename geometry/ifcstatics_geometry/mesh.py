"""A body as triangles."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ifcstatics_geometry.measurement import Array

Indices = NDArray[np.int64]

WELD_DISTANCE = 1e-6
LINEAR_DEFLECTION = 0.001
"""How far a chord may leave its arc (m) where a curved body is meshed."""


@dataclass(frozen=True, eq=False)
class ExactSolid:
    """A curved solid in Open CASCADE's BRep text, and the map from it to the mesh's coordinates."""

    brep: str
    matrix: Array
    solid: int = 0
    """Which of the mesh's solids it is."""


@dataclass(frozen=True, eq=False)
class Mesh:
    """Triangles that need not be closed, welded or consistently wound."""

    vertices: Array
    """(n, 3), in metres."""
    faces: Indices
    """(m, 3)."""
    solids: Indices | None = None
    """(m,): which of the merged solids each face belongs to. None for a single one."""
    exact: tuple[ExactSolid, ...] = ()
    """The curved solids once more, untessellated; empty unless Open CASCADE is installed."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "vertices", np.asarray(self.vertices, dtype=np.float64).reshape(-1, 3))
        object.__setattr__(self, "faces", np.asarray(self.faces, dtype=np.int64).reshape(-1, 3))

    def transformed(self, matrix: Array) -> "Mesh":
        """The body under any affine map; a mirror does not turn it inside out."""
        matrix = np.asarray(matrix, dtype=np.float64)
        return Mesh(
            self.vertices @ matrix[:3, :3].T + matrix[:3, 3],
            self.faces[:, ::-1] if np.linalg.det(matrix[:3, :3]) < 0 else self.faces,
            self.solids,
            tuple(replace(solid, matrix=matrix @ solid.matrix) for solid in self.exact),
        )

    @property
    def solid_of_face(self) -> Indices:
        return np.zeros(len(self.faces), dtype=np.int64) if self.solids is None else self.solids

    @cached_property
    def area_vectors(self) -> Array:
        """(m, 3): each face's normal times its area."""
        a, b, c = (self.vertices[self.faces[:, corner]] for corner in range(3))
        return np.cross(b - a, c - a) / 2

    @property
    def side_keys(self) -> Indices:
        """(3m,): each face's sides in turn, as lower vertex × number of vertices + higher vertex."""
        pairs = np.sort(self.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
        return pairs[:, 0] * len(self.vertices) + pairs[:, 1]

    @cached_property
    def edges(self) -> Indices:
        """(k, 2): every edge once."""
        return np.column_stack(np.divmod(np.unique(self.side_keys), len(self.vertices)))

    @cached_property
    def piece_of_face(self) -> Indices:
        """(m,): the connected piece, numbered from 0, that each face belongs to."""
        label = np.arange(len(self.vertices))
        while True:
            corners = label[self.faces]
            lowest = corners.min(axis=1)
            if (corners == lowest[:, None]).all():
                return np.unique(lowest, return_inverse=True)[1].ravel()
            np.minimum.at(label, corners.ravel(), np.repeat(lowest, 3))
            while (label != (root := label[label])).any():
                label = root

    def only(self, keep: NDArray[np.bool_]) -> "Mesh":
        """The chosen faces and the vertices they use."""
        used, faces = np.unique(self.faces[keep], return_inverse=True)
        return Mesh(self.vertices[used], faces, self.solid_of_face[keep], self.exact if keep.all() else ())

    def welded(self) -> "Mesh":
        """Coincident vertices of each solid joined; unused vertices, collapsed and repeated faces dropped."""
        owner = np.full(len(self.vertices), -1)
        owner[self.faces] = self.solid_of_face[:, None]
        grid = np.round((self.vertices - self.vertices[self.faces[0, 0]]) / WELD_DISTANCE)
        faces = _first_equal_row(np.column_stack([grid, owner]))[self.faces]
        corners = np.sort(faces, axis=1)
        keep = (np.diff(corners, axis=1) > 0).all(axis=1)
        twin = _first_equal_row(corners)
        repeats = np.bincount(twin, minlength=len(faces))[twin]
        # A face given twice is the wall between two touching blocks, unless the whole mesh is two-sided.
        two_sided = (repeats > 1).mean() > 0.9
        keep &= (twin == np.arange(len(faces))) & (two_sided | (repeats % 2 == 1))
        return replace(Mesh(self.vertices, faces, self.solids).only(keep), exact=self.exact)


def inverse(matrix: Array) -> Array:
    return np.asarray(np.linalg.inv(matrix), dtype=np.float64)


def merge(meshes: Iterable[Mesh]) -> Mesh:
    """One body of several that share coordinates. They may touch or overlap: sections take their union."""
    parts = list(meshes)
    if len(parts) == 1:
        return parts[0]
    first_vertex = np.cumsum([0] + [len(part.vertices) for part in parts])
    first_solid = np.cumsum([0] + [part.solid_of_face.max(initial=0) + 1 for part in parts])
    return Mesh(
        np.concatenate([part.vertices for part in parts]),
        np.concatenate([part.faces + first_vertex[i] for i, part in enumerate(parts)]),
        np.concatenate([part.solid_of_face + first_solid[i] for i, part in enumerate(parts)]),
        tuple(replace(e, solid=e.solid + first_solid[i]) for i, part in enumerate(parts) for e in part.exact),
    )


def _first_equal_row(rows: NDArray) -> Indices:
    """For each row, the index of the first that equals it (far quicker than `np.unique` along an axis)."""
    order = np.lexsort(rows.T)
    starts = np.concatenate([[True], (np.diff(rows[order], axis=0) != 0).any(axis=1)])
    first = np.empty(len(rows), dtype=np.int64)
    first[order] = order[starts][np.cumsum(starts) - 1]
    return first

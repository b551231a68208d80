"""Undoes what triangulation does to a body: lost faces and twisted cells."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.mesh import Indices, Mesh

# A mesh with more open edges than this is a patchwork, and a piece of fewer faces is itself a patch.
MOST_OPEN_EDGES = 5000
LEAST_FACES = 8
STEEPEST_TWIST = np.radians(30)


def with_holes_filled(mesh: Mesh) -> Mesh:
    """Fills the three- and four-sided holes of a welded mesh. Larger ones are closed in each section."""
    sides = mesh.side_keys
    keys, first, uses = np.unique(sides, return_index=True, return_counts=True)
    rim = first[uses == 1]
    if not 0 < len(rim) <= MOST_OPEN_EDGES:
        return mesh
    rim = rim[np.bincount(mesh.piece_of_face)[mesh.piece_of_face[rim // 3]] >= LEAST_FACES]
    around: dict[int, set[int]] = defaultdict(set)
    face_at = {}
    for side, face in zip(sides[rim].tolist(), (rim // 3).tolist(), strict=True):
        a, b = divmod(side, len(mesh.vertices))
        around[a].add(b)
        around[b].add(a)
        face_at[a, b] = face
    edges = set(keys.tolist())
    added, owners = [], []
    for (a, b), face in face_at.items():
        if b not in around[a]:
            continue
        hole = [[a, b, c] for c in around[a] & around[b] if c not in mesh.faces[face]] or [
            [a, b, c, d]
            for c in around[b] - {a}
            for d in (around[c] & around[a]) - {b}
            if not any(min(p) * len(mesh.vertices) + max(p) in edges for p in ((a, c), (b, d)))
        ]
        if hole:
            loop = hole[0]
            for p, q in zip(loop, loop[1:] + loop[:1], strict=True):
                around[p].discard(q)
                around[q].discard(p)
            # Its winding is unknown, and a section's does not hang on one face.
            added += [[a, loop[i], loop[i + 1]] for i in range(1, len(loop) - 1)]
            owners += [face] * (len(loop) - 2)
    if not added:
        return mesh
    solids = np.concatenate([mesh.solid_of_face, mesh.solid_of_face[owners]])
    return replace(mesh, faces=np.vstack([mesh.faces, added]), solids=solids)


def untwisted(mesh: Mesh) -> Mesh:
    """Splits each twisted quadrilateral about its middle instead of along a diagonal.

    Where the two faces of a thin shell have opposite diagonals, they part and meet again in every cell.
    """
    corners = mesh.vertices[mesh.faces]
    lengths = np.linalg.norm(np.roll(corners, -1, axis=1) - corners, axis=2)
    beyond, folds = _neighbours(mesh)
    # Of a slender triangle's two long sides, the cell's diagonal is the one with the lesser fold.
    diagonal = np.where(lengths > 0.98 * lengths.max(axis=1, keepdims=True), folds, np.inf).argmin(axis=1)
    rows = np.arange(len(diagonal))
    # Each face as the two ends of its diagonal, then its apex.
    faces = np.take_along_axis(mesh.faces, (diagonal[:, None] + np.arange(3)) % 3, axis=1)
    partner, fold = beyond[rows, diagonal], folds[rows, diagonal]
    first = np.flatnonzero((partner > rows) & (partner[partner] == rows))
    second = partner[first]
    a, b, c, d = (mesh.vertices[i] for i in (*faces[first].T, faces[second, 2]))
    # The diagonals of a grid's cell nearly halve each other, unlike those of any two neighbouring triangles.
    cell = np.linalg.norm(a + b - c - d, axis=1) < 0.3 * np.linalg.norm(b - a, axis=1)
    twisted = cell & (fold[first] > 1e-3) & (fold[first] < STEEPEST_TWIST)
    if not twisted.any():
        return mesh
    split = np.concatenate([first[twisted], second[twisted]])
    middle = np.tile(len(mesh.vertices) + np.arange(twisted.sum()), 2)
    start, end, apex = faces[split].T
    faces[split] = np.column_stack([start, middle, apex])
    return replace(
        mesh,
        vertices=np.vstack([mesh.vertices, (a + b + c + d)[twisted] / 4]),
        faces=np.vstack([faces, np.column_stack([middle, end, apex])]),
        solids=np.concatenate([mesh.solid_of_face, mesh.solid_of_face[split]]),
    )


def _neighbours(mesh: Mesh) -> tuple[Indices, Array]:
    """(m, 3) each: the face beyond each side, or −1, and the angle between the two planes."""
    keys = mesh.side_keys
    order = np.argsort(keys, kind="stable")
    shared = np.flatnonzero(np.diff(keys[order]) == 0)
    beyond: Indices = np.full(len(keys), -1)
    beyond[order[shared]], beyond[order[shared + 1]] = order[shared + 1] // 3, order[shared] // 3
    beyond = beyond.reshape(-1, 3)
    normals = mesh.area_vectors / np.maximum(np.linalg.norm(mesh.area_vectors, axis=1, keepdims=True), 1e-300)
    alike = np.abs(np.einsum("fi,fsi->fs", normals, normals[beyond]))
    return beyond, np.where(beyond < 0, np.pi, np.arccos(np.minimum(alike, 1)))

"""Where to cut a straight body so that no change of section is missed."""

import numpy as np

from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.mesh import Mesh


def breaks_along(mesh: Mesh, resolution: float, most: int) -> Array:
    """The rising x of the mesh's corners, both ends included; between two of them the section varies evenly.

    Corners nearer than `resolution` count as one. Of more than `most`, those are kept at which the
    largest faces look along x, and an even spread of the rest.
    """
    x = np.unique(mesh.vertices[:, 0])
    breaks = x[np.diff(x, prepend=-np.inf) > resolution]
    if len(breaks) < 2:
        return x[[0, -1]]
    breaks[-1] = x[-1]
    if len(breaks) <= most:
        return breaks
    corners = mesh.vertices[mesh.faces, 0]
    steep = np.abs(mesh.area_vectors[:, 0]) / (np.ptp(corners, axis=1) + 10 * resolution)
    at = np.searchsorted(breaks, corners.ravel(), side="right") - 1
    sharpest = np.argsort(-np.bincount(at, np.repeat(steep, 3), len(breaks)))[: most // 2]
    spread = np.searchsorted(breaks, np.linspace(x[0], x[-1], most // 2))
    return breaks[np.union1d(sharpest, spread)]

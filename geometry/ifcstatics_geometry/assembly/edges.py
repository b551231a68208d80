"""What lies along the edges and across the ends of a vault. Points are in the vault's frame."""

from collections.abc import Iterable

import numpy as np

from ifcstatics_geometry.measurement import Array, MeasuredVault

REACH = 0.15
COVERED = 0.8
MAX_BEAM_WIDTH = 1.2
MAX_WALL_WIDTH = 1.2


def length_of(vault: MeasuredVault) -> float:
    return float(vault.dimensions["Length"])


def edge_points(vault: MeasuredVault) -> Array:
    """(2 sides, 2 ends, 3)."""
    return np.array([[(x, y, z) for x in (0.0, length_of(vault))] for y, z in vault.midline[[0, -1]]])


def _reach(vault: MeasuredVault) -> float:
    return REACH + float(vault.dimensions["Thickness"])


def _side_along(vault: MeasuredVault, box: Array, max_width: float) -> int | None:
    """The edge that passes through or close by a narrow box."""
    low, high = box[0] - _reach(vault), box[1] + _reach(vault)
    overlap = min(box[1, 0], length_of(vault)) - max(box[0, 0], 0.0)
    if box[1, 1] - box[0, 1] > max_width or overlap < max(box[1, 1] - box[0, 1], _reach(vault)):
        return None
    for side, (y, z) in enumerate(vault.midline[[0, -1]]):
        if low[1] <= y <= high[1] and low[2] <= z <= high[2]:
            return side
    return None


def beam_side(vault: MeasuredVault, box: Array) -> int | None:
    """The edge along which a body with this (2, 3) bounding box runs as a beam."""
    size = box[1] - box[0]
    return _side_along(vault, box, MAX_BEAM_WIDTH) if size[0] > 2 * size[1:].max() else None


def wall_side(vault: MeasuredVault, box: Array) -> int | None:
    """The edge that rests on a wall with this bounding box. Under an edge beam a wall is only infill."""
    side = _side_along(vault, box, MAX_WALL_WIDTH)
    if side is None or box[0, 2] > vault.midline[[0, -1]][side, 1] - 0.5:
        return None
    return side


def covers(vault: MeasuredVault, boxes: Iterable[Array]) -> bool:
    """Whether the boxes together run along most of the vault's length."""
    stations = (np.arange(200) + 0.5) / 200 * length_of(vault)
    inside = np.zeros(len(stations), dtype=bool)
    for box in boxes:
        inside |= (box[0, 0] <= stations) & (stations <= box[1, 0])
    return bool(inside.mean() >= COVERED)


def neighbour_side(vault: MeasuredVault, other_edges: Array) -> tuple[int, float] | None:
    """The side on which another vault's edge meets this one's, and how far beyond the edge it lies."""
    own = edge_points(vault)
    other_middle = other_edges[..., 1].mean()
    for side, outwards in enumerate((-1.0, 1.0)):
        beam = vault.beams[side]
        reach = _reach(vault) + (beam.width if beam else 0.0)
        for edge in other_edges:
            offsets = edge[:, 1:] - own[side, 0, 1:]
            beside = outwards * (other_middle - own[side, 0, 1]) > reach
            if beside and np.abs(offsets).max() <= reach and covers(vault, [np.sort(edge, axis=0)]):
                return side, float(outwards * offsets[:, 0].mean())
    return None


def continued_end(vault: MeasuredVault, other_edges: Array) -> float | None:
    """The x of the end at which another vault carries on in line with this one."""
    own = edge_points(vault)
    across = other_edges[np.argsort(other_edges[:, 0, 1])][..., 1:]
    if np.abs(across - own[..., 1:]).max() > _reach(vault):
        return None
    first, last = other_edges[..., 0].min(), other_edges[..., 0].max()
    return 0.0 if abs(last) < REACH else length_of(vault) if abs(first - length_of(vault)) < REACH else None


def supports_end(vault: MeasuredVault, x: float, box: Array) -> bool:
    """Whether a body with this bounding box stands across the vault at x, as a diaphragm does."""
    edges = vault.midline[[0, -1]]
    across = box[0, 1] < 0.7 * edges[0, 0] and box[1, 1] > 0.7 * edges[1, 0]
    thin = box[1, 0] - box[0, 0] < MAX_WALL_WIDTH and box[0, 0] - REACH < x < box[1, 0] + REACH
    return bool(
        across and thin and box[1, 2] > edges[:, 1].min() - REACH and box[0, 2] < vault.midline[:, 1].max()
    )

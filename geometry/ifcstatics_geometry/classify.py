"""Tells arches and vaults from other building parts by shape alone."""

from typing import Literal

import numpy as np

from ifcstatics_geometry import frames
from ifcstatics_geometry.arch.elevation import find_elevation
from ifcstatics_geometry.measurement import Array, NotMeasurable
from ifcstatics_geometry.mending import untwisted
from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.vault.barrel import find_barrel

# Smaller curved things (m) are trims, gutters, ridge tiles and window heads.
LEAST_SPAN = 2.0
LEAST_HEIGHT = 0.15
LEAST_HALF_SPAN = 3.0
# A thinner bar (m) is a handrail or a glazing bar.
LEAST_SECTION = 0.075
# As a share of the span: below this a curve is a camber.
LEAST_CLEARANCE = 0.04
# Likewise: a body further out of plane is a hip, a dormer or a winding stair.
MOST_SWAY = 0.05


def recognise(mesh: Mesh, up: Array) -> Literal["arch", "vault"] | None:
    """`up` is the world's vertical in the mesh's coordinates."""
    up = frames.unit(np.asarray(up, dtype=np.float64))
    if not _may_arch(mesh, up):
        return None
    try:
        mesh = frames.cleaned(mesh)
        return "vault" if _is_vault(mesh, up) else "arch" if _is_arch(untwisted(mesh), up) else None
    except NotMeasurable:
        return None


def _may_arch(mesh: Mesh, up: Array) -> bool:
    """A quick look: large enough, and with faces at many slopes that lie far apart."""
    if len(mesh.faces) < 20 or not np.isfinite(mesh.vertices).all():
        return False
    heights = mesh.vertices @ up
    height = heights.max() - heights.min()
    if height < LEAST_HEIGHT:
        return False
    normals, areas = frames.face_normals(mesh, up)
    upward = normals @ up
    sloping = (upward > 0.1) & (upward < 0.9999)
    if areas[sloping].sum() < 0.05 * areas.sum():
        return False
    # A straight tube or rolled section has many slopes too, but its faces' middles lie close together.
    middles = (mesh.vertices[mesh.faces[sloping]] - mesh.vertices[0]).sum(axis=1) / 3
    lean = normals[sloping] - np.outer(upward[sloping], up)
    weights = areas[sloping] / areas[sloping].sum()
    lean -= weights @ lean
    spread = np.einsum("i,ij,ij->", weights, lean, middles)
    return bool(spread > 0.004 * LEAST_SPAN)


def _is_vault(mesh: Mesh, up: Array) -> bool:
    """A singly curved shell that is not a narrow rib; if thick, only when it is a tunnel."""
    try:
        barrel = find_barrel(mesh, up)
    except NotMeasurable:
        return False
    corners = barrel.strip.corners
    width, length = np.hypot(*(corners[-1] - corners[0])), np.ptp(barrel.breaks)
    thin = barrel.strip.thickness < width / 15
    return bool(
        width >= LEAST_SPAN
        and not barrel.is_hollow
        and length >= (0.35 if thin else 2) * width
        and np.ptp(corners[:, 1]) > LEAST_CLEARANCE * width
    )


def _is_arch(mesh: Mesh, up: Array) -> bool:
    view = find_elevation(mesh, up)
    if view.chord < LEAST_SPAN or view.clearance < LEAST_CLEARANCE * view.chord:
        return False
    if abs(view.back[-1, 1] - view.back[0, 1]) > 0.25 * view.chord and view.chord < LEAST_HALF_SPAN:
        return False
    stout = max(view.depth, view.width) > LEAST_SECTION
    return view.curved and view.open_below and stout and view.sway < MOST_SWAY * view.chord

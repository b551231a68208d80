"""The calls to IfcOpenShell's geometry kernel."""

import os
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np

from ifcstatics_geometry import occ
from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.mesh import LINEAR_DEFLECTION, ExactSolid, Mesh

# A chord may turn by this much (rad).
ANGULAR_DEFLECTION = 0.25
CURVE_GAP = 1e-4
# A mesh of fewer faces has no curved one worth an exact cut.
LEAST_CURVED_FACES = 100
# Building the exact solid takes as long again; a smaller one (m) is a fitting or furniture, or a sleeper.
LEAST_EXACT_SIZE = 2.9


def metres_per_unit(element: Any) -> float:
    return float(ifcopenshell.util.unit.calculate_unit_scale(element.file))


def radians_per_unit(entity: Any) -> float:
    return float(ifcopenshell.util.unit.calculate_unit_scale(entity.file, "PLANEANGLEUNIT"))


def mesh_item(item: Any) -> Mesh:
    return _mesh(item)


def mesh_with_openings(element: Any, representation: Any) -> Mesh:
    return _mesh(element, representation)


def profile_rings(profile: Any) -> list[Array]:
    """(k, 2) each: the outline and the holes. The kernel gives some profiles as a face and some as a wire."""
    outline = _create(_settings(), profile)
    points, around = np.reshape(outline.verts, (-1, 3))[:, :2], defaultdict(set)
    # A wire's sides need not share their ends.
    first: dict[tuple[float, ...], int] = {}
    welded = np.array([first.setdefault(tuple(point), i) for i, point in enumerate(points.round(7).tolist())])
    for a, b in welded[np.array(outline.edges, dtype=np.int64).reshape(-1, 2)].tolist():
        around[a].add(b)
        around[b].add(a)
    rings = []
    while around:
        ring = [min(around)]
        while ahead := around.pop(ring[-1]) & around.keys():
            ring.append(min(ahead))
        rings.append(points[ring])
    if not rings or min(map(len, rings)) < 3:
        raise ValueError("a profile has no area")
    return rings


def curve_points(curve: Any) -> Array | None:
    """(k, 3): a curve as one polyline, or None if it has gaps."""
    lines = _create(_settings(), curve)
    sides = np.reshape(lines.verts, (-1, 3))[np.array(lines.edges, dtype=np.int64).reshape(-1, 2)]
    sides = sides[np.linalg.norm(sides[:, 1] - sides[:, 0], axis=1) > CURVE_GAP]
    if not len(sides) or np.abs(sides[1:, 0] - sides[:-1, 1]).max(initial=0) > 10 * CURVE_GAP:
        return None
    return np.vstack([sides[:, 0], sides[-1:, 1]])


def _mesh(*entities: Any) -> Mesh:
    shape = _create(_settings(), *entities)
    triangles = _geometry(shape)
    mesh = Mesh(np.array(triangles.verts), np.array(triangles.faces))
    small = len(mesh.faces) < LEAST_CURVED_FACES or np.ptp(mesh.vertices, axis=0).max() < LEAST_EXACT_SIZE
    if small or not occ.is_installed():
        return mesh
    return replace(mesh, exact=_exact(entities))


def _exact(entities: tuple[Any, ...]) -> tuple[ExactSolid, ...]:
    """Read at once: nothing may touch an entity later, when its file may be gone."""
    settings = _settings()
    settings.set("iterator-output", ifcopenshell.ifcopenshell_wrapper.SERIALIZED)
    try:
        shape = _create(settings, *entities)
    except RuntimeError:
        return ()
    brep = str(_geometry(shape).brep_data)
    return (ExactSolid(brep, np.eye(4)),) if occ.is_curved(brep) else ()


def _geometry(shape: Any) -> Any:
    """An element's shape owns its geometry's memory, so the caller must hold on to the shape."""
    return getattr(shape, "geometry", shape)


def _create(settings: Any, *entities: Any) -> Any:
    with _output_discarded():
        return ifcopenshell.geom.create_shape(settings, *entities)


@contextmanager
def _output_discarded() -> Iterator[None]:
    """The kernel prints pages of debugging text for some sweeps, to where a report may be going."""
    try:
        kept = os.dup(1)
    except OSError:  # There is no standard output, as in a windowed program.
        yield
        return
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 1)
        yield
    finally:
        os.dup2(kept, 1)
        os.close(kept)


def _settings() -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-linear-deflection", LINEAR_DEFLECTION)
    settings.set("mesher-angular-deflection", ANGULAR_DEFLECTION)
    settings.set("no-normals", True)
    # The short cut in the plane silently skips some clippings of curved profiles in 0.8.1.
    settings.set("boolean-attempt-2d", False)
    return settings

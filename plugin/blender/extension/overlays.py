"""What was measured and the buckling mode, as plain Blender objects that are linked to no IFC entity."""

from collections.abc import Callable, Sequence
from typing import Any

import bpy
import numpy as np
from mathutils import Matrix

from ifcstatics.report import Finding

from . import adapter, palette, project

_MARK = "ifcstatics_overlay"
MOST_COPIES = 1000
"""Of one finding: Blender slows down with many objects, and the copies are all alike."""
_AMPLITUDE = 0.05
_LINE_RADIUS = 0.0015


def _marked(data: Any) -> Any:
    data[_MARK] = True
    return data


def _size(points: Any) -> float:
    return float(np.linalg.norm(np.ptp(points, axis=0)))


def _measured(finding: Finding) -> Any:
    if not finding.measurement or not finding.measurement.lines:
        return None
    lines = finding.measurement.lines
    curve = _marked(bpy.data.curves.new("Axis and sections", "CURVE"))
    curve.dimensions, curve.bevel_resolution = "3D", 0
    curve.bevel_depth = _LINE_RADIUS * _size(np.vstack(lines))
    for line in lines:
        points = curve.splines.new("POLY").points
        points.add(len(line) - 1)
        points.foreach_set("co", np.column_stack([line, np.ones(len(line))]).ravel())
    return curve


def _buckled(finding: Finding) -> Any:
    if (mode := finding.calculation.mode_shape) is None:
        return None
    mesh = _marked(bpy.data.meshes.new("Buckling mode"))
    moved = mode.points + _AMPLITUDE * _size(mode.points) * mode.displacements
    mesh.from_pydata(moved.tolist(), [], mode.quads.tolist())
    return mesh


_KINDS: dict[str, tuple[Callable[[Finding], Any], str]] = {
    "MEASURED": (_measured, "#101010"),
    "MODE": (_buckled, "#56b4e9"),
}


def add(findings: Sequence[Finding], kind: str) -> None:
    make, code = _KINDS[kind]
    made = [(finding, data) for finding in findings if (data := make(finding)) is not None]
    if not made:
        return
    collection = _marked(bpy.data.collections.new(f"ifcstatics {kind.lower()}"))
    bpy.context.scene.collection.children.link(collection)
    material = _marked(bpy.data.materials.new(collection.name))
    material.diffuse_color = palette.linear(code)
    for finding, data in made:
        data.materials.append(material)
        for structure in finding.structures[:MOST_COPIES]:
            host = next(project.objects_of(structure.elements[:1]), None)
            if host is None or structure.local_frame is None:
                continue
            obj = _marked(bpy.data.objects.new(f"{data.name} of {structure.elements[0].name}", data))
            # Through the element's object, as Bonsai moves a georeferenced model to the origin.
            obj.matrix_world = Matrix((adapter.element_matrix(host) @ structure.local_frame).tolist())
            obj.color = material.diffuse_color
            # What cannot be selected cannot be given an IFC class by a slip.
            obj.hide_select = obj.show_in_front = True
            obj.show_wire = obj.show_all_edges = kind == "MODE"
            collection.objects.link(obj)


def remove() -> None:
    stores = (bpy.data.objects, bpy.data.curves, bpy.data.meshes, bpy.data.materials, bpy.data.collections)
    ours = [data for store in stores for data in store if _MARK in data and not data.library]
    for collection in (data for data in ours if isinstance(data, bpy.types.Collection)):
        _rescue(collection)
    if ours:
        bpy.data.batch_remove(ours)


def _rescue(collection: Any) -> None:
    """Whatever the user has put into an overlay's collection stays in the scene."""
    home = bpy.context.scene.collection
    for inside, outside in ((collection.objects, home.objects), (collection.children, home.children)):
        for data in inside:
            if _MARK not in data and data.name not in outside:
                outside.link(data)

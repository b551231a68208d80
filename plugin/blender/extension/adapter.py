"""Every call into Bonsai."""

from importlib import import_module
from typing import Any

import bpy
import numpy as np


def _tool() -> Any:
    return import_module("bonsai.tool")


def is_enabled() -> bool:
    return hasattr(bpy.types.Scene, "BIMProperties")


def open_file() -> Any:
    return _tool().Ifc.get() if is_enabled() else None


def project_path() -> str:
    """Empty for a project that was never saved."""
    return _tool().Ifc.get_path() or ""


def entity_of(obj: Any) -> Any:
    return _tool().Ifc.get_entity(obj)


def object_of(entity: Any) -> Any:
    return _tool().Ifc.get_object(entity)


def element_matrix(obj: Any) -> Any:
    """From the element's own coordinates, in m, to Blender's. Bonsai shifts far-out points."""
    matrix = np.array(obj.matrix_world, dtype=float)
    if (offset := _tool().Geometry.get_cartesian_point_offset(obj)) is not None:
        matrix[:3, 3] -= matrix[:3, :3] @ offset
    return matrix


def is_editing_items() -> bool:
    """In Bonsai's item mode, changes to a shape reach the file only on leaving it."""
    geometry = getattr(bpy.context.scene, "BIMGeometryProperties", None)
    return getattr(geometry, "representation_obj", None) is not None


def is_ahead_of_file(obj: Any) -> bool:
    """Whether the object was moved, scaled or edited in a way that the file does not hold yet."""
    return bool(_tool().Ifc.is_edited(obj) or _tool().Ifc.is_moved(obj))


def update_file(obj: Any) -> None:
    """What Bonsai does on saving, except for a scaled object, whose whole type it would turn into a mesh."""
    name = obj.name
    if _tool().Geometry.is_scaled(obj):
        return
    if _tool().Ifc.is_edited(obj):
        bpy.ops.bim.update_representation(obj=name)
    if _tool().Ifc.is_moved(bpy.data.objects[name]):
        bpy.ops.bim.edit_object_placement(obj=name)


def as_undo_step(operator: Any, context: Any) -> None:
    """Run `operator._execute(context)` as one step of Bonsai's history, and refresh its panels."""
    import_module("bonsai.bim.ifc").IfcStore.execute_ifc_operator(operator, context)

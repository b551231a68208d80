"""The open project, as the rest of the extension needs it."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import bpy

from ifcstatics.errors import IfcStaticsError

from . import adapter


def obstacle() -> str:
    """What the user must do before anything can be checked."""
    if not adapter.is_enabled():
        return "Install and enable Bonsai: Edit > Preferences > Get Extensions."
    if adapter.open_file() is None:
        return "Open an IFC project: File > Open IFC Project."
    return ""


def is_editing() -> bool:
    return bpy.context.mode.startswith("EDIT") or adapter.is_editing_items()


def path() -> Path:
    saved = Path(adapter.project_path())
    return saved if saved.is_file() else Path("untitled.ifc")


def ahead_of_file(objects: Iterable[Any]) -> list[Any]:
    """The elements' objects whose changes the file does not hold yet."""
    return [
        obj
        for obj in objects
        if not obj.library
        and (entity := adapter.entity_of(obj)) is not None
        and entity.is_a("IfcElement")
        and adapter.is_ahead_of_file(obj)
    ]


def selected() -> list[Any]:
    """The selected elements and types."""
    entities = map(adapter.entity_of, bpy.context.view_layer.objects.selected)
    chosen = [each for each in entities if each and (each.is_a("IfcElement") or each.is_a("IfcElementType"))]
    if not chosen:
        raise IfcStaticsError("No IFC element is selected; select one in the viewport.")
    return chosen


def objects_of(elements: Iterable[Any]) -> Iterator[Any]:
    """The objects of a report's elements, without those that were deleted or not loaded."""
    file = adapter.open_file()
    for element in elements:
        with suppress(RuntimeError, ReferenceError):
            obj = adapter.object_of(file.by_id(element.step_id))
            if obj is not None and obj.name:
                yield obj

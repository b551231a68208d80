"""Keeping the viewport in step with the results."""

from collections.abc import Iterator
from typing import Any

import bpy

from ifcstatics.errors import IfcStaticsError
from ifcstatics.report import Finding

from . import colouring, overlays, project
from .session import SESSION

_UNKNOWN = object()
_NOTHING = (None, "NONE", ())
_shown: object = _NOTHING


def refresh() -> None:
    """Show the colours and overlays that the user asked for, but none of stale results."""
    global _shown
    view = bpy.context.window_manager.ifcstatics
    kinds = tuple(kind for kind, on in (("MEASURED", view.show_measured), ("MODE", view.show_mode)) if on)
    results = SESSION.results if (kinds or view.colours != "NONE") and not SESSION.staleness() else None
    wanted = (results, view.colours, kinds) if results else _NOTHING
    if wanted == _shown:
        return
    clear()
    _shown = wanted
    if results:
        if view.colours != "NONE":
            colouring.paint(results.findings, view.colours)
        for kind in kinds:
            overlays.add(results.findings, kind)


def clear() -> None:
    global _shown
    colouring.restore()
    overlays.remove()
    _shown = _NOTHING


def distrust() -> None:
    """An undo or redo may have brought back colours and overlays, or taken them away."""
    global _shown
    _shown = _UNKNOWN


def _viewports() -> Iterator[tuple[Any, Any]]:
    for window in bpy.context.window_manager.windows:
        yield from ((window, area) for area in window.screen.areas if area.type == "VIEW_3D")


def redraw() -> None:
    for _, area in _viewports():
        area.tag_redraw()


def select(finding: Finding) -> None:
    if project.is_editing():
        raise IfcStaticsError("Finish editing the shape (Tab) to select other elements.")
    layer = bpy.context.view_layer
    objects = [
        obj for obj in project.objects_of(finding.elements) if obj.visible_get() and not obj.hide_select
    ]
    if not objects:
        raise IfcStaticsError(
            "The elements of this finding are hidden, locked or not loaded; show them first."
        )
    for obj in list(layer.objects.selected):
        obj.select_set(False)
    for obj in objects:
        obj.select_set(True)
    layer.objects.active = objects[0]
    viewports = list(_viewports())
    for window, area in [each for each in viewports if each[1] == bpy.context.area] or viewports[:1]:
        region = next(region for region in area.regions if region.type == "WINDOW")
        with bpy.context.temp_override(window=window, area=area, region=region):
            bpy.ops.view3d.view_selected()

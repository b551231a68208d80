"""Colouring by Blender's object colour, which Bonsai does not write to IFC.

What was there before is kept on the object itself, so that it survives undo, copying and a saved .blend.
"""

from collections.abc import Sequence

import bpy

from ifcstatics.report import Finding

from . import palette, project

_BEFORE = "ifcstatics_before"


def paint(findings: Sequence[Finding], mode: str) -> None:
    # The worst last, for an element that is in several findings.
    for finding in reversed(findings):
        colour = palette.colour_of(finding, mode)
        for obj in project.objects_of(finding.elements):
            if _BEFORE not in obj:
                obj[_BEFORE] = tuple(obj.color)
            obj.color = colour
    for shading in _shadings():
        if _BEFORE not in shading:
            shading[_BEFORE] = {"color_type": shading.color_type, "type": shading.type}
        shading.type, shading.color_type = "SOLID", "OBJECT"


def restore() -> None:
    for obj in bpy.data.objects:
        if _BEFORE in obj and not obj.library:
            obj.color = obj[_BEFORE]
            del obj[_BEFORE]
    for shading in _shadings():
        if _BEFORE in shading:
            before = shading[_BEFORE]
            # A mode that the user has chosen since then stays.
            if shading.color_type == "OBJECT":
                shading.color_type = before["color_type"]
            if shading.type == "SOLID":
                shading.type = before["type"]
            del shading[_BEFORE]


def _shadings() -> list[bpy.types.View3DShading]:
    spaces = (space for screen in bpy.data.screens for area in screen.areas for space in area.spaces)
    return [space.shading for space in spaces if space.type == "VIEW_3D"]

"""Colouring by Blender's object colour, which Bonsai does not write to IFC.

What was there before is kept on the object or screen itself, so it survives undo, copying and saving.
"""

from collections.abc import Sequence
from itertools import cycle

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
    for screen in bpy.data.screens:
        shadings = _shadings(screen)
        if shadings and _BEFORE not in screen:
            screen[_BEFORE] = " ".join(f"{each.type}/{each.color_type}" for each in shadings)
        for shading in shadings:
            shading.type, shading.color_type = "SOLID", "OBJECT"


def restore() -> None:
    for obj in bpy.data.objects:
        if _BEFORE in obj and not obj.library:
            obj.color = obj[_BEFORE]
            del obj[_BEFORE]
    for screen in (screen for screen in bpy.data.screens if _BEFORE in screen):
        # A viewport that was split off since then takes after an earlier one.
        for shading, before in zip(_shadings(screen), cycle(screen.pop(_BEFORE).split())):
            kind, colour_type = before.split("/")
            # What the user has chosen since then stays.
            if shading.color_type == "OBJECT":
                shading.color_type = colour_type
            if shading.type == "SOLID":
                shading.type = kind


def _shadings(screen: bpy.types.Screen) -> list[bpy.types.View3DShading]:
    return [space.shading for area in screen.areas for space in area.spaces if space.type == "VIEW_3D"]

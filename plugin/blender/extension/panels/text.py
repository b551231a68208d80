"""Text in panels, which Blender does not wrap."""

import textwrap
from typing import Any

import bpy

from ifcstatics_checks.calculation import Status

ICONS = {
    Status.FAIL: "CANCEL",
    Status.INCOMPLETE: "QUESTION",
    Status.OUT_OF_RANGE: "ERROR",
    Status.PASS: "CHECKMARK",
}
_LETTER_WIDTH = 6.2
_MARGINS = 65


def paragraph(layout: Any, text: str, icon: str = "NONE", width: int = 0) -> None:
    """`width` is in pixels before scaling, and by default the sidebar's."""
    region, scale = bpy.context.region, bpy.context.preferences.system.ui_scale or 1.0
    room = width or (region.width / scale if region else 280) - _MARGINS
    letters = max(12, int((room - (0 if icon == "NONE" else 20)) / _LETTER_WIDTH))
    column = layout.column(align=True)
    column.scale_y = 0.8
    for line in (line for part in text.splitlines() for line in textwrap.wrap(part, letters)):
        column.label(text=line, icon=icon, translate=False)
        icon = "NONE" if icon == "NONE" else "BLANK1"


def pair(layout: Any, name: str, value: str, icon: str = "NONE", share: float = 0.6) -> None:
    split = layout.split(factor=share)
    split.label(text=name, icon=icon, translate=False)
    right = split.row()
    right.alignment = "RIGHT"
    right.label(text=value, translate=False)

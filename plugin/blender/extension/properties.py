# mypy: disable-error-code="valid-type"
"""The panel's settings."""

from collections.abc import Sequence
from typing import Any

import bpy
from bpy.props import (
    BoolProperty,
    CollectionProperty,
    EnumProperty,
    IntProperty,
    PointerProperty,
    StringProperty,
)

from ifcstatics.report import Finding
from ifcstatics_checks.calculation import Status

from . import details, viewport
from .guard import guarded
from .session import SESSION

COLOUR_MODES = (
    ("NONE", "Original", "Restore the colours"),
    ("STATUS", "Status", "Colour the elements by their status"),
    ("UTILISATION", "Utilisation", "Colour the passing elements by their utilisation"),
)


class CheckSettings(bpy.types.PropertyGroup):
    """On the scene, and so saved in a .blend."""

    rules: StringProperty(name="Rules", description="A rules file; its values override Statics_Input")
    strict: BoolProperty(name="Strict", description="A pass that rests on an assumed value is incomplete")


class FindingRow(bpy.types.PropertyGroup):
    """Stands for the finding of the same index. Its name is what the list's search matches."""

    elements: IntProperty()


def _chosen(self: Any, context: Any) -> None:
    SESSION.error = ""
    with guarded():
        if finding := SESSION.active_finding():
            viewport.select(finding)


def _display_changed(self: Any, context: Any) -> None:
    with guarded():
        viewport.refresh()


class View(bpy.types.PropertyGroup):
    """On the window manager, which undo leaves alone."""

    rows: CollectionProperty(type=FindingRow)
    active: IntProperty(name="Finding", description="Select and frame the elements", update=_chosen)
    statuses: EnumProperty(
        name="Statuses",
        items=[(str(each), details.status_name(each), "List the findings of this status") for each in Status],
        options={"ENUM_FLAG"},
        default=set(map(str, Status)),
    )
    colours: EnumProperty(name="Colours", items=COLOUR_MODES, update=_display_changed)
    show_measured: BoolProperty(
        name="Axis and Sections", description="Show what was measured", update=_display_changed
    )
    show_mode: BoolProperty(
        name="Buckling Mode", description="Show the shells' lowest mode, exaggerated", update=_display_changed
    )
    show_unused: BoolProperty(name="Further Inputs", description="Also list the inputs that were not used")

    def list_findings(self, findings: Sequence[Finding], chosen: Finding | None) -> None:
        """The chosen element stays chosen, though a new verdict moves it in the list."""
        lead = chosen.elements[0] if chosen else None
        self.active = next((index for index, each in enumerate(findings) if lead in each.elements), 0)
        self.rows.clear()
        for finding in findings:
            row = self.rows.add()
            row.name, row.elements = finding.label, len(finding.elements)

    def reset(self) -> None:
        for name in ("rows", "active", "colours", "show_measured", "show_mode"):
            self.property_unset(name)


CLASSES = (CheckSettings, FindingRow, View)


def attach() -> None:
    bpy.types.Scene.ifcstatics = PointerProperty(type=CheckSettings)
    bpy.types.WindowManager.ifcstatics = PointerProperty(type=View)


def detach() -> None:
    del bpy.types.Scene.ifcstatics
    del bpy.types.WindowManager.ifcstatics

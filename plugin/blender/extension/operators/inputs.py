# mypy: disable-error-code="valid-type"
"""Editing inputs and choosing the rules file."""

from pathlib import Path
from typing import Any

import bpy
from bpy.props import EnumProperty, StringProperty

from ifcstatics.errors import InputError
from ifcstatics.inputs.rules import load_rules
from ifcstatics.inputs.values import KIND
from ifcstatics_checks.calculation import Source
from ifcstatics_checks.dimensions import Dimension

from .. import adapter, details, project
from ..guard import guarded
from ..panels.text import paragraph
from ..session import SESSION
from .base import Command, FileCommand, busy

_TARGETS = (
    ("ELEMENTS", "Elements", "Every element of this finding"),
    ("TYPE", "Type", "Their type, and so all its occurrences that state no value of their own"),
    ("SELECTION", "Selection", "The elements and types that are selected now"),
)


def _row(name: str) -> details.Row:
    return details.row(SESSION.active_finding(), name)


def _choices(self: Any, context: Any, text: str) -> list[str]:
    with guarded():
        quantity = _row(self.name).quantity
        return ["true", "false"] if quantity.dimension is Dimension.FLAG else list(quantity.choices)
    return []


class SetInput(FileCommand, bpy.types.Operator):
    bl_idname = "ifcstatics.set_input"
    bl_label = "Set Input"
    bl_options = {"UNDO", "INTERNAL"}  # noqa: RUF012

    name: StringProperty(options={"HIDDEN"})
    value: StringProperty(name="Value", description="Empty removes the stored value", options={"SKIP_SAVE"})
    choice: StringProperty(name="Value", search=_choices, search_options=set(), options={"SKIP_SAVE"})
    target: EnumProperty(name="Store On", items=_TARGETS, options={"SKIP_SAVE"})

    @classmethod
    def hindrance(cls) -> str:
        # New results could change the chosen finding under an open dialog.
        return busy()

    @classmethod
    def description(cls, context: Any, properties: Any) -> str:
        if properties.name == KIND.name:
            return "Say what the selected elements are, where they are not recognised or should be left out"
        with guarded():
            row = _row(properties.name)
            origin = f"\nFrom: {row.given.detail}" if row.given and row.given.detail else ""
            return f"{row.quantity.meaning}{origin}"
        return ""

    def invoke(self, context: Any, event: Any) -> set[str]:
        SESSION.error = ""
        with guarded():
            row = _row(self.name)
            # A stale value is not offered: confirming it would undo the user's last edit.
            if row.given and not SESSION.staleness():
                setattr(self, self._field(context), details.editable(row))
            if row.given and row.given.source is Source.TYPE:
                self.target = "TYPE"
            return context.window_manager.invoke_props_dialog(self, width=360, title=self.name)
        return self.outcome()

    def _field(self, context: Any) -> str:
        return "choice" if _choices(self, context, "") else "value"

    def draw(self, context: Any) -> None:
        with guarded():
            quantity = _row(self.name).quantity
            paragraph(self.layout, f"{quantity.meaning}.", width=360)
            field = self.layout.row()
            field.activate_init = self._field(context) == "value"
            field.prop(self, self._field(context), text="")
            paragraph(self.layout, f"{details.hint(quantity)}. Empty removes the stored value.", width=360)
            if quantity is not KIND:
                self.layout.row().prop(self, "target", expand=True)

    def run(self, context: Any) -> None:
        from ifcstatics.writeback.inputs import stating, store_input, typed_value

        from .. import owners

        file, finding = adapter.open_file(), SESSION.active_finding()
        text = (self.choice or self.value).strip() or None
        if self.target == "SELECTION":
            finding = None
            elements = holders = {entity.id() for entity in project.selected()}
        elif finding is None:
            raise InputError("Choose a finding first, or store the value on the selection.")
        else:
            elements = owners.elements_of(finding, file, self.name)
            holders = owners.types_of(elements, file) if self.target == "TYPE" else elements
        kind = finding.kind if finding else None
        if text:
            typed_value(self.name, text, kind)
        elif holders.isdisjoint(stating(file, self.name)):
            raise InputError(f"{self.name} is not stored there, so there is nothing to remove.")
        self.change_file(lambda: store_input(file, holders, self.name, text, kind), context)
        given = details.row(finding, self.name).given
        if given and given.source is Source.RULES:
            self.report({"WARNING"}, f"Stored, but {given.detail} overrides it.")
        elif self.target == "TYPE" and (own := elements & stating(file, self.name)):
            self.report({"WARNING"}, f"Stored, but {len(own)} element(s) override it with their own value.")
        else:
            self.report({"INFO"}, f"{self.name} is now {text}." if text else f"{self.name} is removed.")


class LoadRules(Command, bpy.types.Operator):
    """Choose a rules file. It is read again at every check"""

    bl_idname = "ifcstatics.load_rules"
    bl_label = "Load Rules"
    bl_options = {"UNDO"}  # noqa: RUF012

    filepath: StringProperty(subtype="FILE_PATH")
    filter_glob: StringProperty(default="*.toml", options={"HIDDEN"})

    def invoke(self, context: Any, event: Any) -> set[str]:
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def run(self, context: Any) -> None:
        path = Path(bpy.path.abspath(self.filepath)).absolute()
        count = len(load_rules(path))
        context.scene.ifcstatics.rules = str(path)
        self.report({"INFO"}, f"{path.name} has {count} rule(s).")


CLASSES = (SetInput, LoadRules)

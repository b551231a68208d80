# mypy: disable-error-code="valid-type"
"""Checking, and writing the results."""

from contextlib import suppress
from typing import Any

import bpy
from bpy.props import EnumProperty

import ifcstatics
from ifcstatics.errors import IfcStaticsError

from .. import adapter, project, viewport
from ..session import SESSION
from .base import Command, FileCommand, LongCommand, busy

_SCOPES = (
    ("MODEL", "Model", "Check every arch, vault and sleeper in the project"),
    ("SELECTION", "Selection", "Check the selected elements, or all occurrences of a selected type"),
    ("AGAIN", "Again", "Check the same elements as last time"),
)


class Check(LongCommand, bpy.types.Operator):
    bl_idname = "ifcstatics.check"
    bl_label = "Check"

    scope: EnumProperty(name="Scope", items=_SCOPES, options={"SKIP_SAVE"})

    @classmethod
    def description(cls, context: Any, properties: Any) -> str:
        return next(meaning for scope, _, meaning in _SCOPES if scope == properties.scope)

    @classmethod
    def hindrance(cls) -> str:
        return "Finish editing the shape (Tab) first" if project.is_editing() else super().hindrance()

    def start(self, context: Any) -> None:
        select = None
        if self.scope == "SELECTION":
            select = ", ".join(entity.GlobalId for entity in project.selected())
        elif self.scope == "AGAIN" and (last := SESSION.shown()):
            select = last.select
        context.view_layer.update()
        if project.ahead_of_file(bpy.data.objects):
            with suppress(RuntimeError):  # Its error is the session's.
                bpy.ops.ifcstatics.update_file("EXEC_DEFAULT", True)
            if left := project.ahead_of_file(bpy.data.objects):
                raise IfcStaticsError(
                    f"'{left[0].name}' differs from the IFC file; clear its scale, or save the project "
                    f"so that Bonsai applies the change. {SESSION.error}".strip()
                )
        SESSION.recheck_objects()
        SESSION.start_check(select)


class UpdateFile(FileCommand, bpy.types.Operator):
    """Put moved and reshaped elements into the IFC file, as saving does"""

    bl_idname = "ifcstatics.update_file"
    bl_label = "Update Moved Elements"
    bl_options = {"UNDO", "INTERNAL"}  # noqa: RUF012

    def run(self, context: Any) -> None:
        self.change_file(
            lambda: list(map(adapter.update_file, project.ahead_of_file(bpy.data.objects))), context
        )

    def roll_back(self) -> None:
        """Bonsai has changed its objects along with the file, so only an undo can take both back."""


class Cancel(Command, bpy.types.Operator):
    """Stop the work under way"""

    bl_idname = "ifcstatics.cancel"
    bl_label = "Cancel"

    @classmethod
    def hindrance(cls) -> str:
        return "" if SESSION.job else "Nothing is running"

    def run(self, context: Any) -> None:
        SESSION.cancel()


class Select(Command, bpy.types.Operator):
    """Select and frame the elements of this finding"""

    bl_idname = "ifcstatics.select"
    bl_label = "Select Elements"

    @classmethod
    def hindrance(cls) -> str:
        return "" if SESSION.active_finding() else "Choose a finding first"

    def run(self, context: Any) -> None:
        if finding := SESSION.active_finding():
            viewport.select(finding)


class Write(FileCommand, bpy.types.Operator):
    """Write the results into the project as Statics_Result, as one undo step"""

    bl_idname = "ifcstatics.write"
    bl_label = "Write Results"

    @classmethod
    def hindrance(cls) -> str:
        return busy() or SESSION.staleness()

    def run(self, context: Any) -> None:
        context.view_layer.update()
        results = SESSION.current()
        self.change_file(lambda: ifcstatics.write(results.report, results.snapshot.file), context)
        results.snapshot.take()
        self.report({"INFO"}, "The results are in the project; save it to keep them.")


CLASSES = (Check, UpdateFile, Cancel, Select, Write)

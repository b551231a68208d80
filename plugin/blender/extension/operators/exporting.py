# mypy: disable-error-code="valid-type"
"""The HTML report and BCF."""

from pathlib import Path
from typing import Any

import bpy
from bpy.props import BoolProperty, StringProperty

from ifcstatics.errors import IfcStaticsError
from ifcstatics.files.atomic import write_atomically

from .. import project
from ..jobs import Job
from ..session import SESSION
from .base import LongCommand


class _Export(LongCommand):
    form = ""
    suffixes: tuple[str, ...] = ()

    filepath: StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})
    check_existing: BoolProperty(default=True, options={"HIDDEN"})

    @classmethod
    def hindrance(cls) -> str:
        return super().hindrance() or SESSION.staleness()

    def invoke(self, context: Any, event: Any) -> set[str]:
        self.filepath = str(project.path().with_suffix(f".statics{self.suffixes[0]}"))
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def check(self, context: Any) -> bool:
        """Adds the suffix, so that picking the model's own file cannot overwrite it."""
        if not Path(self.filepath).name or self.filepath.lower().endswith(self.suffixes):
            return False
        self.filepath += self.suffixes[0]
        return True

    def start(self, context: Any) -> None:
        if not self.filepath or Path(bpy.path.abspath(self.filepath)).is_dir():
            raise IfcStaticsError("Give the file a name.")
        self.check(context)
        path, form = Path(bpy.path.abspath(self.filepath)).absolute(), self.form
        context.view_layer.update()
        report = SESSION.current().report

        def save(content: bytes) -> None:
            SESSION.current()
            write_atomically(path, content)
            if form == "html":
                bpy.ops.wm.url_open(url=path.as_uri())

        SESSION.start(Job(f"Writing {path.name}", "render", report=report, form=form), save)


class OpenReport(_Export, bpy.types.Operator):
    """Save the calculation report and open it in the browser"""

    bl_idname = "ifcstatics.open_report"
    bl_label = "Open Report"
    form, suffixes = "html", (".html", ".htm")

    filter_glob: StringProperty(default="*.html", options={"HIDDEN"})


class ExportBcf(_Export, bpy.types.Operator):
    """Save a BCF topic for each finding that does not pass"""

    bl_idname = "ifcstatics.export_bcf"
    bl_label = "Export BCF"
    form, suffixes = "bcf", (".bcf", ".bcfzip")

    filter_glob: StringProperty(default="*.bcf;*.bcfzip", options={"HIDDEN"})


CLASSES = (OpenReport, ExportBcf)

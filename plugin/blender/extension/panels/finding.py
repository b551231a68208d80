"""The details of the chosen finding."""

from typing import Any

import bpy

from ifcstatics.report import Finding
from ifcstatics_checks.calculation import Status

from .. import details
from ..session import SESSION
from .main import Sidebar
from .text import ICONS, pair, paragraph


class _OfFinding(Sidebar):
    bl_parent_id = "IFCSTATICS_PT_main"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return SESSION.active_finding() is not None

    def describe(self, layout: Any, finding: Finding, context: Any) -> None:
        raise NotImplementedError

    def fill(self, layout: Any, context: Any) -> None:
        if finding := SESSION.active_finding():
            if SESSION.staleness():
                layout.label(text="Stale: as last checked", icon="TIME")
                layout.active = False
            self.describe(layout, finding, context)


class IFCSTATICS_PT_checks(_OfFinding, bpy.types.Panel):
    bl_label = "Checks"

    def describe(self, layout: Any, finding: Finding, context: Any) -> None:
        row = layout.row()
        row.label(text=f"{finding.label} ({finding.kind})", translate=False)
        row.operator("ifcstatics.select", text="", icon="RESTRICT_SELECT_OFF")
        column = layout.column(align=True)
        pair(column, "Status", details.status_name(finding.status))
        for name, value in details.results(finding)[0]:
            pair(column, name, value)
        for check in finding.checks:
            box = layout.box().column(align=True)
            box.alert = check.status is Status.FAIL
            paragraph(box, check.title, ICONS[check.status])
            if check.utilisation is not None:
                text = f"{details.percent(check.utilisation)}: {details.comparison(check)}"
                box.separator()
                box.progress(text=text, factor=min(max(check.utilisation, 0.0), 1.0), translate=False)
            if text := check.message or check.remedy:
                box.separator()
                paragraph(box, details.sentence(text))


def _editable(layout: Any, rows: list[details.Row]) -> None:
    """Under a heading for each source, as a third column does not fit the sidebar."""
    for source in dict.fromkeys(each.source for each in rows):
        column = layout.column(align=True)
        if source:
            heading = column.row()
            heading.active = False
            heading.label(text=source)
        for each in (each for each in rows if each.source == source):
            split, name = column.split(factor=0.6, align=True), each.quantity.name
            split.label(text=name, translate=False)
            split.operator("ifcstatics.set_input", text=each.value or "Set", translate=False).name = name


class IFCSTATICS_PT_inputs(_OfFinding, bpy.types.Panel):
    bl_label = "Inputs"

    def describe(self, layout: Any, finding: Finding, context: Any) -> None:
        inputs, view = details.inputs(finding), context.window_manager.ifcstatics
        if inputs.missing:
            box = layout.box()
            box.label(text="Needed for a verdict", icon="QUESTION")
            _editable(box, inputs.missing)
        _editable(layout, inputs.used)
        layout.prop(view, "show_unused")
        if view.show_unused:
            _editable(layout, inputs.unused)


class IFCSTATICS_PT_dimensions(_OfFinding, bpy.types.Panel):
    bl_label = "Dimensions"

    def describe(self, layout: Any, finding: Finding, context: Any) -> None:
        _editable(layout, details.inputs(finding).geometry)
        if finding.measurement:
            pair(layout, "Fit error", f"{finding.measurement.fit_error * 1e3:.1f} mm")
        else:
            layout.label(text="The body was not measured")


class IFCSTATICS_PT_notes(_OfFinding, bpy.types.Panel):
    bl_label = "Results and Notes"
    bl_options = {"DEFAULT_CLOSED"}  # noqa: RUF012

    def describe(self, layout: Any, finding: Finding, context: Any) -> None:
        column = layout.column(align=True)
        for name, value in details.results(finding)[1]:
            pair(column, name, value)
        calculation = finding.calculation
        topics = {"Found by": finding.found_by, "Not checked": calculation.not_checked}
        lines = [f"{topic}: {'; '.join(texts)}" for topic, texts in topics.items() if texts]
        for text in (*finding.notes, *lines, f"Method: {calculation.method}"):
            paragraph(layout, details.sentence(text))


CLASSES = (IFCSTATICS_PT_checks, IFCSTATICS_PT_inputs, IFCSTATICS_PT_dimensions, IFCSTATICS_PT_notes)

"""The sidebar panel: checking, the list of findings, and what to do with them."""

from collections import Counter
from typing import Any

import bpy

from ifcstatics_checks.calculation import Status

from .. import details, palette, project
from ..session import SESSION, Results
from ..worker import explain
from .text import ICONS, pair, paragraph


class Sidebar:
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Statics"
    layout: Any

    def fill(self, layout: Any, context: Any) -> None:
        raise NotImplementedError

    def draw(self, context: Any) -> None:
        try:
            self.fill(self.layout, context)
        except Exception as error:
            paragraph(self.layout, explain(error), "ERROR")


class IFCSTATICS_UL_findings(bpy.types.UIList):
    def draw_item(
        self, context: Any, layout: Any, data: Any, item: Any, icon: int, owner: Any, name: str, index: int
    ) -> None:
        if (results := SESSION.shown()) is None or index >= len(results.findings):
            return
        finding = results.findings[index]
        label = f"{item.name} ({item.elements})" if item.elements > 1 else item.name
        if self.list_id == "stale":
            pair(layout, label, "stale", "TIME", 0.75)
        else:
            layout.alert = finding.status is Status.FAIL
            pair(layout, label, details.percent(finding.utilisation), ICONS[finding.status], 0.75)

    def draw_filter(self, context: Any, layout: Any) -> None:
        layout.prop(self, "filter_name", text="", icon="VIEWZOOM")

    def filter_items(self, context: Any, data: Any, name: str) -> tuple[list[int], list[int]]:
        results, statuses, search = SESSION.shown(), data.statuses, self.filter_name.casefold()
        if results is None or len(results.findings) != len(data.rows):
            return [0] * len(data.rows), []
        listed = (each.status in statuses and search in each.label.casefold() for each in results.findings)
        return [self.bitflag_filter_item if each else 0 for each in listed], []


class IFCSTATICS_PT_main(Sidebar, bpy.types.Panel):
    bl_label = "ifcstatics"

    def fill(self, layout: Any, context: Any) -> None:
        if obstacle := project.obstacle():
            paragraph(layout, obstacle, "INFO")
            return
        settings = context.scene.ifcstatics
        row = layout.row(align=True)
        row.prop(settings, "rules", text="", placeholder="Rules file")
        row.operator("ifcstatics.load_rules", text="", icon="FILEBROWSER")
        row = layout.row()
        row.prop(settings, "strict")
        kind = row.operator("ifcstatics.set_input", text="Set Kind")
        kind.name, kind.target = "Kind", "SELECTION"
        row = layout.row(align=True)
        if SESSION.job:
            stage, done = SESSION.job.progress()
            row.progress(text=stage, factor=done)
            row.operator("ifcstatics.cancel", text="", icon="X")
        else:
            row.operator("ifcstatics.check", text="Check Model").scope = "MODEL"
            row.operator("ifcstatics.check", text="Check Selection").scope = "SELECTION"
        if SESSION.error:
            box = layout.box()
            box.alert = True
            paragraph(box, SESSION.error, "ERROR")
        if results := SESSION.shown():
            _results(layout, results, context.window_manager.ifcstatics)


def _results(layout: Any, results: Results, view: Any) -> None:
    if stale := SESSION.staleness():
        box = layout.box()
        box.alert = True
        paragraph(box, f"Stale: {stale[0].lower()}{stale[1:]}.", "TIME")
        box.operator("ifcstatics.check", text="Check Again").scope = "AGAIN"
    where = "the model" if results.select is None else "the selection"
    if results.findings:
        layout.label(text=f"{len(results.findings)} finding(s) in {where}")
        counts = Counter(finding.status for finding in results.findings)
        grid = layout.grid_flow(row_major=True, columns=2, even_columns=True, align=True)
        for status in Status:
            text = details.status_name(status) + ("" if stale else f" {counts[status]}")
            grid.prop_enum(view, "statuses", str(status), text=text, icon=ICONS[status])
        layout.template_list("IFCSTATICS_UL_findings", "stale" if stale else "", view, "rows", view, "active")
    else:
        paragraph(layout, f"No arch, vault or sleeper in {where}. Select one and use Set Kind.", "INFO")
    for note in results.report.models[0].notes:
        paragraph(layout, note, "INFO")
    stored = results.stored()
    if stale and (stored.current or stored.stale):
        paragraph(layout, "Statics_Result in the project may be stale too.", "TIME")
    elif stored.stale:
        paragraph(layout, f"Statics_Result is stale on {stored.stale} element(s); write the results.", "TIME")
    elif stored.current and not stored.absent:
        paragraph(layout, "Statics_Result is up to date.", "CHECKMARK")
    column = layout.column(align=True)
    column.operator("ifcstatics.write")
    row = column.row(align=True)
    row.operator("ifcstatics.open_report")
    row.operator("ifcstatics.export_bcf")


class IFCSTATICS_PT_display(Sidebar, bpy.types.Panel):
    bl_label = "Display"
    bl_parent_id = "IFCSTATICS_PT_main"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return SESSION.shown() is not None

    def fill(self, layout: Any, context: Any) -> None:
        view = context.window_manager.ifcstatics
        layout.active = not SESSION.staleness()
        layout.row().prop(view, "colours", expand=True)
        if view.colours != "NONE":
            grid = layout.grid_flow(columns=2, even_columns=True, align=True)
            for text, colour in palette.legend(view.colours):
                row = grid.row()
                row.template_node_socket(color=colour)
                row.label(text=text)
        row = layout.row(align=True)
        row.prop(view, "show_measured", toggle=True)
        row.prop(view, "show_mode", toggle=True)
        findings = SESSION.results.findings if SESSION.results else ()
        if view.show_mode and not any(finding.calculation.mode_shape for finding in findings):
            paragraph(layout, "No finding has a buckling mode.", "INFO")


CLASSES = (IFCSTATICS_UL_findings, IFCSTATICS_PT_main, IFCSTATICS_PT_display)

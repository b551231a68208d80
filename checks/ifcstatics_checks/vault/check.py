"""The check of a barrel vault, from its inputs to its verdict."""

from dataclasses import replace

from ifcstatics_checks.shell.verdict import check_vault
from ifcstatics_checks.vault.analysis import Analysis
from ifcstatics_checks.vault.arrangements import NoSolution
from ifcstatics_checks.vault.deflection import check_deflection
from ifcstatics_checks.vault.diagrams import draw
from ifcstatics_checks.vault.geometry import Layout, read_layout, stands
from ifcstatics_checks.vault.limits import exceeded_limits
from ifcstatics_checks.vault.loads import Loading, read_loading
from ifcstatics_checks.vault.reinforcement import beam_is_unknown, likely_depth, read_design, read_steel
from ifcstatics_checks.vault.shape import VaultCase, VaultShape
from ifcstatics_checks.vault.shell_steel import check_diagonal_tension, check_transverse_bending
from ifcstatics_checks.vault.verdict import Verdict
from ifcstatics_checks.vault.working import record_forces
from ifcstatics_checks.worksheet import MissingInput, Worksheet

_RANGE = ("vault-range", "Range of the method")
_NOT_CHECKED = (
    "Wind, drifted or one-sided snow, point loads, temperature, shrinkage and crack widths.",
    "The diaphragms, columns and walls, shear in the edge beams, and anchorage of the steel.",
    "The moments at the diaphragms (MxClamped, MxHinged) are reported only.",
)


def _remarks(sheet: Worksheet, layout: Layout) -> None:
    if not layout.half_angle and layout.rise > layout.half_width / 2:
        sheet.notes.append(
            "The parabola's edges are steeper than 45°, while the method takes the shell as shallow."
        )
    shared = {"interior": layout.beams, "on-walls": layout.beams, "end": layout.beams[1:]}
    if any(map(stands, shared.get(layout.arrangement, ()))):
        sheet.not_checked.append("A standing beam on a wall or between two vaults; it counts as load only.")
    sheet.not_checked.extend(_NOT_CHECKED)


def _closed_form(sheet: Worksheet, layout: Layout, loading: Loading) -> None:
    steel, material = read_steel(sheet, layout), loading.case.material
    try:
        analysis = Analysis(read_design(sheet, layout, loading, steel))
    except NoSolution as limit:
        follows = ("SteelArea",) if sheet.has("AllowableSteelStress") else ()
        if steel.missing not in ((), follows):
            message = f"needs {', '.join(steel.missing)}; with estimates for them {limit}"
            sheet.incomplete("vault-main-steel", "Main steel", message, steel.missing)
        else:
            sheet.out_of_range(*_RANGE, str(limit))
        return
    work = record_forces(sheet, analysis, material.elastic_modulus)
    verdict = Verdict(work, analysis, steel.missing)
    verdict.main_steel()
    verdict.concrete()
    verdict.buckling(material.elastic_modulus)
    check_transverse_bending(verdict)
    check_diagonal_tension(verdict)
    check_deflection(work, layout, material, analysis, steel.missing)
    draw(sheet, analysis, layout.shape.outer_side)
    _remarks(sheet, layout)


def _finite_elements(sheet: Worksheet, case: VaultCase) -> None:
    if not case.shape.faithful:
        sheet.not_checked.append(
            "The finite-element analysis, as the shape leaves out part of the structure."
        )
    elif case.material.family in ("masonry", "timber"):
        sheet.not_checked.append(f"The finite-element analysis, which is not for {case.material.family}.")
    else:
        check_vault(sheet, case)


def check(sheet: Worksheet, shape: VaultShape | None) -> None:
    layout = read_layout(sheet, shape)
    limits = list(exceeded_limits(layout, sheet.choice("MaterialFamily"), likely_depth(sheet, layout)))
    if limits:
        sheet.out_of_range(*_RANGE, "; ".join(limits))
    if beam_is_unknown(sheet, layout):
        layout = replace(layout, shape=replace(layout.shape, faithful=False))
        sheet.notes.append(
            "SteelDepth puts the steel in an edge beam that the body does not have; give EdgeBeamDepth and "
            "EdgeBeamWidth for it, or a SteelDepth of 0."
        )
    try:
        loading = read_loading(sheet, layout)
    except MissingInput as error:
        # Only a material other than concrete lacks constants, and that is out of range already.
        if sheet.choice("MaterialFamily") != "masonry":
            sheet.not_checked.append(f"The finite-element analysis, which {error}.")
        return
    sheet.case = loading.case
    if not limits:
        _closed_form(sheet, layout, loading)
    _finite_elements(sheet, loading.case)

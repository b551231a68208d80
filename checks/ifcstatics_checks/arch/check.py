"""The check of an arch, from its inputs to its verdict."""

from ifcstatics_checks.arch import bending, buckling, limits, service, stiffness, total_load
from ifcstatics_checks.arch.analysis import Analysis
from ifcstatics_checks.arch.inputs import read_case, read_shape
from ifcstatics_checks.arch.shape import ArchShape
from ifcstatics_checks.shell.verdict import check_arch
from ifcstatics_checks.strength import read_allowable_stress
from ifcstatics_checks.worksheet import MissingInput, Worksheet

_NOT_CHECKED = (
    "Wind, point loads, drifted snow, temperature, creep and imperfections of the axis.",
    "Ties, abutments and their movement, and how the thrust enters the ends of the arch.",
)
_NOT_FAITHFUL = "the measured sections leave out part of the body's form"


def check(sheet: Worksheet, measured: ArchShape | None) -> None:
    family = sheet.choice("MaterialFamily")
    if family == "masonry":
        _refuse(sheet, [limits.MASONRY, *(measured.limits if measured else ())])
        return
    if measured and not measured.faithful:
        _refuse(sheet, list(measured.limits) or [_NOT_FAITHFUL])
        return
    shape = read_shape(sheet, measured)
    not_an_arch = list(limits.axis_limits(shape))
    beyond = [*shape.limits, *not_an_arch, *limits.section_limits(shape, family)]
    try:
        sheet.case = case = read_case(sheet, shape)
    except MissingInput as error:
        if not beyond:
            raise
        sheet.not_checked.append(f"The finite-element analysis, which {error}.")
        _refuse(sheet, beyond)
        return

    analysis = None if beyond else Analysis(case, sheet.number("RequiredSafetyFactor"))
    if analysis is None or (beyond := list(limits.response_limits(analysis))):
        _refuse(sheet, beyond)
        if not not_an_arch:
            check_arch(sheet, case)
        return

    allowable = read_allowable_stress(sheet)
    analysis = total_load.settle_snow(sheet, analysis, allowable)
    sheet.case = analysis.case
    _closed_form(sheet, analysis, allowable)
    check_arch(sheet, analysis.case)
    total_load.check_own_weight(sheet, analysis)


def _refuse(sheet: Worksheet, reasons: list[str]) -> None:
    sheet.out_of_range(*buckling.BUCKLING, "; ".join(reasons))


def _closed_form(sheet: Worksheet, analysis: Analysis, allowable: float | None) -> None:
    stiffness.record_stiffness(sheet, analysis)
    buckling.record_thrust(sheet, analysis)
    buckling.check_buckling(sheet, analysis)
    buckling.check_snap_through(sheet, analysis)
    bending.record_thrust_line(sheet, analysis)
    bending.record_moments(sheet, analysis)
    bending.check_limit_moment(sheet, analysis)
    service.check_stress(sheet, analysis, allowable)
    service.check_deflection(sheet, analysis)
    sheet.not_checked.extend(_NOT_CHECKED)

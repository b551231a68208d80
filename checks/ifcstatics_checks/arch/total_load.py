"""What TotalLoad leaves unsaid: how much of it is snow, and whether it really holds the arch's weight."""

from dataclasses import replace

import numpy as np

from ifcstatics_checks.arch.analysis import Analysis
from ifcstatics_checks.arch.quantities import DEFAULT_SNOW_LOAD
from ifcstatics_checks.calculation import Status
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.worksheet import Worksheet

_LOAD = Dimension.AREA_LOAD


def settle_snow(sheet: Worksheet, analysis: Analysis, allowable: float | None) -> Analysis:
    """The analysis to report, where TotalLoad comes without SnowLoad.

    The snow cannot be more than all but self-weight. Where the checks hold even then, nothing need be
    assumed; else the default snow is, as far as TotalLoad has room for it.
    """
    case = analysis.case
    if case.with_self_weight or sheet.has("SnowLoad"):
        return analysis
    most = max(case.plan_load - analysis.weight_on_plan, 0.0)
    ratios = _under_snow(sheet, analysis, most, allowable) if most else {}
    if max(ratios.values(), default=0.0) > 1:
        reason = "the default" if most > DEFAULT_SNOW_LOAD else "all of TotalLoad but self-weight"
        snow = min(most, DEFAULT_SNOW_LOAD)
        sheet.assume("SnowLoad", snow, reason)
        sheet.notes.append(
            f"{_LOAD.show(snow)} of TotalLoad is taken as snow. Give SnowLoad to replace this assumption."
        )
        return Analysis(replace(case, snow_load=snow), analysis.required_factor)
    bound = f"all of TotalLoad but self-weight ({_LOAD.show(most)})"
    outcome = f" Even with {bound} as snow, the arch keeps within {' and '.join(ratios)}." if ratios else ""
    sheet.not_checked.append(
        "Snow on half the span is not in the moments, stresses and deflection, as TotalLoad does not say how "
        f"much of it is snow; give SnowLoad.{outcome}"
    )
    return analysis


def _under_snow(
    sheet: Worksheet, analysis: Analysis, snow: float, allowable: float | None
) -> dict[str, float]:
    """The utilisation of each limit that snow on half the span bears on."""
    cases, limit = analysis.service_cases(snow), sheet.optional("DeflectionLimit")
    ratios = {}
    if np.isfinite(analysis.limit_moments).any():
        ratios["the limit moment"] = float(analysis.moment_ratios(cases).max())
    if allowable:
        ratios["the allowable stress"] = analysis.governing_stress(cases) / allowable
    if limit:
        ratios["DeflectionLimit"] = analysis.deflection(cases) / limit
    return ratios


def check_own_weight(sheet: Worksheet, analysis: Analysis) -> None:
    """TotalLoad is taken at its word, but an arch that fails under its own weight must not pass on it.

    Call it after every other check.
    """
    case, weight = analysis.case, analysis.weight_on_plan
    if case.with_self_weight or case.plan_load >= weight:
        return
    message = (
        f"TotalLoad ({_LOAD.show(case.plan_load)}) should include self-weight, but at this Density the arch "
        f"alone weighs {_LOAD.show(weight)}"
    )
    sheet.notes.append(f"{message}.")
    passed = [check.utilisation or 0.0 for check in sheet.checks if check.status is Status.PASS]
    if max(passed, default=0.0) * weight / case.plan_load > 1:
        message += ", more than it may carry; correct TotalLoad or Density"
        sheet.incomplete("arch-total-load", "Total load", message, ("TotalLoad",))

"""The working and the checks for stress and deflection, and what an unknown share of snow leaves open."""

import math

import numpy as np

from ifcstatics_checks.arch.analysis import Analysis
from ifcstatics_checks.arch.frame import Forces
from ifcstatics_checks.arch.remedy import remedy
from ifcstatics_checks.arch.stations import crown_index
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.sections import shear_centre, thin_properties
from ifcstatics_checks.virtual_work import record_deflection, round_up
from ifcstatics_checks.worksheet import Worksheet

# The limit of linear creep in EN 1992-1-1, 7.2 (3).
ALLOWABLE_SHARE_OF_STRENGTH = 0.45
_STRESS, _FORCE, _LOAD = Dimension.STRESS, Dimension.FORCE, Dimension.AREA_LOAD


def read_allowable_stress(sheet: Worksheet, family: str) -> float | None:
    """The lowest allowable stress that is given for this material, else a share of ConcreteStrength."""
    of_concrete = [name for name in ("AllowableConcreteStress", "ConcreteStrength") if sheet.has(name)]
    if family != "concrete" and of_concrete:
        sheet.notes.append(f"Not used for an arch of {family}: {', '.join(of_concrete)}.")
    names = ("AllowableStress", "AllowableConcreteStress") if family == "concrete" else ("AllowableStress",)
    if given := [sheet.number(name) for name in names if sheet.has(name)]:
        return min(given)
    if family == "concrete" and of_concrete:
        share = ALLOWABLE_SHARE_OF_STRENGTH
        allowable = share * sheet.number("ConcreteStrength")
        return sheet.assume("AllowableConcreteStress", allowable, f"{share} of ConcreteStrength")
    return None


def _governing_stress(analysis: Analysis, cases: list[Forces]) -> float:
    """Tension in concrete is left to the reinforcement."""
    compression, tension = analysis.peak_stresses(cases)
    compression = max(compression, _springing_stress(analysis))
    return compression if analysis.case.material.family == "concrete" else max(compression, tension)


def _springing_stress(analysis: Analysis) -> float:
    reaction, slope, area = analysis.springing
    return (analysis.classical.thrust * math.cos(slope) + reaction * math.sin(slope)) / area


def check_stress(sheet: Worksheet, analysis: Analysis, allowable: float | None) -> None:
    reaction, slope, area = analysis.springing
    axial = sheet.step(
        "Axial stress at the springing",
        "σN",
        "({H}·cos {φ} + {V}·sin {φ})/{A}",
        (_springing_stress(analysis), _STRESS),
        "statics",
        H=(analysis.classical.thrust, _FORCE),
        V=(reaction, _FORCE),
        φ=(slope, Dimension.ANGLE),
        A=(area, Dimension.AREA),
    )
    sheet.result("SpringingStress", axial)
    compression, tension = analysis.peak_stresses(analysis.service)
    source = "uncracked section; z from Kollár, eq. 7" if analysis.crown.shell else "uncracked section"
    for name, kind, symbol, formula, value in (
        ("MaxCompression", "compression", "σc", "largest N/A + α·M·z/J", max(compression, axial)),
        ("MaxTension", "tension", "σt", "largest α·M·z/J − N/A, or 0", tension),
    ):
        sheet.result(
            name, sheet.step(f"Largest {kind} along the arch", symbol, formula, (value, _STRESS), source)
        )

    concrete = analysis.case.material.family == "concrete"
    if concrete and tension > 0:
        sheet.not_checked.append(
            f"Reinforcement: bending leaves {_STRESS.show(tension)} of tension in the uncracked concrete. "
            "Cracking would lower HKrit and raise the compression."
        )
    if allowable is None:
        wanted = "ConcreteStrength or AllowableStress" if concrete else "AllowableStress"
        sheet.not_checked.append(f"Strength: the stresses are reported only; give {wanted} to check them.")
        return
    demand = _governing_stress(analysis, analysis.service)
    fix = remedy(analysis, lambda trial: _governing_stress(trial, trial.service) / allowable)
    fix += f"; or use a material whose allowable stress is {_STRESS.show(round_up(demand))}"
    sheet.compare(
        "arch-stress", "Stress at the springing and along the arch", demand, allowable, _STRESS, fix
    )


def _deflection(analysis: Analysis, cases: list[Forces]) -> float:
    return abs(analysis.largest_deflection(cases)[0].total)


def check_deflection(sheet: Worksheet, analysis: Analysis) -> None:
    shape, centre = analysis.case.shape, None
    if shape.midlines is not None:
        midline = shape.midlines[crown_index(shape)]
        centre = shear_centre(midline, 1.0)[1] - thin_properties(midline, 1.0).centroid[1]
    limit = sheet.optional("DeflectionLimit")
    shares, x = analysis.largest_deflection(analysis.service)
    record_deflection(
        sheet,
        shares,
        f"at x = {Dimension.LENGTH.show(x)}, the largest, with amplified bending",
        shear_factor=analysis.crown.shear_factor,
        shear_centre=centre,
        remedy=remedy(analysis, lambda trial: _deflection(trial, trial.service) / limit) if limit else "",
    )


def check_unknown_snow(sheet: Worksheet, analysis: Analysis, allowable: float | None) -> None:
    """TotalLoad does not say how much of it is snow, but that cannot be more than all but self-weight.

    Where the checks hold even then, the snow cannot matter; where they do not, the verdict needs SnowLoad.
    """
    if analysis.case.with_self_weight or sheet.has("SnowLoad"):
        return
    most = analysis.case.plan_load - analysis.weight_on_plan
    held, open_ = _under_snow(sheet, analysis, most, allowable) if most > 0 else ([], [])
    bound = f"all of TotalLoad but self-weight ({_LOAD.show(max(most, 0.0))})"
    if open_:
        message = f"needs SnowLoad: {bound}, as snow on half the span, would exceed {' and '.join(open_)}"
        sheet.incomplete("arch-half-span-snow", "Snow on half the span", message, ("SnowLoad",))
    outcome = f" Even with {bound} as snow, the arch keeps within {' and '.join(held)}." if held else ""
    sheet.not_checked.append(
        "Snow on half the span is not in the moments, stresses and deflection, as TotalLoad does not say how "
        f"much of it is snow; give SnowLoad.{outcome}"
    )


def _under_snow(
    sheet: Worksheet, analysis: Analysis, snow: float, allowable: float | None
) -> tuple[list[str], list[str]]:
    """The limits that hold with this snow, and those that hold only without it."""
    snowy, limit = analysis.service_cases(snow), sheet.optional("DeflectionLimit")
    both = (analysis.service, snowy)
    ratios = {}
    if np.isfinite(analysis.limit_moments).any():
        ratios["the limit moment"] = [analysis.moment_ratios(cases).max() for cases in both]
    if allowable:
        ratios["the allowable stress"] = [_governing_stress(analysis, cases) / allowable for cases in both]
    if limit:
        ratios["DeflectionLimit"] = [_deflection(analysis, cases) / limit for cases in both]
    held = [name for name, (_, with_snow) in ratios.items() if with_snow <= 1]
    return held, [name for name, (without, with_snow) in ratios.items() if without <= 1 < with_snow]

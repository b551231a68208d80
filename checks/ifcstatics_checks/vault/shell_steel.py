"""The shell's own reinforcement: checked where it is given, else what it must be is reported."""

from functools import partial

from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.vault.analysis import Analysis, least
from ifcstatics_checks.vault.section import Strip
from ifcstatics_checks.vault.verdict import CONCRETE, STEEL, Verdict, at_least
from ifcstatics_checks.virtual_work import round_up
from ifcstatics_checks.worksheet import ImpossibleInput

_CONCRETE_CHECK = ("vault-transverse-concrete", "Transverse bending, concrete")
_LEAST_COVER = 0.01
"""From a face to the centre of a bar, in m."""


def _read_strip(verdict: Verdict) -> Strip:
    thickness = verdict.analysis.vault.thickness
    depth = verdict.sheet.assume("TransverseSteelDepth", thickness / 2, "one layer in the middle")
    if depth >= thickness:
        raise ImpossibleInput(
            f"TransverseSteelDepth {D.SMALL_LENGTH.show(depth)} must be less than the Thickness "
            f"{D.SMALL_LENGTH.show(thickness)}"
        )
    strip = Strip(verdict.analysis.states, depth)
    formula = "largest |my| of the fitted values and of the integrated curve"
    verdict.work.step("Transverse design moment", "my", formula, (strip.moment, D.LINE_MOMENT), "6")
    verdict.work.symbols |= {
        "d": (depth, D.SMALL_LENGTH),
        "nt": (strip.tension, D.LINE_FORCE),
        "nc": (strip.compression, D.LINE_FORCE),
    }
    return strip


def _record_compressed_depth(verdict: Verdict, strip: Strip, title: str, steel: float) -> None:
    depth = strip.compressed_depth(steel), D.SMALL_LENGTH
    formula = "root of {n}·{as}·({d} − x) = x²/2"
    verdict.work.step(title, "x", formula, depth, "as 61", **{"as": (steel, D.AREA_PER_LENGTH)})


def _record_required(verdict: Verdict, strip: Strip) -> float:
    """Zero without an allowable stress."""
    if not (allowable := verdict.allowable[STEEL]):
        return 0.0
    required = strip.required_steel(allowable)
    _record_compressed_depth(verdict, strip, "Compressed depth with the steel needed", required)
    formula, value = "({my}/({d} − {x}/3) + {nt})/{σs,adm}", (required, D.AREA_PER_LENGTH)
    verdict.sheet.result(
        "RequiredTransverseSteel", verdict.work.step("Transverse steel needed", "as,req", formula, value)
    )
    return required


def _fails_with_any_steel(verdict: Verdict) -> bool:
    """Records the failure of a shell that is too thin however it is reinforced."""

    def best(analysis: Analysis) -> Strip:
        thickness = analysis.vault.thickness
        return Strip(analysis.states, max(thickness - _LEAST_COVER, 0.8 * thickness))

    strip, allowable = best(verdict.analysis), verdict.allowable[CONCRETE]
    stress = strip.least_concrete_stress()
    if verdict.estimated or not allowable or stress <= allowable:
        return False
    id, title = _CONCRETE_CHECK
    title += ", even with unlimited steel next to the face"
    depth = strip.depth, D.SMALL_LENGTH
    verdict.work.step(title, "σc,y", "3·{my}/{dmax}² + {nc}/{δ}", (stress, D.STRESS), dmax=depth)
    verdict.stress(
        id,
        title,
        stress,
        CONCRETE,
        lambda limit: verdict.thicker(lambda other: best(other).least_concrete_stress() <= limit),
    )
    return True


def _report_need(verdict: Verdict, strip: Strip, required: float) -> None:
    sheet, need = verdict.sheet, f"the moment is {D.LINE_MOMENT.show(strip.moment)}"
    failed, allowable = _fails_with_any_steel(verdict), verdict.allowable[CONCRETE]
    if required:
        stress = strip.concrete_stress(required)
        need += (
            f", which needs {D.AREA_PER_LENGTH.show(round_up(required))} at a depth of "
            f"{D.SMALL_LENGTH.show(strip.depth)} and then stresses the concrete to {D.STRESS.show(stress)}"
        )
        if allowable and stress > allowable and not failed:
            sheet.notes.append(
                "Transverse bending is NOT CHECKED and may govern: with RequiredTransverseSteel it stresses "
                f"the concrete to {D.STRESS.show(stress)}. Give TransverseSteelArea and TransverseSteelDepth."
            )
    sheet.not_checked.append(f"Transverse bending: {need}. Give TransverseSteelArea to check it.")


def _deeper_strip(verdict: Verdict, strip: Strip, steel: float, limit: float) -> str | None:
    """A thicker shell, in which steel at a stated depth keeps its cover."""
    design, stated = verdict.analysis.design, verdict.sheet.has("TransverseSteelDepth")

    def depth(thickness: float) -> float:
        return round(strip.depth + thickness - design.vault.thickness, 4) if stated else thickness / 2

    def holds(other: Analysis) -> bool:
        return Strip(other.states, depth(other.vault.thickness)).concrete_stress(steel) <= limit

    if not (found := least(design.with_thickness, design.vault.thickness, holds)):
        return None
    show = D.SMALL_LENGTH.show
    return f"a Thickness of {show(found)}" + f" with a TransverseSteelDepth of {show(depth(found))}" * stated


def check_transverse_bending(verdict: Verdict) -> None:
    strip, work, sheet = _read_strip(verdict), verdict.work, verdict.sheet
    required, steel = _record_required(verdict, strip), sheet.optional("TransverseSteelArea")
    if steel is None:
        _report_need(verdict, strip, required)
        return
    _record_compressed_depth(verdict, strip, "Compressed depth with the steel given", steel)
    title, formula = "Transverse bending, steel", "({my}/({d} − {x}/3) + {nt})/{as}"
    stress = work.step(title, "σs,y", formula, (strip.steel_stress(steel), D.STRESS))
    remedy = f"a {at_least('TransverseSteelArea', required, D.AREA_PER_LENGTH)}"
    verdict.stress("vault-transverse-steel", title, stress, STEEL, lambda _: remedy)
    formula = "2·{my}/({x}·({d} − {x}/3)) + {nc}/{δ}"
    stress = work.step(_CONCRETE_CHECK[1], "σc,y", formula, (strip.concrete_stress(steel), D.STRESS))

    verdict.stress(*_CONCRETE_CHECK, stress, CONCRETE, partial(_deeper_strip, verdict, strip, steel))


def check_diagonal_tension(verdict: Verdict) -> None:
    """At the diaphragms nx vanishes, so the principal tension is nxy, at 45°."""
    work, sheet, shear = verdict.work, verdict.sheet, verdict.analysis.nxy
    need, required = f"the force is {D.LINE_FORCE.show(shear)}", 0.0
    if allowable := verdict.allowable[STEEL]:
        value = shear / allowable, D.AREA_PER_LENGTH
        required = work.step("Diagonal steel needed", "ad,req", "{nxy}/{σs,adm}", value)
        sheet.result("RequiredDiagonalSteel", required)
        need += f", which needs {D.AREA_PER_LENGTH.show(round_up(required))} at 45°"
    steel = sheet.optional("DiagonalSteelArea")
    if steel is None:
        sheet.not_checked.append(f"Diagonal tension at the ends: {need}. Give DiagonalSteelArea to check it.")
        return
    title = "Diagonal tension"
    stress = work.step(title, "σs,d", "{nxy}/{ad}", (shear / steel, D.STRESS), ad=(steel, D.AREA_PER_LENGTH))
    remedy = f"a {at_least('DiagonalSteelArea', required, D.AREA_PER_LENGTH)}"
    verdict.stress("vault-diagonal-steel", title, stress, STEEL, lambda _: remedy)

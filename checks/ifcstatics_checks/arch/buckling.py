"""The working for the thrust, and the check for in-plane buckling."""

import math

import numpy as np

from ifcstatics_checks.arch.analysis import BARS, CROWN, Analysis
from ifcstatics_checks.arch.limits import SNAP_THROUGH_LOSS, snap_through_loss
from ifcstatics_checks.arch.remedy import remedy
from ifcstatics_checks.arch.stations import heights
from ifcstatics_checks.calculation import Diagram
from ifcstatics_checks.dimensions import GRAVITY, Dimension
from ifcstatics_checks.worksheet import Worksheet

BUCKLING = ("arch-in-plane-buckling", "In-plane buckling")
_NOTABLE_LOSS, _DECISIVE_LOSS = 0.03, 0.1
_NUMBER, _LENGTH, _SMALL = Dimension.NUMBER, Dimension.LENGTH, Dimension.SMALL_LENGTH
_FORCE, _INERTIA, _LOAD = Dimension.FORCE, Dimension.INERTIA, Dimension.AREA_LOAD


def parabola_thrust(line_load: float, span: float, rise: float) -> float:
    """H = q·L²/(8f) in N, of a parabola under a load q on plan."""
    return line_load * span**2 / (8 * rise)


def hand_critical_thrust(modulus: float, inertia: float, buckling_length: float) -> float:
    """HKrit = π²·E·J/L0² in N (Kollár, section 4)."""
    return math.pi**2 * modulus * inertia / buckling_length**2


def record_thrust(sheet: Worksheet, analysis: Analysis) -> None:
    case, thrust = analysis.case, (analysis.classical.thrust, _FORCE)
    load, width = (case.plan_load, _LOAD), (case.loaded_width, _LENGTH)
    if case.with_self_weight:
        weight, unit_weight = float(analysis.weight.sum()), case.material.density * GRAVITY
        length = float(analysis.frame.lengths.sum())
        terms = {
            "γ": (unit_weight, Dimension.UNIT_WEIGHT),
            "Am": (weight / unit_weight / length, Dimension.AREA),
            "S": (length, _LENGTH),
        }
        title = "Self-weight, applied along the axis of length S and mean area Am"
        sheet.step(title, "G", "{γ}·{Am}·{S}", (weight, _FORCE), "statics", **terms)
        parts = {"g": (case.plan_load - case.snow_load, _LOAD), "s": (case.snow_load, _LOAD)}
        sheet.step("Superimposed load and snow on plan", "p", "{g} + {s}", load, "statics", **parts)
    closed_form = parabola_thrust(case.plan_load * case.loaded_width, analysis.span, analysis.rise)
    if math.isclose(closed_form, thrust[0], rel_tol=2e-4):
        size = {"L": (analysis.span, _LENGTH), "f": (analysis.rise, _LENGTH)}
        sheet.step(
            "Thrust", "H", "{p}·{B}·{L}²/(8·{f})", thrust, "Kollár, section 4", p=load, B=width, **size
        )
    else:
        _record_thrust_by_statics(sheet, analysis)
    sheet.result("Thrust", thrust[0])


def _record_thrust_by_statics(sheet: Worksheet, analysis: Analysis) -> None:
    forces, x = analysis.classical, analysis.x
    of_beam = float(analysis.loads @ np.minimum(x, analysis.span - x)) / 2
    moments = {"M0": of_beam, "Ms": forces.moment[[0, -1]].mean(), "Mc": forces.moment[CROWN]}
    # Rounding keeps the last digits of a hinge's exact zero out of the report.
    terms = {name: (round(value / of_beam, 9) * of_beam, Dimension.MOMENT) for name, value in moments.items()}
    sheet.step(
        "Thrust, from the mid-span moment M0 of a simple beam under the whole load and the arch's own "
        "moments Ms at the springings and Mc at the crown",
        "H",
        "({M0} + {Ms} − {Mc})/{f}",
        (forces.thrust, _FORCE),
        "Ms and Mc by the force method",
        f=(heights(analysis.frame.nodes)[CROWN], _LENGTH),
        **terms,
    )


def _trusted_factor(analysis: Analysis) -> float:
    """SafetyFactor, less what snap-through may take where that can decide the verdict."""
    loss = snap_through_loss(analysis)
    return analysis.safety_factor * (1 - min(loss, SNAP_THROUGH_LOSS) if loss > _DECISIVE_LOSS else 1.0)


def check_buckling(sheet: Worksheet, analysis: Analysis) -> None:
    required, supports = analysis.required_factor, analysis.case.supports
    thrust, factor = (analysis.classical.thrust, _FORCE), (analysis.safety_factor, _NUMBER)
    source = "Kollár, section 3.3"
    title = f"Factor against buckling of the {supports} arch, as {BARS} bars of stiffness E·J(x)"
    sheet.result("SafetyFactor", sheet.step(title, "n", "lowest n of (K − n·KG)·φ = 0", factor, source))
    critical = sheet.step(
        "Critical thrust", "HKrit", "{n}·{H}", (analysis.critical_thrust, _FORCE), source, n=factor, H=thrust
    )
    sheet.result("HKrit", critical)
    _record_hand_formula(sheet, analysis)
    demand = sheet.step(
        "Thrust times the required factor",
        "Hreq",
        "{nreq}·{H}",
        (required * thrust[0], _FORCE),
        "RequiredSafetyFactor",
        nreq=(required, _NUMBER),
        H=thrust,
    )
    fix = remedy(analysis, lambda trial: required / _trusted_factor(trial)) if demand > critical else ""
    sheet.compare(*BUCKLING, demand, critical, _FORCE, fix)

    nodes, mode = analysis.frame.nodes, analysis.buckling[1]
    vertical = mode[:, 1] / np.abs(mode[:, 1]).max() * (1 if mode[CROWN // 2, 1] > 0 else -1)
    curves = {
        "Axis": nodes[:, 1],
        "Buckled, scale arbitrary": nodes[:, 1] + heights(nodes).max() / 6 * vertical,
    }
    sheet.diagram(Diagram("In-plane buckling mode", "x", analysis.x, "Height", _LENGTH, curves))


def _record_hand_formula(sheet: Worksheet, analysis: Analysis) -> None:
    length, inertia = sheet.optional("BucklingLength"), sheet.optional("AverageInertia")
    if length is None or inertia is None:
        if length or inertia:
            sheet.notes.append(
                "The hand formula is left out: it needs both BucklingLength and AverageInertia."
            )
        return
    modulus = analysis.case.material.elastic_modulus
    by_hand = sheet.step(
        "Critical thrust by the hand formula, for comparison",
        "HKrit′",
        "π²·{E}·{J}/{L0}²",
        (hand_critical_thrust(modulus, inertia, length), _FORCE),
        "Kollár, section 4",
        E=(modulus, Dimension.MODULUS),
        J=(inertia, _INERTIA),
        L0=(length, _LENGTH),
    )
    sheet.result("HKritByHand", by_hand)
    thrust = analysis.classical.thrust
    terms = {"HKrit′": (by_hand, _FORCE), "H": (thrust, _FORCE)}
    title, factor = "Factor by the hand formula, for comparison", (by_hand / thrust, _NUMBER)
    sheet.step(title, "n′", "{HKrit′}/{H}", factor, "Kollár, section 4", **terms)


def check_snap_through(sheet: Worksheet, analysis: Analysis) -> None:
    """Where snap-through could take a passing arch well below the required factor, HKrit does not decide."""
    loss, factor = snap_through_loss(analysis), analysis.safety_factor
    if loss < _NOTABLE_LOSS:
        return
    message = (
        f"the crown sinks by {analysis.crown_drop:.1%} of the rise before buckling, so the arch may snap "
        f"through up to {loss:.0%} below HKrit, at a factor of {(1 - loss) * factor:.3g}"
    )
    sheet.notes.append(f"Not in HKrit: {message}.")
    if factor >= analysis.required_factor > _trusted_factor(analysis):
        sheet.out_of_range("arch-snap-through", "Snap-through", f"{message}, less than required")

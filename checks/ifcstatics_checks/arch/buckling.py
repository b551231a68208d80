"""The working and the check for in-plane buckling."""

import math

import numpy as np

from ifcstatics_checks.arch.analysis import BARS, CROWN, Analysis
from ifcstatics_checks.arch.flattening import approximate_gamma1
from ifcstatics_checks.arch.limits import snap_through_loss
from ifcstatics_checks.arch.remedy import remedy
from ifcstatics_checks.arch.stations import crown_index, depths, heights
from ifcstatics_checks.calculation import Diagram, Table
from ifcstatics_checks.dimensions import Dimension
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


def record_stiffness(sheet: Worksheet, analysis: Analysis) -> None:
    crown, title = analysis.crown, "Effective second moment of area at the crown"
    inertia = (crown.inertia, _INERTIA)
    if crown.shell is None:
        sheet.step("A solid or closed section keeps its form", "γ1", "1", (1.0, _NUMBER), "Kollár, eq. 1")
        sheet.step(title, "J", "∫z² dA", inertia, "the section's outline")
    else:
        _record_gamma1(sheet, analysis)
        elementary, thickness = (crown.elementary_inertia, _INERTIA), (crown.shell.thickness, _SMALL)
        sheet.step(
            "Elementary second moment of area", "J0", "{h}·∫z0² dx", elementary, "Kollár, eq. 28", h=thickness
        )
        sheet.step(
            title,
            "J",
            "{γ1}·{J0} + 2·{b}·{h}³/12",
            inertia,
            "Kollár, eqs. 23 and 30",
            γ1=(crown.gamma1, _NUMBER),
            J0=elementary,
            b=(crown.shell.half_width, _LENGTH),
            h=thickness,
        )
    sheet.result("Gamma1", crown.gamma1)
    sheet.result("EffectiveInertia", crown.inertia)
    _tabulate_stations(sheet, analysis)
    curves = {"J0, elementary": analysis.along("elementary_inertia"), "J, effective": analysis.inertia}
    sheet.diagram(
        Diagram("Stiffness along the arch", "x", analysis.x, "Second moment of area", _INERTIA, curves)
    )


def _record_gamma1(sheet: Worksheet, analysis: Analysis) -> None:
    shape, shell, gamma1 = analysis.case.shape, analysis.crown.shell, (analysis.crown.gamma1, _NUMBER)
    assert shell is not None
    if analysis.case.edges_restrained:
        sheet.step("Neighbours stop the section from flattening", "γ1", "1", gamma1, "Kollár, section 1.2")
        sheet.notes.append("γ1 is 1 because EdgesRestrained is set; that does not hold for the end of a row.")
        return
    radius = float(shape.radius[crown_index(shape)])
    beta_b = sheet.step(
        "Shell parameter at the crown",
        "βb",
        "3^¼·{b}/√({h}·{R})",
        (shell.beta_b(radius), _NUMBER),
        "Kollár, eq. 13",
        b=(shell.half_width, _LENGTH),
        h=(shell.thickness, _SMALL),
        R=(radius, _LENGTH),
    )
    formula = "1 + ∫z0·w dx/(Rχ·∫z0² dx), w solved from w'''' + 4β⁴w = −4β⁴·Rχ·z0 with free edges"
    sheet.step("Stiffness left after flattening", "γ1", formula, gamma1, "Kollár, eqs. 15, 29 and 30")
    approximate = sheet.step(
        "The same by the approximation, for comparison",
        "γ1′",
        "1/(1 + 0.120·{βb}⁴)",
        (approximate_gamma1(beta_b), _NUMBER),
        "Kollár, eq. 62",
        βb=(beta_b, _NUMBER),
    )
    sheet.result("Gamma1Approximate", approximate)


def _tabulate_stations(sheet: Worksheet, analysis: Analysis) -> None:
    shape = analysis.case.shape
    quarter = int(np.abs(shape.axis[:, 0] - analysis.span / 4).argmin())
    picked = [crown_index(shape), quarter, 0]
    stations = [analysis.stations[index] for index in picked]
    rows: list[tuple[str, Dimension, tuple[float | None, ...]]] = [
        ("x", _LENGTH, tuple(shape.axis[picked, 0])),
        ("Depth d", _LENGTH, tuple(depths(shape)[picked])),
        ("Area A", Dimension.AREA, tuple(station.area for station in stations)),
    ]
    shells = [
        (one.shell, radius) for one, radius in zip(stations, shape.radius[picked], strict=True) if one.shell
    ]
    if shells and not analysis.case.edges_restrained:
        by_approximation = tuple(
            approximate_gamma1(shell.beta_b(radius)) * shell.elementary_inertia + shell.plate_inertia
            for shell, radius in shells
        )
        rows += [
            ("Radius R", _LENGTH, tuple(radius for _, radius in shells)),
            ("βb", _NUMBER, tuple(shell.beta_b(radius) for shell, radius in shells)),
            ("γ1", _NUMBER, tuple(station.gamma1 for station in stations)),
            ("J0", _INERTIA, tuple(station.elementary_inertia for station in stations)),
            ("J by eq. 62", _INERTIA, by_approximation),
        ]
    rows.append(("J", _INERTIA, tuple(station.inertia for station in stations)))
    sheet.table(Table("Sections along the arch", ("Crown", "Quarter", "Springing"), tuple(rows)))


def record_thrust(sheet: Worksheet, analysis: Analysis) -> None:
    case, thrust = analysis.case, (analysis.classical.thrust, _FORCE)
    load, width = (case.plan_load, _LOAD), (case.loaded_width, _LENGTH)
    if case.with_self_weight:
        weight = (float(analysis.weight.sum()), _FORCE)
        density = (case.material.density, Dimension.DENSITY)
        sheet.step("Self-weight, applied along the axis", "G", "{ρ}·g·∫A ds", weight, "statics", ρ=density)
        parts = {"g": (case.plan_load - case.snow_load, _LOAD), "s": (case.snow_load, _LOAD)}
        sheet.step("Superimposed load and snow on plan", "p", "{g} + {s}", load, "statics", **parts)
    closed_form = parabola_thrust(case.plan_load * case.loaded_width, analysis.span, analysis.rise)
    if math.isclose(closed_form, thrust[0], rel_tol=2e-4):
        size = {"L": (analysis.span, _LENGTH), "f": (analysis.rise, _LENGTH)}
        sheet.step(
            "Thrust", "H", "{p}·{B}·{L}²/(8·{f})", thrust, "Kollár, section 4", p=load, B=width, **size
        )
    else:
        weight_too = " and self-weight" if case.with_self_weight else ""
        formula = f"first-order analysis of the {case.supports} arch under {{p}}·{{B}}{weight_too}"
        sheet.step("Thrust", "H", formula, thrust, "force method", p=load, B=width)
    sheet.result("Thrust", thrust[0])


def check_buckling(sheet: Worksheet, analysis: Analysis) -> None:
    case, required = analysis.case, analysis.required_factor
    thrust, critical = (analysis.classical.thrust, _FORCE), (analysis.critical_thrust, _FORCE)
    modulus = (case.material.elastic_modulus, Dimension.MODULUS)
    formula = (
        f"thrust at the lowest buckling eigenvalue of the {case.supports} arch, {BARS} bars of {{E}}·J(x)"
    )
    sheet.result(
        "HKrit", sheet.step("Critical thrust", "HKrit", formula, critical, "Kollár, section 3.3", E=modulus)
    )
    _record_hand_formula(sheet, analysis)
    factor = (analysis.safety_factor, _NUMBER)
    sheet.step(
        "Factor against buckling", "n", "{HKrit}/{H}", factor, "Kollár, section 4", HKrit=critical, H=thrust
    )
    sheet.result("SafetyFactor", factor[0])
    fix = remedy(analysis, lambda trial: required / trial.safety_factor)
    sheet.compare(*BUCKLING, required * thrust[0], critical[0], _FORCE, fix)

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
    if loss > _DECISIVE_LOSS and factor >= analysis.required_factor > (1 - loss) * factor:
        sheet.out_of_range("arch-snap-through", "Snap-through", f"{message}, less than required")


def check_total_load(sheet: Worksheet, analysis: Analysis) -> None:
    """TotalLoad is taken at its word, but an arch that fails under its own weight must not pass on it."""
    case, weight = analysis.case, analysis.weight_on_plan
    if case.with_self_weight or case.plan_load >= weight:
        return
    message = (
        f"TotalLoad ({_LOAD.show(case.plan_load)}) should include self-weight, but at this Density the arch "
        f"alone weighs {_LOAD.show(weight)}"
    )
    sheet.notes.append(f"{message}.")
    if analysis.safety_factor >= analysis.required_factor > analysis.safety_factor * case.plan_load / weight:
        message += ", too much for the required factor; correct TotalLoad or Density"
        sheet.incomplete("arch-total-load", "Total load", message, ("TotalLoad",))

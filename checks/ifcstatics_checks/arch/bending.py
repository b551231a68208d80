"""The working and the checks for bending: thrust line, limit moment and snow on half the span."""

import numpy as np

from ifcstatics_checks.arch.analysis import Analysis, largest_moments, node_normals
from ifcstatics_checks.arch.remedy import remedy
from ifcstatics_checks.arch.stations import crown_index
from ifcstatics_checks.calculation import Diagram
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.worksheet import Worksheet

_NUMBER, _LENGTH, _MOMENT = Dimension.NUMBER, Dimension.LENGTH, Dimension.MOMENT


def record_thrust_line(sheet: Worksheet, analysis: Analysis) -> None:
    forces = analysis.classical
    normals = node_normals(forces)
    node = int(np.abs(forces.moment / normals).argmax())
    # Rounding keeps the last digits of an exact zero out of the report.
    moment = round(abs(float(forces.moment[node])) / forces.thrust, 5) * forces.thrust
    offset = sheet.step(
        "Largest distance of the thrust line from the axis, under the whole load",
        "e",
        "{M}/{N}",
        (moment / normals[node], Dimension.SMALL_LENGTH),
        "force method",
        M=(moment, _MOMENT),
        N=(normals[node], Dimension.FORCE),
    )
    sheet.result("ThrustLineOffset", offset)
    if offset > 0.01 * analysis.rise:
        sheet.notes.append(
            f"The axis does not follow the thrust line, which leaves it by {_LENGTH.show(offset)} "
            f"at x = {_LENGTH.show(analysis.x[node])}. The arch bends under its whole load, so its strength "
            "may govern long before HKrit."
        )


def record_moments(sheet: Worksheet, analysis: Analysis) -> None:
    ratio = {"H/HKrit": (analysis.load_ratio, _NUMBER)}
    factor = (analysis.amplification, _NUMBER)
    sheet.step("Amplification of moments", "α", "1/(1 − {H/HKrit})", factor, "second-order theory", **ratio)
    if analysis.load_ratio < 1 / analysis.safety_factor:
        sheet.notes.append(
            f"The thrust is near or beyond HKrit. Moments, stresses and deflection take H/HKrit as "
            f"{analysis.load_ratio:.3g}; the real ones are larger."
        )
    sheet.result(
        "MaxMoment",
        _moment_step(sheet, analysis, "Largest moment", int(largest_moments(analysis.service).argmax())),
    )
    labels = ("Whole load", "Snow on the second half only", "Snow on the first half only")
    curves = {
        label: factor[0] * forces.moment for label, forces in zip(labels, analysis.service, strict=False)
    }
    sheet.diagram(Diagram("Amplified moments, sagging positive", "x", analysis.x, "Moment", _MOMENT, curves))


def _moment_step(sheet: Worksheet, analysis: Analysis, title: str, node: int) -> float:
    first_order = float(largest_moments(analysis.service)[node])
    load = "snow on the whole span or on either half" if analysis.case.snow_load else "the whole load"
    return sheet.step(
        f"{title}, at x = {_LENGTH.show(analysis.x[node])}, under {load}",
        "M",
        "{α}·{M1}",
        (analysis.amplification * first_order, _MOMENT),
        "M1 by the force method",
        α=(analysis.amplification, _NUMBER),
        M1=(first_order, _MOMENT),
    )


def check_limit_moment(sheet: Worksheet, analysis: Analysis) -> None:
    _record_crown_limit(sheet, analysis)
    if np.isinf(analysis.limit_moments).all():
        if any(analysis.limits):
            sheet.notes.append(
                "LimitMoment is no limit here: the section is so flat that, as it flattens, the plate's own "
                "moment grows faster than the shell's falls. Strength decides what bending it takes."
            )
        return
    node = int(analysis.moment_ratios(analysis.service).argmax())
    demand = _moment_step(sheet, analysis, "Moment nearest to its section's limit", node)
    capacity = float(analysis.limit_moments[node])
    sheet.step(
        "Limit moment of that section", "Mlim", "first maximum of M(χ)", (capacity, _MOMENT), "Kollár, eq. 25"
    )
    fix = remedy(analysis, lambda trial: float(trial.moment_ratios(trial.service).max()))
    title = "Limit moment, snow on half the span" if analysis.case.snow_load else "Limit moment"
    holds = sheet.compare("arch-limit-moment", title, demand, capacity, _MOMENT, fix)
    # If every section softened along the parabola M(χ), the arch would take Mlim·(1 − H/HKrit)² only.
    if holds and (softened := analysis.amplification * demand / capacity) > 1:
        sheet.notes.append(
            f"The moment is near its limit, where the section softens. If the whole arch softened alike, the "
            f"utilisation would be {softened:.3g}; a large-displacement analysis would tell."
        )
    sheet.not_checked.append(
        "The limit moment is compared without a safety factor, and the softening of the section on the way "
        "to it is not in the amplification."
    )


def _record_crown_limit(sheet: Worksheet, analysis: Analysis) -> None:
    index, crown = crown_index(analysis.case.shape), analysis.crown
    limit = analysis.limits[index]
    if limit is None or crown.shell is None:
        return
    modulus, radius = analysis.case.material.elastic_modulus, float(analysis.case.shape.radius[index])
    change = Dimension.PER_LENGTH.show(limit.curvature_change)
    moment = sheet.step(
        f"Limit moment at the crown, the first maximum of M(χ), at χ = {change}",
        "Mlim",
        "{E}·{h}·{∫(z/R − z0/R0)·z dx}",
        (limit.moment, _MOMENT),
        "Kollár, eq. 25",
        E=(modulus, Dimension.MODULUS),
        h=(crown.shell.thickness, Dimension.SMALL_LENGTH),
        **{"∫(z/R − z0/R0)·z dx": (limit.moment / (modulus * crown.shell.thickness), Dimension.AREA)},
    )
    sheet.result("LimitMoment", moment)
    curvatures = np.linspace(0.0, 2 * limit.curvature_change, 61)
    curves = {
        "M(χ)": crown.shell.moment(modulus, radius, curvatures),
        "E·γ1·J0·χ, up to LimitMoment": np.minimum(
            modulus * crown.gamma1 * crown.elementary_inertia * curvatures, moment
        ),
    }
    title = "Moment against curvature at the crown"
    sheet.diagram(
        Diagram(title, "Change of curvature χ", curvatures, "Moment", _MOMENT, curves, Dimension.PER_LENGTH)
    )

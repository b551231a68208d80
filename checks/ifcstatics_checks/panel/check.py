"""The check of a shallow shell panel."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.material import read_density, read_elastic_modulus, read_poisson_ratio
from ifcstatics_checks.panel.equation import Panel, Wave, plate_stiffness
from ifcstatics_checks.strength import read_allowable_stress, record_without_strength, stronger_material
from ifcstatics_checks.virtual_work import round_up
from ifcstatics_checks.worksheet import MissingInput, Worksheet

RADIUS_TO_THICKNESS = 20.0
HALF_WAVE_TO_THICKNESS = 5.0
WAVES_ROUND_THE_CIRCLE = 4.0

_BUCKLING = ("shell-panel-buckling", "Buckling of the panel")
_NUMBER, _LENGTH, _SMALL = Dimension.NUMBER, Dimension.LENGTH, Dimension.SMALL_LENGTH
_PER_LENGTH, _LINE_FORCE, _STRESS = Dimension.PER_LENGTH, Dimension.LINE_FORCE, Dimension.STRESS
_SOURCE = "shallow shells, eq. 7"
_RESISTANCE = "{K}·({a}² + {b}²)² + {D}·(({α}·{b}² + {β}·{a}²)/({a}² + {b}²))²"


def check(sheet: Worksheet, shape: None = None) -> None:
    family = sheet.choice("MaterialFamily")
    if family in ("masonry", "timber"):
        sheet.out_of_range(*_BUCKLING, f"the method is for an isotropic elastic shell, not one of {family}")
        return
    sheet.require("Thickness", *(() if sheet.has("Nx") or sheet.has("Ny") else ("Nx", "Ny")))
    thickness = sheet.number("Thickness")
    panel = _read_panel(sheet, thickness)
    wave = panel.buckling_wave()
    if beyond := list(_limits(panel, thickness, wave)):
        sheet.out_of_range(*_BUCKLING, "; ".join(beyond))
        return

    _record_stiffness(sheet, panel, thickness)
    if wave:
        _check_buckling(sheet, panel, thickness, wave)
    elif panel.compressed:
        message = (
            "needs LengthX and LengthY: this panel can buckle without stretching, so its critical load is "
            "set by the distance between its edges (a cylinder under axial Nx has RadiusY and no RadiusX)"
        )
        sheet.incomplete(*_BUCKLING, message, ("LengthX", "LengthY"))
    else:
        sheet.out_of_range(*_BUCKLING, "there is no critical load without compression, a negative Nx or Ny")
    _record_frequencies(sheet, panel, thickness, wave)
    _check_stress(sheet, panel, thickness, family)
    sheet.not_checked += [
        "Yielding, cracking and creep, which lower the critical load.",
        "Membrane shear, free edges, and forces or curvatures that vary within one buckle.",
    ]


def _read_panel(sheet: Worksheet, thickness: float) -> Panel:
    modulus = read_elastic_modulus(sheet)
    alpha, beta = (1 / radius if (radius := sheet.optional(f"Radius{axis}")) else 0.0 for axis in "XY")
    return Panel(
        plate_stiffness(modulus, thickness, read_poisson_ratio(sheet)),
        modulus * thickness,
        (alpha, beta),
        (sheet.optional("Nx") or 0.0, sheet.optional("Ny") or 0.0),
        (sheet.optional("LengthX"), sheet.optional("LengthY")),
    )


def _limits(panel: Panel, thickness: float, wave: Wave | None) -> Iterator[str]:
    curvature = max(map(abs, panel.curvatures))
    if curvature * thickness * RADIUS_TO_THICKNESS > 1 + 1e-9:
        ratio = 1 / (curvature * thickness)
        yield f"the shell is not thin: radius over Thickness is {ratio:.3g}, below {RADIUS_TO_THICKNESS:g}"
    elif wave and (ratio := math.pi / math.hypot(*wave) / thickness) < HALF_WAVE_TO_THICKNESS:
        yield f"the panel is not thin: a half-wave is {ratio:.3g} Thickness, below {HALF_WAVE_TO_THICKNESS:g}"
    if wave and not _shallow(panel, wave):
        yield (
            f"the buckles are not shallow: a half-wave of {_LENGTH.show(math.pi / math.hypot(*wave))} spans "
            f"more than {180 / WAVES_ROUND_THE_CIRCLE:g}° of the radius {_LENGTH.show(1 / curvature)}"
        )


def _in_range(panel: Panel, thickness: float) -> bool:
    return not any(_limits(panel, thickness, panel.buckling_wave()))


def _shallow(panel: Panel, wave: Wave) -> bool:
    return math.hypot(*wave) >= WAVES_ROUND_THE_CIRCLE * max(map(abs, panel.curvatures))


def _record_stiffness(sheet: Worksheet, panel: Panel, thickness: float) -> None:
    terms = {"E": (sheet.number("ElasticModulus"), Dimension.MODULUS), "t": (thickness, _SMALL)}
    bending, ratio = (panel.bending_stiffness, Dimension.MOMENT), (sheet.number("PoissonRatio"), _NUMBER)
    sheet.step("Bending stiffness", "K", "{E}·{t}³/(12·(1 − {ν}²))", bending, _SOURCE, **terms, ν=ratio)
    sheet.step(
        "Membrane stiffness", "D", "{E}·{t}", (panel.membrane_stiffness, _LINE_FORCE), _SOURCE, **terms
    )


def _terms(panel: Panel, wave: Wave) -> dict[str, tuple[float, Dimension]]:
    per_length = zip(("a", "b", "α", "β"), (*wave, *panel.curvatures), strict=True)
    return {
        "K": (panel.bending_stiffness, Dimension.MOMENT),
        "D": (panel.membrane_stiffness, _LINE_FORCE),
        **{symbol: (value, _PER_LENGTH) for symbol, value in per_length},
    }


def _forces(panel: Panel) -> dict[str, tuple[float, Dimension]]:
    return {"nx": (panel.forces[0], _LINE_FORCE), "ny": (panel.forces[1], _LINE_FORCE)}


def _flat_factor(panel: Panel) -> float:
    """Of the same panel without its curvature, which imperfections do not weaken."""
    flat = replace(panel, curvatures=(0.0, 0.0))
    wave = flat.buckling_wave()
    return flat.load_factor(wave) if wave else 0.0


def _check_buckling(sheet: Worksheet, panel: Panel, thickness: float, wave: Wave) -> None:
    terms = _terms(panel, wave)
    length = (math.pi / math.hypot(*wave), _LENGTH)
    title = "Half-wave of the buckles, with a and b chosen for the least load"
    sheet.step(title, "l", "π/√({a}² + {b}²)", length, _SOURCE, a=terms["a"], b=terms["b"])
    sheet.result("HalfWaveLength", length[0])
    upper = (panel.load_factor(wave), _NUMBER)
    if upper[0] <= 0:
        raise FloatingPointError("the tension is so much larger than the compression that no wave buckles")
    formula = f"−({_RESISTANCE})/({{nx}}·{{a}}² + {{ny}}·{{b}}²)"
    sheet.step("Factor at the upper critical load", "λ", formula, upper, _SOURCE, **terms, **_forces(panel))
    sheet.result("CriticalLoadFactor", upper[0])

    share, flat = sheet.number("ImperfectionFactor"), _flat_factor(panel)
    reduced = sheet.step(
        "Reduced for imperfection, but not below the factor λ0 of a flat plate",
        "λr",
        "max({ρ}·{λ}, {λ0})",
        (max(share * upper[0], flat), _NUMBER),
        "Dulácska, eq. 70",
        ρ=(share, _NUMBER),
        λ=upper,
        λ0=(flat, _NUMBER),
    )
    sheet.result("ReducedLoadFactor", reduced)
    required = sheet.number("RequiredSafetyFactor")
    shortfall = required / reduced
    remedy = f"divide Nx and Ny by {round_up(shortfall):g}"
    if shortfall > 1 and (enough := _thickness_for(panel, thickness, share, required)):
        remedy = f"raise Thickness to {_SMALL.show(enough)} at the same forces, or {remedy}"
    sheet.compare(*_BUCKLING, required, reduced, _NUMBER, remedy)


def _thickness_for(panel: Panel, thickness: float, share: float, required: float) -> float | None:
    """The factor grows about as t^2 to t^3; steps for the cube approach the answer from below."""
    trial = thickness
    for _ in range(30):
        thicker = panel.thickened(trial / thickness)
        wave = thicker.buckling_wave()
        if wave is None or any(_limits(thicker, trial, wave)):
            return None
        factor = max(share * thicker.load_factor(wave), _flat_factor(thicker))
        if factor >= required:
            return trial
        trial = round_up(trial * (required / factor) ** (1 / 3))
    return None


def _check_stress(sheet: Worksheet, panel: Panel, thickness: float, family: str) -> None:
    (nx, ny), side = panel.forces, {"t": (thickness, _SMALL)}
    if family == "concrete":
        title, formula, force = "Membrane compression", "max(−{nx}, −{ny}, 0)/{t}", max(-nx, -ny, 0.0)
        if max(nx, ny) > 0:
            sheet.not_checked.append(f"Reinforcement for the tension of {_LINE_FORCE.show(max(nx, ny))}.")
    else:
        title, formula = "Membrane stress by von Mises", "√({nx}² − {nx}·{ny} + {ny}²)/{t}"
        force = math.sqrt(nx**2 - nx * ny + ny**2)
    stress = sheet.step(
        title, "σ", formula, (force / thickness, _STRESS), "statics", **side, **_forces(panel)
    )
    allowable = read_allowable_stress(sheet)
    if allowable is None:
        record_without_strength(sheet, "shell-panel-stress", title, stress)
        return
    remedy, enough = stronger_material(stress), round_up(force / allowable)
    if stress > allowable and _in_range(panel.thickened(enough / thickness), enough):
        remedy = f"raise Thickness to {_SMALL.show(enough)} at the same forces, or {remedy}"
    sheet.compare("shell-panel-stress", title, stress, allowable, _STRESS, remedy)


def _record_frequencies(sheet: Worksheet, panel: Panel, thickness: float, buckling: Wave | None) -> None:
    try:
        density = read_density(sheet)
    except MissingInput:
        sheet.not_checked.append("Frequencies, which need Density.")
        return
    waves = [("BucklingWaveFrequency", "Frequency in the buckling wave, unloaded", buckling, False)]
    if panel.bounded:
        waves.append(("NaturalFrequency", "Lowest frequency, unloaded", panel.vibration_wave(), False))
        if not buckling or panel.load_factor(buckling) > 1:
            waves.append(("LoadedFrequency", "Lowest frequency under load", panel.vibration_wave(True), True))
    for name, title, wave, loaded in waves:
        if wave and not _shallow(panel, wave):
            sheet.not_checked.append(f"{name}: its wave is too long for the theory of shallow shells.")
        elif wave:
            terms = _terms(panel, wave) | (_forces(panel) if loaded else {})
            terms |= {"ρ": (density, Dimension.DENSITY), "t": (thickness, _SMALL)}
            load = " + {nx}·{a}² + {ny}·{b}²" if loaded else ""
            value = (panel.frequency(wave, density * thickness, loaded), Dimension.FREQUENCY)
            formula = f"√(({_RESISTANCE}{load})/({{ρ}}·{{t}}))/2π"
            sheet.result(name, sheet.step(title, "f", formula, value, _SOURCE, **terms))

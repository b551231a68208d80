"""Deflection of the cracked vault at mid-span, and the shear properties of its section."""

from dataclasses import replace

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.material import Material, shear_modulus
from ifcstatics_checks.sections import shear_centre, thin_properties, thin_shear_factor
from ifcstatics_checks.symbols import Working
from ifcstatics_checks.vault import equations as eq
from ifcstatics_checks.vault.analysis import Analysis, least
from ifcstatics_checks.vault.arrangements import State
from ifcstatics_checks.vault.geometry import Layout, depth_below, height_above, stands
from ifcstatics_checks.vault.section import distortion
from ifcstatics_checks.virtual_work import Deflection, deflection, record_deflection, round_up

_STEEL_MODULUS = 200e9


def section_modulus(material: Material, modular_ratio: float) -> float:
    """Ec for the cracked section, in Pa: n·Ec must not make the steel stiffer than it is."""
    return min(material.elastic_modulus, _STEEL_MODULUS / modular_ratio)


def cracked_stiffness(state: State, modulus: float) -> float:
    """EI = 2·z²/[1/(Ec·s·δ) + 1/(Es·Fv)] in N·m², which stores the energy (35); standing beams add theirs."""
    stiffness = 2 * state.lever**2 / eq.chord_flexibility(state.vault, state.s, state.shell_steel, modulus)
    if beam := state.upstand:
        stiffness += (
            2
            * beam.lever**2
            / eq.beam_flexibility(state.vault, beam.compressed_depth, beam.steel_area, modulus)
        )
    return stiffness


def spanning_load(state: State) -> float:
    return state.load + (2 * state.upstand.load if state.upstand else 0.0)


def open_section(layout: Layout) -> tuple[Array, Array]:
    """The mid-line with this vault's part of each beam as a leg, and the thickness of each segment."""
    shape = layout.shape
    points, thickness = list(shape.midline), [shape.thickness] * (len(shape.midline) - 1)
    for side, beam in enumerate(shape.beams):
        if beam is None or layout.arrangement == "on-walls":
            continue
        reach = height_above(beam) if stands(beam) else -depth_below(beam)
        place = len(points) if side else 0
        points.insert(place, shape.midline[-side] + [0.0, reach])
        thickness.insert(place, beam.width * layout.shares[side != shape.outer_side])
    return np.array(points), np.array(thickness)


def _distortion(state: State, modulus: float) -> float:
    """Neighbours hold the section's form, and the rule for standing beams takes it as rigid."""
    return distortion(state, modulus) if state.rule in ("single", "on-walls") else 0.0


def _shares(state: State, modulus: float, shear_stiffness: float) -> Deflection:
    length, load = state.vault.length, spanning_load(state)
    half = np.linspace(0.0, length / 2, 101)
    x = np.concatenate([half, length / 2 + half])
    beam = deflection(
        x,
        bending=(
            load * x * (length - x) / 2,
            np.minimum(x, length - x) / 2,
            cracked_stiffness(state, modulus),
        ),
        shear=(load * (length / 2 - x), np.repeat([0.5, -0.5], len(half)), shear_stiffness),
    )
    return replace(beam, bending=beam.bending + _distortion(state, modulus))


def _record_stiffness(work: Working, state: State, modulus: float) -> None:
    steel = _STEEL_MODULUS, D.MODULUS
    work.step("Modulus of the cracked section", "E", "min({Ec}, {Es}/{n})", (modulus, D.MODULUS), Es=steel)
    formula = "2·{z}²·{E}/[1/({s}·{δ}) + 1/({n}·{Fvh})]"
    terms = {"z": (state.lever, D.LENGTH), "s": (state.s, D.LENGTH), "Fvh": (state.shell_steel, D.AREA)}
    if beam := state.upstand:
        formula += " + 2·{zp}²·{E}/[4/(3·{v}·{i}) + 1/({n}·{Fvp})]"
        terms |= {"zp": (beam.lever, D.LENGTH), "i": (beam.compressed_depth, D.LENGTH)}
        terms["Fvp"] = beam.steel_area, D.AREA
    stiffness = cracked_stiffness(state, modulus), D.BENDING_STIFFNESS
    work.step("Cracked bending stiffness", "EI", formula, stiffness, "from 35", **terms)
    if sag := _distortion(state, modulus):
        title = "Further sag of the section's lowest point by transverse bending, part of δM"
        work.step(title, "δy", "∫my·m·12/({E}·{δ}³) dy", (sag, D.SMALL_LENGTH), "6, by virtual work")


def check_deflection(
    work: Working, layout: Layout, material: Material, analysis: Analysis, estimated: tuple[str, ...]
) -> None:
    sheet, modulus = work.sheet, section_modulus(material, analysis.vault.modular_ratio)
    if estimated:
        if sheet.optional("DeflectionLimit"):
            sheet.incomplete(
                "vault-deflection", "Deflection at mid-span", f"needs {', '.join(estimated)}", estimated
            )
        return
    points, thickness = open_section(layout)
    section, factor = thin_properties(points, thickness), thin_shear_factor(points, thickness)
    shear_stiffness = shear_modulus(material.family, modulus, material.poisson_ratio) * section.area / factor

    def worst(other: Analysis) -> tuple[State, Deflection]:
        halves = [(state, _shares(state, modulus, shear_stiffness)) for state in other.states]
        return max(halves, key=lambda half: half[1].total)

    state, shares = worst(analysis)
    _record_stiffness(work, state, modulus)
    remedy, limit = "", sheet.optional("DeflectionLimit")
    if limit and shares.total > limit:
        area = least(
            analysis.design.with_steel,
            analysis.vault.steel_area,
            lambda other: worst(other)[1].total <= limit,
        )
        remedy = f"all loads divided by {round_up(shares.total / limit):g}"
        if area:
            remedy = f"a SteelArea of {D.AREA.show(area)} on each side, or {remedy}"
    centre = shear_centre(points, thickness)[1] - section.centroid[1]
    record_deflection(
        sheet, shares, "at mid-span, cracked", shear_factor=factor, shear_centre=centre, remedy=remedy
    )

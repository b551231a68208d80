"""The loads p0, p1 and G: typed directly, or made up of self-weight, finishes and snow."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.dimensions import GRAVITY
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.material import Material, read_density, read_elastic_modulus, read_poisson_ratio
from ifcstatics_checks.symbols import Working
from ifcstatics_checks.vault.geometry import Layout
from ifcstatics_checks.vault.shape import VaultCase
from ifcstatics_checks.worksheet import Worksheet

_DIRECT = ("CrownLoad", "EdgeLoadIncrease", "EdgeBeamLoad")


@dataclass(frozen=True)
class Loading:
    case: VaultCase
    weights: tuple[float, float]
    """How p0 and p1 grow with the thickness, in N/m³."""


def slope_increase(layout: Layout) -> float:
    """p1 over the shell's weight per area: exact at the edge, but never less than the whole weight asks."""
    arc = float(np.hypot(*np.diff(layout.shape.midline, axis=0).T).sum())
    whole_weight = max(3 * (arc / (2 * layout.half_width) - 1), 0.0)
    # Towards a vertical edge the load per plan area has no bound, so the edge value is no guide.
    if 0 < layout.half_angle <= 1.01 * np.pi / 4:
        return max(whole_weight, 1 / np.cos(layout.half_angle) - 1)
    return whole_weight


def _read_material(sheet: Worksheet, layout: Layout) -> Material:
    family = sheet.choice("MaterialFamily")
    if family in ("metal", "masonry", "other"):
        sheet.require("ElasticModulus", "Density")
    weighs = not all(sheet.has(name) for name in _DIRECT[: 3 if any(layout.beams) else 2])
    # With every load typed, the density is only the finite elements' mass, and no verdict rests on it.
    density = read_density(sheet) if weighs or sheet.has("Density") or family != "concrete" else 2500.0
    return Material(family, read_elastic_modulus(sheet), read_poisson_ratio(sheet), density)


def _crown_load(sheet: Worksheet, working: Working, own_weight: float) -> tuple[float, float]:
    """p0 and the snow in it."""
    if sheet.has("CrownLoad"):
        if unused := [name for name in ("SuperimposedLoad", "SnowLoad") if sheet.has(name)]:
            sheet.notes.append(
                f"CrownLoad holds the whole load, so {' and '.join(unused)} is not added to it."
            )
        return sheet.number("CrownLoad"), 0.0
    finishes, snow = sheet.number("SuperimposedLoad"), sheet.number("SnowLoad")
    terms = {"finishes": (finishes, D.AREA_LOAD), "snow": (snow, D.AREA_LOAD)}
    load = own_weight + finishes + snow, D.AREA_LOAD
    return working.step("Load at the crown", "p0", "{γ}·{δ} + {finishes} + {snow}", load, **terms), snow


def _edge_loads(
    sheet: Worksheet, working: Working, layout: Layout, unit_weight: float
) -> tuple[float, float]:
    """G of the outer edge and of the inner one."""
    areas = [
        share * beam.width * beam.depth if beam else 0.0
        for beam, share in zip(layout.beams, layout.shares, strict=True)
    ]
    if sheet.has("EdgeBeamLoad"):
        load = sheet.number("EdgeBeamLoad")
        if layout.arrangement == "on-walls":
            sheet.notes.append("EdgeBeamLoad goes straight into the walls, and does not load the shell.")
        elif load < 0.9 * unit_weight * max(areas):
            sheet.notes.append(
                f"EdgeBeamLoad {D.LINE_FORCE.show(load)} is less than the weight of the edge beam that this "
                f"vault carries, {D.LINE_FORCE.show(unit_weight * max(areas))}; it is used as given."
            )
        return load, load
    sides = ("the outer edge", "the inner edge") if areas[0] != areas[1] else ("each edge",)
    for side, area in zip(sides, areas, strict=False):
        title = f"Weight of this vault's part of the beam on {side}"
        working.step(title, "G", "{γ}·{A}", (unit_weight * area, D.LINE_FORCE), A=(area, D.AREA))
    return unit_weight * areas[0], unit_weight * areas[1]


def read_loading(sheet: Worksheet, layout: Layout) -> Loading:
    """Raises MissingInput for a material without typical constants."""
    material, thickness = _read_material(sheet, layout), layout.shape.thickness
    unit_weight, slope = material.density * GRAVITY, float(slope_increase(layout))
    working = Working(
        sheet, "self-weight", {"γ": (unit_weight, D.UNIT_WEIGHT), "δ": (thickness, D.SMALL_LENGTH)}
    )
    crown, snow = _crown_load(sheet, working, unit_weight * thickness)
    if sheet.has("EdgeLoadIncrease"):
        increase = sheet.number("EdgeLoadIncrease")
    else:
        title, value = "Increase of the load towards the edge", (unit_weight * thickness * slope, D.AREA_LOAD)
        increase = working.step(title, "p1", "{γ}·{δ}·{slope}", value, slope=(slope, D.NUMBER))
    outer, inner = _edge_loads(sheet, working, layout, unit_weight)
    edges = (inner, outer) if layout.shape.outer_side else (outer, inner)
    weights = (
        unit_weight * (not sheet.has("CrownLoad")),
        unit_weight * slope * (not sheet.has("EdgeLoadIncrease")),
    )
    return Loading(
        VaultCase(layout.shape, material, layout.arrangement, crown, increase, edges, snow), weights
    )

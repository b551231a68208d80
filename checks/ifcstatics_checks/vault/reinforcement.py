"""Reads the main steel. Where it is not given, an estimate stands in so that the forces can be reported."""

from dataclasses import dataclass

from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.sections import thin_properties
from ifcstatics_checks.vault.analysis import Design, steel_for_stress
from ifcstatics_checks.vault.equations import Vault
from ifcstatics_checks.vault.geometry import STEEL_DEPTH_SHARE, Layout, depth_below, height_above, stands
from ifcstatics_checks.vault.loads import Loading
from ifcstatics_checks.worksheet import ImpossibleInput, Worksheet

_BEAM = ("EdgeBeamDepth", "EdgeBeamWidth")
_NOMINAL_STRESS = 140e6
_TOKEN_STEEL = 0.002
"""Of the shell's area, for a vault on walls that needs no main steel to speak of."""


@dataclass(frozen=True)
class Steel:
    depth: float
    missing: tuple[str, ...]
    """The inputs for which estimates stand in; no check may rest on those."""


def _rules(layout: Layout) -> tuple[str, ...]:
    if layout.arrangement == "end":
        return "single-upstand" if stands(layout.beams[0]) else "single", "interior"
    return (layout.arrangement,)


def _room(layout: Layout) -> list[float]:
    """How far below the springing each half may have its steel; the rules with h = 0 have no room."""
    return [
        0.0 if rule in ("single-upstand", "on-walls") or stands(beam) else depth_below(beam)
        for rule, beam in zip(_rules(layout), layout.beams, strict=False)
    ]


def _takes_depth(layout: Layout) -> bool:
    return layout.arrangement not in ("single-upstand", "on-walls") and not all(map(stands, layout.beams))


def likely_depth(sheet: Worksheet, layout: Layout) -> float:
    """h: the given one, else an estimate from the beams."""
    if not _takes_depth(layout):
        return 0.0
    return sheet.number("SteelDepth") if sheet.has("SteelDepth") else STEEL_DEPTH_SHARE * max(_room(layout))


def beam_is_unknown(sheet: Worksheet, layout: Layout) -> bool:
    """Whether the steel is said to lie in an edge beam that the shape does not have."""
    return not any(layout.beams) and likely_depth(sheet, layout) > layout.shape.thickness


def read_steel(sheet: Worksheet, layout: Layout) -> Steel:
    depth, room = likely_depth(sheet, layout), max(_room(layout))
    missing = [] if sheet.has("SteelArea") else ["SteelArea"]
    if beam_is_unknown(sheet, layout) and not any(map(sheet.overridden, _BEAM)):
        # One rule may cover vaults with beams and without, so the model is not overruled unasked.
        missing += _BEAM
        room = depth
    if depth > max(room, layout.shape.thickness) * 1.001:
        raise ImpossibleInput(
            f"SteelDepth {D.LENGTH.show(depth)} lies below the edge beam, which reaches "
            f"{D.LENGTH.show(room)} under the springing; check SteelDepth and EdgeBeamDepth"
        )
    if not _takes_depth(layout):
        if sheet.optional("SteelDepth"):
            sheet.notes.append("SteelDepth is not used: the method has this vault's steel at the springing.")
    elif depth and not sheet.has("SteelDepth"):
        missing.append("SteelDepth")
        sheet.notes.append(
            f"Without SteelDepth the forces are estimates, for steel {D.LENGTH.show(depth)} below the "
            "springing, at three quarters of the beam's depth."
        )
    return Steel(depth, tuple(missing))


def _shell_inertia(layout: Layout) -> float:
    """Jh, in proportion to the thickness as in (57): without the strips' inertia about their own middle."""
    film = 1e-6 * layout.rise
    return thin_properties(layout.shape.midline, film).inertia / film * layout.shape.thickness / 2


def _halves(sheet: Worksheet, layout: Layout, loading: Loading, steel: Steel) -> list[tuple[str, Vault]]:
    case, shape = loading.case, layout.shape
    edge_loads = case.edge_loads[shape.outer_side], case.edge_loads[1 - shape.outer_side]
    halves = []
    for side, rule in enumerate(_rules(layout)):
        beam, upstand = layout.beams[side], rule == "single-upstand"
        depth = steel.depth
        if layout.arrangement == "end" and any(layout.beams) and depth > _room(layout)[side] * 1.001:
            depth = STEEL_DEPTH_SHARE * _room(layout)[side]
            sheet.notes.append(
                f"The {('outer', 'inner')[side]} edge has no room for steel at SteelDepth, so that half is "
                f"calculated with h = {D.LENGTH.show(depth)}."
            )
        vault = Vault(
            length=shape.length,
            half_width=layout.half_width,
            rise=layout.rise,
            thickness=shape.thickness,
            half_angle=layout.half_angle,
            crown_load=case.crown_load,
            edge_increase=case.edge_load_increase,
            edge_load={"end": edge_loads[side], "on-walls": 0.0}.get(layout.arrangement, max(edge_loads)),
            steel_area=sheet.optional("SteelArea") or 0.0,
            steel_depth=depth,
            modular_ratio=sheet.number("ModularRatio"),
            beam_width=layout.shares[side] * beam.width if beam else 0.0,
            beam_height=height_above(beam) if upstand else 0.0,
            shell_inertia=_shell_inertia(layout),
        )
        halves.append((rule, vault))
    return halves


def read_design(sheet: Worksheet, layout: Layout, loading: Loading, steel: Steel) -> Design:
    """Raises NoSolution where no steel area can be estimated."""
    design = Design(tuple(_halves(sheet, layout, loading, steel)), loading.weights)
    if sheet.has("SteelArea"):
        return design
    allowable = sheet.optional("AllowableSteelStress")
    area = steel_for_stress(design, allowable or _NOMINAL_STRESS)
    if layout.arrangement == "on-walls" and area < (
        token := _TOKEN_STEEL * layout.half_width * design.vault.thickness
    ):
        area, how = token, f"{_TOKEN_STEEL:.1%} of the shell's area, as the walls take nearly all the load"
    elif allowable:
        how = "which works at AllowableSteelStress"
    else:
        how = f"which would work at a nominal {D.STRESS.show(_NOMINAL_STRESS)}; it serves only to find s"
    sheet.notes.append(
        f"Without SteelArea the forces are estimates, for {D.AREA.show(area)} on each side, {how}."
    )
    return design.with_steel(area)

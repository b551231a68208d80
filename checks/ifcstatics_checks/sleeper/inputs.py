"""Reads the track and the loads from the sheet, and says where the methods do not apply."""

from dataclasses import dataclass

from ifcstatics_checks.calculation import Source
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.material import read_elastic_modulus
from ifcstatics_checks.sleeper import bell, stations
from ifcstatics_checks.sleeper.shape import SleeperShape
from ifcstatics_checks.sleeper.standards import SEAT_LOAD_PER_AXLE
from ifcstatics_checks.worksheet import ImpossibleInput, Worksheet

PAPER = "sleeper paper of 1963"
_UNTAMPED_MARGIN = 0.05
_RAIL_HEIGHT = 0.172
_PLATE_TEST = ("PlateTestLoad", "PlateTestOffset", "PlateTestSettlement")


class OutsideRange(Exception):
    """The sleeper is not one that a method describes. The message names the limit."""


@dataclass(frozen=True)
class Curve:
    imbalance: float
    overturning: float
    """h·H, N·m."""
    hump_force: float
    hump_offset: float


@dataclass(frozen=True)
class Sleeper:
    """A sleeper with every input resolved."""

    shape: SleeperShape
    track: bell.Track
    modulus: float
    bedding: float
    sole_width: float
    """The mean over the tamped lengths."""
    seat_load: float
    curve: Curve | None

    @property
    def overhang(self) -> float:
        return (self.track.length - self.track.rail_centres) / 2


def _read_rail_centres(sheet: Worksheet, length: float) -> float:
    centres = sheet.number("RailCentres")
    sizes = f"Length {D.LENGTH.show(length)}", f"RailCentres {D.LENGTH.show(centres)}"
    hint = "" if sheet.overridden("RailCentres") else "; for another gauge, give RailCentres"
    if length <= centres:
        if sheet.overridden("RailCentres"):
            raise ImpossibleInput(f"{sizes[1]} must be less than {sizes[0]}; check both and their units")
        raise OutsideRange(f"{sizes[0]} does not reach beyond {sizes[1]}{hint}")
    if length > 2 * centres:
        raise OutsideRange(
            f"{sizes[0]} is more than twice {sizes[1]}: the methods are for two rails placed symmetrically, "
            f"not for a turnout bearer{hint}"
        )
    if not sheet.has("RailCentres") and length < 1.45 * centres:
        sheet.notes.append(f"{sizes[0]} is short for standard gauge{hint}.")
    return centres


def _read_tamped_length(sheet: Worksheet, length: float, centres: float) -> float:
    overhang = (length - centres) / 2
    if not sheet.has("TampedLength") and overhang <= _UNTAMPED_MARGIN:
        raise OutsideRange(
            f"the sleeper ends {D.SMALL_LENGTH.show(overhang)} beyond the rail's centre, too little to be "
            "tamped under the rail; check Length and RailCentres"
        )
    default = length - centres - _UNTAMPED_MARGIN
    tamped = sheet.assume("TampedLength", default, "Length − RailCentres − 50 mm, the paper's proportions")
    if 2 * tamped >= length:
        raise ImpossibleInput(
            f"TampedLength {D.LENGTH.show(tamped)} is that of one end, and must be less than half of "
            f"Length {D.LENGTH.show(length)}"
        )
    return tamped


def _read_compliance(sheet: Worksheet, spring: float, tamped: float) -> float:
    title, unit = "Rotation of a tamped length per moment", D.ROTATION_PER_MOMENT
    if not any(sheet.has(name) for name in _PLATE_TEST):
        value = bell.estimated_compliance(spring, tamped)
        terms = {"D": (spring, D.LINE_FORCE), "b": (tamped, D.LENGTH)}
        return sheet.step(title, "ψ", "17/({D}·{b}²)", (value, unit), f"{PAPER} (21)", **terms)
    sheet.require(*_PLATE_TEST)
    load, offset, settlement = (sheet.number(name) for name in _PLATE_TEST)
    value = bell.measured_compliance(load, offset, settlement)
    terms = {"Δy": (settlement, D.SMALL_LENGTH), "G": (load, D.FORCE), "e": (offset, D.SMALL_LENGTH)}
    return sheet.step(title, "ψ", "{Δy}/({G}·{e}²)", (value, unit), f"{PAPER} (25)", **terms)


def _read_seat_load(sheet: Worksheet) -> float:
    if sheet.has("RailSeatLoad"):
        return sheet.number("RailSeatLoad")
    axle = sheet.number("AxleLoad")
    load = SEAT_LOAD_PER_AXLE * axle
    formula = "{Q}/2 × 1.5 × 0.5 × 1.35"
    reason = "speed, share on one sleeper, uneven support"
    return sheet.step("Rail seat load", "S", formula, (load, D.FORCE), reason, Q=(axle, D.FORCE))


def _read_curve(sheet: Worksheet, shape: SleeperShape, track: bell.Track, seat_load: float) -> Curve | None:
    if not sheet.has("LoadImbalance") and not sheet.has("LateralLoad"):
        unused = [n for n in ("LateralLoadHeight", "CurveRidingForce", "CurveRidingOffset") if sheet.has(n)]
        if unused:
            sheet.notes.append(f"Not used without LoadImbalance or LateralLoad: {', '.join(unused)}.")
        sheet.not_checked.append("Curved track; give LoadImbalance or LateralLoad to add it.")
        return None
    imbalance = sheet.optional("LoadImbalance") or 0.0
    if imbalance >= seat_load:
        raise ImpossibleInput(
            f"LoadImbalance {D.FORCE.show(imbalance)} must be less than the rail seat load "
            f"{D.FORCE.show(seat_load)}, or the inner wheel would lift"
        )
    overturning = 0.0
    if lateral := sheet.optional("LateralLoad"):
        overhang = (track.length - track.rail_centres) / 2
        height = _RAIL_HEIGHT + stations.at(shape, shape.height - shape.centroid_height, overhang)
        overturning = lateral * sheet.assume("LateralLoadHeight", height, "the top of a rail 172 mm high")
    elif sheet.has("LateralLoadHeight"):
        sheet.notes.append("LateralLoadHeight is not used without a LateralLoad.")
    force = sheet.assume("CurveRidingForce", 0.22 * seat_load, "0.22 × the rail seat load, as in the paper")
    half = track.bar_length / 2
    offset = sheet.assume("CurveRidingOffset", min(0.05, half / 2), "as in the paper")
    if abs(offset) >= half:
        raise ImpossibleInput(
            f"CurveRidingOffset {D.SMALL_LENGTH.show(offset)} puts the hump outside the untamped middle, "
            f"which reaches {D.SMALL_LENGTH.show(half)} from the centre"
        )
    return Curve(imbalance, overturning, force, offset)


def _read_shape(sheet: Worksheet, shape: SleeperShape | None) -> tuple[SleeperShape, float, float]:
    """The sections, the rail centres and the tamped length."""
    if shape is None:
        stations.require_typed_geometry(sheet)
        length = sheet.number("Length")
    else:
        sheet.case = shape
        if shape.limits:
            raise OutsideRange("; ".join(shape.limits))
        length = sheet.assume("Length", float(shape.x[-1]), "measured", Source.GEOMETRY)
        sheet.case = shape = stations.stretched(shape, length)
    centres = _read_rail_centres(sheet, length)
    tamped = _read_tamped_length(sheet, length, centres)
    if shape is None:
        shape = stations.typed_shape(sheet, tamped)
    else:
        overhang = (length - centres) / 2
        if shape.inertia[1:-1].min(initial=1.0) <= 0 or stations.at(shape, shape.sole_width, overhang) <= 0:
            raise OutsideRange("the body has a gap along its length, or no sole under the rails")
        shape = stations.overridden_shape(sheet, shape, overhang)
        stations.record_dimensions(sheet, shape, overhang)
    sheet.case = shape
    return shape, centres, tamped


def read_sleeper(sheet: Worksheet, measured: SleeperShape | None) -> Sleeper:
    """Raises OutsideRange for a body that none of the methods describes."""
    shape, centres, tamped = _read_shape(sheet, measured)
    length = float(shape.x[-1])
    modulus, bedding = read_elastic_modulus(sheet), sheet.number("BeddingModulus")
    seat_load = _read_seat_load(sheet)
    inertias = []
    for symbol, part, start, end in (("I1", "tamped", 0.0, tamped), ("I2", "untamped", tamped, length / 2)):
        mean = stations.harmonic_mean(stations.between(shape, shape.inertia, start, end))
        formula = f"harmonic mean of I over the {part} length"
        inertias.append(
            sheet.step(f"Inertia of the {part} length", symbol, formula, (mean, D.INERTIA), PAPER)
        )
    width = float(stations.between(shape, shape.sole_width, 0.0, tamped).mean())
    spring = sheet.step(
        "Spring constant of a tamped length",
        "D",
        "{C}·{v}·{b}",
        (bell.spring_constant(bedding, width, tamped), D.LINE_FORCE),
        PAPER,
        C=(bedding, D.BEDDING),
        v=(width, D.SMALL_LENGTH),
        b=(tamped, D.LENGTH),
    )
    track = bell.Track(
        length,
        centres,
        tamped,
        modulus * inertias[0],
        modulus * inertias[1],
        spring,
        _read_compliance(sheet, spring, tamped),
        sheet.number("Concentration"),
    )
    curve = _read_curve(sheet, shape, track, seat_load)
    return Sleeper(shape, track, modulus, bedding, width, seat_load, curve)

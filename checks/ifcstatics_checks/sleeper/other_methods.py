"""What Winkler's beam, UIC 713 and AS 1085 ask of the same sleeper."""

import numpy as np

from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.sleeper import standards, stations, winkler
from ifcstatics_checks.sleeper.actions import Actions, LoadCase, envelope_of_cases, grid
from ifcstatics_checks.sleeper.inputs import OutsideRange, Sleeper
from ifcstatics_checks.worksheet import Worksheet

_UIC = "UIC 713, from a published comparison"
_AS = "AS 1085.14, from a published comparison"
_NO_TENSION = 0.05
"""The pull on the springs, over the largest pressure, beyond which a linear bed is no model of ballast."""


def winkler_actions(sheet: Worksheet, sleeper: Sleeper) -> Actions:
    """On springs C·v along the whole length. Raises OutsideRange where they would have to pull."""
    shape, length, load = sleeper.shape, sleeper.track.length, sleeper.seat_load
    outer, inner = sleeper.overhang, length - sleeper.overhang
    loads = {"Winkler, straight": ((outer, load), (inner, load))}
    if curve := sleeper.curve:
        heavy = load + curve.imbalance
        shifted = outer - curve.overturning / heavy
        if shifted <= 0:
            raise OutsideRange("LateralLoad moves the outer rail load beyond the end of the sleeper")
        loads["Winkler, curve"] = ((shifted, heavy), (inner, load - curve.imbalance))
    centres = winkler.cell_centres(length)
    # A sole that narrows to an edge still has a spring, if a feeble one.
    widths = np.maximum(np.interp(centres, shape.x, shape.sole_width), 1e-6 * sleeper.sole_width)
    stiffness = sleeper.modulus * np.interp(centres, shape.x, shape.inertia)
    reactions = winkler.ballast_reactions(length, stiffness, sleeper.bedding * widths, list(loads.values()))
    x = grid(sleeper, [rails[0][0] for rails in loads.values()])
    cases = []
    for (name, rails), reaction in zip(loads.items(), reactions, strict=True):
        pressure = reaction / widths
        if (pull := -pressure.min() / pressure.max()) > _NO_TENSION:
            raise OutsideRange(
                f"in the case '{name}' part of the sleeper lifts off: the springs would pull with "
                f"{pull:.0%} of the largest pressure, more than {_NO_TENSION:.0%}"
            )
        shear, moment = winkler.beam_forces(length, reaction, rails, x)
        cases.append(
            LoadCase(name, x, np.interp(x, centres, pressure), shear, moment, (rails[0][0], rails[1][0]))
        )
    return envelope_of_cases(sleeper, cases, 0.0)


def _design_actions(
    sheet: Worksheet, sleeper: Sleeper, name: str, load: float, seat: float, hogging: float, sagging: float
) -> Actions:
    length, centres = sleeper.track.length, sleeper.track.rail_centres
    centre = sheet.step(
        f"{name}: centre moment",
        "Mc",
        "−{R}·(2·{t} − {L})/4",
        (standards.centre_moment(load, length, centres), D.MOMENT),
        _UIC if name.startswith("UIC") else _AS,
        R=(load, D.FORCE),
        t=(centres, D.LENGTH),
        L=(length, D.LENGTH),
    )
    return Actions(
        seat=seat,
        seat_rounded=seat,
        centre=centre,
        seat_hogging=hogging,
        centre_sagging=sagging,
        shear=load * max(0.5, centres / length),
        pressure=standards.uniform_pressure(load, length, centres, sleeper.sole_width),
        x=np.array([sleeper.overhang, length / 2, length - sleeper.overhang]),
        highest=np.array([seat, sagging, seat]),
        lowest=np.array([hogging, centre, hogging]),
    )


def uic_actions(sheet: Worksheet, sleeper: Sleeper) -> Actions:
    length, centres, shape = sleeper.track.length, sleeper.track.rail_centres, sleeper.shape
    foot, height = sheet.number("RailFootWidth"), stations.at(shape, shape.height, sleeper.overhang)
    if foot + height >= length - centres:
        raise OutsideRange(
            f"the rail load spreads over {D.SMALL_LENGTH.show(foot + height)} (RailFootWidth and seat "
            f"height), no less than the {D.SMALL_LENGTH.show(length - centres)} that support it"
        )
    load = standards.uic_seat_load(sleeper.seat_load)
    sheet.step("UIC 713: seat load", "R", "1.6·{S}", (load, D.FORCE), _UIC, S=(sleeper.seat_load, D.FORCE))
    seat = sheet.step(
        "UIC 713: seat moment",
        "Ms",
        "{R}·[({L} − {t})/2 − ({foot} + {height})/2]/4",
        (standards.uic_seat_moment(load, length, centres, foot, height), D.MOMENT),
        _UIC,
        R=(load, D.FORCE),
        L=(length, D.LENGTH),
        t=(centres, D.LENGTH),
        foot=(foot, D.LENGTH),
        height=(height, D.LENGTH),
    )
    sagging = -standards.UIC_CENTRE_SAGGING * standards.centre_moment(load, length, centres)
    return _design_actions(sheet, sleeper, "UIC 713", load, seat, -standards.UIC_SEAT_HOGGING * seat, sagging)


def _axle_load(sheet: Worksheet, sleeper: Sleeper) -> float:
    if not sheet.has("RailSeatLoad"):
        return sheet.number("AxleLoad")
    if sheet.has("AxleLoad"):
        sheet.notes.append("RailSeatLoad is given, so AxleLoad serves as1085 alone.")
        return sheet.number("AxleLoad")
    return sheet.step(
        "AS 1085: the axle load that gives this RailSeatLoad",
        "Q",
        "2·{S}/(1.5 × 0.5 × 1.35)",
        (sleeper.seat_load / standards.SEAT_LOAD_PER_AXLE, D.FORCE),
        "speed, share on one sleeper, uneven support",
        S=(sleeper.seat_load, D.FORCE),
    )


def as_actions(sheet: Worksheet, sleeper: Sleeper) -> Actions:
    length, centres, axle = sleeper.track.length, sleeper.track.rail_centres, _axle_load(sheet, sleeper)
    load = standards.as_seat_load(axle)
    sheet.step("AS 1085: seat load", "R", "2.5 × 0.52·{Q}/2", (load, D.FORCE), _AS, Q=(axle, D.FORCE))
    seat = sheet.step(
        "AS 1085: seat moment",
        "Ms",
        "{R}·({L} − {t})/8",
        (standards.as_seat_moment(load, length, centres), D.MOMENT),
        _AS,
        R=(load, D.FORCE),
        L=(length, D.LENGTH),
        t=(centres, D.LENGTH),
    )
    sagging = standards.as_centre_sagging(load, length, centres)
    return _design_actions(sheet, sleeper, "AS 1085", load, seat, -standards.AS_SEAT_HOGGING * seat, sagging)

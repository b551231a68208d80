"""What UIC 713 and AS 1085 ask of the sleeper, with their working."""

import numpy as np

from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.sleeper import standards, stations
from ifcstatics_checks.sleeper.actions import Actions
from ifcstatics_checks.sleeper.inputs import OutsideRange, Sleeper
from ifcstatics_checks.symbols import Working
from ifcstatics_checks.worksheet import Worksheet


def _working(sheet: Worksheet, sleeper: Sleeper, standard: str) -> Working:
    symbols = {
        "L": (sleeper.track.length, D.LENGTH),
        "t": (sleeper.track.rail_centres, D.LENGTH),
        "v": (sleeper.sole_width, D.SMALL_LENGTH),
        "S": (sleeper.seat_load, D.FORCE),
    }
    return Working(sheet, f"{standard}, from a published comparison", symbols, f"{standard}: ")


def _centre_moment(work: Working, sleeper: Sleeper, load: float) -> float:
    moment = standards.centre_moment(load, sleeper.track.length, sleeper.track.rail_centres)
    return work.step("hogging at the centre", "Mc", "−{R}·(2·{t} − {L})/4", (moment, D.MOMENT))


def _seat_hogging(work: Working, share: float, seat: float) -> float:
    return work.step("hogging at the seat", "Ms,neg", f"−{share}·{{Ms}}", (-share * seat, D.MOMENT))


def _actions(
    work: Working, sleeper: Sleeper, load: float, seat: tuple[float, float], centre: tuple[float, float]
) -> Actions:
    """`seat` and `centre` are each the sagging and the hogging moment."""
    length, centres = sleeper.track.length, sleeper.track.rail_centres
    shear = load * centres / length, D.FORCE
    pressure = standards.uniform_pressure(load, length, centres, sleeper.sole_width), D.STRESS
    highest, lowest = np.array([seat, centre, seat]).T
    return Actions(
        seat=seat[0],
        seat_rounded=seat[0],
        centre=centre[1],
        seat_hogging=seat[1],
        centre_sagging=centre[0],
        shear=work.step("shear under even support of the whole sole", "V", "{R}·{t}/{L}", shear),
        pressure=work.step("even pressure about the seat", "p", "{R}/({v}·({L} − {t}))", pressure),
        x=np.array([sleeper.overhang, length / 2, length - sleeper.overhang]),
        highest=highest,
        lowest=lowest,
    )


def uic_actions(sheet: Worksheet, sleeper: Sleeper) -> Actions:
    length, centres, shape = sleeper.track.length, sleeper.track.rail_centres, sleeper.shape
    foot, height = sheet.number("RailFootWidth"), stations.at(shape, shape.height, sleeper.overhang)
    if foot + height >= length - centres:
        raise OutsideRange(
            f"the rail load spreads over {D.SMALL_LENGTH.show(foot + height)} (RailFootWidth and seat "
            f"height), no less than the {D.SMALL_LENGTH.show(length - centres)} that support it"
        )
    work = _working(sheet, sleeper, "UIC 713")
    load = work.step("seat load", "R", "1.6·{S}", (standards.uic_seat_load(sleeper.seat_load), D.FORCE))
    seat = work.step(
        "sagging at the seat",
        "Ms",
        "{R}·[({L} − {t})/2 − ({foot} + {height})/2]/4",
        (standards.uic_seat_moment(load, length, centres, foot, height), D.MOMENT),
        foot=(foot, D.LENGTH),
        height=(height, D.LENGTH),
    )
    hogging = _seat_hogging(work, standards.UIC_SEAT_HOGGING, seat)
    centre, share = _centre_moment(work, sleeper, load), standards.UIC_CENTRE_SAGGING
    sagging = work.step("sagging at the centre", "Mc,pos", f"−{share}·{{Mc}}", (-share * centre, D.MOMENT))
    return _actions(work, sleeper, load, (seat, hogging), (sagging, centre))


def _axle_load(work: Working, sleeper: Sleeper) -> float:
    sheet = work.sheet
    if sheet.has("RailSeatLoad"):
        if not sheet.has("AxleLoad"):
            axle = sleeper.seat_load / standards.SEAT_LOAD_PER_AXLE, D.FORCE
            return work.step("the axle load that gives RailSeatLoad", "Q", "2·{S}/(1.5 × 0.5 × 1.35)", axle)
        sheet.notes.append("RailSeatLoad is given, so AxleLoad serves as1085 alone.")
    return sheet.number("AxleLoad")


def as_actions(sheet: Worksheet, sleeper: Sleeper) -> Actions:
    length, centres = sleeper.track.length, sleeper.track.rail_centres
    work = _working(sheet, sleeper, "AS 1085")
    axle = _axle_load(work, sleeper)
    load = standards.as_seat_load(axle)
    work.step("seat load", "R", "2.5 × 0.52·{Q}/2", (load, D.FORCE), Q=(axle, D.FORCE))
    seat = standards.as_seat_moment(load, length, centres)
    work.step("sagging at the seat", "Ms", "{R}·({L} − {t})/8", (seat, D.MOMENT))
    hogging = _seat_hogging(work, standards.AS_SEAT_HOGGING, seat)
    centre, sagging = _centre_moment(work, sleeper, load), standards.as_centre_sagging(load, length, centres)
    work.step("sagging at the centre", "Mc,pos", "0.05·{R}·({L} − {t})", (sagging, D.MOMENT))
    return _actions(work, sleeper, load, (seat, hogging), (sagging, centre))

"""One tamped end in one load case of the bell method: its contact with the ballast, and its peak moment."""

import numpy as np

from ifcstatics_checks.calculation import Term
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.sleeper import bell
from ifcstatics_checks.sleeper.inputs import OutsideRange
from ifcstatics_checks.symbols import Working

_PEAK = "(1 − {δ})·{S}·{b}·({β1}·{ξ}⁶/30 − {β2}·{ξ}⁵/20 + {β3}·{ξ}⁴/12 − {β4}·{ξ}³/6)"


def seat_terms(seat: bell.Seat) -> dict[str, Term]:
    return {"S": (seat.load, D.FORCE), "e": (seat.eccentricity, D.LENGTH), "δ": (seat.riding, D.NUMBER)}


def _check_contact(working: Working, track: bell.Track, case: str, seat: bell.Seat, ratio: float) -> None:
    if abs(seat.eccentricity) >= track.tamped_length / 2:
        raise OutsideRange(
            f"in the case '{case}' a rail load acts outside its tamped length of "
            f"{D.LENGTH.show(track.tamped_length)}; check TampedLength and RailCentres"
        )
    if ratio > bell.LIFT_OFF:
        raise OutsideRange(
            f"in the case '{case}' a tamped end lifts off the ballast: "
            f"|r|/b = {ratio:.3f} exceeds {bell.LIFT_OFF}"
        )
    if ratio > (limit := bell.no_tension_limit(track.concentration)):
        working.sheet.notes.append(
            f"{case}: the bell-shaped pressure turns slightly negative at one end, as |r|/b "
            f"exceeds {limit:.3f}; the paper accepts that."
        )


def record_end(
    working: Working, track: bell.Track, case: str, side: str, seat: bell.Seat, joint_moment: float
) -> None:
    """Raises OutsideRange where the end lifts off."""
    b = track.tamped_length
    offset = working.step(
        f"{case}{side}: offset of the pressure's resultant",
        "r",
        "({e} − {δ}·{b}/2 − {M}/{S})/(1 − {δ})",
        (bell.pressure_offset(track, seat, joint_moment), D.LENGTH),
        "3",
        M=(joint_moment, D.MOMENT),
        **seat_terms(seat),
    )
    _check_contact(working, track, case, seat, abs(offset) / b)
    betas = bell.pressure_coefficients(track.concentration, offset / b)
    terms = {f"β{index}": (beta, D.NUMBER) for index, beta in enumerate(betas, 1)}
    rail = b / 2 + seat.eccentricity
    peak = bell.end_forces(track, seat, joint_moment, np.array([rail]))[2][0], D.MOMENT
    title = f"{case}{side}: peak under the load, at ξ = ½ + e/b, with the β of r/b"
    working.step(title, "Ms", _PEAK, peak, "1, 5a", ξ=(rail / b, D.NUMBER), **terms)

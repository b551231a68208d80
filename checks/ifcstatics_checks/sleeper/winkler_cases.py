"""What Winkler's beam asks of the sleeper, on straight track and in a curve."""

import numpy as np

from ifcstatics_checks.sleeper import winkler
from ifcstatics_checks.sleeper.actions import Actions, LoadCase, envelope_of_cases, grid
from ifcstatics_checks.sleeper.inputs import OutsideRange, Sleeper
from ifcstatics_checks.worksheet import Worksheet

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

"""Forces along the sleeper in each load case, and their envelope."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.sleeper.inputs import Sleeper
from ifcstatics_checks.sleeper.stations import HAIR

ROUNDING = 0.06
"""How far either side of a rail load the baseplate spreads it, in m."""


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Arrays over stations `x` that are symmetric about the centre."""

    name: str
    x: Array
    pressure: Array
    """Under the sole, in Pa."""
    shear: Array
    moment: Array
    rails: tuple[float, float]
    """Where the two rail loads act."""

    @property
    def peak(self) -> float:
        return float(np.interp(self.rails, self.x, self.moment).max())

    @property
    def rounded_peak(self) -> float:
        return float(np.interp(np.add.outer(self.rails, [-ROUNDING, ROUNDING]), self.x, self.moment).max())


@dataclass(frozen=True, eq=False)
class Actions:
    """What one method asks of the sleeper. Hogging moments are negative."""

    seat: float
    seat_rounded: float
    centre: float
    seat_hogging: float
    centre_sagging: float
    shear: float
    pressure: float
    x: Array
    highest: Array
    lowest: Array
    """The envelope of the moment at the stations `x`."""
    cases: tuple[LoadCase, ...] = ()

    def rounded(self) -> "Actions":
        """With the peak under the rail cut off by the baseplate."""
        return replace(self, seat=self.seat_rounded, highest=np.minimum(self.highest, self.seat_rounded))


def grid(sleeper: Sleeper, rails: Iterable[float], jumps: Iterable[float] = ()) -> Array:
    """Symmetric stations: the measured ones, an even spread, and both sides of every jump in the shear."""
    length = sleeper.track.length
    loads = np.array([sleeper.overhang, *rails])
    sharp = np.array([*loads, *jumps])
    pieces = (
        np.linspace(0.0, length / 2, 61),
        sleeper.shape.x,
        *(loads + side * ROUNDING for side in (-1, 1)),
        *(sharp + side * HAIR * length for side in (-1, 1)),
    )
    everywhere = np.clip(np.concatenate(pieces), 0.0, length)
    half = np.unique(np.minimum(everywhere, length - everywhere))
    return np.concatenate([half, length - half[-2::-1]])


def envelope_of_cases(sleeper: Sleeper, cases: Sequence[LoadCase], middle: float) -> Actions:
    """Over all cases, and both ways round, as either end may lie outside in a curve.

    The centre's sagging moment is sought within `middle` of mid-length.
    """
    x, moments = cases[0].x, np.array([case.moment for case in cases])
    highest, lowest = moments.max(axis=0), moments.min(axis=0)
    highest, lowest = np.maximum(highest, highest[::-1]), np.minimum(lowest, lowest[::-1])
    length = sleeper.track.length
    off_centre = np.abs(x - length / 2)
    return Actions(
        seat=max(case.peak for case in cases),
        seat_rounded=max(case.rounded_peak for case in cases),
        centre=float(lowest[off_centre < sleeper.track.rail_centres / 2].min()),
        seat_hogging=min(float(np.interp(sleeper.overhang, x, lowest)), 0.0),
        centre_sagging=max(float(highest[off_centre <= middle + 2 * HAIR * length].max()), 0.0),
        shear=max(float(np.abs(case.shear).max()) for case in cases),
        pressure=max(float(case.pressure.max()) for case in cases),
        x=x,
        highest=highest,
        lowest=lowest,
        cases=tuple(cases),
    )


def envelope_of_methods(methods: Sequence[Actions]) -> Actions:
    """The stations of all methods are kept side by side, so `x` does not rise."""
    return Actions(
        seat=max(method.seat for method in methods),
        seat_rounded=max(method.seat_rounded for method in methods),
        centre=min(method.centre for method in methods),
        seat_hogging=min(method.seat_hogging for method in methods),
        centre_sagging=max(method.centre_sagging for method in methods),
        shear=max(method.shear for method in methods),
        pressure=max(method.pressure for method in methods),
        x=np.concatenate([method.x for method in methods]),
        highest=np.concatenate([method.highest for method in methods]),
        lowest=np.concatenate([method.lowest for method in methods]),
        cases=tuple(case for method in methods for case in method.cases),
    )

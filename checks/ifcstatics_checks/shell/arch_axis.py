"""The smooth axis of an arch, cut at its folds and at a crown hinge."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.shell.curves import Curve, spans

Y_AXIS = np.array([0.0, 1.0, 0.0])
_NEAR_A_FOLD = 0.05


def in_space(vectors: Array) -> Array:
    """(x, z) as (x, 0, z)."""
    return np.insert(vectors, 1, 0.0, axis=-1)


@dataclass(frozen=True, eq=False)
class Stretch:
    """The part of a smooth curve between two fractions of its length."""

    curve: Curve
    stations: slice
    """The stations of the shape that the whole curve goes through."""
    start: float = 0.0
    end: float = 1.0

    @property
    def length(self) -> float:
        return self.curve.length * (self.end - self.start)

    def on_curve(self, fractions: Array) -> Array:
        return self.start + fractions * (self.end - self.start)

    def points(self, fractions: Array) -> Array:
        return in_space(self.curve(self.on_curve(fractions)))

    def tangents(self, fractions: Array) -> Array:
        return in_space(self.curve.tangents(self.on_curve(fractions)))


def stretches(axis: Array, hinged: bool) -> tuple[list[Stretch], int | None]:
    """The stretches in order, and the index of the one that begins at the hinge.

    The hinge lies where the axis is farthest from its chord.
    """
    found = [Stretch(Curve(axis[span]), span) for span in spans(axis)]
    if not hinged:
        return found, None
    fractions = np.linspace(0, 1, 1001)
    chord = axis[-1] - axis[0]
    heights = np.array([stretch.curve(fractions) @ [-chord[1], chord[0]] for stretch in found])
    # The middle of the highest part, which a flat or noisy crown does not move.
    top = np.flatnonzero(heights.ravel() >= heights.max() - 0.01 * np.ptp(heights))
    index, place = divmod((int(top[0]) + int(top[-1])) // 2, len(fractions))
    fraction = float(fractions[place])
    if fraction < _NEAR_A_FOLD and index > 0:
        return found, index
    if fraction > 1 - _NEAR_A_FOLD and index + 1 < len(found):
        return found, index + 1
    whole, fraction = found[index], float(np.clip(fraction, _NEAR_A_FOLD, 1 - _NEAR_A_FOLD))
    halves = [Stretch(whole.curve, whole.stations, *ends) for ends in ((0.0, fraction), (fraction, 1.0))]
    return [*found[:index], *halves, *found[index + 1 :]], index + 1


def leans(line: list[Stretch], index: int, fractions: Array) -> Array:
    """The slope at which the sections of one stretch lean along it, so as to end in a mitre at each fold."""
    ends = np.array([stretch.tangents(np.array([0.0, 1.0])) for stretch in line])
    before, after = ends[:-1, 1], ends[1:, 0]
    mitres = np.pad(np.cross(before, after)[:, 1] / (1 + np.sum(before * after, axis=1)), 1)
    return np.asarray(mitres[index + 1] * fractions - mitres[index] * (1 - fractions))

"""Smooth curves through measured polygons, keeping their true folds.

The facets and noise of a mesh must not reach the shell model: there they would act as stiffeners or as
imperfections that the structure does not have.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline

from ifcstatics_checks.calculation import Array

LEAST_FOLD = np.radians(3)
FACETS_OF_A_CURVE = 10
"""From this many like corners on, a polygon is taken for a tessellated curve."""
NOISE = 3e-3
"""Relative to a curve's length: a fit that misses a point by more has lost part of the shape."""

_REACH = 0.015
_PLAIN_SIZE = 12
_EXACT = 1e-6
_SAMPLES = np.linspace(0, 1, 129)
_TENTHS = np.linspace(0, 1, 11)


def distances(points: Array) -> Array:
    """The length of a polygon up to each of its points."""
    return np.concatenate([[0.0], np.hypot(*(points[1:] - points[:-1]).T).cumsum()])


def _turning(points: Array, reach: float) -> Array:
    """At each point, the angle between the chords that go `reach` backwards and forwards."""
    along, path = distances(points), points[:, 0] + 1j * points[:, 1]
    back, ahead = path - np.interp(along - reach, along, path), np.interp(along + reach, along, path) - path
    inside = (along > reach) & (along < along[-1] - reach)
    return np.where(inside, np.abs(np.angle(ahead * back.conj())), 0.0)


def _turns(points: Array) -> tuple[dict[int, float], list[int]]:
    """The angles at points a reach apart, sharpest first, and those points where the polygon turns at once.

    On a curve, twice the reach would see twice the turn.
    """
    along = distances(points)
    reach = _REACH * along[-1]
    near, far = _turning(points, reach), _turning(points, 2 * reach)
    angles: dict[int, float] = {}
    free = near > LEAST_FOLD / 3
    for index in np.argsort(-near, kind="stable")[: free.sum()].tolist():
        if free[index]:
            angles[index] = float(near[index])
            free &= np.abs(along - along[index]) > reach
    return angles, [
        index for index in angles if near[index] > max(0.7 * far[index], LEAST_FOLD) and far[index]
    ]


def folds(points: Array) -> list[int]:
    """The indices of the true folds: corners that are few among their like."""
    (angles, corners), found = _turns(points), []
    while corners:
        alike = [index for index, angle in angles.items() if angle > angles[corners[0]] / 3]
        if len(alike) >= FACETS_OF_A_CURVE:
            break
        found += [index for index in corners if index in alike]
        corners = [index for index in corners if index not in alike]
        angles = {index: angle for index, angle in angles.items() if index not in alike}
    return sorted(found)


def spans(points: Array, at: list[int] | None = None) -> list[slice]:
    """The smooth stretches of a polygon, which share their end points."""
    ends = [0, *(folds(points) if at is None else at), len(points) - 1]
    return [slice(first, last + 1) for first, last in pairwise(ends)]


def _sizes(points: int) -> Iterator[int]:
    size = 2
    while size < points:
        yield size
        size += 1 if size < 6 else max(2, size // 3)
    yield points


def _least_squares(at: Array, values: Array, size: int) -> tuple[BSpline, Array]:
    degree = min(size - 1, 5 if size < len(at) else 3)
    inner = np.interp(np.arange(1, size - degree) / (size - degree) * (len(at) - 1), np.arange(len(at)), at)
    knots = np.concatenate([np.zeros(degree + 1), inner, np.ones(degree + 1)])
    design = BSpline.construct_fast(knots, np.eye(size), degree)(at)
    coefficients = np.linalg.lstsq(design, values, rcond=None)[0]
    return BSpline.construct_fast(knots, coefficients, degree), design @ coefficients - values


def _plainest(at: Array, values: Array, scale: float) -> BSpline:
    """Go up from a plain size until the shape is caught, then down while the fit stays about as good."""
    sizes, plain = list(_sizes(len(at))), min(_PLAIN_SIZE, max(4, 0.6 * len(at)))
    if np.abs(values[0] + at[:, None] * (values[-1] - values[0]) - values).max() < _EXACT * scale:
        return _least_squares(at, values, 2)[0]
    for size in (size for size in sizes if size >= min(plain, len(at))):
        spline, misses = _least_squares(at, values, size)
        if np.abs(misses).max() < NOISE * scale:
            break
    allowed = 1.5 * np.linalg.norm(misses)
    for smaller in reversed(sizes[: sizes.index(size)]):
        plainer, misses = _least_squares(at, values, smaller)
        if np.linalg.norm(misses) > allowed and np.abs(misses).max() > _EXACT * scale:
            break
        spline = plainer
    return spline


def smooth(at: Array, values: Array, scale: float) -> BSpline:
    """The plainest spline over 0..1 that fits (points, k) values about as well as their noise allows.

    It is then tilted to meet both end values, so that neighbouring stretches join.
    """
    distinct = np.append(True, np.diff(at) > 1e-9)
    at, values = at[distinct], values[distinct]
    spline = _plainest(at, values, scale)
    # Coefficients at the knot averages of a straight line reproduce that line.
    averages = np.convolve(spline.t[1:-1], np.ones(spline.k) / spline.k, mode="valid")[:, None]
    tilt = (1 - averages) * (values[0] - spline.c[0]) + averages * (values[-1] - spline.c[-1])
    return BSpline.construct_fast(spline.t, spline.c + tilt, spline.k)


class Curve:
    """A smooth plane curve near the given points, over the fraction of its length."""

    def __init__(self, points: Array) -> None:
        along = distances(points)
        if not along[-1] > 0:
            raise FloatingPointError("a measured line has no length")
        self.stations = along / along[-1]
        """The fraction at which each given point lies."""
        self._spline = smooth(self.stations, points, along[-1])
        along = distances(self._spline(_SAMPLES))
        self.length = float(along[-1])
        self._fractions = along / along[-1]

    def __call__(self, fractions: Array, derivative: int = 0) -> Array:
        return np.asarray(self._spline(np.interp(fractions, self._fractions, _SAMPLES), derivative))

    def tangents(self, fractions: Array) -> Array:
        slopes = self(fractions, 1)
        return np.asarray(slopes / np.linalg.norm(slopes, axis=-1, keepdims=True))

    @property
    def least_radius(self) -> float:
        """Averaged over a tenth of the length; large but finite for a straight line."""
        tangents = self.tangents(_TENTHS)
        turn = np.linalg.norm(tangents[1:] - tangents[:-1], axis=1).max()
        return float(self.length / 10 / max(turn, 1e-9))

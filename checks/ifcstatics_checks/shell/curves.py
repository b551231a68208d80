"""Smooth curves through measured polygons, keeping their true folds.

The facets and noise of a mesh must not reach the shell model: there they would act as stiffeners or as
imperfections that the structure does not have.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline, make_interp_spline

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


def distances(points: Array) -> Array:
    """The length of a polygon up to each of its points."""
    return np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))


def _turning(points: Array, reach: float) -> Array:
    """At each point, the angle between the chords that go `reach` backwards and forwards."""
    along, path = distances(points), points[:, 0] + 1j * points[:, 1]
    back, ahead = path - np.interp(along - reach, along, path), np.interp(along + reach, along, path) - path
    inside = (along > reach) & (along < along[-1] - reach)
    return np.where(inside, np.abs(np.angle(ahead * back.conj())), 0.0)


def _corners(points: Array) -> dict[int, float]:
    """Points where the polygon turns at once. On a curve, twice the reach would see twice the turn."""
    along = distances(points)
    reach = _REACH * along[-1]
    near, far = _turning(points, reach), _turning(points, 2 * reach)
    corners: dict[int, float] = {}
    for index in np.argsort(-near, kind="stable"):
        apart = all(abs(along[index] - along[other]) > reach for other in corners)
        if near[index] > max(0.7 * far[index], LEAST_FOLD / 3) and apart:
            corners[int(index)] = float(near[index])
    return corners


def folds(points: Array) -> list[int]:
    """The indices of the true folds: corners that are few among their like."""
    corners, found = _corners(points), []
    while corners and (sharpest := max(corners.values())) > LEAST_FOLD:
        alike = [index for index, angle in corners.items() if angle > sharpest / 3]
        if len(alike) >= FACETS_OF_A_CURVE:
            break
        found += [index for index in alike if corners.pop(index) > LEAST_FOLD]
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
    line, misses = _least_squares(at, values, 2)
    if np.abs(misses).max() < _EXACT * scale:
        return line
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
        self.samples = np.asarray(smooth(self.stations, points, along[-1])(_SAMPLES))
        along = distances(self.samples)
        self.length = float(along[-1])
        self._spline = make_interp_spline(along / along[-1], self.samples, k=3)

    def __call__(self, fractions: Array) -> Array:
        return np.asarray(self._spline(fractions))

    def tangents(self, fractions: Array) -> Array:
        slopes = self._spline(fractions, 1)
        return np.asarray(slopes / np.linalg.norm(slopes, axis=-1, keepdims=True))

    @property
    def least_radius(self) -> float:
        """Averaged over a tenth of the length; large but finite for a straight line."""
        tangents = self.tangents(np.linspace(0, 1, 11))
        turn = np.linalg.norm(np.diff(tangents, axis=0), axis=1).max()
        return float(self.length / 10 / max(turn, 1e-9))

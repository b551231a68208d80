"""Smooth plane curves through measured points. They run left to right, with their normal upwards."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ifcstatics_geometry.measurement import Array, NotMeasurable

SAMPLES = 601
OVERRUN = 0.25
"""How far a fitted curve runs on past its points at each end, as a share of their length, at least."""


@dataclass(frozen=True, eq=False)
class Curve:
    name: str
    points: Array
    s: Array
    angle: Array
    curvature: Array
    """Positive where the curve arches."""
    error: float = 0.0
    """The largest distance from the points it was fitted to."""

    @classmethod
    def through(cls, name: str, points: Array) -> "Curve":
        s = run_length(points)
        dx, dz = np.gradient(points, s, axis=0, edge_order=2).T
        angle = np.unwrap(np.arctan2(dz, dx))
        angle -= 2 * np.pi * np.round(angle[len(s) // 2] / (2 * np.pi))
        curvature = -np.gradient(angle, s)
        curvature[:2], curvature[-2:] = curvature[2], curvature[-3]
        return cls(name, points, s, angle, curvature)

    def at(self, s: Array | float) -> Array:
        return np.stack([np.interp(s, self.s, column) for column in self.points.T], axis=-1)

    def normal(self, s: Array | float) -> Array:
        angle = np.interp(s, self.s, self.angle)
        return np.stack([-np.sin(angle), np.cos(angle)], axis=-1)

    def project(self, points: Array) -> tuple[Array, Array]:
        """Each point's arc length along the curve and its distance along the normal."""
        nearest = ((self.points**2).sum(axis=1) - 2 * points @ self.points.T).argmin(axis=1)
        angle, (dx, dz) = self.angle[nearest], (points - self.points[nearest]).T
        along, off = dx * np.cos(angle) + dz * np.sin(angle), dz * np.cos(angle) - dx * np.sin(angle)
        bend = self.curvature[nearest]
        return self.s[nearest] + along / np.maximum(1 + bend * off, 0.5), off + bend * along**2 / 2

    def fitted_to(self, points: Array) -> "Curve":
        return replace(self, error=float(np.abs(self.project(points)[1]).max()))

    def exit(self, starts: Array, ends: Array, inside: float, way: int) -> tuple[float, Array] | None:
        """Where the curve, followed from `inside` (`way` is ±1), last crosses a side, and that side's run."""
        s = np.linspace(inside, self.s[-1 if way > 0 else 0], 33)
        found = last_crossing(self.at(s), starts, ends)
        if found is None:
            return None
        rough, side = float(np.interp(found[0], np.arange(len(s)), s)), found[1]
        # The chords tried above cut the curve short, which shows where the side is nearly parallel to it.
        near = np.abs(self.s - rough) < 2 * abs(s[1] - s[0])
        s = self.s[near]
        distance = cross(self.points[near] - starts[side], ends[side] - starts[side])
        if len(change := np.flatnonzero(distance[:-1] * distance[1:] < 0)):
            i = change[0]
            rough = float(s[i] + (s[i + 1] - s[i]) * distance[i] / (distance[i] - distance[i + 1]))
        return rough, ends[side] - starts[side]


def cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def run_length(points: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])


def resampled(points: Array, lengths: Array) -> Array:
    """The points of a polyline at given run lengths."""
    s = run_length(points)
    return np.column_stack([np.interp(lengths, s, column) for column in points.T])


def last_crossing(path: Array, starts: Array, ends: Array) -> tuple[float, int] | None:
    """The fractional index along a polyline of its last crossing with any side, and that side."""
    low, high = path.min(axis=0), path.max(axis=0)
    near = np.flatnonzero(
        ((np.maximum(starts, ends) >= low) & (np.minimum(starts, ends) <= high)).all(axis=1)
    )
    steps, sides = np.diff(path, axis=0)[:, None], (ends - starts)[near][None]
    offsets = starts[near][None] - path[:-1, None]
    turn = cross(steps, sides)
    turn = np.where(np.abs(turn) > 1e-14, turn, np.nan)
    on_step, on_side = cross(offsets, sides) / turn, cross(offsets, steps) / turn
    step, side = np.nonzero((np.abs(on_step - 0.5) <= 0.5 + 1e-9) & (np.abs(on_side - 0.5) <= 0.5 + 1e-9))
    if not len(step):
        return None
    position = step + on_step[step, side]
    tied = np.flatnonzero(position > position.max() - 1e-3)
    squarest = tied[np.abs(turn[step[tied], side[tied]]).argmax()]
    return float(position[squarest]), int(near[side[squarest]])


def sagitta(points: Array) -> float:
    """How far the sides of a polyline fall short of a smooth curve through its corners, at most."""
    steps = np.diff(points, axis=0)
    if len(steps) < 2:
        return 0.0
    turns = np.abs(np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))))
    turns = np.minimum(np.append(turns, np.inf), np.insert(turns, 0, np.inf))
    return float((np.hypot(*steps.T) * turns).max() / 8)


def true_corners(points: Array) -> Array:
    """A polyline less the points that rounding or a facet's diagonal left in the middle of a side."""
    steps = np.diff(points, axis=0)
    turns = np.pad(np.abs(np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0])))), 3)
    around = np.lib.stride_tricks.sliding_window_view(turns, 5).max(axis=1)
    keep = turns[2:-2] >= 0.15 * around
    keep[[0, -1]] = True
    return points[keep]


def straightness(angles: Array, weights: Array) -> tuple[float, float]:
    """The shares of the weight that lie in the commonest direction, and in the four commonest."""
    order = np.argsort(angles)
    angles, weights = angles[order], weights[order] / weights.sum()
    stops = np.searchsorted(angles, angles + (angles[-1] - angles[0]) / 30 + 1e-3)
    shares = []
    for _ in range(4):
        total = np.concatenate([[0.0], np.cumsum(weights)])
        held = total[stops] - total[:-1]
        first = held.argmax()
        shares.append(float(held[first]))
        weights[first : stops[first]] = 0
    return shares[0], sum(shares)


def is_curved(points: Array) -> bool:
    """Whether a polyline follows a curve, rather than the two to four slopes of a pitched or mansard roof."""
    if len(points) < 6:
        return False
    dx, dz = np.diff(points, axis=0).T
    commonest, four = straightness(np.arctan2(dz, dx), np.hypot(dx, dz))
    return commonest < 0.4 and four < 0.88


def fit_parabola(points: Array) -> Curve | None:
    """With a vertical axis."""
    x, z = points.T
    if (np.diff(x) <= 0).any():
        return None
    parabola = np.polynomial.Polynomial.fit(x, z, 2, full=True)[0]  # In full, it warns of nothing.
    return _sampled("parabola", lambda t: np.column_stack([t, parabola(t)]), x[0], x[-1], points)


def fit_circle(points: Array) -> Curve | None:
    return _fit_oval("circle", points)


def fit_ellipse(points: Array) -> Curve | None:
    """With one axis vertical."""
    return _fit_oval("ellipse", points) if len(points) > 5 else None


def fit_smooth(points: Array, tolerance: float) -> Curve:
    """The simplest curve within `tolerance` of the points: parabola or circle, ellipse, pointed, spline."""
    curve = _fit_unbroken(points, tolerance, with_spline=False)
    if curve and curve.error <= tolerance:
        return curve
    return _fit_pointed(points, tolerance) or _fit_spline(points, tolerance)


def _fit_unbroken(points: Array, tolerance: float, with_spline: bool) -> Curve | None:
    if len(points) < 3:
        raise NotMeasurable("too few sections could be cut to follow the body's curve")
    best = min(filter(None, (fit_parabola(points), fit_circle(points))), key=lambda c: c.error, default=None)
    if best and best.error <= tolerance:
        return best
    ellipse = fit_ellipse(points)
    if ellipse and ellipse.error <= tolerance:
        return ellipse
    return _fit_spline(points, tolerance) if with_spline else None


def _fit_oval(name: str, points: Array) -> Curve | None:
    """Least squares on x² + k·z² + a·x + b·z + c = 0, with k = 1 for a circle."""
    middle, size = points.mean(axis=0), np.ptp(points, axis=0).max()
    x, z = ((points - middle) / size).T
    columns = [x, z, np.ones_like(x)] + ([z * z] if name == "ellipse" else [])
    a, b, c, *extra = np.linalg.lstsq(np.column_stack(columns), -(x * x + z * z), rcond=None)[0]
    k = 1 + sum(extra)
    if not 0.02 < k < 50 or not 0 < (square := a * a / 4 + b * b / (4 * k) - c) < 1e6:
        return None
    centre, radii = middle - size * np.array([a / 2, b / (2 * k)]), size * np.sqrt([square, square / k])
    turn = np.unwrap(np.arctan2(*((points - centre) / radii).T))
    if abs(turn[-1] - turn[0]) < 1e-3:
        return None
    return _sampled(
        name, lambda t: centre + radii * np.column_stack([np.sin(t), np.cos(t)]), turn[0], turn[-1], points
    )


def _sampled(name: str, locus: Callable[[Array], Array], first: float, last: float, points: Array) -> Curve:
    overrun = max(OVERRUN, 1.7 / (len(points) - 1)) * (last - first)
    parameter = np.linspace(first - overrun, last + overrun, SAMPLES)
    return Curve.through(name, locus(parameter)).fitted_to(points)


def _fit_spline(points: Array, tolerance: float) -> Curve:
    """A least-squares spline with as few spans as will do, run on along its end circles."""
    from scipy.interpolate import make_lsq_spline

    points = points[np.diff(run_length(points), prepend=-1) > 1e-9]
    s = run_length(points)
    degree = min(4, len(points) - 1)
    for spans in (1, 2, 4, 6, 8, 12, 16):
        if spans > 1 and spans + degree > 0.75 * len(points):
            break
        inner = np.quantile(s, np.linspace(0, 1, spans + 1)[1:-1])
        knots = np.concatenate([[0.0] * (degree + 1), inner, [s[-1]] * (degree + 1)])
        dense = make_lsq_spline(s, points, knots, degree)(np.linspace(0, s[-1], SAMPLES))
        curve = Curve.through("spline", dense).fitted_to(points)
        if curve.error <= tolerance:
            break
    steps = np.linspace(0, OVERRUN * s[-1], 101)
    before, after = _run_on(curve, 0, -steps), _run_on(curve, -1, steps)
    return replace(Curve.through("spline", np.vstack([before[::-1], dense, after])), error=curve.error)


def _run_on(curve: Curve, end: int, steps: Array) -> Array:
    # A spline's curvature is least sure at its very end.
    last = curve.curvature[:: 1 if end == 0 else -1][: SAMPLES // 20].mean()
    bend = np.clip(last, -1 / abs(steps[-1]), 1 / abs(steps[-1]))
    angle = curve.angle[end] - bend * (steps[1:] + steps[:-1]) / 2
    return curve.points[end] + np.cumsum(steps[1] * np.column_stack([np.cos(angle), np.sin(angle)]), axis=0)


def _fit_pointed(points: Array, tolerance: float) -> Curve | None:
    """Two arcs that meet in a ridge. Points near it are left out, as their sections cut both arcs."""
    s = run_length(points)
    ridge = s[points[:, 1].argmax()]
    halves = points[s < ridge - 0.05 * s[-1]], points[s > ridge + 0.05 * s[-1]]
    if min(len(half) for half in halves) < 3:
        return None
    left, right = (_fit_unbroken(half, tolerance, with_spline=False) for half in halves)
    if left is None or right is None:
        return None
    found = left.exit(right.points[:-1], right.points[1:], left.project(halves[0][-1:])[0][0], 1)
    if found is None:
        return None
    end, start = found[0], right.project(left.at(found[0])[None])[0][0]
    if np.interp(end, left.s, left.angle) - np.interp(start, right.s, right.angle) < 0.15:
        return None
    before, after = (
        np.linspace(0, end - 1e-6, SAMPLES // 2),
        np.linspace(start + 1e-6, right.s[-1], SAMPLES // 2),
    )
    angle, curvature = (
        np.concatenate([np.interp(before, left.s, first), np.interp(after, right.s, second)])
        for first, second in ((left.angle, right.angle), (left.curvature, right.curvature))
    )
    joined = np.vstack([left.at(before), right.at(after)])
    s = np.concatenate([before, after - start + end])
    return Curve("pointed", joined, s, angle, curvature, max(left.error, right.error))

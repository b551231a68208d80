"""The simplest smooth curve through measured points."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ifcstatics_geometry.curves import Curve, run_length
from ifcstatics_geometry.measurement import Array, NotMeasurable

SAMPLES = 601
OVERRUN = 0.25
"""How far a fitted curve runs on past its points at each end, as a share of their length, at least."""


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
    return _fit_conic(points, tolerance) or _fit_pointed(points, tolerance) or _fit_spline(points, tolerance)


def _fit_conic(points: Array, tolerance: float) -> Curve | None:
    if len(points) < 3:
        raise NotMeasurable("too few sections could be cut to follow the body's curve")
    best = min(filter(None, (fit_parabola(points), fit_circle(points))), key=lambda c: c.error, default=None)
    if best and best.error <= tolerance:
        return best
    ellipse = fit_ellipse(points)
    return ellipse if ellipse and ellipse.error <= tolerance else None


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
    left, right = (_fit_conic(half, tolerance) for half in halves)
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

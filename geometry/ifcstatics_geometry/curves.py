"""Plane curves and polylines. They run left to right, with their normal upwards."""

from dataclasses import dataclass, replace

import numpy as np

from ifcstatics_geometry.measurement import Array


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

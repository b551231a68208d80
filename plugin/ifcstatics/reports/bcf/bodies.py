"""A finding's structures as surfaces, and where they stand."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np
import shapely

from ifcstatics.report import Finding
from ifcstatics.reports.bcf.sections import Section, rows_of_sections
from ifcstatics_checks.calculation import Array

_NEIGHBOURS = 30
_UNMEASURED_REACH = 2.5
"""Metres around its origin that the camera shows of a body of unknown shape."""


@dataclass(frozen=True, eq=False)
class Surface:
    """Faces turn anticlockwise when seen from outside."""

    quads: Array
    """(n, 4, 3)."""
    caps: tuple[Array, ...]


@dataclass(frozen=True, eq=False)
class Body:
    rows: list[list[Section]]

    @cached_property
    def corners(self) -> Array:
        """(8, 3): of the box around it."""
        points = [each.in_space(ring) for row in self.rows for each in row for ring in each.rings]
        cloud = np.vstack(points) if points else np.outer((-1, 1), np.full(3, _UNMEASURED_REACH))
        return np.array(list(product(*zip(cloud.min(axis=0), cloud.max(axis=0), strict=True))))

    @cached_property
    def ends(self) -> Array:
        """(2, 3): the stroke that stands for it from afar."""
        return np.array([self.corners[:4].mean(axis=0), self.corners[4:].mean(axis=0)])

    @cached_property
    def fine(self) -> Surface:
        return _surface(self.rows, stations=41, tolerance=0.001)

    @cached_property
    def coarse(self) -> Surface:
        return _surface(self.rows, stations=9, tolerance=0.01)


@dataclass(frozen=True, eq=False)
class Placed:
    body: Body
    frames: Array
    """(n, 4, 4), for the structures whose place is known."""

    def in_world(self, points: Array) -> Array:
        """(n, k, 3) from (k, 3) in the structure's frame."""
        return points @ self.frames[:, :3, :3].transpose(0, 2, 1) + self.frames[:, None, :3, 3]

    @property
    def centres(self) -> Array:
        return self.in_world(self.body.corners.mean(axis=0, keepdims=True))[:, 0]

    def only(self, index: int) -> "Placed":
        return replace(self, frames=self.frames[index : index + 1])


class Neighbourhood:
    """The measured structures of a model, of which a picture shows the nearest few."""

    def __init__(self, groups: Sequence[Placed]) -> None:
        self._members = [(each, i) for each in groups if each.body.rows for i in range(len(each.frames))]
        self._centres = np.concatenate(
            [np.empty((0, 3)), *(each.centres for each in groups if each.body.rows)]
        )
        self._owners = np.array([id(each) for each, _ in self._members])

    def around(self, point: Array, without: Placed | None = None) -> list[Placed]:
        others = np.flatnonzero(self._owners != id(without))
        distances = np.linalg.norm(self._centres[others] - point, axis=1)
        nearest = others[distances.argsort(kind="stable")[:_NEIGHBOURS]]
        return [each.only(index) for each, index in (self._members[i] for i in nearest)]


def place(finding: Finding) -> Placed:
    known = [each.world_frame for each in finding.structures if each.world_frame is not None]
    frames = np.array(known, dtype=np.float64).reshape(-1, 4, 4)
    body = Body([row for row in rows_of_sections(finding) if len(row) > 1])
    return Placed(body, frames[np.isfinite(frames).all(axis=(1, 2))])


def _surface(rows: Sequence[Sequence[Section]], stations: int, tolerance: float) -> Surface:
    quads, caps = [np.empty((0, 4, 3))], []
    for row in rows:
        chosen = np.unique(np.linspace(0, len(row) - 1, stations).round().astype(int))
        sections = [row[i]._replace(rings=_outer_rings(row[i].rings, tolerance)) for i in chosen]
        quads += [strip for near, far in pairwise(sections) for strip in _strips(near, far)]
        caps += [sections[0].in_space(ring[::-1]) for ring in sections[0].rings]
        caps += [sections[-1].in_space(ring) for ring in sections[-1].rings]
    return Surface(np.concatenate(quads), tuple(caps))


def _outer_rings(rings: Sequence[Array], tolerance: float) -> tuple[Array, ...]:
    """From left to right, simplified to within a share of their size."""
    outer = [line for ring in rings if len(ring) > 2 and (line := shapely.LinearRing(ring)).is_ccw]
    simple = [
        line.simplify(tolerance * line.length / 4) for line in sorted(outer, key=lambda r: r.centroid.x)
    ]
    return tuple(np.array(line.coords)[:-1] for line in simple)


def _strips(near: Section, far: Section) -> Iterator[Array]:
    # Where a section splits or joins, the near one is carried on unchanged.
    partners = far.rings if len(far.rings) == len(near.rings) else near.rings
    for one, other in zip(near.rings, partners, strict=True):
        mine, theirs = _pairs(one, other)
        a, b = near.in_space(one[mine]), far.in_space(other[theirs])
        yield np.stack([a[:-1], a[1:], b[1:], b[:-1]], axis=1)


def _pairs(one: Array, other: Array) -> tuple[list[int], list[int]]:
    """Walks once round both rings, keeping their corners as near as possible once scaled to one size."""
    a, b = ((ring - ring.min(axis=0)) / np.maximum(np.ptp(ring, axis=0), 1e-9) for ring in (one, other))
    apart = np.linalg.norm(a[:, None] - b, axis=2)
    first = int((a @ (1.0, 0.3)).argmin())
    rows = (first + np.arange(len(a) + 1)) % len(a)
    columns = (apart[first].argmin() + np.arange(len(b) + 1)) % len(b)
    # Dynamic time warping: each cell becomes the cost of the cheapest walk to it.
    cost = np.pad(apart[np.ix_(rows, columns)], ((1, 0), (1, 0)), constant_values=np.inf).tolist()
    cost[0][0] = 0.0
    for above, row in pairwise(cost):
        for j in range(1, len(row)):
            row[j] += min(above[j - 1], above[j], row[j - 1])
    path = [(len(rows), len(columns))]
    while path[-1] != (1, 1):
        i, j = path[-1]
        path.append(min((i - 1, j - 1), (i - 1, j), (i, j - 1), key=lambda step: cost[step[0]][step[1]]))
    return [rows[i - 1] for i, _ in path[::-1]], [columns[j - 1] for _, j in path[::-1]]

"""Plane sections of a mesh."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import shapely

from ifcstatics_geometry.curves import run_length
from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.regions import EMPTY, Region, grown, polygons_of, region_from

SAME_POINT = 1e-5


@dataclass(frozen=True, eq=False)
class Plane:
    """A section's coordinates run from `origin` along the unit vectors `across` and `upward`."""

    origin: Array
    across: Array
    upward: Array

    @classmethod
    def at_x(cls, x: float) -> "Plane":
        return cls(np.array([x, 0.0, 0.0]), np.array([0.0, 1.0, 0.0]), np.array([0.0, 0.0, 1.0]))

    @property
    def normal(self) -> Array:
        (a, b, c), (d, e, f) = self.across, self.upward
        return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


@dataclass(frozen=True, eq=False)
class Loop:
    """A run of cut points. `turn` counts the faces whose winding agrees with its direction, less the rest."""

    points: Array
    solid: int = 0
    piece: int = 0
    turn: int = 0


def section(mesh: Mesh, plane: Plane, gap: float = 0.0) -> Region:
    """The union of what the plane cuts from a welded mesh, with joints narrower than `gap` closed."""
    return region_of(loops_of(mesh, plane), gap)


def loops_of(mesh: Mesh, plane: Plane) -> list[Loop]:
    closed, loose = _cut(mesh, plane)
    return closed + join_loose(loose)


def is_sheet(mesh: Mesh, plane: Plane) -> bool:
    """Whether the cut is an open line, not an outline: the surface has no second face behind it."""
    closed, loose = _cut(mesh, plane)
    if not loose:
        return False
    drawn = sum(run_length(run.points)[-1] for run in loose)
    bridged = (
        sum(run_length(np.vstack([loop.points, loop.points[:1]]))[-1] for loop in join_loose(loose)) - drawn
    )
    return bool(bridged > 0.55 * (drawn + sum(run_length(loop.points)[-1] for loop in closed)))


def region_of(loops: list[Loop], gap: float) -> Region:
    """The area that closed loops bound. A loop inside another of the same solid may be a hole."""
    filled = [(loop, area) for loop in loops if (area := _fill(loop.points)).area > 1e-12]
    if len(filled) < 2:
        return filled[0][1] if filled else EMPTY
    filled.sort(key=lambda pair: -pair[1].area)
    areas = np.array([area for _, area in filled], dtype=object)
    solids: dict[int, Region] = {}
    parent_of: dict[int, int] = {}
    for index, (loop, area) in enumerate(filled):
        around = [
            i
            for i in np.flatnonzero(shapely.covers(areas[:index], area)).tolist()
            if filled[i][0].solid == loop.solid
        ]
        if around and around[-1] not in parent_of and _is_hole(loop, filled[around[-1]][0]):
            parent_of[index] = around[-1]
            solids[around[-1]] = solids[around[-1]].difference(area)
        else:
            solids[index] = area
    union = shapely.union_all(list(solids.values()))
    if gap and len(solids) > 1:
        union = grown(grown(union, gap / 2), -gap / 2)
    return region_from(polygons_of(union))


def _is_hole(inner: Loop, outer: Loop) -> bool:
    """A cavity's wall is joined to the outer skin or wound against it; an embedded bar is neither."""
    return inner.piece == outer.piece or _winding(inner) * _winding(outer) <= 0


def _winding(loop: Loop) -> float:
    y, z = loop.points.T
    return float(loop.turn * (y @ np.roll(z, -1) - z @ np.roll(y, -1)))


def _fill(points: Array) -> Region:
    if len(points) < 3:
        return EMPTY
    polygon = shapely.polygons(np.concatenate([points, points[:1]]))
    return polygon if polygon.is_valid else region_from(polygons_of(shapely.make_valid(polygon)))


def _cut(mesh: Mesh, plane: Plane) -> tuple[list[Loop], list[Loop]]:
    """The closed and the open runs. Points are matched by the edge they lie on, so no tolerance enters."""
    distance = mesh.vertices @ plane.normal - plane.origin @ plane.normal
    beyond = (distance > 0).view(np.int8)[mesh.faces]
    count = beyond[:, 0] + beyond[:, 1] + beyond[:, 2]
    crossed = np.flatnonzero((count == 1) | (count == 2))
    if not len(crossed):
        return [], []
    faces, rows = mesh.faces[crossed], np.arange(len(crossed))
    change = beyond[crossed][:, [1, 2, 0]] - beyond[crossed]
    out, back = change.argmax(axis=1), change.argmin(axis=1)
    near = np.concatenate([faces[rows, out], faces[rows, (back + 1) % 3]])
    far = np.concatenate([faces[rows, (out + 1) % 3], faces[rows, back]])
    _, first, nodes = np.unique(near * len(distance) + far, return_index=True, return_inverse=True)
    near, far = near[first], far[first]
    share = (distance[near] / (distance[near] - distance[far]))[:, None]
    points = mesh.vertices[near] + share * (mesh.vertices[far] - mesh.vertices[near]) - plane.origin
    flat = points @ np.column_stack([plane.across, plane.upward])
    solids, pieces = mesh.solid_of_face[crossed], mesh.piece_of_face[crossed]
    closed: list[Loop] = []
    loose: list[Loop] = []
    for path, segment, turn in _walk(*nodes.reshape(2, -1).tolist()):
        labels = int(solids[segment]), int(pieces[segment]), turn
        if path[0] == path[-1]:
            closed.append(Loop(flat[path[:-1]], *labels))
        else:
            loose.append(Loop(flat[path], *labels))
    return closed, loose


def _walk(starts: list[int], ends: list[int]) -> list[tuple[list[int], int, int]]:
    """Chains segments into paths: their nodes, one of their segments, and the vote on their direction."""
    touching = defaultdict(list)
    for segment, (start, end) in enumerate(zip(starts, ends, strict=True)):
        touching[start].append(segment)
        touching[end].append(segment)
    used = [False] * len(starts)
    paths = []
    for origin in [node for node, segments in touching.items() if len(segments) % 2] + starts:
        node, path, turn, last = origin, [origin], 0, -1
        while segments := touching[node]:
            segment = segments.pop()
            if not used[segment]:
                used[segment], last = True, segment
                forward = starts[segment] == node
                node = ends[segment] if forward else starts[segment]
                turn += 1 if forward else -1
                path.append(node)
        if last >= 0:
            paths.append((path, last, turn))
    return paths


def join_loose(runs: list[Loop]) -> list[Loop]:
    """Closes the cracks and missing faces of an open mesh by joining the nearest ends first."""
    if not runs:
        return []
    tips = np.array([run.points[end] for run in runs for end in (0, -1)])
    first, second = np.triu_indices(len(tips), 1)
    partner: dict[int, int] = {}
    for pair in np.argsort(np.hypot(*(tips[first] - tips[second]).T), kind="stable"):
        a, b = int(first[pair]), int(second[pair])
        if a not in partner and b not in partner:
            partner[a], partner[b] = b, a
            if len(partner) == len(tips):
                break
    loops, waiting = [], set(range(len(runs)))
    while waiting:
        tip, parts, turn = 2 * min(waiting), [], 0
        while tip // 2 in waiting:
            waiting.remove(tip // 2)
            run, step = runs[tip // 2], -1 if tip % 2 else 1
            parts.append(run.points[::step])
            turn += step * run.turn
            tip = partner[tip ^ 1]
        points = np.concatenate(parts)
        # Two ends that nearly meet would make the outline cross itself.
        apart = np.hypot(*(points - np.roll(points, 1, axis=0)).T) > SAME_POINT
        loops.append(Loop(points[apart], run.solid, run.piece, turn))
    return loops

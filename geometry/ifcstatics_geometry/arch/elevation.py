"""Finds the plane an arch stands in, and its outline seen from the side."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifcstatics_geometry import frames
from ifcstatics_geometry.curves import is_curved, run_length
from ifcstatics_geometry.exact import Slicer
from ifcstatics_geometry.measurement import NO_THICKNESS, Array, NotMeasurable
from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.regions import EMPTY, Region, depth_of, polygons_of, region_from, without_slivers
from ifcstatics_geometry.sections import Plane, is_sheet

# As shares of the chord: the least clear height below an arch, and the greatest width of a doubly curved one.
LEAST_CLEARANCE = 0.02
WIDEST_SHELL = 0.5
SINGLY_CURVED = 0.03
JOINT = 0.012
UPRIGHT = np.radians(80)


@dataclass(frozen=True, eq=False)
class Elevation:
    """In the frame, x runs along the span and z up; plane points are (x, z)."""

    frame: Array
    slicer: Slicer
    back: Array
    """The corners of the convex outline over the top, from left to right, without the end faces."""
    base: Array
    """The rest of that outline: the end faces, and the chord between them."""
    chord: float
    clearance: float
    """The clear height between the chord and the arch."""
    depth: float
    """Roughly that of the arch's section."""
    open_below: bool
    """No tie, deck or web lies below the arch."""

    @property
    def width(self) -> float:
        return float(np.ptp(self.slicer.mesh.vertices[:, 1]))

    @property
    def curved(self) -> bool:
        return is_curved(self.back)

    @property
    def sway(self) -> float:
        """How far apart across the span the middles of its level sections lie."""
        heights = self.slicer.mesh.vertices[:, 2]
        levels = heights.min() + np.ptp(heights) * np.array([0.11, 0.5, 0.89])
        cuts = (self.slicer.cut(plane_through(np.array([0.0, z]), np.array([1.0, 0.0]))) for z in levels)
        return float(np.ptp([(cut.bounds[0] + cut.bounds[2]) / 2 for cut in cuts if not cut.is_empty] or [0]))

    def distance_from_base(self, point: Array) -> float:
        return float(shapely.distance(shapely.points(point), shapely.linestrings(self.base)))

    def cut(self, point: Array, normal: Array, exact: bool = False) -> tuple[Region, bool]:
        """The section along `normal` nearest to `point`, and whether the plane meets more close by."""
        return nearest_part(self.slicer.cut(plane_through(point, normal), exact), 0.0, 0.25 * self.chord)


def plane_through(point: Array, normal: Array) -> Plane:
    return Plane(
        np.array([point[0], 0, point[1]]), np.array([0.0, 1, 0]), np.array([normal[0], 0, normal[1]])
    )


def nearest_part(region: Region, height: float, reach: float) -> tuple[Region, bool]:
    """The polygons level with the one nearest to `height`, and whether others lie within `reach` of it."""
    parts = polygons_of(without_slivers(region))
    if not parts:
        return EMPTY, False
    _, low, _, high = np.array([part.bounds for part in parts]).T
    distance = np.maximum(low - height, height - high)
    nearest, touching = distance.argmin(), 0.1 * (high - low).max()
    if distance[nearest] > reach:
        return EMPTY, False
    keep = np.arange(len(parts)) == nearest
    for _ in parts:
        keep = (low <= high[keep].max() + touching) & (high >= low[keep].min() - touching)
    return region_from([parts[i] for i in np.flatnonzero(keep)]), bool((distance[~keep] < reach).any())


def find_elevation(mesh: Mesh, up: Array) -> Elevation:
    """Takes a welded mesh; raises NotMeasurable unless the body spans over a clear space."""
    matrix = frames.level_frame(mesh, up)
    straight, tilt = frames.straight_direction(mesh, up)
    spans = [matrix[:3, 0], matrix[:3, 1]]
    # The plan of a skew barrel does not show the direction of its span; its straight lines do.
    if tilt < SINGLY_CURVED / 10 and abs(straight @ up) < 0.7:
        spans = [frames.unit(np.cross(straight, up)), *spans]
        spans = [spans[0], *(span for span in spans[1:] if abs(span @ spans[0]) < 0.999)]
    views = [view for span in spans if (view := _view(mesh, frames.frame(span, up, matrix[:3, 3])))]
    if not views:
        raise NotMeasurable("the body does not arch over a clear space in any upright plane")
    view = max(views, key=lambda view: view.clearance * (1.2 if view is views[0] else 1))
    if tilt > SINGLY_CURVED and view.width > WIDEST_SHELL * view.chord:
        raise NotMeasurable("the body is doubly curved and too wide for an arch: a dome or a saddle")
    return view


def _view(mesh: Mesh, matrix: Array, turned: bool = False) -> Elevation | None:
    local = frames.into(mesh, matrix)
    corners = frames.hull(local.vertices[:, ::2])
    sides = np.roll(corners, -1, axis=0) - corners
    lengths = np.hypot(*sides.T)
    # The outline runs clockwise, so its undersides run to the left; the longest bridges the opening.
    longest = np.where(sides[:, 0] < -0.3 * lengths, lengths, 0).argmax()
    outline = np.roll(corners, -longest - 1, axis=0)
    chord = float(lengths[longest])
    if outline[0, 1] > outline[-1, 1] + 0.02 * chord and not turned:
        # Half an arch starts at its springing.
        return _view(mesh, frames.frame(-matrix[:3, 0], matrix[:3, 2], matrix[:3, 3]), turned=True)
    normal = sides[longest, ::-1] * (1, -1) / chord
    slicer = Slicer(local, min(JOINT, chord / 500))
    if all(is_sheet(local, plane_through(outline[0] - at * sides[longest], normal)) for at in (0.41, 0.63)):
        raise NotMeasurable(NO_THICKNESS)
    best, depth, open_below = 0.0, 0.0, True
    for share in (0.501, 0.26, 0.74, 0.4):
        region = slicer.cut(plane_through(outline[0] - share * sides[longest], normal))
        if not region.is_empty:
            top, more = nearest_part(region, region.bounds[3], np.inf)
            best, depth = max(best, top.bounds[1]), max(depth, depth_of(top))
            open_below &= not more and top.bounds[1] > 0.005 * chord
    if best < LEAST_CLEARANCE * chord:
        return None
    first, last = _back_of(outline)
    first = first or _wedge(slicer, outline)
    if last == len(outline) - 1:
        last -= _wedge(slicer, outline[::-1])
    base = np.vstack([outline[last:], outline[: first + 1]])
    return Elevation(matrix, slicer, outline[first : last + 1], base, chord, best, depth, open_below)


def _back_of(outline: Array) -> tuple[int, int]:
    """The first and last corner of the back: the end faces stop at the last sharp corner near each end."""
    steps = np.diff(outline, axis=0)
    turns = np.abs(np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))))
    share = run_length(outline)[1:-1] / np.hypot(*steps.T).sum()
    sharp = turns > np.radians(40)
    first = np.flatnonzero(sharp & (share < 0.2)).max(initial=-1) + 1
    last = np.flatnonzero(sharp & (share > 0.8)).min(initial=len(turns)) + 1
    return int(first), int(last)


def _wedge(slicer: Slicer, outline: Array) -> int:
    """How many sides at the outline's start are an upright cut, which meets a steep back at a blunt corner.

    It is told from a leg by the body's thinning to nothing at its foot.
    """
    runs = outline[1:] - outline[0]
    runs /= np.hypot(*runs.T)[:, None]
    count = int(np.append(runs @ runs[0] > np.cos(0.005), False).argmin())
    if runs[0, 1] < np.sin(UPRIGHT) or count > len(runs) - 5:
        return 0
    across, side = runs[0, ::-1] * (-1, 1), outline[count] - outline[0]
    foot, head = (
        nearest_part(slicer.cut(plane_through(outline[0] + share * side, across)), 0.0, np.inf)[0].area
        for share in (0.15, 0.85)
    )
    return count if foot < 0.4 * head else 0

"""Finds a vault's axes and its typical cross-section."""

from dataclasses import dataclass

import numpy as np
import shapely

from ifcstatics_geometry import frames
from ifcstatics_geometry.curves import cross, is_curved
from ifcstatics_geometry.exact import Slicer
from ifcstatics_geometry.measurement import NO_THICKNESS, Array, NotMeasurable
from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.regions import Region, polygons_of, without_slivers
from ifcstatics_geometry.sections import Plane, is_sheet
from ifcstatics_geometry.stations import breaks_along
from ifcstatics_geometry.strips import Strip, strip_of
from ifcstatics_geometry.vault.bays import middle_bay

# Faces that tilt along the barrel by more than this on average (rad) belong to a dome, a hip or a shell arch.
MOST_TILT = 0.08
LEAST_RISE = 0.025
JOINT = 0.012


@dataclass(frozen=True, eq=False)
class Barrel:
    """In the frame, x runs along the straight lines of the surface."""

    frame: Array
    slicer: Slicer
    tilt: float
    breaks: Array
    regions: list[Region]
    """The section midway between each two `breaks`."""
    typical: int
    bay: Region
    """The typical section; of a row of vaults, the middle one's part of it."""
    strip: Strip
    bays: int

    @property
    def is_hollow(self) -> bool:
        return any(
            part.area < 0.97 * shapely.Polygon(part.exterior).area
            for part in polygons_of(self.bay)
            if part.interiors
        )


def find_barrel(mesh: Mesh, up: Array) -> Barrel:
    """Takes a welded mesh; raises NotMeasurable unless it is a singly curved shell that arches."""
    direction, tilt = frames.straight_direction(mesh, up)
    if abs(direction @ up) > 0.7:
        raise NotMeasurable("the body stands upright, so it is no barrel vault")
    if tilt > MOST_TILT:
        raise NotMeasurable("the body is not straight in any direction, so it is no barrel vault")
    matrix = frames.frame(direction, up, mesh.vertices[0])
    local = frames.into(mesh, matrix)
    size = np.ptp(local.vertices, axis=0)
    slicer = Slicer(local, min(JOINT, size[1] / 500))
    breaks = _breaks(local, size[0])
    planes = [Plane.at_x(x) for x in (breaks[1:] + breaks[:-1]) / 2]
    regions = [without_slivers(slicer.cut(plane)) for plane in planes]
    typical = _typical(regions, np.diff(breaks))
    if is_sheet(local, planes[typical]):
        raise NotMeasurable(NO_THICKNESS)
    bay, bays = regions[typical], 1
    if strip := strip_of(bay, roof=True):
        bay, bays = middle_bay(bay, strip)
        strip = strip if bays == 1 else strip_of(bay, roof=True)
    return Barrel(matrix, slicer, tilt, breaks, regions, typical, bay, _arched(strip, bay), bays)


def _breaks(mesh: Mesh, length: float) -> Array:
    breaks = breaks_along(mesh, length / 2000, most=40)
    # A taper or a skew end has corners only at its ends.
    even = np.linspace(breaks[0], breaks[-1], 8)
    return np.union1d(breaks, even[np.abs(even[:, None] - breaks).min(axis=1) > length / 50])


def _typical(regions: list[Region], lengths: Array) -> int:
    """The section of median area among those in the fewest pieces and of full width: no opening cuts it."""
    widths = np.nan_to_num([region.bounds[2] - region.bounds[0] for region in regions])
    if not widths.any():
        raise NotMeasurable(NO_THICKNESS)
    pieces = np.array([len(polygons_of(region)) for region in regions])
    # An end wall may be wider than the vault.
    order = np.argsort(-widths)
    wide = widths > 0.8 * widths[order[np.searchsorted(np.cumsum(lengths[order]), lengths.sum() / 8)]]
    wide = wide if wide.any() else widths > 0
    # Openings may leave only the diaphragms whole, so a candidate must hold over some length.
    counts = [
        count
        for count in np.unique(pieces[wide])
        if lengths[wide & (pieces == count)].sum() > lengths.sum() / 8
    ]
    whole = np.flatnonzero(wide & (pieces == counts[0]) if counts else wide)
    whole = whole[np.argsort([regions[i].area for i in whole], kind="stable")]
    return int(whole[np.searchsorted(np.cumsum(lengths[whole]), lengths[whole].sum() / 2)])


def _arched(strip: Strip | None, region: Region) -> Strip:
    if strip is None or not is_curved(strip.corners):
        raise NotMeasurable("the body is flat or pitched, not a curved shell")
    dy, dz = np.diff(strip.corners, axis=0).T
    turns = np.diff(np.arctan2(dz, dy))
    if min(turns[turns > 0].sum(), -turns[turns < 0].sum()) > np.pi:
        raise NotMeasurable("the section is corrugated, not a smooth shell")
    chord = strip.corners[-1] - strip.corners[0]
    above = cross(chord, strip.corners - strip.corners[0]) / (chord @ chord)
    if -above.min() > above.max():
        raise NotMeasurable("the shell hangs like a trough, so it is no vault")
    if above.max() < LEAST_RISE:
        raise NotMeasurable(
            f"the body rises by only {above.max():.1%} of its width, so it is a cambered slab"
        )
    below = strip.corners[0] + chord / 2 + (0, 0.2 * above.max() * np.hypot(*chord))
    if strip.thickness > np.hypot(*chord) / 4 or region.contains(shapely.points(below)):
        raise NotMeasurable("the body is too thick to be a shell")
    return strip

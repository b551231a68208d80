"""Looks along a traced arch for what its sections at even stations would miss or misstate."""

import numpy as np

from ifcstatics_geometry import frames
from ifcstatics_geometry.arch.axis import Axis, dips, sections_at
from ifcstatics_geometry.arch.elevation import Elevation
from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.regions import Region, areas_of, polygons_of

EVEN_STATIONS = 21
MOST_STEPS = 24
# Of a shell's width, holes may take this share.
MOST_OPEN = 0.05
# A section this many times another's, near by, belongs to something else.
JUMP = 2.0
# As a share of the span.
MOST_SIDEWAYS = 0.004


def survey(view: Elevation, traced: Axis, is_shell: bool) -> list[str]:
    """Why the sections, centred on a plane axis, do not describe the body."""
    stations = np.union1d(np.linspace(*traced.whole, EVEN_STATIONS), _between_steps(view, traced))
    regions = sections_at(view, traced.curve, stations)
    left, _, right, _ = np.nan_to_num([region.bounds for region in regions]).T
    if is_shell:
        # Between its corners a coarse shell's facets are twisted, so its area there tells nothing.
        sizes = np.array([_covered_width(region) for region in regions])
        split = sizes < (1 - MOST_OPEN) * (right - left)
    else:
        sizes = areas_of(regions)
        split = np.array([len(polygons_of(region)) > 1 for region in regions])
    limits = []
    sideways = np.ptp((left + right)[sizes > 0]) / 2
    if split.mean() > 0.7:
        limits.append(
            "the body holds several ribs or arches side by side; model each as an element of its own"
        )
    elif split.any() or dips(sizes).any():
        limits.append("openings, notches or gaps cut the arch's section")
    elif sideways > MOST_SIDEWAYS * view.chord:
        limits.append(f"the arch leans, or is skew or curved in plan: it is {sideways:.2f} m out of plane")
    if _jumps(traced.regions) or not traced.closely_fits:
        limits.append(
            "the section changes abruptly, or the body holds footings or other parts besides the arch"
        )
    if not traced.ends_found:
        limits.append("the axis could not be followed to the ends of the body")
    if any(view.cut(traced.curve.at(s), traced.curve.normal(s))[1] for s in stations[1::2]):
        limits.append("the body holds a tie, a deck or a second chord besides the arch")
    return limits


def has_crown_joint(view: Elevation, crown: Array) -> bool:
    """Whether no connected piece of the body runs across the crown."""
    mesh = view.slicer.mesh
    x = mesh.vertices[mesh.faces, 0] - crown[0]
    left, right = (mesh.piece_of_face[(side * x > 0.02 * view.chord).any(axis=1)] for side in (-1, 1))
    return bool(len(left) and len(right) and not np.isin(left, right).any())


def _between_steps(view: Elevation, traced: Axis) -> Array:
    """Stations between the faces that look along the axis: the reveals of openings and notches."""
    mesh, curve = view.slicer.mesh, traced.curve
    normals, areas = frames.face_normals(mesh, np.array([0.0, 0.0, 1.0]))
    middles = mesh.vertices[mesh.faces].mean(axis=1)[:, ::2]
    s = np.linspace(*traced.whole, 61)
    points = curve.at(s)
    batches = np.array_split(middles, len(middles) // 10000 + 1)
    nearest = np.concatenate([((points**2).sum(axis=1) - 2 * m @ points.T).argmin(axis=1) for m in batches])
    tangents = curve.normal(s)[nearest, ::-1] * (1, -1)
    steep = np.flatnonzero((np.abs((normals[:, ::2] * tangents).sum(axis=1)) > 0.6) & (areas > 1e-6))
    at = np.sort(curve.project(middles[steep[np.argsort(-areas[steep])[:2000]]])[0])
    at = at[(at > s[0]) & (at < s[-1])]
    between = ((at[1:] + at[:-1]) / 2)[np.diff(at) > view.slicer.gap]
    return between[:: len(between) // MOST_STEPS + 1]


def _covered_width(region: Region) -> float:
    covered, reached = 0.0, -np.inf
    for left, _, right, _ in sorted(part.bounds for part in polygons_of(region)):
        covered += max(right - max(left, reached), 0.0)
        reached = max(reached, right)
    return covered


def _jumps(regions: list[Region]) -> bool:
    return bool(np.abs(np.diff(np.log(areas_of(regions)))).max() > np.log(JUMP))

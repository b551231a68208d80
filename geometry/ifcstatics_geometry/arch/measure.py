"""Puts an arch's axis and sections together."""

import numpy as np

from ifcstatics_geometry import frames
from ifcstatics_geometry.arch import limits
from ifcstatics_geometry.arch.axis import Axis, dips, sections_at, trace_axis
from ifcstatics_geometry.arch.elevation import Elevation, find_elevation
from ifcstatics_geometry.arch.shell import Shell, shell_of
from ifcstatics_geometry.arch.spandrel import measure_spandrel_arch
from ifcstatics_geometry.arch.survey import has_crown_joint, survey
from ifcstatics_geometry.curves import sagitta
from ifcstatics_geometry.measurement import Array, MeasuredArch, NotMeasurable, Suspicion
from ifcstatics_geometry.mending import untwisted
from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.regions import Region, areas_of, depth_of, rings_of

STATIONS = 41
LEAST_RISE = 0.025
LARGEST_RADIUS = 1e4
"""In spans; it stands for a straight stretch."""
CROWN_HINGE = Suspicion("Supports", "three-hinged", "the body has a joint at the crown, which may be a hinge")


def measure_arch(mesh: Mesh, up: Array) -> MeasuredArch:
    """`up` is the world's vertical in the mesh's coordinates."""
    up = frames.unit(np.asarray(up, dtype=np.float64))
    view = find_elevation(untwisted(frames.cleaned(mesh)), up)
    if not view.curved:
        return measure_spandrel_arch(view)
    return _describe(view, trace_axis(view))


def _describe(view: Elevation, traced: Axis) -> MeasuredArch:
    curve = traced.curve
    stations = np.linspace(*traced.ends, STATIONS)
    points = curve.at(stations)
    axis = points - points[0]
    span, rise, half = _proportions(axis)
    curvature = np.interp(stations, curve.s, curve.curvature)
    radius = 1 / np.maximum(np.abs(curvature), 1 / (LARGEST_RADIUS * span))
    shell = shell_of(traced.regions, traced.knots, stations)
    if shell:
        regions = [traced.regions[np.abs(traced.knots - s).argmin()] for s in stations]
    else:
        regions = _rib_sections(view, traced, stations)
    unlike = survey(view, traced, shell is not None) + (limits.thickening_limits(shell) if shell else [])
    section_limits = limits.shell_limits(shell) if shell else limits.rib_limits(regions, radius)
    centroids = np.array([region.centroid.coords[0] for region in regions])
    outlines = tuple(tuple(ring - c for ring in rings_of(r)) for r, c in zip(regions, centroids, strict=True))
    depths = np.array([depth_of(region) for region in regions])
    crown = int(axis[:, 1].argmax())
    middles = np.array([region.bounds[0] + region.bounds[2] for region in regions]) / 2
    matrix = frames.shifted(
        view.frame, points[0, 0], (middles if shell else centroids[:, 0])[crown], points[0, 1]
    )
    normals = curve.normal(stations)
    facets = 0.0 if view.slicer.is_exact else sagitta(view.back)
    notes = list(view.slicer.notes)
    if shell and shell.thickened > 0.03:
        notes.append(
            f"Thickened parts, {shell.thickened:.0%} of the section, are not in the shell's thickness."
        )
    return MeasuredArch(
        frame=matrix,
        dimensions={"Span": span, "Rise": rise}
        | (_shell_dimensions(shell, crown) if shell else _rib_dimensions(regions, depths, crown, facets)),
        fit_error=float(max(curve.error, facets, np.ptp(middles) / 2, shell.error if shell else 0)),
        limits=(*limits.axis_limits(axis, curvature, half), *unlike, *section_limits),
        faithful=not (unlike or half),
        notes=tuple(notes),
        suspicions=(CROWN_HINGE,) if not half and has_crown_joint(view, points[crown]) else (),
        lines=(
            np.insert(axis, 1, 0, axis=1),
            *(_in_space(ring, axis[i], normals[i]) for i in range(0, STATIONS, 5) for ring in outlines[i]),
        ),
        axis=axis,
        radius=radius,
        thickness=shell.thickness if shell else depths,
        midlines=shell.midlines if shell else None,
        outlines=outlines,
        half=half,
        crown_end=(matrix @ (axis[-1, 0], 0, axis[-1, 1], 1))[:3] if half else None,
    )


def _rib_sections(view: Elevation, traced: Axis, stations: Array) -> list[Region]:
    """The nearest whole section stands for one that an end face or an opening cuts."""
    sizes = np.array([(region.area, depth_of(region)) for region in traced.regions])
    if view.slicer.is_exact and (np.ptp(sizes, axis=0) < 1e-3 * sizes[0]).all():
        # Exact cuts are slow, and those of an even rib are all alike.
        return [traced.regions[len(traced.regions) // 2]] * len(stations)
    regions = sections_at(view, traced.curve, np.clip(stations, *traced.whole), exact=True)
    sound = np.flatnonzero(~dips(areas_of(regions)))
    if len(sound) < len(regions) / 2:
        raise NotMeasurable("the body is in separate pieces, and no arch")
    return [regions[sound[np.abs(sound - i).argmin()]] for i in range(len(regions))]


def _proportions(axis: Array) -> tuple[float, float, bool]:
    """Span, rise above the chord (of half an arch, its whole height), and whether it is half of one."""
    span = float(axis[-1, 0])
    above = axis[:, 1] - axis[-1, 1] * axis[:, 0] / max(span, 1e-9)
    if span <= 0 or above.max() < LEAST_RISE * span:
        raise NotMeasurable("the axis hardly rises, so the body is a cambered beam")
    half = bool(axis[:, 1].argmax() >= 0.93 * (len(axis) - 1))
    return span, float(axis[:, 1].max() if half else above.max()), half


def _rib_dimensions(
    regions: list[Region], depths: Array, crown: int, facets: float
) -> dict[str, float | str]:
    # Facets of the two faces that are out of step make an even depth ripple.
    depth = depths.mean() if np.ptp(depths) < min(2.5 * facets, 0.1 * depths[crown]) else depths[crown]
    return {"Width": regions[crown].bounds[2] - regions[crown].bounds[0], "Thickness": float(depth)}


def _shell_dimensions(shell: Shell, crown: int) -> dict[str, float | str]:
    depths = np.ptp(shell.midlines[:, :, 1], axis=1)
    return {
        "Width": float(np.ptp(shell.midlines[crown, :, 0])),
        "Thickness": float(shell.thickness[crown]),
        "CrownDepth": float(depths[crown]),
        "SpringingDepth": float(depths[[0, -1]].mean() if crown < len(depths) - 3 else depths[0]),
        "Edges": "up" if shell.midlines[depths.argmax(), [0, -1], 1].sum() > 0 else "down",
    }


def _in_space(ring: Array, point: Array, normal: Array) -> Array:
    y, height = np.vstack([ring, ring[:1]]).T
    return np.column_stack([point[0] + height * normal[0], y, point[1] + height * normal[1]])

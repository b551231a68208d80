"""A body that is arched only below: it has no axis to trace, so it is cut upright and given a limit."""

import numpy as np

from ifcstatics_geometry import frames
from ifcstatics_geometry.arch.elevation import Elevation, nearest_part, plane_through
from ifcstatics_geometry.curves import is_curved
from ifcstatics_geometry.measurement import MeasuredArch, NotMeasurable
from ifcstatics_geometry.regions import rings_of
from ifcstatics_geometry.strips import summits

STATIONS = 81


def measure_spandrel_arch(view: Elevation) -> MeasuredArch:
    """The axis is taken half the crown's depth above the underside of the highest opening."""
    vertices = view.slicer.mesh.vertices
    x = np.linspace(vertices[:, 0].min(), vertices[:, 0].max(), 2 * STATIONS + 1)[1::2]
    cuts = [view.slicer.cut(plane_through(np.array([at, 0.0]), np.array([0.0, 1.0]))) for at in x]
    x = x[[not cut.is_empty for cut in cuts]]
    regions = [nearest_part(cut, cut.bounds[3], np.inf)[0] for cut in cuts if not cut.is_empty]
    if len(regions) < STATIONS // 2:
        raise NotMeasurable("the body is in separate pieces, and no arch")
    left, underside, right, top = np.array([region.bounds for region in regions]).T
    openings = len(summits(underside, np.ptp(underside) / 2))
    crown = first = last = int(underside.argmax())
    floor = underside.min() + 1e-3 * np.ptp(underside)
    while first > 0 and floor < underside[first - 1] <= underside[first] + 1e-6:
        first -= 1
    while last < len(x) - 1 and floor < underside[last + 1] <= underside[last] + 1e-6:
        last += 1
    span = slice(first, last + 1)
    axis = np.column_stack([x[span] - x[first], underside[span] - underside[first]])
    if not is_curved(axis):
        raise NotMeasurable("the body is straight or kinked, not arched")
    width, rise, depth = axis[-1, 0], np.ptp(axis[:, 1]), top[crown] - underside[crown]
    limit = (
        f"the body holds a row of {openings} arches; model each as an element of its own"
        if openings > 1
        else "the arch has a spandrel or a flat top, so its section is not that of a rib or shell"
    )
    middle = (left[crown] + right[crown]) / 2
    return MeasuredArch(
        frame=frames.shifted(view.frame, x[first], middle, underside[first] + depth / 2),
        dimensions={
            "Span": float(width),
            "Rise": float(rise),
            "Width": float(right[crown] - left[crown]),
            "Thickness": float(depth),
        },
        fit_error=float(np.ptp((top - underside)[span])),
        limits=(limit,),
        faithful=False,
        notes=("Span and rise are those of the opening, to within 3%.",),
        lines=(np.insert(axis, 1, 0, axis=1),),
        axis=axis,
        radius=np.full(len(axis), width**2 / (8 * rise) + rise / 2),
        thickness=(top - underside)[span],
        midlines=None,
        outlines=tuple(
            tuple(ring - region.centroid.coords[0] for ring in rings_of(region)) for region in regions[span]
        ),
    )

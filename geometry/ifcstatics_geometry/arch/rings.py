"""Finds where the rings of a lofted mesh cross the arch's axis: only there is it true to the curved body."""

import numpy as np

from ifcstatics_geometry.arch.elevation import Elevation
from ifcstatics_geometry.curves import Curve, cross
from ifcstatics_geometry.measurement import Array

MOST_TRIED = 40
LEAST_IN_RING = 3
# In metres: exporters round coordinates to the millimetre.
ROUNDING = 1e-3
# Tangents of the angle between a ring and the normal to the axis.
LEAST_LEAN, MOST_LEAN = 0.01, 2.5


def side_points(view: Elevation) -> Array:
    """The mesh's corners in the side view, those behind one another once."""
    points = view.slicer.mesh.vertices[:, ::2]
    return points[np.unique(np.round(points / ROUNDING) @ (1, 1j), return_index=True)[1]]


def ring_stations(view: Elevation, points: Array, curve: Curve) -> Array:
    """An arc length for each corner of the back; `points` are the view's `side_points`.

    Rings may lean against the normal, as upright ones do. A section that hung from the top of such a
    ring would lie wholly in the flatter, and so thicker, of the two facets that meet there.
    """
    stations, heights = curve.project(view.back)
    tried = np.arange(0, len(stations), len(stations) // MOST_TRIED + 1)
    leans = [_lean(points - view.back[i], curve.normal(stations[i]), heights[i]) for i in tried]
    return stations + heights * np.interp(np.arange(len(stations)), tried, leans)


def _lean(offsets: Array, normal: Array, height: float) -> float:
    """Of the line through a corner that holds most of the points below it; 0 if there is no such line."""
    below, along = -offsets @ normal, cross(offsets, normal)
    near = (below > height / 2) & (below < 3 * height) & (np.abs(along) < MOST_LEAN * below)
    if near.sum() < LEAST_IN_RING:
        return 0.0
    leans = np.sort(along[near] / below[near])
    counts = np.searchsorted(leans, leans + 2 * ROUNDING / height) - np.arange(len(leans))
    first = counts.argmax()
    lean = float(np.median(leans[first : first + counts[first]]))
    return lean if counts[first] >= LEAST_IN_RING and abs(lean) > LEAST_LEAN else 0.0

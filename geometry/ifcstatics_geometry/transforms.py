"""IFC's placements and transformation operators as (4, 4) matrices, in the file's length unit."""

from typing import Any

import numpy as np

from ifcstatics_geometry.measurement import Array


def placement_matrix(placement: Any) -> Array:
    return _axes(placement.Location, placement.RefDirection, None, getattr(placement, "Axis", None))


def operator_matrix(operator: Any) -> Array:
    matrix = _axes(operator.LocalOrigin, operator.Axis1, operator.Axis2, getattr(operator, "Axis3", None))
    uniform = 1.0 if operator.Scale is None else operator.Scale
    others = (getattr(operator, name, None) for name in ("Scale2", "Scale3"))
    matrix[:3, :3] *= [uniform, *(uniform if factor is None else factor for factor in others)]
    return matrix


def _axes(origin: Any, first: Any, second: Any, third: Any) -> Array:
    """IFC's IfcBaseAxis: z is kept, x made square to it, and the given y only tells a mirror."""
    z = direction_of(third, (0, 0, 1))
    x = direction_of(first, (1, 0, 0) if abs(z[0]) < 1 - 1e-9 else (0, 1, 0))
    x = x - (x @ z) * z
    if np.linalg.norm(x) < 1e-9:
        raise ValueError("a placement's axes are parallel")
    x /= np.linalg.norm(x)
    y = np.cross(z, x)
    if second is not None and direction_of(second, (0, 1, 0)) @ y < 0:
        y = -y
    matrix = np.eye(4)
    matrix[:3] = np.column_stack([x, y, z, (*origin.Coordinates, 0.0)[:3]])
    return matrix


def direction_of(direction: Any, default: tuple[float, float, float]) -> Array:
    vector = np.array(default if direction is None else (*direction.DirectionRatios, 0.0)[:3], dtype=float)
    length = np.linalg.norm(vector)
    if not length > 0:
        raise ValueError("a direction has no length")
    return vector / length

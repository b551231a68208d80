"""Where elements stand. For speed, entities are IfcOpenShell's native ones, read by position."""

import math
from typing import Any

import ifcopenshell
import numpy as np

from ifcstatics_geometry.measurement import Array, NotMeasurable

Vector = tuple[float, float, float]
X: Vector = (1.0, 0.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)
MAX_PLACEMENT_DEPTH = 200
# What reading a malformed entity raises, in Python or in the kernel.
MALFORMED = (RuntimeError, AttributeError, TypeError, ValueError, IndexError, ZeroDivisionError)


def native(file: Any) -> Any:
    """The file without the Python wrapper of IfcOpenShell 0.8, which triples the cost of each access."""
    return vars(file).get("wrapped_data", file)


def unit_vector(direction: Any, default: Vector) -> Vector:
    if direction is None:
        return default
    x, y, z = (*direction.get_argument(0), 0.0)[:3]
    length = math.sqrt(x * x + y * y + z * z)
    return x / length, y / length, z / length


def axes(z: Vector, x: Vector | None) -> tuple[Vector, Vector, Vector]:
    """Right-handed axes by IFC's rule: z is kept and x made square to it."""
    if x is None:
        x = X if abs(z[0]) < 1 - 1e-9 else (0.0, 1.0, 0.0)
    a, b, c = z[1] * x[2] - z[2] * x[1], z[2] * x[0] - z[0] * x[2], z[0] * x[1] - z[1] * x[0]
    length = math.sqrt(a * a + b * b + c * c)
    y = a / length, b / length, c / length
    return (y[1] * z[2] - y[2] * z[1], y[2] * z[0] - y[0] * z[2], y[0] * z[1] - y[1] * z[0]), y, z


def _directions(frame: Any) -> tuple[Any, Any]:
    """The z and x directions of an axis placement or a transformation operator; either may be None."""
    name = frame.is_a()
    if name in ("IfcAxis2Placement3D", "IfcAxis2PlacementLinear"):
        return frame.get_argument(1), frame.get_argument(2)
    if name == "IfcAxis2Placement2D":
        return None, frame.get_argument(1)
    return frame.get_argument(4) if "3D" in name else None, frame.get_argument(0)


def _axes_of(z: Any, x: Any) -> tuple[Vector, Vector, Vector]:
    return axes(unit_vector(z, Z), None if x is None else unit_vector(x, X))


def _is_upright(frame: Any) -> bool:
    z = frame.get_argument(1) if frame.is_a() == "IfcAxis2Placement3D" else _directions(frame)[0]
    return z is None or z.get_argument(0) == Z


def seen_from(frame: Any, vector: Vector) -> Vector:
    """A direction in the axes of a placement or operator."""
    if frame is None:
        return vector
    if vector is Z and _is_upright(frame):
        return Z
    z, x = _directions(frame)
    u, v, w = vector
    a, b, c = [axis[0] * u + axis[1] * v + axis[2] * w for axis in _axes_of(z, x)]
    return a, b, c


def rigid_matrix(frame: Any, scale: float) -> Array:
    """The rotation and shift (in m) of a placement or operator, without its scale and mirror."""
    if frame is None:
        return np.eye(4)
    origin = frame.get_argument(0 if frame.is_a("IfcPlacement") else 2)
    return _matrix(_axes_of(*_directions(frame)), [scale * c for c in (*origin.get_argument(0), 0.0)[:3]])


def _matrix(rotation: tuple[Vector, Vector, Vector], shift: Any) -> Array:
    return np.array([*zip(*rotation, shift, strict=True), (0.0, 0.0, 0.0, 1.0)])


class Placements:
    """Object placements of one file. Only parents are remembered, as each element has a leaf of its own."""

    def __init__(self, file: Any, scale: float) -> None:
        self._native = native(file)
        self._scale = scale
        self._ups: dict[int, Vector] = {}
        self._matrices: dict[int, Array] = {}
        self._curves: dict[int, Any] = {}

    def up(self, placement: Any, depth: int = 0) -> Vector:
        """The world's vertical in the placement's axes. An alignment's gradient and cant are left out."""
        if placement is None:
            return Z
        parent, frame = self._links(placement, depth)
        if parent is None:
            return seen_from(frame, Z)
        if (up := self._ups.get(parent.id())) is None:
            up = self._ups[parent.id()] = self.up(parent, depth + 1)
        return seen_from(frame, up)

    def matrix(self, placement: Any, depth: int = 0) -> Array:
        """From the placement's coordinates to the project's, in m."""
        if placement is None:
            return np.eye(4)
        try:
            parent, frame = self._links(placement, depth)
            linear = frame is not None and frame.is_a() == "IfcAxis2PlacementLinear"
            relative = self._along_curve(frame) if linear else rigid_matrix(frame, self._scale)
        except MALFORMED as error:
            raise NotMeasurable(f"the placement cannot be evaluated ({error})") from error
        if parent is None:
            return relative
        if parent.id() not in self._matrices:
            self._matrices[parent.id()] = self.matrix(parent, depth + 1)
        return self._matrices[parent.id()] @ relative

    @staticmethod
    def _links(placement: Any, depth: int) -> tuple[Any, Any]:
        if depth > MAX_PLACEMENT_DEPTH:
            raise NotMeasurable(f"placements refer to themselves or nest deeper than {MAX_PLACEMENT_DEPTH}")
        name = placement.is_a()
        if name == "IfcLocalPlacement":
            return placement.get_argument(0), placement.get_argument(1)
        if name == "IfcLinearPlacement":
            return placement.get_argument(0), placement.get_argument(2) or placement.get_argument(1)
        # A grid placement only shifts and turns in plan.
        return None, None

    def _along_curve(self, frame: Any) -> Array:
        point = frame.get_argument(0)
        distance, lateral, vertical, longitudinal, curve = (point.get_argument(i) for i in range(5))
        if curve.id() not in self._curves:
            self._curves[curve.id()] = _curve_evaluator(curve)
        matrix = np.array(self._curves[curve.id()][0].evaluate(distance.get_argument(0) * self._scale))
        matrix[:3, 3] += matrix[:3, :3] @ [
            self._scale * (d or 0.0) for d in (longitudinal, lateral, vertical)
        ]
        z, x = _directions(frame)
        rotation = axes(unit_vector(z, tuple(matrix[:3, 2])), unit_vector(x, tuple(matrix[:3, 0])))
        return _matrix(rotation, matrix[:3, 3])


def _curve_evaluator(curve: Any) -> tuple[Any, Any, Any]:
    """Built once per alignment, as that takes a thousand times as long as evaluating it."""
    from ifcopenshell import geom

    wrapper, settings = ifcopenshell.ifcopenshell_wrapper, geom.settings()
    function = wrapper.map_shape(settings, curve)
    if hasattr(wrapper, "function_item_evaluator"):
        evaluator = wrapper.function_item_evaluator(settings, function)
    else:
        evaluator = wrapper.piecewise_function_evaluator(function, settings)
    # The evaluator points into the other two without owning them.
    return evaluator, function, settings

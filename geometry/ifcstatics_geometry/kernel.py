"""The calls to IfcOpenShell's geometry kernel."""

from typing import Any

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np

from ifcstatics_geometry.mesh import Mesh

# A chord may leave its arc by this much (m), and turn by this much (rad).
LINEAR_DEFLECTION = 0.001
ANGULAR_DEFLECTION = 0.25


def metres_per_unit(element: Any) -> float:
    return float(ifcopenshell.util.unit.calculate_unit_scale(element.file))


def openings_of(element: Any) -> list[Any]:
    return [relation.RelatedOpeningElement for relation in getattr(element, "HasOpenings", ())]


def mesh_item(item: Any) -> Mesh:
    return _to_mesh(ifcopenshell.geom.create_shape(_settings(), item))


def mesh_with_openings(element: Any, representation: Any, openings: list[Any]) -> Mesh:
    shape = ifcopenshell.geom.create_shape(_settings(), element, representation)
    return _to_mesh(shape.geometry)


def _settings() -> Any:
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-linear-deflection", LINEAR_DEFLECTION)
    settings.set("mesher-angular-deflection", ANGULAR_DEFLECTION)
    settings.set("no-normals", True)
    return settings


def _to_mesh(triangulation: Any) -> Mesh:
    return Mesh(np.array(triangulation.verts), np.array(triangulation.faces))

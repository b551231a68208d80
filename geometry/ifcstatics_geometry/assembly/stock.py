"""A body before anything is cut from it. That meshes a hundred times faster, and tells where it lies."""

from dataclasses import dataclass
from typing import Any

from ifcstatics_geometry import kernel
from ifcstatics_geometry.mesh import Mesh, merge
from ifcstatics_geometry.meshing import body_representation
from ifcstatics_geometry.placement import MALFORMED

_MAX_CUTS = 1000


@dataclass(frozen=True)
class Stock:
    mesh: Mesh
    """In the element's coordinates."""
    trimmed: bool
    """Whether the body may be smaller; openings alone leave its outer size as it is."""


def stock_of(element: Any) -> Stock | None:
    """None where nothing is cut from the body, or where it is not made of plain extrusions."""
    try:
        items = getattr(body_representation(element), "Items", ())
        uncut = [_uncut(item) for item in items]
        trimmed = any(item.is_a("IfcBooleanResult") for item in items)
        if not (trimmed or element.HasOpenings) or not all(i.is_a("IfcExtrudedAreaSolid") for i in uncut):
            return None
        mesh = merge(map(kernel.mesh_item, uncut))
    except MALFORMED:
        return None
    return Stock(mesh, trimmed) if len(mesh.faces) else None


def _uncut(item: Any) -> Any:
    for _ in range(_MAX_CUTS):
        if not item.is_a("IfcBooleanResult") or item.Operator != "DIFFERENCE":
            break
        item = item.FirstOperand
    return item

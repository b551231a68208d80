"""An IFC element's body as a mesh in the element's own coordinates."""

from typing import Any

import numpy as np

from ifcstatics_geometry import kernel
from ifcstatics_geometry.faceted import read_faceted
from ifcstatics_geometry.measurement import NotMeasurable
from ifcstatics_geometry.mesh import Mesh, merge
from ifcstatics_geometry.sweeps import read_sweep
from ifcstatics_geometry.transforms import operator_matrix, placement_matrix

MAX_MAPPING_DEPTH = 32

_BODY_NAMES = ("body", "body-fallback", "facetation", "mesh", "")
_SOLID_TYPES = frozenset(
    {
        *("solidmodel", "sweptsolid", "advancedsweptsolid", "brep", "advancedbrep", "csg", "clipping"),
        *("surfacemodel", "tessellation", "sectionedspine", "mappedrepresentation"),
    }
)
_NOT_THE_BODY = frozenset(
    {"axis", "box", "footprint", "clearance", "annotation", "profile", "lighting", "cog", "plan", "surface"}
)
_WITHOUT_VOLUME = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcBoundingBox", "IfcTextLiteral")


def body_representation(element: Any) -> Any | None:
    """The element's Body representation, else its best other solid one, else None."""
    shape = getattr(element, "Representation", None)
    best, best_rank = None, len(_BODY_NAMES) + 1
    for representation in getattr(shape, "Representations", None) or ():
        if not representation.is_a("IfcShapeRepresentation") or not representation.Items:
            continue
        name = (representation.RepresentationIdentifier or "").lower()
        if name == "body":
            return representation
        if name in _NOT_THE_BODY or (representation.RepresentationType or "").lower() not in _SOLID_TYPES:
            continue
        rank = _BODY_NAMES.index(name) if name in _BODY_NAMES else len(_BODY_NAMES)
        if rank < best_rank:
            best, best_rank = representation, rank
    return best


def mesh_element(element: Any) -> Mesh:
    """The body in metres, with mapped items placed and openings cut, but without the object placement."""
    representation = body_representation(element)
    if representation is None:
        raise NotMeasurable("no body")
    try:
        scale = kernel.metres_per_unit(element)
        if getattr(element, "HasOpenings", None):
            mesh = kernel.mesh_with_openings(element, representation)
        else:
            mesh = _mesh_items(representation, scale, depth=0)
    except (RuntimeError, AttributeError, TypeError, ValueError, IndexError) as error:
        # A malformed entity shows up as any of these, from the kernel or from reading its attributes.
        raise NotMeasurable(f"the body cannot be meshed ({str(error).strip()[:200]})") from error
    if not len(mesh.faces):
        raise NotMeasurable("the body has no faces")
    if not np.isfinite(mesh.vertices).all():
        raise NotMeasurable("the body has coordinates that are not numbers")
    return mesh


def _mesh_items(representation: Any, scale: float, depth: int) -> Mesh:
    if depth > MAX_MAPPING_DEPTH:
        raise NotMeasurable("the body's mapped items refer to themselves")
    meshes = []
    for item in representation.Items:
        if item.is_a("IfcMappedItem"):
            source = item.MappingSource
            matrix = operator_matrix(item.MappingTarget) @ placement_matrix(source.MappingOrigin)
            matrix[:3, 3] *= scale
            mesh = _mesh_items(source.MappedRepresentation, scale, depth + 1).transformed(matrix)
        elif any(item.is_a(kind) for kind in _WITHOUT_VOLUME):
            continue
        else:
            mesh = read_faceted(item, scale) or read_sweep(item, scale) or kernel.mesh_item(item)
        if len(mesh.faces):
            meshes.append(mesh)
    return merge(meshes) if meshes else Mesh(np.empty((0, 3)), np.empty((0, 3), dtype=np.int64))

"""Bodies that the file already gives as flat faces, read without the geometry kernel.

The kernel sews such faces into a solid, which takes seconds on a large mesh and drops faces of a faulty one.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.mesh import Indices, Mesh

Face = Sequence[Sequence[int]]
"""The loops of one face, as indices of points."""


class _NeedsKernel(Exception):
    """A face crosses itself, or shapely is older than 2.1 and cannot split it."""


def read_faceted(item: Any, scale: float) -> Mesh | None:
    """The item's mesh in metres, or None where it is not made of polygons alone."""
    if item.is_a("IfcTriangulatedFaceSet"):
        points = _indexed_points(item)
        return _checked(points * scale, np.array(item.CoordIndex, dtype=np.int64) - 1)
    if item.is_a("IfcPolygonalFaceSet"):
        # Indices count from 1, so a spare point goes first.
        points = _indexed_points(item)
        points = np.vstack([points[:1], points])
        faces = [(face.CoordIndex, *getattr(face, "InnerCoordIndices", ())) for face in item.Faces]
    elif (loops := _poly_loops(item)) is not None:
        points, faces = loops
    else:
        return None
    try:
        return _checked(points * scale, _triangulate(points, faces))
    except (_NeedsKernel, shapely.errors.ShapelyError):
        return None


def _indexed_points(face_set: Any) -> Array:
    points = np.array(face_set.Coordinates.CoordList, dtype=np.float64)
    lookup = getattr(face_set, "PnIndex", None)
    # The first edition of IFC4 kept the normals' indices, a list of lists, in this attribute.
    return points[np.array(lookup) - 1] if lookup and np.ndim(lookup) == 1 else points


def _checked(points: Array, triangles: Indices) -> Mesh:
    if triangles.size and not 0 <= triangles.min() <= triangles.max() < len(points):
        raise ValueError("a face refers to a point that does not exist")
    return Mesh(points, triangles).only(np.ones(len(triangles), dtype=bool))


def _poly_loops(item: Any) -> tuple[Array, list[Any]] | None:
    if item.is_a() == "IfcFacetedBrep":
        shells = [item.Outer]
    elif item.is_a("IfcShellBasedSurfaceModel"):
        shells = item.SbsmBoundary
    elif item.is_a("IfcFaceBasedSurfaceModel"):
        shells = item.FbsmFaces
    elif item.is_a("IfcFacetedBrepWithVoids"):
        shells = [item.Outer, *item.Voids]
    else:
        return None
    index: dict[int, int] = {}
    points: list[Sequence[float]] = []
    faces = []
    for face in (face for shell in shells for face in shell.CfsFaces):
        loops = []
        for bound in face[0]:
            if not (polygon := bound[0]).is_a("IfcPolyLoop"):
                return None
            loop = []
            for point in polygon[0]:
                if (key := point.id()) not in index:
                    index[key] = len(points)
                    points.append(point[0])
                loop.append(index[key])
            loops.append(loop if bound[1] else loop[::-1])
        faces.append(loops)
    return np.array(points, dtype=np.float64).reshape(-1, 3), faces


def _triangulate(points: Array, faces: Sequence[Face]) -> Indices:
    """Convex faces become fans, all of one size at once; the others are split one by one."""
    by_size = defaultdict(list)
    awkward = []
    for face in faces:
        if len(face) > 1:
            awkward.append(face)
        elif face and len(face[0]) > 2:
            by_size[len(face[0])].append(face[0])
    triangles = [np.empty((0, 3), dtype=np.int64)]
    for size, group in by_size.items():
        loops = np.array(group, dtype=np.int64)
        spokes = points[loops[:, 1:]] - points[loops[:, :1]]
        blades = np.cross(spokes[:, :-1], spokes[:, 1:])
        fans = (np.einsum("fbi,fi->fb", blades, blades.sum(axis=1)) >= 0).all(axis=1)
        triangles += [loops[fans][:, [0, corner, corner + 1]] for corner in range(1, size - 1)]
        awkward += [[loop] for loop in loops[~fans].tolist()]
    return np.concatenate(triangles + [_split(points, face) for face in awkward])


def _split(points: Array, face: Face) -> Indices:
    """A concave face, or one with holes, by constrained Delaunay triangulation in its own plane."""
    rings = [points[list(loop)] - points[face[0][0]] for loop in face]
    normals = [np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0) for ring in rings]
    outer = int(np.argmax([normal @ normal for normal in normals]))
    normal = normals[outer]
    flat = [np.delete(ring, np.abs(normal).argmax(), axis=1) for ring in rings]
    polygon = shapely.Polygon(flat[outer], flat[:outer] + flat[outer + 1 :])
    if not hasattr(shapely, "constrained_delaunay_triangles") or not polygon.is_valid:
        raise _NeedsKernel
    index = {
        tuple(xy): i for ring, loop in zip(flat, face, strict=True) for xy, i in zip(ring, loop, strict=True)
    }
    corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon))
    triangles = np.array([index[tuple(xy)] for xy in corners], dtype=np.int64).reshape(-1, 4)[:, :3]
    backwards = Mesh(points, triangles).area_vectors @ normal < 0
    return np.where(backwards[:, None], triangles[:, ::-1], triangles)

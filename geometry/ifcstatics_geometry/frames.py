"""Finding a body's own axes, and moving it there."""

import numpy as np
import shapely

from ifcstatics_geometry.measurement import NO_THICKNESS, Array, NotMeasurable
from ifcstatics_geometry.mending import with_holes_filled
from ifcstatics_geometry.mesh import Mesh

# Bodies beyond this size (m) are a unit error; the limit also keeps squares and cubes of lengths finite.
LARGEST_BODY = 1e5


def unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector)


def frame(x: Array, up: Array, origin: Array) -> Array:
    """The rigid map whose first axis is `x` and whose third is nearest to `up`."""
    x = unit(x)
    z = unit(up - (up @ x) * x)
    matrix = np.eye(4)
    matrix[:3] = np.column_stack([x, np.cross(z, x), z, origin])
    return matrix


def shifted(matrix: Array, x: float, y: float, z: float) -> Array:
    """The same axes with their origin at the given point of the frame."""
    moved = matrix.copy()
    moved[:3, 3] += matrix[:3, :3] @ (x, y, z)
    return moved


def into(mesh: Mesh, matrix: Array) -> Mesh:
    """The mesh in the coordinates of a rigid frame."""
    inverse = np.eye(4)
    inverse[:3, :3] = matrix[:3, :3].T
    inverse[:3, 3] = -inverse[:3, :3] @ matrix[:3, 3]
    return mesh.transformed(inverse)


def cleaned(mesh: Mesh) -> Mesh:
    """The welded mesh, or the reason why it is no body."""
    if not len(mesh.faces) or not np.isfinite(mesh.vertices).all():
        raise NotMeasurable("the body has no faces, or coordinates that are not numbers")
    mesh = mesh.welded()
    if len(mesh.faces) < 4:
        raise NotMeasurable(NO_THICKNESS)
    if np.ptp(mesh.vertices, axis=0).max() > LARGEST_BODY:
        raise NotMeasurable("the body is over 100 km across; check the model's length unit")
    return with_holes_filled(mesh)


def level_frame(mesh: Mesh, up: Array) -> Array:
    """A frame with z along `up` and x along the longer axis of the body's plan."""
    up = unit(np.asarray(up, dtype=np.float64))
    across = np.eye(3)[np.abs(up).argmin()]
    trial = frame(across - (across @ up) * up, up, mesh.vertices[0])
    direction = _long_axis(hull((mesh.vertices - trial[:3, 3]) @ trial[:3, :2]))
    x = trial[:3, :2] @ direction
    return frame(x if x[np.abs(x).argmax()] > 0 else -x, up, trial[:3, 3])


def hull(points: Array) -> Array:
    """The corners of the convex hull of plane points, clockwise, the first not repeated."""
    outline = shapely.convex_hull(shapely.linestrings(points))
    if outline.geom_type != "Polygon" or outline.area < 1e-12:
        raise NotMeasurable(NO_THICKNESS)
    # Rounding leaves corners on the straight sides.
    return shapely.get_coordinates(shapely.convex_hull(outline.simplify(1e-7 * outline.length)))[:-1]


def _long_axis(corners: Array) -> Array:
    """The long side of the tightest rectangle if the plan fills it, else the plan's principal axis."""
    corners = corners - corners.mean(axis=0)
    following = np.roll(corners, -1, axis=0)
    sides = following - corners
    lengths = np.hypot(*sides.T)
    longest = np.argsort(-lengths)[:16]
    along = sides[longest] / lengths[longest, None]
    square = along[:, ::-1] * (-1, 1)
    first, second = np.ptp(corners @ along.T, axis=0), np.ptp(corners @ square.T, axis=0)
    best = (first * second).argmin()
    weights = np.abs(corners[:, 0] * following[:, 1] - corners[:, 1] * following[:, 0]) / 2
    if weights.sum() > 0.995 * first[best] * second[best]:
        return along[best] if first[best] >= second[best] else square[best]
    sums = corners + following
    centre = weights @ sums / (3 * weights.sum())
    moments = sum((points.T * weights) @ points for points in (corners, following, sums)) / 12
    axis = np.linalg.eigh(moments - weights.sum() * np.outer(centre, centre))[1][:, 1]
    # A notch or a lug turns the principal axis a little; a long straight side is then the better guide.
    extent = np.ptp(corners @ axis)
    if lengths[longest[0]] > 0.7 * extent and abs(along[0] @ axis) > np.cos(0.02):
        opposite = along[1] * np.sign(along[1] @ along[0])
        if lengths[longest[1]] > 0.7 * extent:
            return unit(along[0] + opposite)
    return axis


def face_normals(mesh: Mesh, up: Array) -> tuple[Array, Array]:
    """The faces' unit normals, turned upwards since their winding cannot be trusted, and their areas."""
    areas = np.sqrt(np.einsum("ij,ij->i", mesh.area_vectors, mesh.area_vectors))
    signs = np.where(mesh.area_vectors @ up < 0, -1.0, 1.0)
    return mesh.area_vectors * (signs / np.maximum(areas, 1e-300))[:, None], areas


def straight_direction(mesh: Mesh, up: Array) -> tuple[Array, float]:
    """The direction in which the roof-like faces curve least, and their mean tilt towards it (rad)."""
    normals, areas = face_normals(mesh, up)
    roof = normals @ up > 0.25
    if not areas[roof].sum() > 0:
        raise NotMeasurable("the body has no upper face")
    normals, areas = normals[roof], areas[roof]
    weights = areas
    for _ in range(4):
        direction = np.linalg.eigh((normals.T * weights) @ normals)[1][:, 0]
        tilt = np.abs(normals @ direction)
        # Hips, bevels and the reveals of openings must not turn the result.
        weights = areas / (1 + (tilt / (np.average(tilt, weights=weights) + 1e-9)) ** 2)
    direction *= np.sign(direction[np.abs(direction).argmax()])
    return direction, float(np.average(tilt, weights=areas))

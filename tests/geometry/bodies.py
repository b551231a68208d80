"""Meshes of known dimensions, lofted from closed-form curves. Nothing here uses the code under test."""

import numpy as np
import shapely

from ifcstatics_geometry.mesh import Mesh

UP = np.array([0.0, 0.0, 1.0])

FORMS = {
    "parabola": lambda t: t**2,
    "cosine": lambda t: (1 - np.cos(np.pi * t)) / 2,
    "vee": np.abs,
    "wing": lambda t: np.sin(np.pi * np.abs(t) / 2),
}


def curve(kind, span, rise, t):
    """Points and upward normals at t in −1..1 of a curve from (−span/2, 0) to (span/2, 0)."""

    def at(t):
        if kind == "parabola":
            return np.column_stack([t * span / 2, rise * (1 - t**2)])
        if kind == "circle":
            radius, angle = span**2 / (8 * rise) + rise / 2, t * 2 * np.arctan(2 * rise / span)
            return np.column_stack([radius * np.sin(angle), rise - radius * (1 - np.cos(angle))])
        if kind == "catenary":
            return np.column_stack(
                [t * span / 2, rise * (np.cosh(1.5) - np.cosh(1.5 * t)) / (np.cosh(1.5) - 1)]
            )
        assert kind == "ellipse"
        return np.column_stack([span / 2 * np.sin(t * np.pi / 2), rise * np.cos(t * np.pi / 2)])

    t = np.asarray(t, dtype=float)
    dx, dz = (at(t + 1e-6) - at(t - 1e-6)).T
    return at(t), np.column_stack([-dz, dx]) / np.hypot(dx, dz)[:, None]


def rectangle(width, height, y=0.0, z=0.0):
    """Anticlockwise about its middle (y, z)."""
    return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (width / 2, height / 2) + (y, z)


def disc(radius, sides=24):
    angle = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    return radius * np.column_stack([np.cos(angle), np.sin(angle)])


def i_section(width, depth, web, flange):
    y = np.array([width, width, web, web, width, width]) / 2
    z = np.array(
        [-depth, 2 * flange - depth, 2 * flange - depth, depth - 2 * flange, depth - 2 * flange, depth]
    )
    half = np.column_stack([y, z / 2])
    return np.vstack([half, -half])


def trapezoid(sole, top, height):
    return np.array([(-sole / 2, 0), (sole / 2, 0), (top / 2, height), (-top / 2, height)])


def band(points, normals, thickness):
    """The outline of a strip about a line that runs to the right."""
    offset = normals * np.reshape(thickness, (-1, 1)) / 2
    return np.vstack([points - offset, (points + offset)[::-1]])


def shell_section(form, width, depth, thickness, edges="up", across=24, offset="normal"):
    """An outline about the centroid of its mid-line; `offset` may be "upright", as a lazy modeller's is."""
    sign = 1 if edges == "up" else -1
    fine = np.linspace(-1, 1, 2001)
    y, z = fine * width / 2, sign * depth * FORMS[form](fine)
    weights = np.hypot(np.diff(y), np.diff(z)) if offset == "normal" else None
    centroid = np.average((z[1:] + z[:-1]) / 2, weights=weights)
    t = np.linspace(-1, 1, across + 1)
    left, right = (
        sign * depth * (FORMS[form](t + h) - FORMS[form](t)) / (h * width / 2) for h in (-1e-7, 1e-7)
    )
    slope = (left + right) / 2
    normals = np.column_stack([-slope, np.ones_like(t)]) / np.hypot(1, slope)[:, None]
    normals /= np.cos(np.arctan(right) - np.arctan(slope))[:, None]  # A mitre at a kink.
    points = np.column_stack([t * width / 2, sign * depth * FORMS[form](t) - centroid])
    return band(points, normals if offset == "normal" else np.array([0.0, 1.0]), thickness)


def signed_area(ring):
    y, z = ring.T
    return (y @ np.roll(z, -1) - z @ np.roll(y, -1)) / 2


def cap(rings):
    """Anticlockwise triangles that fill a plane outline with holes, as indices of its points."""
    index = {tuple(point): i for i, point in enumerate(np.vstack(rings))}
    parts = shapely.constrained_delaunay_triangles(shapely.Polygon(rings[0], rings[1:])).geoms
    corners = [shapely.geometry.polygon.orient(part).exterior.coords[:3] for part in parts]
    return np.array([[index[point] for point in triangle] for triangle in corners])


def loft(sections, place):
    """Joins outlines (each a ring, or a list of rings) that `place(i, points)` puts in space."""
    sections = [[section] if isinstance(section, np.ndarray) else section for section in sections]
    vertices = np.vstack([place(i, np.vstack(rings)) for i, rings in enumerate(sections)])
    sizes = [len(ring) for ring in sections[0]]
    count = sum(sizes)
    following = np.concatenate(
        [np.roll(ring, -1) for ring in np.split(np.arange(count), np.cumsum(sizes)[:-1])]
    )
    a, b = (
        np.add.outer(count * np.arange(len(sections) - 1), ring).ravel() for ring in (range(count), following)
    )
    sides = [np.column_stack([a, b, b + count]), np.column_stack([a, b + count, a + count])]
    ends = [cap(sections[0])[:, ::-1], cap(sections[-1]) + len(vertices) - count]
    return Mesh(vertices, np.vstack(sides + ends))


def bar(stations, sections):
    """Sections in (y, z) at stations along x."""
    return loft(sections, lambda i, points: np.insert(points, 0, stations[i], axis=1))


def prism(section, length, start=0.0):
    return bar([start, start + length], [section, section])


def box(x, y, z):
    """Each argument is a range."""
    return prism(rectangle(np.ptp(y), np.ptp(z), np.mean(y), np.mean(z)), np.ptp(x), x[0])


def arch(axis, span, rise, section, along=32, planes="normal", between=(-1, 1)):
    """`section` is an outline, or a function of t that gives one; `planes` may be "upright" or "leaning"."""
    t = np.linspace(*between, along + 1)
    points, normals = curve(axis, span, rise, t)
    if planes == "upright":
        normals = np.tile([0.0, 1.0], (len(t), 1))
    elif planes == "leaning":
        normals[:, 1] += 1
        normals /= np.hypot(*normals.T)[:, None]

    def place(i, outline):
        return np.insert(points[i] + np.outer(outline[:, 1], normals[i]), 1, outline[:, 0], axis=1)

    return loft([section(at) if callable(section) else section for at in t], place)


def shell_arch(
    axis="parabola",
    span=19.0,
    rise=3.18,
    width=3.08,
    thickness=0.035,
    depths=(0.75, 0.15),
    form="parabola",
    along=32,
    planes="normal",
    **section,
):
    """By default the Újpest roof. `depths` are those at the crown and at the springing."""

    def outline(t):
        return shell_section(form, width, depths[0] + (depths[1] - depths[0]) * t**2, thickness, **section)

    return arch(axis, span, rise, outline, along, planes)


def vault_section(profile="circle", width=11.8, rise=1.93, thickness=0.06, across=32, beam=None, top=0.0):
    """By default the market hall's shell. `beam` is (width, depth), its top `top` above the shell's edge."""
    shell = band(*curve(profile, width, rise, np.linspace(-1, 1, across + 1)), thickness)
    if beam is None:
        return shell
    return union(shell, *(rectangle(*beam, side * width / 2, top - beam[1] / 2) for side in (-1, 1)))


def union(*outlines):
    joined = shapely.union_all([shapely.Polygon(outline) for outline in outlines])
    return np.array(shapely.geometry.polygon.orient(joined).exterior.coords[:-1])


def waisted_sleeper(length=2.6, seat=(0.3, 0.2, 0.21), centre=(0.24, 0.17, 0.17)):
    """`seat` and `centre` are the sole's width, the top's width and the height."""
    stations = np.array([0, 0.33, 0.42, 0.58, 0.67, 1]) * length
    return bar(stations, [trapezoid(*size) for size in (seat, seat, centre, centre, seat, seat)])


def trapezoid_inertia(sole, top, height):
    return height**3 * (sole**2 + 4 * sole * top + top**2) / (36 * (sole + top))


def turned(about_z, about_y=0.0, about_x=0.0, shift=(0, 0, 0)):
    matrix = np.eye(4)
    for angle, (i, j) in ((about_x, (1, 2)), (about_y, (2, 0)), (about_z, (0, 1))):
        turn = np.eye(4)
        turn[[i, i, j, j], [i, j, i, j]] = np.cos(angle), -np.sin(angle), np.sin(angle), np.cos(angle)
        matrix = turn @ matrix
    matrix[:3, 3] = shift
    return matrix


def side_view(outline, width):
    """An outline in (x, z), extruded evenly to both sides."""
    return prism(outline, width, -width / 2).transformed(turned(-np.pi / 2))


def clipped(outline, x=(-1e3, 1e3), z=(-1e3, 1e3)):
    return union(shapely.clip_by_rect(shapely.Polygon(outline), x[0], z[0], x[1], z[1]).exterior.coords)


def warped(mesh, move):
    """`move(x, y, z)` gives the new coordinates."""
    return Mesh(np.column_stack(move(*mesh.vertices.T)), mesh.faces, mesh.solids)


def inside_out(mesh):
    return Mesh(mesh.vertices, mesh.faces[:, ::-1])


def scrambled(mesh):
    """Every triangle with points of its own, in single precision, and wound at random."""
    flip = np.random.default_rng(0).random(len(mesh.faces)) < 0.5
    points = mesh.vertices[np.where(flip[:, None], mesh.faces[:, ::-1], mesh.faces)].astype(np.float32)
    return Mesh(points, np.arange(3 * len(mesh.faces)))


def holed(mesh, every=17):
    return Mesh(mesh.vertices, np.delete(mesh.faces, slice(3, None, every), axis=0))

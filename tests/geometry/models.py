"""Bodies as IFC entities, in every kind of representation. Arguments are in metres."""

import ifcopenshell
import numpy as np
from ifcopenshell import guid

from ifcstatics_geometry.meshing import mesh_element
from tests.geometry.bodies import band, curve, shell_section

UNITS = {"metre": 1.0, "millimetre": 0.001, "centimetre": 0.01, "foot": 0.3048, "inch": 0.0254}
FACETED = ("triangulated", "polygonal", "brep", "surface_model")


class Model:
    def __init__(self, unit="metre", schema="IFC4"):
        self.file = ifcopenshell.file(schema=schema)
        self.scale = UNITS[unit]
        self.context = self.add("GeometricRepresentationContext", None, "Model", 3, 1e-5, self.frame())
        prefix = {"millimetre": "MILLI", "centimetre": "CENTI"}.get(unit)
        length = self.add("SIUnit", None, "LENGTHUNIT", prefix, "METRE")
        if unit in ("foot", "inch"):
            factor = self.add("MeasureWithUnit", self.add("LengthMeasure", self.scale), length)
            exponents = self.add("DimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
            length = self.add("ConversionBasedUnit", exponents, "LENGTHUNIT", unit, factor)
        units = self.add(
            "UnitAssignment", [length, self.add("SIUnit", None, "PLANEANGLEUNIT", None, "RADIAN")]
        )
        self.add("Project", guid.new(), RepresentationContexts=[self.context], UnitsInContext=units)

    def add(self, name, *arguments, **named):
        return self.file.create_entity(f"Ifc{name}", *arguments, **named)

    def size(self, metres):
        return (np.asarray(metres, dtype=float) / self.scale).tolist()

    def point(self, point):
        return self.add("CartesianPoint", self.size(point))

    def direction(self, ratios):
        return self.add("Direction", [float(ratio) for ratio in ratios])

    def frame(self, origin=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.add("Axis2Placement3D", self.point(origin), self.direction(z), self.direction(x))

    def polyline(self, corners, closed=True):
        points = [self.point(corner) for corner in corners]
        return self.add("Polyline", points + points[:1] * closed)

    def profile(self, outline):
        """`outline` is a curve entity or corners."""
        outline = self.polyline(outline) if isinstance(outline, np.ndarray) else outline
        return self.add("ArbitraryClosedProfileDef", "AREA", None, outline)

    def arc_band(self, span, rise, thickness, reach=1.0):
        """An outline of two true arcs about a circular mid-line."""
        points = self.add(
            "CartesianPointList2D",
            self.size(band(*curve("circle", span, rise, [-reach, 0, reach]), thickness)),
        )
        sides = [("Arc", (1, 2, 3)), ("Line", (3, 4)), ("Arc", (4, 5, 6)), ("Line", (6, 1))]
        return self.add(
            "IndexedPolyCurve", points, [self.add(f"{kind}Index", at) for kind, at in sides], False
        )

    def along_x(self, outline, length, start=0.0):
        """The outline is in y and z."""
        position = self.frame((start, 0, 0), (1, 0, 0), (0, 1, 0))
        return self.add(
            "ExtrudedAreaSolid", self.profile(outline), position, self.direction((0, 0, 1)), self.size(length)
        )

    def across(self, outline, width):
        """The outline is in x and z."""
        position = self.frame((0, width / 2, 0), (0, -1, 0), (1, 0, 0))
        return self.add(
            "ExtrudedAreaSolid", self.profile(outline), position, self.direction((0, 0, 1)), self.size(width)
        )

    def revolved(self, profile, span, rise):
        """A circular arch of a profile in y and the height along the normal."""
        radius, half_angle = span**2 / (8 * rise) + rise / 2, 2 * np.arctan(2 * rise / span)
        position = self.frame((-span / 2, 0, 0), (np.cos(half_angle), 0, np.sin(half_angle)), (0, 1, 0))
        axis = self.add("Axis1Placement", self.point((0, -radius, 0)), self.direction((1, 0, 0)))
        return self.add("RevolvedAreaSolid", profile, position, axis, float(2 * half_angle))

    def arc(self, span, rise):
        points = np.insert(curve("circle", span, rise, [-1, 0, 1])[0], 1, 0, axis=1)
        corners = self.add("CartesianPointList3D", self.size(points))
        return self.add("IndexedPolyCurve", corners, [self.add("ArcIndex", (1, 2, 3))], False)

    def swept(self, outline, directrix):
        """The profile's x lies along the reference direction, across the arch."""
        reference = self.direction((0, 1, 0))
        return self.add(
            "FixedReferenceSweptAreaSolid",
            self.profile(outline),
            self.frame(),
            directrix,
            None,
            None,
            reference,
        )

    def swept_on_plane(self, outline, directrix):
        plane = self.add("Plane", self.frame(z=(0, 1, 0)))
        return self.add(
            "SurfaceCurveSweptAreaSolid", self.profile(outline), self.frame(), directrix, None, None, plane
        )

    def sectioned_spine(self, points, normals, outlines):
        """`points` and `normals` are in x and z."""
        spine = self.polyline(np.insert(points, 1, 0, axis=1), closed=False)
        segment = self.add("CompositeCurveSegment", "DISCONTINUOUS", True, spine)
        frames = [
            self.frame((x, 0, z), (nz, 0, -nx), (0, 1, 0))
            for (x, z), (nx, nz) in zip(points, normals, strict=True)
        ]
        profiles = [self.profile(outline) for outline in outlines]
        return self.add("SectionedSpine", self.add("CompositeCurve", [segment], False), profiles, frames)

    def sectioned_horizontal(self, stations, outlines):
        """Along x; IFC4X3 only."""
        line = self.polyline([(0, 0, 0), (stations[-1], 0, 0)], closed=False)
        at = [
            self.add("PointByDistanceExpression", self.add("LengthMeasure", x), None, None, None, line)
            for x in self.size(stations)
        ]
        frames = [self.add("Axis2PlacementLinear", point) for point in at]
        return self.add(
            "SectionedSolidHorizontal", line, [self.profile(outline) for outline in outlines], frames
        )

    def clipped(self, solid, origin, outwards):
        plane = self.add("Plane", self.add("Axis2Placement3D", self.point(origin), self.direction(outwards)))
        return self.add(
            "BooleanClippingResult", "DIFFERENCE", solid, self.add("HalfSpaceSolid", plane, False)
        )

    def triangulated(self, mesh):
        points = self.add("CartesianPointList3D", self.size(mesh.vertices))
        return self.add("TriangulatedFaceSet", Coordinates=points, CoordIndex=(mesh.faces + 1).tolist())

    def polygonal(self, mesh, faces=None):
        points = self.add("CartesianPointList3D", self.size(mesh.vertices))
        faces = [self.add("IndexedPolygonalFace", [int(i) + 1 for i in face]) for face in faces or mesh.faces]
        return self.add("PolygonalFaceSet", Coordinates=points, Faces=faces)

    def brep(self, mesh, faces=None):
        return self.add("FacetedBrep", self.add("ClosedShell", self._faces(mesh, faces)))

    def surface_model(self, mesh, faces=None):
        return self.add("ShellBasedSurfaceModel", [self.add("OpenShell", self._faces(mesh, faces))])

    def _faces(self, mesh, faces):
        points = [self.point(point) for point in mesh.vertices]
        loops = (self.add("PolyLoop", [points[i] for i in face]) for face in faces or mesh.faces)
        return [self.add("Face", [self.add("FaceOuterBound", loop, True)]) for loop in loops]

    def bezier_solid(self, net):
        """An advanced B-rep of six Bézier faces, from control points of shape (n, m, 2, 3)."""
        points = np.empty(net.shape[:3], dtype=object)
        for index in np.ndindex(points.shape):
            points[index] = self.point(net[index])
        vertices, edges = {}, {}

        def vertex(point):
            return vertices.setdefault(point.id(), self.add("VertexPoint", point))

        def edge(row):
            forward = row[0].id() < row[-1].id()
            row = list(row if forward else row[::-1])
            if (key := (row[0].id(), row[-1].id())) not in edges:
                spline = self.add(
                    "BSplineCurveWithKnots",
                    len(row) - 1,
                    row,
                    "UNSPECIFIED",
                    False,
                    False,
                    [len(row)] * 2,
                    [0.0, 1.0],
                    "UNSPECIFIED",
                )
                edges[key] = self.add("EdgeCurve", vertex(row[0]), vertex(row[-1]), spline, True)
            return self.add("OrientedEdge", None, None, edges[key], forward)

        def face(grid):
            n, m = grid.shape
            knots = [n, n], [m, m], [0.0, 1.0], [0.0, 1.0], "UNSPECIFIED"
            surface = self.add(
                "BSplineSurfaceWithKnots",
                n - 1,
                m - 1,
                grid.tolist(),
                "UNSPECIFIED",
                False,
                False,
                False,
                *knots,
            )
            loop = self.add(
                "EdgeLoop", [edge(row) for row in (grid[:, 0], grid[-1], grid[::-1, -1], grid[0, ::-1])]
            )
            return self.add("AdvancedFace", [self.add("FaceOuterBound", loop, True)], surface, True)

        grids = points[:, :, 1], points[:, :, 0].T, points[:, 0], points[:, -1].T, points[-1], points[0].T
        return self.add("AdvancedBrep", self.add("ClosedShell", [face(grid) for grid in grids]))

    def mapped(self, item, matrix):
        """`matrix` may turn, move, mirror, and scale each axis."""
        scales = np.linalg.norm(matrix[:3, :3], axis=0)
        x, y, z = map(self.direction, (matrix[:3, :3] / scales).T)
        along_x, *others = scales.tolist()
        target = self.add(
            "CartesianTransformationOperator3DnonUniform",
            x,
            y,
            self.point(matrix[:3, 3]),
            along_x,
            z,
            *others,
        )
        return self.add("MappedItem", self.add("RepresentationMap", self.frame(), self.body(item)), target)

    def body(self, *items, name="Body"):
        return self.add("ShapeRepresentation", self.context, name, "SolidModel", items)

    def element(self, *items, ifc_class="BuildingElementProxy", at=(0, 0, 0)):
        shape = self.add("ProductDefinitionShape", None, None, [self.body(*items)])
        placement = self.add("LocalPlacement", None, self.frame(at))
        return self.add(ifc_class, guid.new(), ObjectPlacement=placement, Representation=shape)

    def open(self, element, item, at=(0, 0, 0)):
        opening = self.element(item, ifc_class="OpeningElement", at=at)
        self.add("RelVoidsElement", guid.new(), None, None, None, element, opening)
        return element

    def mesh(self, *items):
        return mesh_element(self.element(*items))


def bezier_net(samples):
    """The control points of the Bézier solid through samples (n, m, 2, 3) at Chebyshev parameters."""
    from scipy.special import comb

    for axis in (0, 1):
        degree = samples.shape[axis] - 1
        u, k = (chebyshev(degree + 1)[:, None] + 1) / 2, np.arange(degree + 1)
        basis = comb(degree, k) * u**k * (1 - u) ** (degree - k)
        samples = np.moveaxis(np.tensordot(np.linalg.inv(basis), samples, (1, axis)), 0, axis)
    return samples


def chebyshev(count):
    return -np.cos(np.linspace(0, np.pi, count))


def ujpest_net(edges="up"):
    """The Újpest roof arch as a smooth solid, true to 0.2 mm."""
    along, across = chebyshev(9), chebyshev(7)
    samples = np.empty((len(along), len(across), 2, 3))
    for i, (t, point, normal) in enumerate(zip(along, *curve("parabola", 19, 3.18, along), strict=True)):
        fine = shell_section("parabola", 3.08, 0.75 - 0.6 * t**2, 0.035, edges, across=400)
        for side, face in enumerate((fine[:401], fine[:400:-1])):
            y, height = (np.interp(across, np.linspace(-1, 1, 401), column) for column in face.T)
            samples[i, :, side] = np.insert(point + np.outer(height, normal), 1, y, axis=1)
    return bezier_net(samples)

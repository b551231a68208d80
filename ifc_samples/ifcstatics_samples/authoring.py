"""Writing small, valid IFC models that come out the same every time. Arguments are in metres."""

import hashlib
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import ifcopenshell
from ifcopenshell import guid

Point = Sequence[float]
_BODY_TYPES = {"IfcMappedItem": "MappedRepresentation", "IfcTriangulatedFaceSet": "Tessellation"}


class Model:
    def __init__(self, name: str, schema: str = "IFC4", millimetres: bool = False) -> None:
        self.file: Any = ifcopenshell.file(schema=schema)  # type: ignore[arg-type]
        self._name, self._roots, self._scale = name, 0, 1000 if millimetres else 1
        self._history = self._owner() if schema == "IFC2X3" else None
        self._links: dict[tuple[str, int], Any] = {}
        add = self.file.create_entity
        model = add("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.frame())
        self.context = add(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ContextType="Model",
            ParentContext=model,
            TargetView="MODEL_VIEW",
        )
        units = [
            add("IfcSIUnit", UnitType="LENGTHUNIT", Prefix="MILLI" if millimetres else None, Name="METRE"),
            add("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN"),
        ]
        self.project = self.root(
            "IfcProject", name, RepresentationContexts=[model], UnitsInContext=add("IfcUnitAssignment", units)
        )
        self._container = self.project
        for ifc_class, label in (("IfcSite", "Site"), ("IfcBuilding", name), ("IfcBuildingStorey", "Ground")):
            placement = add("IfcLocalPlacement", None, self.frame())
            part = self.root(ifc_class, label, ObjectPlacement=placement, CompositionType="ELEMENT")
            self.aggregate(self._container, [part])
            self._container = part

    def _owner(self) -> Any:
        add = self.file.create_entity
        organisation = add("IfcOrganization", Name="ifcstatics samples")
        user = add("IfcPersonAndOrganization", add("IfcPerson", FamilyName="samples"), organisation)
        application = add("IfcApplication", organisation, "1", "ifcstatics samples", "samples")
        return add("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=0)

    def root(self, ifc_class: str, name: str | None = None, **attributes: Any) -> Any:
        self._roots += 1
        global_id = guid.compress(hashlib.sha256(f"{self._name} {self._roots}".encode()).hexdigest()[:32])
        return self.file.create_entity(ifc_class, global_id, self._history, name, **attributes)

    def length(self, metres: float) -> float:
        return round(round(float(metres), 6) * self._scale, 6) + 0.0

    def point(self, point: Point) -> Any:
        return self.file.create_entity("IfcCartesianPoint", [self.length(value) for value in point])

    def direction(self, ratios: Point | None) -> Any:
        return ratios and self.file.create_entity("IfcDirection", [round(float(r), 12) + 0.0 for r in ratios])

    def frame(self, origin: Point = (0, 0, 0), z: Point | None = None, x: Point | None = None) -> Any:
        return self.file.create_entity(
            "IfcAxis2Placement3D", self.point(origin), self.direction(z), self.direction(x)
        )

    def profile(self, corners: Sequence[Point]) -> Any:
        points = [self.point(corner) for corner in corners]
        outline = self.file.create_entity("IfcPolyline", [*points, points[0]])
        return self.file.create_entity("IfcArbitraryClosedProfileDef", "AREA", None, outline)

    def along_x(self, profile: Any, length: float, start: float = 0.0) -> Any:
        """A prism whose profile is drawn in y and z."""
        position = self.frame((start, 0, 0), (1, 0, 0), (0, 1, 0))
        return self.file.create_entity(
            "IfcExtrudedAreaSolid", profile, position, self.direction((0, 0, 1)), self.length(length)
        )

    def box(self, length: float, width: float, height: float) -> Any:
        """From x = 0, centred on y = 0, standing on z = 0."""
        y = width / 2
        return self.along_x(self.profile([(-y, 0), (y, 0), (y, height), (-y, height)]), length)

    def triangles(self, points: Sequence[Point], faces: Sequence[Sequence[int]]) -> Any:
        coordinates = [[self.length(value) for value in point] for point in points]
        return self.file.create_entity(
            "IfcTriangulatedFaceSet",
            Coordinates=self.file.create_entity("IfcCartesianPointList3D", coordinates),
            Closed=True,
            CoordIndex=[[int(corner) + 1 for corner in face] for face in faces],
        )

    def _body(self, items: Sequence[Any]) -> Any:
        body_type = _BODY_TYPES.get(items[0].is_a(), "SweptSolid")
        return self.file.create_entity("IfcShapeRepresentation", self.context, "Body", body_type, items)

    def type(self, ifc_class: str, name: str, item: Any, predefined: str = "NOTDEFINED") -> Any:
        body = self.file.create_entity("IfcRepresentationMap", self.frame(), self._body([item]))
        return self.root(f"{ifc_class}Type", name, RepresentationMaps=[body], PredefinedType=predefined)

    def element(
        self,
        ifc_class: str,
        name: str,
        body: Any,
        at: Point = (0, 0, 0),
        turn: float = 0.0,
        **attributes: Any,
    ) -> Any:
        """`body` is a solid, a type, or None; `turn` is about the vertical, in degrees."""
        add = self.file.create_entity
        its_type = body if body is not None and body.is_a("IfcTypeProduct") else None
        if its_type is not None:
            unmoved = add("IfcCartesianTransformationOperator3D", LocalOrigin=self.point((0, 0, 0)))
            body = add("IfcMappedItem", its_type.RepresentationMaps[0], unmoved)
        x = (math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0)
        frame = self.frame(at, (0, 0, 1), x) if turn else self.frame(at)
        element = self.root(
            ifc_class,
            name,
            ObjectPlacement=add("IfcLocalPlacement", self._container.ObjectPlacement, frame),
            Representation=None
            if body is None
            else add("IfcProductDefinitionShape", None, None, [self._body([body])]),
            **attributes,
        )
        self._link("IfcRelContainedInSpatialStructure", self._container, element)
        if its_type is not None:
            self._link("IfcRelDefinesByType", its_type, element)
        return element

    def _link(self, ifc_class: str, relating: Any, related: Any) -> None:
        if (link := self._links.get((ifc_class, relating.id()))) is None:
            link = self._links[ifc_class, relating.id()] = self.root(ifc_class)
            link[4], link[5] = [related], relating
        else:
            link[4] = [*link[4], related]

    def aggregate(self, whole: Any, parts: Sequence[Any]) -> None:
        self.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)

    def material(self, name: str, *owners: Any, modulus: float | None = None) -> Any:
        material = self.file.create_entity("IfcMaterial", name)
        if modulus:
            stiffness = self._properties({"YoungModulus": ("IfcModulusOfElasticityMeasure", modulus)})
            self.file.create_entity(
                "IfcMaterialProperties", "Pset_MaterialMechanical", None, stiffness, material
            )
        for owner in owners:
            self._link("IfcRelAssociatesMaterial", material, owner)
        return material

    def properties(self, owner: Any, values: Mapping[str, Any], name: str = "Statics_Input") -> Any:
        """A value is a text, a number, or an IFC type's name and a number."""
        property_set = self.root("IfcPropertySet", name, HasProperties=self._properties(values))
        if owner.is_a("IfcTypeObject"):
            owner.HasPropertySets = [*(owner.HasPropertySets or ()), property_set]
        else:
            self._link("IfcRelDefinesByProperties", property_set, owner)
        return property_set

    def _properties(self, values: Mapping[str, Any]) -> list[Any]:
        def typed(value: Any) -> Any:
            if not isinstance(value, tuple):
                value = ("IfcLabel", value) if isinstance(value, str) else ("IfcReal", float(value))
            return self.file.create_entity(*value)

        return [
            self.file.create_entity("IfcPropertySingleValue", name, None, typed(v))
            for name, v in values.items()
        ]

    def save(self, path: Path) -> Path:
        """With a header of our own, as IfcOpenShell's holds the time and its version."""
        header = (
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');\n"
            "FILE_NAME('sample.ifc','2026-01-01T00:00:00',(''),(''),'IfcOpenShell','ifcstatics','');\n"
            f"FILE_SCHEMA(('{self.file.schema_identifier}'));\nENDSEC;\nDATA;"
        )
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes((header + self.file.to_string().partition("\nDATA;")[2]).encode("ascii"))
        return path

"""Writes a railway line of any length as IFC text, far faster than an authoring API could."""

import math
from collections.abc import Iterator
from pathlib import Path

from ifcopenshell import guid

RULES = (
    '[[rule]]\nselect = "IfcTrackElement"\nSeatMomentCapacity = "19 kN*m"\nCentreMomentCapacity = "14 kN*m"\n'
)
_HEAD = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [ReferenceView]'),'2;1');
FILE_NAME('line.ifc','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('IFC4X3_ADD2'));
ENDSEC;
DATA;
"""
_SPACING, _CURVE_RADIUS = 0.6, 20000.0


class _Line:
    def __init__(self) -> None:
        self.lines: list[str] = []
        add = self.add
        self.origin = add("IFCCARTESIANPOINT((0.,0.,0.))")
        self.up = add("IFCDIRECTION((0.,0.,1.))")
        self.frame = add(f"IFCAXIS2PLACEMENT3D({self.origin},$,$)")
        model = add(f"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,{self.frame},$)")
        self.context = add(
            f"IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,{model},$,.MODEL_VIEW.,$)"
        )
        units = add(f"IFCUNITASSIGNMENT(({add('IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)')}))")
        project = self.root("IFCPROJECT", f"'Line',$,$,$,$,({model}),{units}")
        self.placement = add(f"IFCLOCALPLACEMENT($,{self.frame})")
        self.site = self.root("IFCSITE", f"'Site',$,$,{self.placement},$,$,$,$,$,$,$,$")
        self.root("IFCRELAGGREGATES", f"$,$,{project},({self.site})")

    def add(self, entity: str) -> str:
        name = f"#{len(self.lines) + 1}"
        self.lines.append(f"{name}={entity};\n")
        return name

    def root(self, ifc_class: str, rest: str) -> str:
        global_id = guid.compress(
            f"{(len(self.lines) + 1) * 0x9E3779B97F4A7C15F39CC0605CEDC835 % 2**128:032x}"
        )
        return self.add(f"{ifc_class}('{global_id}',$,{rest})")

    def body(self, variant: int) -> str:
        """A waisted sleeper; each variant is a little higher."""
        seat, centre = 0.2 + variant * 2e-4, 0.17 + variant * 2e-4
        stations = zip(
            (0.0, 0.85, 1.1, 1.5, 1.75, 2.6), (seat, seat, centre, centre, seat, seat), strict=True
        )
        corners = (
            (x, y, z) for x, top in stations for y, z in ((-0.15, 0), (0.15, 0), (0.1, top), (-0.1, top))
        )
        points = self.add(
            f"IFCCARTESIANPOINTLIST3D(({','.join(f'({x:.2f},{y},{z:.4f})' for x, y, z in corners)}),$)"
        )
        faces = ",".join(f"({a},{b},{c}),({a},{c},{d})" for a, b, c, d in _quads())
        item = self.add(f"IFCTRIANGULATEDFACESET({points},$,.T.,({faces}),$)")
        return self.add(f"IFCSHAPEREPRESENTATION({self.context},'Body','Tessellation',({item}))")

    def mapped(self, source: str) -> str:
        operator = self.add(f"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{self.origin},1.,$)")
        item = self.add(f"IFCMAPPEDITEM({source},{operator})")
        return self.add(f"IFCSHAPEREPRESENTATION({self.context},'Body','MappedRepresentation',({item}))")

    def sleeper(self, index: int, representation: str) -> str:
        angle = index * _SPACING / _CURVE_RADIUS
        cos, sin = math.cos(angle), math.sin(angle)
        point = self.add(f"IFCCARTESIANPOINT(({_CURVE_RADIUS * cos:.4f},{_CURVE_RADIUS * sin:.4f},0.))")
        across = self.add(f"IFCDIRECTION(({cos:.8f},{sin:.8f},0.))")
        frame = self.add(f"IFCAXIS2PLACEMENT3D({point},{self.up},{across})")
        placement = self.add(f"IFCLOCALPLACEMENT({self.placement},{frame})")
        shape = self.add(f"IFCPRODUCTDEFINITIONSHAPE($,$,({representation}))")
        return self.root("IFCTRACKELEMENT", f"'Sleeper {index + 1}',$,$,{placement},{shape},$,$")


def _quads() -> Iterator[tuple[int, int, int, int]]:
    yield from ((4, 3, 2, 1), (21, 22, 23, 24))
    for ring in range(1, 21, 4):
        for corner in range(4):
            a, b = ring + corner, ring + (corner + 1) % 4
            yield a, b, b + 4, a + 4


def write_line(path: Path, sleepers: int, types: int = 1, mapped: bool = True) -> Path:
    """Without `mapped`, every sleeper has its own copy of the body."""
    line = _Line()
    everything, kinds = [], []
    for variant in range(types):
        source = line.add(f"IFCREPRESENTATIONMAP({line.frame},{line.body(variant)})")
        maps = f"({source})" if mapped else "$"
        kinds.append(line.root("IFCTRACKELEMENTTYPE", f"'Type {variant + 1}',$,$,$,{maps},$,$,.SLEEPER."))
        members = [
            line.sleeper(index, line.mapped(source) if mapped else line.body(variant))
            for index in range(variant, sleepers, types)
        ]
        line.root("IFCRELDEFINESBYTYPE", f"$,$,({','.join(members)}),{kinds[-1]}")
        everything += members
    concrete = line.add("IFCMATERIAL('Concrete C50/60',$,$)")
    line.root("IFCRELASSOCIATESMATERIAL", f"$,$,({','.join(kinds)}),{concrete}")
    line.root("IFCRELCONTAINEDINSPATIALSTRUCTURE", f"$,$,({','.join(everything)}),{line.site}")
    path.write_text(f"{_HEAD}{''.join(line.lines)}ENDSEC;\nEND-ISO-10303-21;\n", encoding="ascii")
    return path

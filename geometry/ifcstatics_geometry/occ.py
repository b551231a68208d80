"""Plane cuts through a solid by Open CASCADE, through pythonocc-core or the `occ` extra's OCP."""

import re
import tempfile
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from ifcstatics_geometry.measurement import Array

BINDINGS = ("OCC.Core", "OCP")
# A section's chords leave its curves by no more than this (m).
DEFLECTION = 2e-5

_SURFACES = re.compile(r"^Surfaces \d+\n(.*?)^Triangulations ", re.MULTILINE | re.DOTALL)
_NOT_A_PLANE = re.compile(r"^(?!1 )\d", re.MULTILINE)


@cache
def is_installed() -> bool:
    """Answers without loading a binding, which takes a second."""
    return any(find_spec(package.partition(".")[0]) for package in BINDINGS)


@cache
def binding() -> str | None:
    """The package of the first binding that loads."""
    for package in BINDINGS:
        try:
            import_module(f"{package}.BRepAlgoAPI")
        except (ImportError, OSError):
            continue
        return package
    return None


def _name(module: str, name: str) -> Any:
    return getattr(import_module(f"{binding()}.{module}"), name)


def _static(module: str, owner: str, method: str) -> Any:
    """pythonocc-core keeps static methods in a lower-case class, and OCP ends their names in `_s`."""
    package = import_module(f"{binding()}.{module}")
    holder = getattr(package, owner.lower(), None) or getattr(package, owner)
    return getattr(holder, f"{method}_s", None) or getattr(holder, method)


def is_curved(brep: str) -> bool:
    """In the BRep format each surface starts a line with its type, and a plane's is 1."""
    surfaces = _SURFACES.search(brep)
    return bool(surfaces and _NOT_A_PLANE.search(surfaces[1]))


def read_solids(brep: str) -> list[Any]:
    """The solids of a shape in BRep text; a shape that is only faces counts as one."""
    shape = _name("TopoDS", "TopoDS_Shape")()
    # Reading from a file is the one way that every version of both bindings has.
    with tempfile.TemporaryDirectory(prefix="ifcstatics-") as folder:
        path = Path(folder, "body.brep")
        path.write_text(brep, encoding="ascii")
        _static("BRepTools", "BRepTools", "Read")(shape, str(path), _name("BRep", "BRep_Builder")())
    if shape.IsNull():
        raise ValueError("Open CASCADE cannot read the solid")
    return _parts(shape, "TopAbs_SOLID") or [shape]


def cut_edges(solid: Any, origin: Array, normal: Array) -> list[Array]:
    """The curves in which a plane meets the solid's faces, as (k, 3) polylines in no order."""
    plane = _name("gp", "gp_Pln")(
        _name("gp", "gp_Pnt")(*origin.tolist()), _name("gp", "gp_Dir")(*normal.tolist())
    )
    cut = _name("BRepAlgoAPI", "BRepAlgoAPI_Section")(solid, plane)
    as_edge = _static("TopoDS", "TopoDS", "Edge")
    lines = []
    for edge in _parts(cut.Shape(), "TopAbs_EDGE"):
        curve = _name("BRepAdaptor", "BRepAdaptor_Curve")(as_edge(edge))
        chords = _name("GCPnts", "GCPnts_TangentialDeflection")(curve, 0.05, DEFLECTION)
        points = (chords.Value(i + 1) for i in range(chords.NbPoints()))
        lines.append(np.array([(point.X(), point.Y(), point.Z()) for point in points]))
    return lines


def _parts(shape: Any, kind: str) -> list[Any]:
    explorer = _name("TopExp", "TopExp_Explorer")(shape, _name("TopAbs", kind))
    parts = []
    while explorer.More():
        parts.append(explorer.Current())
        explorer.Next()
    return parts

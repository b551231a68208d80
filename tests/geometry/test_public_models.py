"""Bodies from real exporters, against dimensions that were measured apart from this program (to 2%)."""

from functools import cache

import numpy as np
import pytest

from ifcstatics.files.opening import open_model
from ifcstatics.model.scene import Scene
from ifcstatics_geometry.arch import measure_arch
from ifcstatics_geometry.meshing import mesh_element
from ifcstatics_geometry.sleeper import measure_sleeper
from ifcstatics_geometry.vault import measure_vault
from tests.geometry.bodies import UP
from tests.geometry.expect import assert_dimensions

SLEEPER = ("Length", "BaseWidth", "SeatHeight", "CentreHeight")
PLAIN = ("plain", "unit_mm", "far", "map_mirror", "map_negscale", "mesh_open")


@cache
def scene_of(path):
    return Scene(open_model(path))


def elements(path, ifc_class, word=""):
    found = scene_of(path).file.by_type(ifc_class)
    return [element for element in found if element.Representation and word in (element.Name or "")]


@pytest.mark.parametrize(
    ("name", "ifc_class", "word", "millimetres"),
    [
        ("real/sleepers-acca-line", "IfcTrackElement", "", (2353, 300, 184.5, 152.7)),
        ("real/sleepers-acca-cant", "IfcTrackElement", "", (2340, 300, 234, 180)),
        ("real/sleepers-geometrygym-rc4", "IfcTrackElement", "", (2600, 248, 215, 215)),
        ("real/sleepers-sketchup-timber", "IfcElement", "sleeper", (2600, 250, 150, 150)),
        ("real/sleepers-tum-rc1", "IfcElement", "Schwelle", (2600, 300, 210, 168)),
        *((f"awkward/{name}", "IfcElement", "", (2600, 300, 200, 200)) for name in PLAIN),
        ("awkward/map_nonuniform", "IfcElement", "", (5200, 300, 100, 100)),
        ("awkward/unit_foot", "IfcElement", "", (2590.8, 304.8, 152.4, 152.4)),
        ("awkward/unit_inch_of_mm", "IfcElement", "", (2590.8, 228.6, 177.8, 177.8)),
    ],
)
def test_sleepers(shared, name, ifc_class, word, millimetres):
    sleeper = measure_sleeper(mesh_element(elements(shared / f"{name}.ifc", ifc_class, word)[0]), UP)
    assert_dimensions(sleeper, dict(zip(SLEEPER, np.divide(millimetres, 1000), strict=True)), within=0.02)
    if "acca-line" in name:
        assert sleeper.rail_centres == pytest.approx(1.5, rel=0.02)


def test_a_half_arch_from_sketchup(shared):
    half = measure_arch(mesh_element(elements(shared / "real/arch-bridge-sketchup.ifc", "IfcMember")[0]), UP)
    expected = {"Span": 8.5 / 2 + 0.375, "Rise": 3.333 + 0.375, "Width": 3.5, "Thickness": 0.75}
    assert_dimensions(half, expected, limit="half an arch", within=0.02)


def test_a_vault_from_revit(shared):
    vault = measure_vault(mesh_element(elements(shared / "real/vault-revit.ifc", "IfcRoof")[0]), UP)
    expected = {"Length": 14.841, "Width": 7.285, "Thickness": 0.1165, "Profile": "circle"}
    assert_dimensions(vault, expected, limit="not symmetric", within=0.02)
    assert (len(vault.limits), vault.faithful) == (1, True)
    assert np.ptp(vault.midline[[0, -1], 1]) == pytest.approx(0.582, rel=0.02)
    a, b, c = vault.midline[[0, 20, -1]]
    sides = np.linalg.norm([b - a, c - b, a - c], axis=1)
    assert sides.prod() / (2 * abs(np.linalg.det([b - a, c - a]))) == pytest.approx(
        5.9 - 0.1165 / 2, rel=0.02
    )

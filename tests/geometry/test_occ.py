"""Exact sections through Open CASCADE, against closed forms that no mesh of the kernel's comes as near to."""

import gc

import numpy as np
import pytest

from ifcstatics_geometry import occ
from ifcstatics_geometry.arch import measure_arch
from ifcstatics_geometry.exact import Slicer
from ifcstatics_geometry.sections import Plane
from ifcstatics_geometry.vault import measure_vault
from tests.geometry import bodies as b
from tests.geometry.expect import HALL, SHELL, UJPEST, assert_dimensions, posed
from tests.geometry.models import Model, ujpest_net

pytest.importorskip("OCP", reason="the occ extra is not installed")

EXACT = "Sections were cut from the exact solid by Open CASCADE."
# A section is simplified to this share of its thickness before it is measured.
SIMPLIFIED = 1 / 500


def pipe(model):
    profile = model.add("CircleHollowProfileDef", "AREA", None, None, *model.size([0.2, 0.02]))
    return model.add(
        "ExtrudedAreaSolid",
        profile,
        model.frame(z=(1, 0, 0), x=(0, 1, 0)),
        model.direction(b.UP),
        model.size(3),
    )


def pipe_slicer(matrix):
    model = Model("millimetre")
    return Slicer(model.mesh(model.mapped(pipe(model), matrix)).welded(), 0.0)


@pytest.mark.parametrize("scales", [(1, 1, 1), (1, -2, 0.5)])
def test_a_ring_has_its_true_area_under_any_map(scales):
    slicer = pipe_slicer(b.turned(0.5, shift=(0, 9, 9)) @ np.diag([*scales, 1]))
    area = np.pi * (0.2**2 - 0.18**2) / np.cos(0.5)
    # Chords that turn by 0.05 rad at most lose 0.05²/6 of the area.
    assert slicer.cut(Plane.at_x(1.0), exact=True).area == pytest.approx(area, rel=5e-4)
    assert slicer.cut(Plane.at_x(1.0)).area != pytest.approx(area, rel=5e-4)
    assert slicer.notes == (EXACT,)


def test_a_vault_of_true_arcs_is_measured_exactly():
    model = Model("millimetre")
    vault = posed(measure_vault, model.mesh(model.along_x(model.arc_band(11.8, 1.93, 0.06), 41)))
    assert_dimensions(vault, SHELL, within=SIMPLIFIED)
    assert vault.notes == (EXACT,)
    assert vault.fit_error < 2e-4


def test_ujpest_as_an_advanced_brep():
    model = Model()
    arch = posed(measure_arch, model.mesh(model.bezier_solid(ujpest_net())))
    # The solid itself is within 0.2 mm of the roof.
    assert_dimensions(arch, UJPEST, within=3e-3)
    assert arch.radius[20] == pytest.approx(19**2 / (8 * 3.18), rel=1e-3)
    assert arch.notes == (EXACT,)


def test_a_round_rib_keeps_its_area():
    model = Model()
    arch = posed(
        measure_arch, model.mesh(model.revolved(model.add("CircleProfileDef", "AREA", Radius=0.2), 8, 2))
    )
    assert b.signed_area(arch.outlines[9][0]) == pytest.approx(np.pi * 0.2**2, rel=5e-4)


def test_flat_faces_need_no_exact_cut():
    model = Model()
    assert not Slicer(model.mesh(model.along_x(b.vault_section(), 41)), 0.0).is_exact


@pytest.mark.parametrize("fault", [lambda edges: edges[:1], lambda edges: [], lambda edges: 1 / 0])
def test_the_mesh_stands_in_for_a_faulty_cut(fault, monkeypatch):
    slicer, cut_edges = pipe_slicer(np.eye(4)), occ.cut_edges
    slicer.cut(Plane.at_x(2.0), exact=True)
    monkeypatch.setattr(occ, "cut_edges", lambda *arguments: fault(cut_edges(*arguments)))
    assert slicer.cut(Plane.at_x(1.0), exact=True).equals(slicer.cut(Plane.at_x(1.0)))
    assert "1 that it failed on came from the mesh" in slicer.notes[0]


def test_a_binding_that_does_not_load_leaves_the_mesh(monkeypatch):
    monkeypatch.setattr(occ, "binding", lambda: None)
    slicer = pipe_slicer(np.eye(4))
    assert slicer.cut(Plane.at_x(1.0), exact=True).equals(slicer.cut(Plane.at_x(1.0)))
    assert slicer.notes == ()


def test_flat_solids_join_a_curved_one_and_outlive_their_file():
    model = Model()
    beams = (model.triangulated(b.prism(b.rectangle(0.2, 2.4, y, -1.1), 41)) for y in (-5.9, 5.9))
    mesh = model.mesh(*beams, model.along_x(model.arc_band(11.8, 1.93, 0.06), 41))
    del model
    gc.collect()
    vault = posed(measure_vault, mesh)
    assert_dimensions(vault, HALL, within=SIMPLIFIED)
    assert vault.notes == (EXACT,)

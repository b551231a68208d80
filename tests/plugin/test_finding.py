"""What is taken for a structure, what is not, and what its surroundings say."""

import math

import numpy as np
import pytest

import ifcstatics
from ifcstatics_geometry import identity
from ifcstatics_samples import solids
from ifcstatics_samples.authoring import Model
from tests.plugin.support import STRONG, WITHOUT_SHELL, add_sleeper, only_finding

HALF_WIDTH, RISE, RADIUS = 4.0, 1.2, (4.0**2 + 1.2**2) / 2.4


@pytest.fixture
def model():
    return Model("Site", "IFC4X3")


def findings(model, rules=None, **options):
    return ifcstatics.check(model.file, rules, overrides=WITHOUT_SHELL, **options).findings


def add_vault(model, name="Item", at=(0, 0, 5), length=24.0, ifc_class="IfcSlab"):
    return model.element(
        ifc_class, name, model.along_x(solids.arc_profile(model, HALF_WIDTH, RISE, 0.07), length), at
    )


def ring(model, start, end, depth, width, corners=13):
    """Part of a circular ring of radius RADIUS, between two angles from the crown."""
    angles = np.linspace(start, end, corners)
    faces = [
        [(r * math.sin(a), r * math.cos(a)) for a in angles] for r in (RADIUS + depth / 2, RADIUS - depth / 2)
    ]
    return model.along_x(model.profile(faces[0] + faces[1][::-1]), width)


@pytest.mark.parametrize(
    "name", ["Schwelle 12", "Traverse béton", "Podkład", "Traviesa", "keresztalj", "Dwarsligger"]
)
def test_sleepers_by_name_in_many_languages(model, name):
    add_sleeper(model, name)
    assert "named" in only_finding(model).found_by[0]


def test_a_name_needs_the_shape_to_agree(model):
    add_sleeper(model, "Schwelle", (0.9, 0.1, 0.02))
    model.element("IfcDoor", "Schwelle", model.box(2.6, 0.3, 0.2))
    model.element("IfcBeam", "Schwelle", model.box(6.0, 0.12, 0.12))
    model.element("IfcSlab", "Vault room floor", model.box(20, 8, 0.2))
    model.element("IfcElementAssembly", "Gewelf", None)
    add_sleeper(model, "Box")
    assert findings(model) == ()


def test_the_predefined_type_may_stand_on_the_type_alone(model):
    model.element(
        "IfcTrackElement", "1", model.type("IfcTrackElement", "B70", model.box(2.6, 0.3, 0.2), "SLEEPER")
    )
    model.element("IfcTrackElement", "Sleeper", model.box(2.6, 0.3, 0.2), PredefinedType="FROG")
    assert [element.name for element in only_finding(model).elements] == ["1"]


def test_kind_overrides_detection_both_ways(model):
    add_sleeper(model, "Sleeper")
    add_sleeper(model, "Box", y=1)
    rules = [{"select": 'Name="Box"', "Kind": "sleeper"}, {"select": 'Name="Sleeper"', "Kind": "none"}]
    assert [element.name for element in only_finding(model, rules).elements] == ["Box"]


def test_a_kind_for_everything_looks_for_that_shape_where_nothing_was_found(model):
    add_sleeper(model, "Box")
    model.element("IfcSlab", "Floor", model.box(9, 9, 0.2))
    assert [element.name for element in only_finding(model, overrides={"Kind": "sleeper"}).elements] == [
        "Box"
    ]


@pytest.mark.parametrize(
    "ifc_class", ["IfcRoof", "IfcSlab", "IfcMember", "IfcBeam", "IfcBuildingElementProxy"]
)
def test_shape_alone_finds_a_vault_and_an_arch(model, ifc_class):
    add_vault(model, ifc_class=ifc_class)
    model.element(ifc_class, "Item", ring(model, -0.8, 0.8, 0.4, 0.3, 25), (0, 50, 0))
    assert {(f.kind, f.found_by) for f in findings(model)} == {
        (kind, ("found by its shape",)) for kind in ("arch", "vault")
    }


def test_mullions_and_curved_braces_are_no_arches(model):
    model.element("IfcMember", "Item", ring(model, -0.8, 0.8, 0.15, 0.06, 25), PredefinedType="MULLION")
    model.element("IfcMember", "Item", ring(model, -0.8, 0, 0.2, 0.2), (9, 0, 0))
    assert findings(model) == ()


@pytest.mark.parametrize("pieces", [2, 3, 6])
def test_segments_in_rows_make_one_arch_each(model, pieces):
    joints = np.linspace(-0.8, 0.8, pieces + 1)
    for row in range(2):
        for index in range(pieces):
            model.element(
                "IfcMember", "Arch", ring(model, *joints[index : index + 2], 0.4, 0.5), (0.5 * row, 0, 0)
            )
    (finding,) = findings(model)
    assert [len(structure.elements) for structure in finding.structures] == [pieces, pieces]
    assert finding.geometry["Span"] == pytest.approx(2 * RADIUS * math.sin(0.8), rel=0.01)


def test_flat_slabs_in_an_aggregate_make_a_vault_and_the_whole_gets_the_verdict(model):
    joints = np.linspace(-0.6, 0.6, 10)
    slabs = [
        model.element("IfcSlab", "Panel", ring(model, *joints[i : i + 2], 0.08, 30, 2)) for i in range(9)
    ]
    model.aggregate(model.element("IfcRoof", "Roof", None), slabs)
    (finding,) = findings(model)
    assert (finding.kind, len(finding.elements)) == ("vault", 10)
    assert finding.geometry["Width"] == pytest.approx(2 * RADIUS * math.sin(0.6), rel=0.01)


def arrangements(model, **options):
    given = {e.name: f.inputs["Arrangement"] for f in findings(model, **options) for e in f.elements}
    return {name: (each.value, each.source) for name, each in given.items()}


def test_neighbours_give_the_arrangement_even_outside_the_selection(model):
    for index in range(3):
        add_vault(model, f"V{index}", (0, 2 * HALF_WIDTH * index, 5))
    end, interior = ("end", "geometry"), ("interior", "geometry")
    assert arrangements(model) == {"V0": end, "V1": interior, "V2": end}
    assert arrangements(model, select="Name=V1") == {"V1": interior}


def test_walls_under_both_edges_give_the_arrangement(model):
    add_vault(model)
    model.element("IfcWall", "Wall", model.box(24, 0.3, 5), (0, HALF_WIDTH, 0))
    assert arrangements(model)["Item"][1] == "default"
    model.element("IfcWall", "Wall", model.box(24, 0.3, 5), (0, -HALF_WIDTH, 0))
    assert arrangements(model) == {"Item": ("on-walls", "geometry")}


def test_a_wall_counts_with_its_windows_but_not_with_what_is_cut_off_its_top(model):
    add_vault(model)
    walls = [model.element("IfcWall", "Wall", model.box(24, 0.3, 5), (0, y, 0)) for y in (-4, 4)]
    window = model.element("IfcOpeningElement", "Window", model.box(2, 1, 1), (5, -4, 1))
    model.root("IfcRelVoidsElement", RelatingBuildingElement=walls[0], RelatedOpeningElement=window)
    assert arrangements(model) == {"Item": ("on-walls", "geometry")}
    add, body = model.file.create_entity, walls[1].Representation.Representations[0]
    above = add("IfcHalfSpaceSolid", add("IfcPlane", model.frame((0, 0, 3))), False)
    body.Items = [add("IfcBooleanClippingResult", "DIFFERENCE", body.Items[0], above)]
    assert arrangements(model)["Item"][1] == "default"


def test_edge_beams_modelled_apart_belong_to_the_vault(model):
    add_vault(model)
    for y in (-HALF_WIDTH, HALF_WIDTH):
        model.element("IfcBeam", "Beam", model.box(24, 0.2, 1.2), (0, y, 3.9))
    (finding,) = findings(model)
    assert (finding.geometry["EdgeBeamWidth"], finding.geometry["EdgeBeamDepth"]) == pytest.approx(
        (0.2, 1.2), rel=0.01
    )
    assert len(finding.elements) == 3


def test_a_vault_cut_into_lengths_is_not_taken_for_short_spans(model):
    for index in range(2):
        add_vault(model, at=(24 * index, 0, 5))
        for y in (-HALF_WIDTH, HALF_WIDTH):
            model.element("IfcBeam", "Beam", model.box(24, 0.2, 1.2), (24 * index, y, 3.9))
    assert all("Length" in finding.calculation.missing for finding in findings(model))
    model.element("IfcWall", "Diaphragm", model.box(0.3, 8, 6), (23.85, 0, 0))
    assert not any("Length" in finding.calculation.missing for finding in findings(model))


def test_the_layers_of_a_roof_are_not_taken_for_its_thickness(model):
    add = model.file.create_entity
    layers = [
        add("IfcMaterialLayer", add("IfcMaterial", n), t)
        for n, t in (("Insulation", 0.25), ("Concrete", 0.15))
    ]
    arch = model.element("IfcMember", "Arch", ring(model, -0.8, 0.8, 0.4, 1.0, 25))
    model.root(
        "IfcRelAssociatesMaterial", RelatedObjects=[arch], RelatingMaterial=add("IfcMaterialLayerSet", layers)
    )
    (finding,) = findings(model)
    assert "Thickness" in finding.calculation.missing and finding.status == "INCOMPLETE"


@pytest.mark.parametrize(
    ("names", "missing"),
    [
        (["Rigid insulation"], ("MaterialFamily",)),
        (["Kerto-S"], ("MaterialFamily",)),
        (["Leichtbeton"], ("ElasticModulus",)),
        (["Concrete", "Mineral wool"], ("Thickness",)),
        (["Concrete", "Reinforcing steel"], ()),
        (["Default Material 1"], ()),
    ],
)
def test_a_material_that_may_not_be_plain_concrete_must_be_confirmed(model, names, missing):
    add = model.file.create_entity
    arch = model.element("IfcMember", "Arch", ring(model, -0.8, 0.8, 0.4, 1.0, 25))
    parts = [add("IfcMaterialConstituent", Material=add("IfcMaterial", name)) for name in names]
    material = add("IfcMaterialConstituentSet", MaterialConstituents=parts)
    model.root("IfcRelAssociatesMaterial", RelatedObjects=[arch], RelatingMaterial=material)
    assert findings(model)[0].calculation.missing == missing
    stated = {"MaterialFamily": "concrete", "ElasticModulus": "20 GPa", "Thickness": "30 cm"}
    assert findings(model, stated)[0].calculation.missing == ()


@pytest.mark.parametrize("draft", [False, True])
def test_a_duct_along_an_alignment_never_reaches_the_kernel(model, monkeypatch, draft):
    add = model.file.create_entity
    line = add("IfcPolyline", [model.point((0, 0, 0)), model.point((900, 0, 0))])
    start = add("IfcPointByDistanceExpression", add("IfcLengthMeasure", 0.0), 2.0, BasisCurve=line)
    curve = line if draft else add("IfcOffsetCurveByDistances", line, [start])
    place = start if draft else add("IfcAxis2PlacementLinear", start)
    profile = model.profile([(0, 0), (1, 0), (0, 1)])
    duct = add("IfcSectionedSolidHorizontal", curve, [profile] * 2, [place] * 2)
    model.element("IfcBuildingElementProxy", "Duct", duct)
    monkeypatch.setattr(identity, "mesh_element", pytest.fail)
    (note,) = ifcstatics.check(model.file).models[0].notes
    assert ("draft" if draft else "give its Kind") in note


def test_a_makers_model_of_many_curved_solids_is_not_meshed(model, monkeypatch):
    add = model.file.create_entity
    parts = [add("IfcAdvancedBrep", add("IfcClosedShell", [add("IfcAdvancedFace")] * 20)) for _ in range(6)]
    model.element("IfcBuildingElementProxy", "Cabinet", parts[0]).Representation.Representations[
        0
    ].Items = parts
    monkeypatch.setattr(identity, "mesh_element", pytest.fail)
    assert findings(model) == ()


def test_rails_give_their_centres(model):
    add_sleeper(model)
    for x in (1.3 - 0.77, 1.3 + 0.77):
        model.element("IfcRail", "Rail", solids.rail(model, 5), (x, -2, 0.2), turn=90)
    centres = only_finding(model).inputs["RailCentres"]
    assert (centres.value, centres.source) == (pytest.approx(1.54), "geometry")


def test_equal_bodies_are_meshed_once_and_one_bad_body_stops_nothing(model, monkeypatch):
    meshed = []
    mesh_element = identity.mesh_element
    monkeypatch.setattr(identity, "mesh_element", lambda element: meshed.append(1) or mesh_element(element))
    for index in range(20):
        add_sleeper(model, y=index)
    model.element("IfcTrackElement", "Empty", None, PredefinedType="SLEEPER")
    assert [(f.status, len(f.elements)) for f in findings(model, STRONG)] == [("INCOMPLETE", 1), ("PASS", 20)]
    assert len(meshed) == 1


def test_a_pose_baked_into_the_points_is_still_one_finding(model):
    for angle in (0.0, 0.4, 1.9):
        cos, sin = math.cos(angle), math.sin(angle)
        section = ((-0.15, 0), (0.15, 0), (0.1, 0.2), (-0.1, 0.2))
        rings = [
            [(500 + x * cos - y * sin, 9 * angle + x * sin + y * cos, z) for y, z in section]
            for x in (0, 2.6)
        ]
        model.element("IfcBuildingElementProxy", "Sleeper", solids.loft(model, rings))
    finding = only_finding(model, locate=True)
    assert [round(each.world_frame[2, 2], 6) for each in finding.structures] == [1, 1, 1]

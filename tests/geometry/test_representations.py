"""Every kind of IFC body gives the dimensions it was built from. These use the mesh alone."""

from dataclasses import replace

import numpy as np
import pytest

from ifcstatics_geometry.arch import measure_arch
from ifcstatics_geometry.measurement import NotMeasurable
from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.meshing import body_representation, mesh_element
from ifcstatics_geometry.sleeper import measure_sleeper
from ifcstatics_geometry.vault import measure_vault
from tests.geometry import bodies as b
from tests.geometry.expect import HALL, RIB, SHELL, UJPEST, WAISTED, assert_dimensions, cases
from tests.geometry.models import FACETED, UNITS, Model, ujpest_net

RECTANGLE = b.rectangle(0.4, 0.6)
TROUGH = b.shell_section("parabola", 3, 0.6, 0.05, across=10)
SHELL_ARCH = {"Span": 20, "Rise": 4, "Width": 3, "Thickness": 0.05, "CrownDepth": 0.6, "Edges": "up"}
T = np.linspace(-1, 1, 17)


def measure(how, mesh):
    return how(replace(mesh, exact=()), b.UP)


def parabola(m):
    return m.polyline(np.insert(b.curve("parabola", 20, 4, T)[0], 1, 0, axis=1), closed=False)


def spine(m):
    outlines = [b.shell_section("parabola", 3.08, 0.75 - 0.6 * t**2, 0.035, across=12) for t in T]
    return m.sectioned_spine(*b.curve("parabola", 19, 3.18, T), outlines)


def tapered_revolution(m):
    even = m.revolved(m.add("RectangleProfileDef", "AREA", None, None, *m.size([0.4, 0.4])), 20, 4)
    return m.add(
        "RevolvedAreaSolidTapered",
        *even,
        m.add("RectangleProfileDef", "AREA", None, None, *m.size([0.4, 0.8])),
    )


def clipped_revolution(m):
    (x, z), *_ = b.curve("circle", 20, 4, [1.2])[0]
    return m.clipped(m.revolved(m.profile(TROUGH), 2 * x, 4 - z), (0, 0, -z), (0, 0, -1))


def upright(m, outline, x):
    return m.add("ExtrudedAreaSolid", m.profile(outline), m.frame((x, 0, 0)), m.direction(b.UP), m.size(9))


@cases(
    extruded=(lambda m: m.across(m.arc_band(20, 4, 0.6), 0.4), RIB),
    revolved=(lambda m: m.revolved(m.profile(TROUGH), 20, 4), SHELL_ARCH),
    revolved_tapered=(tapered_revolution, RIB),
    swept_by_a_reference=(lambda m: m.swept(TROUGH, m.arc(20, 4)), SHELL_ARCH),
    swept_along_a_polyline=(lambda m: m.swept(RECTANGLE, parabola(m)), RIB),
    swept_on_a_plane=(lambda m: m.swept_on_plane(TROUGH, parabola(m)), SHELL_ARCH),
    swept_disk=(lambda m: m.add("SweptDiskSolid", m.arc(20, 4), m.size(0.2)), RIB | {"Thickness": 0.4}),
    sectioned_spine=(spine, UJPEST),
    advanced_brep=(lambda m: m.bezier_solid(ujpest_net()), UJPEST),
    clipped_extrusion=(
        lambda m: m.clipped(m.across(m.arc_band(20, 4, 0.6, 1.2), 0.4), (0, 0, 0), (0, 0, -1)),
        RIB,
    ),
    clipped_revolution=(clipped_revolution, SHELL_ARCH),
)
def test_arches(case):
    model = Model("millimetre")
    assert_dimensions(measure(measure_arch, model.mesh(case[0](model))), case[1])


@cases(
    extruded=(lambda m: [m.along_x(b.vault_section(beam=(0.2, 2.4)), 41)], HALL),
    revolved=(lambda m: [m.revolved(m.profile(b.rectangle(41, 0.06)), 11.8, 1.93)], SHELL),
    several_items=(
        lambda m: [
            m.along_x(m.arc_band(11.8, 1.93, 0.06), 41),
            *(m.along_x(b.rectangle(0.2, 2.4, y, -1.1), 41) for y in (-5.9, 5.9)),
        ],
        HALL,
    ),
)
def test_vaults(case):
    model = Model("foot")
    assert_dimensions(measure(measure_vault, model.mesh(*case[0](model))), case[1] | {"Profile": "circle"})


def test_a_sectioned_solid_keeps_its_sections():
    model = Model("millimetre", "IFC4X3_ADD2")
    outlines = [b.trapezoid(0.3, 0.2, 0.21)] * 2 + [b.trapezoid(0.24, 0.17, 0.17)] * 2
    mesh = model.mesh(model.sectioned_horizontal([0, 0.85, 1.1, 1.5, 1.75, 2.6], outlines + outlines[:2]))
    assert_dimensions(measure(measure_sleeper, mesh), WAISTED, within=1e-6)


def test_the_kernels_debugging_text_is_not_printed(capfd):
    model = Model("millimetre", "IFC4X3_ADD2")
    solid = model.sectioned_horizontal([0, 2.6], [b.trapezoid(0.3, 0.2, 0.21)] * 2)
    for position in solid.CrossSectionPositions:
        position.Location.OffsetVertical = 10.0
    assert_dimensions(measure(measure_sleeper, model.mesh(solid)), {"Length": 2.6, "SeatHeight": 0.21})
    assert capfd.readouterr().out == ""


@cases(
    rectangle=("RectangleProfileDef", (0.4, 0.6), 0.24),
    hollow=("RectangleHollowProfileDef", (0.4, 0.6, 0.02), 0.24 - 0.36 * 0.56),
    i_section=("IShapeProfileDef", (0.4, 0.6, 0.012, 0.02), 2 * 0.4 * 0.02 + 0.56 * 0.012),
)
def test_standard_profiles_are_swept(case):
    kind, sizes, area = case
    model = Model("millimetre")
    solid = model.swept(RECTANGLE, model.arc(20, 4))
    solid.SweptArea = model.add(kind, "AREA", None, None, *model.size(sizes))
    arch = measure(measure_arch, model.mesh(solid))
    assert_dimensions(arch, RIB)
    assert sum(map(b.signed_area, arch.outlines[7])) == pytest.approx(area, rel=0.005)


@pytest.mark.parametrize("kind", FACETED)
@pytest.mark.parametrize("unit", UNITS)
def test_flat_faces_in_any_unit(kind, unit):
    model = Model(unit)
    assert_dimensions(
        measure(measure_sleeper, model.mesh(getattr(model, kind)(b.waisted_sleeper()))), WAISTED
    )


@pytest.mark.parametrize("kind", FACETED[1:])
def test_faces_with_many_corners_may_be_concave(kind):
    outline = b.vault_section(beam=(0.2, 2.4), across=12)
    n, model = len(outline), Model()
    sides = [(i, (i + 1) % n, (i + 1) % n + n, i + n) for i in range(n)]
    mesh = model.mesh(getattr(model, kind)(b.prism(outline, 41), [*sides, range(n)[::-1], range(n, 2 * n)]))
    assert_dimensions(measure(measure_vault, mesh), HALL)
    assert np.abs(mesh.area_vectors).sum(axis=0) == pytest.approx(
        np.abs(b.prism(outline, 41).area_vectors).sum(axis=0)
    )


@cases(
    turned=(b.turned(2.0, shift=(3, 4, 5)), (2.6, 0.3, 0.2)),
    mirrored=(b.turned(0.5) @ np.diag([1, -1, 1, 1]), (2.6, 0.3, 0.2)),
    scaled_unevenly=(np.diag([2, 1, 0.5, 1]), (5.2, 0.3, 0.1)),
    map_coordinates=(b.turned(1.0, shift=(6e5, 5e6, 300)), (2.6, 0.3, 0.2)),
)
def test_mapped_items(case):
    matrix, size = case
    model = Model("millimetre")
    mesh = model.mesh(
        model.mapped(model.mapped(model.along_x(b.trapezoid(0.3, 0.2, 0.2), 2.6), matrix), np.eye(4))
    )
    assert_dimensions(
        measure(measure_sleeper, mesh), dict(zip(("Length", "BaseWidth", "SeatHeight"), size, strict=True))
    )
    assert mesh.vertices.mean(axis=0) == pytest.approx((matrix @ (1.3, 0, 0.1, 1))[:3], abs=1e-6)


def test_openings_are_cut_in_the_elements_own_coordinates():
    model = Model("millimetre")
    roof = model.element(model.along_x(model.arc_band(11.8, 1.93, 0.06), 41), at=(50, 5, 5))
    mesh = mesh_element(model.open(roof, upright(model, b.rectangle(8, 3), 20), at=(50, 5, 5)))
    assert_dimensions(measure(measure_vault, mesh), SHELL, limit="large openings")
    assert mesh.vertices[:, 0].min() == pytest.approx(0, abs=1e-9)


@cases(skylight=(b.rectangle(0.3, 0.8), "openings"), drain=(b.disc(0.04, 8), None))
def test_an_opening_between_an_arches_stations_is_found(case):
    model = Model()
    arch = model.open(
        model.element(model.revolved(model.profile(TROUGH), 20, 4)), upright(model, case[0], 3.2)
    )
    assert_dimensions(measure(measure_arch, mesh_element(arch)), SHELL_ARCH, limit=case[1])


def test_the_body_is_chosen_among_the_representations():
    model = Model()
    element = model.element(model.along_x(RECTANGLE, 2))
    body, axis, other = (
        *element.Representation.Representations,
        *(model.body(parabola(model), name=n) for n in ("Axis", "Facetation")),
    )
    for representations, chosen in (([axis, other, body], body), ([axis, other], other), ([axis], None)):
        element.Representation.Representations = representations
        assert body_representation(element) == chosen
    with pytest.raises(NotMeasurable, match="no body"):
        mesh_element(element)


def circular_mapping(m):
    item = m.mapped(m.along_x(RECTANGLE, 2), np.eye(4))
    item.MappingSource.MappedRepresentation.Items = [item]
    return item


@cases(
    missing_point=(lambda m: m.triangulated(Mesh(np.eye(3), [0, 1, 7])), "does not exist"),
    no_depth=(lambda m: m.along_x(RECTANGLE, 0), "cannot be meshed|no faces"),
    only_a_curve=(parabola, "no faces"),
    circular_mapping=(circular_mapping, "refer to themselves"),
    spine_of_one_section=(
        lambda m: m.sectioned_spine(*b.curve("circle", 9, 2, T), [RECTANGLE]),
        "two or more",
    ),
)
def test_a_faulty_body_says_what_is_wrong(case):
    model = Model()
    with pytest.raises(NotMeasurable, match=case[1]):
        model.mesh(case[0](model))

"""Arches lofted from closed-form curves, as different modellers and exporters would leave them."""

import numpy as np
import pytest

from ifcstatics_checks.arch.quantities import METHOD
from ifcstatics_checks.arch.shape import ArchShape
from ifcstatics_checks.calculation import Source, Value
from ifcstatics_geometry.arch import measure_arch
from ifcstatics_geometry.measurement import NotMeasurable
from ifcstatics_geometry.mesh import Mesh, merge
from tests.geometry import bodies as b
from tests.geometry.expect import RIB, UJPEST, assert_dimensions, cases, posed

SECTION = b.rectangle(0.4, 0.6)
ARCH = b.arch("parabola", 20, 4, SECTION)


def measure(mesh):
    return posed(measure_arch, mesh)


def critical_thrust(arch):
    """Under the inputs of Kollár's worked example."""
    values = {name: Value(value, Source.GEOMETRY) for name, value in arch.dimensions.items()}
    inputs = {"ElasticModulus": 86.6 * 9806.65e4, "TotalLoad": 1765.2, "ShellAnalysis": False}
    values |= {name: Value(value, Source.RULES) for name, value in inputs.items()}
    shape = ArchShape(arch.axis, arch.radius, arch.thickness, arch.midlines, arch.outlines, arch.limits)
    return METHOD.calculate(values, shape).results["HKrit"]


def ujpest_section(t):
    return b.shell_section("parabola", 3.08, 0.75 - 0.6 * t**2, 0.035, across=12)


def part(between, section=SECTION, along=12):
    return b.arch("parabola", 20, 4, section, along, between=between)


@pytest.mark.parametrize("edges", ["up", "down"])
@pytest.mark.parametrize(("along", "across"), [(64, 32), (12, 8), (8, 6)])
def test_ujpest_gives_the_recomputed_thrust_however_coarse(edges, along, across):
    arch = measure(b.shell_arch(edges=edges, along=along, across=across))
    assert_dimensions(arch, UJPEST | {"Edges": edges})
    # L²/8f at the crown, and (1 + (4f/L)²)^1.5 times that at the springings.
    assert arch.radius[[0, 20, -1]] == pytest.approx([24.73, 14.19, 24.73], rel=0.01)
    assert critical_thrust(arch) == pytest.approx(299e3, rel=0.02)


@cases(
    inside_out=b.inside_out,
    loose_triangles=b.scrambled,
    lost_faces=lambda mesh: b.holed(mesh, 97),
    open_ends=lambda mesh: Mesh(mesh.vertices, mesh.faces[: 2 * 24 * 26]),
    whole_millimetres=lambda mesh: Mesh(mesh.transformed(b.turned(0.3)).vertices.round(3), mesh.faces),
    map_coordinates=lambda mesh: mesh.transformed(b.turned(1, shift=(6e5, 5e6, 300))),
)
def test_a_faulty_mesh_gives_the_same_arch(case):
    arch = measure(case(b.shell_arch(along=24, across=12)))
    assert_dimensions(arch, UJPEST)
    assert critical_thrust(arch) == pytest.approx(299e3, rel=0.02)


@pytest.mark.parametrize("edges", ["up", "down"])
@pytest.mark.parametrize("form", b.FORMS)
def test_the_mid_line_has_the_form_of_the_section(form, edges):
    arch = measure(b.shell_arch(form=form, edges=edges, along=16))
    assert_dimensions(arch, UJPEST | {"Edges": edges})
    y, z = arch.midlines[20].T
    # The chords of 24 facets leave the cosine by 3.2 mm.
    assert abs(z - z[20]) == pytest.approx(0.75 * b.FORMS[form](y / 1.54), abs=0.004)


@pytest.mark.parametrize(("axis", "rise"), [("parabola", 9), ("circle", 10), ("ellipse", 6), ("catenary", 7)])
@pytest.mark.parametrize("along", [12, 48])
def test_other_axes(axis, rise, along):
    tube = [b.disc(0.2, 12), b.disc(0.19, 12)[::-1]]
    arch = measure(b.arch(axis, 20, rise, tube, along))
    assert_dimensions(arch, {"Span": 20, "Rise": rise, "Width": 0.4, "Thickness": 0.4})


@cases(
    solid=([SECTION], 0.24),
    hollow=([SECTION, b.rectangle(0.36, 0.56)[::-1]], 0.24 - 0.36 * 0.56),
    i_section=([b.i_section(0.4, 0.6, 0.012, 0.02)], 2 * 0.4 * 0.02 + 0.56 * 0.012),
)
def test_a_rib_keeps_its_outline(case):
    rings, area = case
    arch = measure(b.arch("parabola", 20, 4, rings))
    assert_dimensions(arch, RIB)
    assert arch.midlines is None
    assert sum(map(b.signed_area, arch.outlines[7])) == pytest.approx(area, rel=0.005)


def test_a_varying_depth_is_followed():
    arch = measure(b.arch("parabola", 20, 4, lambda t: b.rectangle(0.4, 0.6 + 0.4 * t**2)))
    assert arch.thickness == pytest.approx(0.6 + 0.4 * (arch.axis[:, 0] / 10 - 1) ** 2, rel=0.01)


def test_sections_lofted_upright_are_measured_along_the_normal():
    upright = measure(b.arch("parabola", 20, 4, SECTION, planes="upright"))
    assert_dimensions(upright, RIB)
    slope = 0.8 * (upright.axis[10, 0] / 10 - 1)
    assert upright.thickness[10] == pytest.approx(0.6 / np.hypot(1, slope), rel=0.01)
    fine, coarse = (measure(b.shell_arch(planes="upright", along=n, across=n // 2)) for n in (64, 32))
    assert_dimensions(coarse, {name: UJPEST[name] for name in list(UJPEST)[:5]})
    assert critical_thrust(coarse) == pytest.approx(critical_thrust(fine), rel=0.02)


@pytest.mark.parametrize("edges", ["up", "down"])
@pytest.mark.parametrize("along", [9, 12, 16])
def test_a_coarse_upright_loft_is_no_stouter_than_the_curved_shell(edges, along):
    # A vee reaches equally far into the facets on both sides of a ring, so their errors cancel.
    loft = b.shell_arch(rise=5, depths=(0.5, 0.5), form="vee", planes="upright", along=along, edges=edges)
    arch = measure(loft)
    # Square to the axis, an upright section is lower by the cosine of the slope; 1% is what we promise.
    slope = 4 * 5 / 19 * (arch.axis[5:-5, 0] / 9.5 - 1)
    assert np.ptp(arch.midlines[5:-5, :, 1], axis=1) == pytest.approx(0.5 / np.hypot(1, slope), rel=0.01)


@pytest.mark.parametrize("planes", ["upright", "leaning"])
def test_the_thrust_does_not_grow_as_a_loft_gets_coarser(planes):
    fine, *coarse = (critical_thrust(measure(b.shell_arch(planes=planes, along=n))) for n in (96, 16, 9, 8))
    assert coarse == pytest.approx([fine] * 3, rel=0.02)


@cases(level={"z": (0, 99)}, upright={"x": (-10, 10)}, both={"x": (-10.1, 10.1), "z": (0, 99)})
def test_ends_cut_aslant(case):
    outline = b.band(*b.curve("parabola", 20, 4, np.linspace(-1.1, 1.1, 23)), 0.6)
    assert_dimensions(measure(b.side_view(b.clipped(outline, **case), 0.4)), RIB)


@pytest.mark.parametrize("rise", [2.0, 2.5])
def test_an_upright_cut_through_a_steep_ring_is_no_part_of_its_back(rise):
    outline = b.clipped(
        b.band(*b.curve("circle", 8, rise, np.linspace(-1.4, 1.4, 81)), 0.4), x=(-4, 4), z=(-0.75, 9)
    )
    assert_dimensions(measure(b.side_view(outline, 1)), {"Span": 8, "Rise": rise, "Thickness": 0.4})


def test_an_arch_of_several_solids():
    halves = [b.arch("parabola", 19, 3.18, ujpest_section, 12, between=t) for t in ((-1, -3e-4), (3e-4, 1))]
    arch = measure(merge(halves))
    assert_dimensions(arch, UJPEST)
    assert [(each.name, each.value) for each in arch.suspicions] == [("Supports", "three-hinged")]
    assert measure(ARCH).suspicions == ()
    assert_dimensions(
        measure(merge(part((t + 2e-4, t + 0.0998), along=1) for t in np.arange(-1, 1, 0.1))), RIB
    )


def test_half_an_arch_says_where_its_crown_is():
    half = measure_arch(part((0, 1)), b.UP)
    assert_dimensions(half, RIB | {"Span": 10}, limit="half an arch")
    assert (half.half, half.faithful) == (True, False)
    assert half.crown_end == pytest.approx([0, 0, 4], abs=0.01)


def test_the_frame_leads_back_to_the_mesh():
    pose = b.turned(2.0, 0.4, -1.1, shift=(5, 6, 7))
    arch = measure_arch(ARCH.transformed(pose), pose[:3, 2])
    x, y, z, _ = np.linalg.solve(pose, arch.frame) @ np.insert(arch.axis, [1, 2], [0, 1], axis=1).T
    assert y == pytest.approx(0, abs=1e-6)
    assert z == pytest.approx(4 * (1 - (x / 10) ** 2), abs=0.002)


def test_the_fit_error_is_how_far_the_facets_leave_the_curve():
    coarse = measure(b.arch("circle", 20, 10, SECTION, 12))
    assert coarse.fit_error == pytest.approx(10.3 * (1 - np.cos(np.pi / 24)), rel=0.05)


def moved(mesh, *shift):
    return mesh.transformed(b.turned(0, shift=shift))


OPENING = b.curve("circle", 10, 3, np.linspace(-1, 1, 25))[0]
EDGE_BEAMS = [b.rectangle(0.15, 0.2, y, -0.45) for y in (-1.5, 1.5)]
CHANNEL = b.union(b.rectangle(2, 0.06), *(b.rectangle(0.06, 0.5, y, 0.22) for y in (-1, 1)))


@cases(
    tied=(merge([ARCH, b.box((-10, 10), (-0.02, 0.02), (-0.02, 0.02))]), "a tie", False),
    twins=(merge([ARCH, moved(ARCH, 0, 5, 0)]), "side by side", False),
    row=(merge([ARCH, moved(ARCH, 20, 0, 0)]), "row of 2", False),
    footings=(
        merge([ARCH, *(b.box((x, x + 1.4), (-0.6, 0.6), (-0.8, 0.1)) for x in (-10.8, 9.4))]),
        "footings",
        False,
    ),
    leaning=(ARCH.transformed(b.turned(0, 0, 0.2)), "leans", False),
    gap=(merge([part((-1, 0.31)), part((0.33, 1))]), "gaps", False),
    notch=(
        part((-1, 1), lambda t: b.rectangle(0.4, 0.25 if 0.305 < t < 0.325 else 0.6), 200),
        "notches",
        False,
    ),
    spandrel=(
        b.side_view(np.vstack([[(-6, 0)], OPENING, [(6, 0), (6, 3.5), (-6, 3.5)]]), 1),
        "spandrel",
        False,
    ),
    edge_beams=(
        part((-1, 1), b.union(b.shell_section("parabola", 3, 0.6, 0.05, "down"), *EDGE_BEAMS)),
        "edge members",
        False,
    ),
    stepped=(ARCH.transformed(b.turned(0, 0.1)), "springings are", True),
    horseshoe=(b.arch("circle", 10, 8, SECTION), "horseshoe", True),
    channel=(part((-1, 1), CHANNEL), "may flatten", True),
)
def test_what_the_method_does_not_describe_has_a_limit(case):
    mesh, words, faithful = case
    arch = measure(mesh)
    assert words in "; ".join(arch.limits)
    assert arch.faithful == faithful


SHEET = b.shell_arch(along=12, across=8)


@cases(
    beam=(b.box((0, 10), (0, 0.3), (0, 0.5)), "does not arch"),
    curved_in_plan=(ARCH.transformed(b.turned(0, 0, np.pi / 2)), "does not arch"),
    gable=(b.arch("parabola", 20, 4, SECTION, 2), "straight or kinked"),
    one_face_only=(
        Mesh(SHEET.vertices, SHEET.faces[(SHEET.faces % 18 < 9).all(axis=1)]),
        "without thickness",
    ),
    not_numbers=(Mesh(ARCH.vertices * np.nan, ARCH.faces), "not numbers"),
)
def test_what_is_no_arch_is_refused(case):
    with pytest.raises(NotMeasurable, match=case[1]):
        measure(case[0])

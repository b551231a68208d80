"""Vaults extruded from closed-form sections. The usual one is the Budapest market hall's."""

import numpy as np
import pytest

from ifcstatics_geometry.measurement import NotMeasurable
from ifcstatics_geometry.mesh import Mesh, merge
from ifcstatics_geometry.vault import measure_vault
from tests.geometry import bodies as b
from tests.geometry.expect import HALL, SHELL, assert_dimensions, cases, posed

SECTION = b.vault_section()
ROOF = b.prism(SECTION, 41)
WITH_BEAMS = b.vault_section(beam=(0.2, 2.4), top=0.1)
WHOLE = b.prism(WITH_BEAMS, 41)
T = np.linspace(-1, 1, 41)
LINE, NORMALS = b.curve("circle", 11.8, 1.93, T)


def measure(mesh):
    return posed(measure_vault, mesh)


def beams(top=0.0, x=(0, 41)):
    return [b.box(x, (y - 0.1, y + 0.1), (top - 2.4, top)) for y in (-5.9, 5.9)]


def with_skylight(x, y):
    beside = (b.prism(b.clipped(SECTION, x=side), x[1] - x[0], x[0]) for side in ((-9, y[0]), (y[1], 9)))
    return merge([b.prism(SECTION, x[0]), b.prism(SECTION, 41 - x[1], x[1]), *beside])


@pytest.mark.parametrize("profile", ["circle", "parabola"])
@pytest.mark.parametrize("across", [6, 9, 64])
def test_a_coarse_mesh_keeps_the_curve(profile, across):
    vault = measure(b.prism(b.vault_section(profile, across=across), 41))
    assert_dimensions(vault, SHELL | {"Profile": profile, "EdgeBeamDepth": None})
    y, z = vault.midline.T
    assert z == pytest.approx(
        np.interp(y, *b.curve(profile, 11.8, 1.93, np.linspace(-1, 1, 999))[0].T), abs=0.002
    )


@pytest.mark.parametrize("top", [0.0, 0.1, 0.6, 2.3])
@pytest.mark.parametrize("across", [6, 48])
def test_beams_that_hang_or_stand(top, across):
    vault = measure(b.prism(b.vault_section(across=across, beam=(0.2, 2.4), top=top), 41))
    assert_dimensions(vault, HALL)
    assert [beam.centre for beam in vault.beams] == pytest.approx([top - 1.2] * 2, abs=0.01)


@cases(
    inside_out=b.inside_out(WHOLE),
    loose_triangles=b.scrambled(WHOLE),
    lost_faces=b.holed(WHOLE),
    beams_apart=merge([ROOF, *beams()]),
    beams_just_below=merge([ROOF, *beams(top=-0.03)]),
    shell_between_beams=merge([b.prism(b.clipped(SECTION, x=(-5.8, 5.8)), 41), *beams(top=0.15)]),
    in_lengths=merge(b.prism(WITH_BEAMS, 10.245, 10.25 * i) for i in range(4)),
    diaphragms=merge([WHOLE, b.prism(LINE, 0.2), b.prism(LINE, 0.2, 40.8)]),
    end_walls=merge([WHOLE, *(b.box((x, x + 0.3), (-8, 8), (-6, 2.2)) for x in (0, 40.7))]),
    laid_to_a_fall=WHOLE.transformed(b.turned(0, 0.01)),
)
def test_the_market_hall_however_it_is_modelled(case):
    assert_dimensions(measure(case), HALL)


@cases(
    coarse=(6.6, 2.2, 0.067, 12, 0.0), steep=(7.6, 2.65, 0.108, 120, 0.11), buried=(22.3, 8, 0.356, 24, 0.0)
)
def test_steep_shells_in_whole_millimetres(case):
    width, rise, thickness, across, top = case
    mesh = b.prism(b.vault_section("circle", width, rise, thickness, across, (0.53, 1.8), top), 30)
    vault = measure_vault(Mesh(mesh.transformed(b.turned(0.4)).vertices.round(3), mesh.faces), b.UP)
    assert_dimensions(vault, {"Width": width, "Rise": rise, "Thickness": thickness, "EdgeBeamWidth": 0.53})


@cases(level={"z": (0, 9)}, upright={"x": (-5.9, 5.9)})
def test_edges_cut_aslant(case):
    outline = b.band(*b.curve("circle", 11.8, 1.93, 1.1 * T), 0.06)
    assert_dimensions(measure(b.prism(b.clipped(outline, **case), 41)), SHELL)


def test_the_beam_under_a_shell_is_not_deepened_by_it():
    under = [b.box((0, 41), (y - 0.1, y + 0.1), (-0.6, 0)) for y in (-5.82, 5.82)]
    assert_dimensions(measure(merge([ROOF, *under])), {"Width": 11.64, "EdgeBeamDepth": 0.6})


@pytest.mark.parametrize("count", [5, 7])
def test_flat_slabs_with_square_edges(count):
    corners = b.curve("circle", 14, 1.9, np.linspace(-1, 1, count + 1))[0]
    slabs = []
    for i in range(count):
        dy, dz = corners[i + 1] - corners[i]
        slabs.append(b.prism(b.band(corners[i : i + 2], np.array([-dz, dy]) / np.hypot(dy, dz), 0.2), 40))
    vault = measure(merge(slabs))
    assert_dimensions(vault, {"Length": 40, "Width": 14, "Rise": 1.9, "Thickness": 0.2})
    radius, half_angle = 14**2 / (8 * 1.9) + 1.9 / 2, 2 * np.arctan(1.9 / 7)
    assert vault.fit_error == pytest.approx(radius * (1 - np.cos(half_angle / count)), rel=0.02)


@cases(half_circle=("circle", 8, 4, 0.1), sheet=("circle", 11.8, 1.93, 0.002), thick=("circle", 5, 1.5, 0.4))
def test_other_proportions(case):
    expected = dict(zip(("Profile", "Width", "Rise", "Thickness"), case, strict=True))
    assert_dimensions(measure(b.prism(b.vault_section(*case), 6)), expected | {"Length": 6})


def test_a_small_opening_is_noted():
    vault = measure(with_skylight((20, 21), (-0.4, 0.4)))
    assert_dimensions(vault, SHELL)
    assert "Small openings" in vault.notes[0]


@cases(with_beams=(WITH_BEAMS, HALL), without=(SECTION, SHELL))
def test_a_row_in_one_solid_gives_one_bay_and_a_limit(case):
    row = b.prism(b.union(*(np.add(case[0], (11.8 * i, 0)) for i in range(3))), 41)
    assert_dimensions(measure(row), case[1], limit="row of 3")


def stepped(*thicknesses):
    return b.bar(
        [0, 15, 15.01, 26, 26.01, 41], [b.vault_section(thickness=t) for t in np.repeat(thicknesses, 2)]
    )


@cases(
    skew=(b.warped(WHOLE, lambda x, y, z: (x + 0.3 * y, y, z)), "skew", False),
    tapered=(b.warped(WHOLE, lambda x, y, z: (x, y * (1 - x / 200), z)), "tapered", False),
    sloping=(WHOLE.transformed(b.turned(0, 0.1)), "slopes", False),
    skylight=(with_skylight((15, 25), (-1.5, 1.5)), "large openings", False),
    slot=(with_skylight((5, 35), (-0.1, 0.1)), "large openings", False),
    thin_middle=(stepped(0.06, 0.05, 0.06), "thickness varies along", False),
    thin_crown=(b.prism(b.band(LINE, NORMALS, np.where(T == 0, 0.03, 0.06)), 41), "thickness varies", False),
    inner_diaphragm=(merge([WHOLE, b.prism(LINE, 0.2, 20)]), "between its ends", False),
    ridge_beam=(merge([WHOLE, b.box((0, 41), (-0.15, 0.15), (1.5, 1.95))]), "ribs", False),
    gutters=(
        b.prism(b.union(SECTION, *(b.rectangle(0.8, 0.08, y) for y in (-6.25, 6.25))), 41),
        "gutter",
        False,
    ),
    one_beam=(merge([ROOF, beams()[0]]), "not symmetric", True),
    tilted=(ROOF.transformed(b.turned(0, 0, 0.1)), "not symmetric", True),
    ellipse=(b.prism(b.vault_section("ellipse", 10, 2.5, 0.1), 30), "neither a parabola nor a circle", True),
    horseshoe=(b.prism(b.vault_section("circle", 6, 4, 0.1), 30), "horseshoe", True),
)
def test_what_the_method_does_not_describe_has_a_limit(case):
    mesh, words, faithful = case
    vault = measure(mesh)
    assert words in "; ".join(vault.limits)
    assert vault.faithful == faithful


@cases(
    slab=(b.box((0, 20), (0, 8), (0, 0.2)), "flat or pitched"),
    gable=(b.prism(b.vault_section(across=2), 20), "flat or pitched"),
    trough=(b.prism(SECTION * (1, -1), 20), "trough"),
    mound=(b.prism(LINE, 20), "too thick"),
    one_face_only=(
        Mesh(ROOF.vertices, ROOF.faces[:132][(ROOF.faces[:132] % 66 < 33).all(axis=1)]),
        "without thickness",
    ),
)
def test_what_is_no_vault_is_refused(case):
    with pytest.raises(NotMeasurable, match=case[1]):
        measure(case[0])

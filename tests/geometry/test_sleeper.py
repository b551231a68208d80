"""Sleepers lofted from trapezoids, whose second moments have a closed form."""

import subprocess
import sys

import numpy as np
import pytest

from ifcstatics_geometry.measurement import NotMeasurable
from ifcstatics_geometry.mesh import Mesh, merge
from ifcstatics_geometry.sleeper import measure_sleeper
from tests.geometry import bodies as b
from tests.geometry.expect import WAISTED, assert_dimensions, cases, posed

BODY = b.waisted_sleeper()
SEATS = (0.54, 2.06)
SIDE = b.rectangle(2.6, 0.2, 1.3, 0.1)
PLAIN = {"Length": 2.6, "BaseWidth": 0.26, "SeatHeight": 0.2, "SeatInertia": 0.26 * 0.2**3 / 12}


def measure(mesh):
    return posed(measure_sleeper, mesh)


def blocks(centres, length, width, z):
    return [b.box((x - length / 2, x + length / 2), (-width / 2, width / 2), z) for x in centres]


def clips(seats=SEATS):
    """Those inside the track stand lower, as on an inclined rail."""
    outwards = np.sign(np.subtract(seats, np.mean(seats))) * 0.11
    return blocks(seats + outwards, 0.06, 0.08, (0.21, 0.26)) + blocks(
        seats - outwards, 0.06, 0.08, (0.2, 0.25)
    )


@cases(
    sound=BODY,
    inside_out=b.inside_out(BODY),
    loose_triangles=b.scrambled(BODY),
    lost_faces=b.holed(BODY),
    no_sole=Mesh(BODY.vertices, BODY.faces[BODY.vertices[BODY.faces, 2].max(axis=1) > 0]),
    on_a_cant=BODY.transformed(b.turned(0, 0.1, 0.03)),
    map_coordinates=BODY.transformed(b.turned(0.4, 0.05, shift=(6e5, 5e6, 100))),
    tendons=merge([BODY, b.box((-0.03, 2.63), (0, 0.008), (0.05, 0.058))]),
    under_sleeper_pad=merge([BODY, *blocks([1.3], 2.58, 0.22, (-0.01, 0))]),
)
def test_the_concrete_body_alone_is_measured(case):
    sleeper = measure(case)
    assert_dimensions(sleeper, WAISTED, within=1e-3)
    assert sleeper.rail_centres is None
    assert np.interp([0.5, 1.3], sleeper.x, sleeper.area) == pytest.approx([0.0525, 0.03485], rel=1e-3)


@cases(
    clips=(merge([BODY, *clips()]), WAISTED),
    clips_in_the_same_mesh=(b.scrambled(merge([BODY, *clips()])), WAISTED),
    baseplates=(merge([BODY, *blocks(SEATS, 0.38, 0.2, (0.21, 0.23)), *clips()]), WAISTED),
    stubs_of_rail=(merge([BODY, *blocks(SEATS, 0.14, 0.6, (0.21, 0.38))]), WAISTED),
    fused_pads=(b.side_view(b.union(SIDE, *(b.rectangle(0.18, 0.04, x, 0.2) for x in SEATS)), 0.26), PLAIN),
)
def test_fastenings_are_left_out_and_show_the_rails(case):
    sleeper = measure(case[0])
    assert_dimensions(sleeper, case[1])
    assert sleeper.rail_centres == pytest.approx(1.52, abs=1e-3)
    assert "left out" in sleeper.notes[0]


@cases(
    tapered=(
        b.bar(
            [0, 1.3, 2.6],
            [b.trapezoid(0.3, 0.2, 0.24), b.trapezoid(0.22, 0.16, 0.16), b.trapezoid(0.3, 0.2, 0.24)],
        ),
        {"SeatHeight": 0.16 + 0.08 * 0.75 / 1.3, "BaseWidth": 0.22 + 0.08 * 0.75 / 1.3, "CentreHeight": 0.16},
    ),
    raised_seats=(
        merge(blocks([1.3], 2.6, 0.26, (0, 0.15)) + blocks(SEATS, 0.5, 0.26, (0.15, 0.22))),
        {"SeatHeight": 0.22, "CentreHeight": 0.15},
    ),
    hollow=(
        b.prism([b.rectangle(0.26, 0.16), b.rectangle(0.22, 0.12)[::-1]], 2.6),
        {"SeatInertia": (0.26 * 0.16**3 - 0.22 * 0.12**3) / 12},
    ),
    chamfered=(
        b.prism(b.union(b.trapezoid(0.26, 0.3, 0.02), np.add(b.trapezoid(0.3, 0.2, 0.18), (0, 0.02))), 2.6),
        {"BaseWidth": 0.3},
    ),
    narrower_below=(b.prism(b.trapezoid(0.2, 0.3, 0.2), 2.6), {"BaseWidth": 0.2}),
    square=(b.box((0, 1.8), (0, 0.2), (0, 0.2)), {"Length": 1.8, "SeatHeight": 0.2}),
)
def test_other_shapes(case):
    assert_dimensions(measure(case[0]), case[1])


TWINS = blocks((0.36, 1.89), 0.72, 0.29, (0, 0.22))
TROUGH = b.band(*b.curve("circle", 0.26, 0.1, np.linspace(-1, 1, 9)), 0.01)


@cases(
    twin_block=(merge(TWINS + blocks([1.125], 1.65, 0.06, (0.08, 0.14))), "twin-block"),
    twin_block_without_its_bar=(merge(TWINS), "twin-block"),
    steel_trough=(b.prism(TROUGH, 2.5), "no flat sole"),
    log=(b.prism(b.disc(0.12), 2.6), "no flat sole"),
    keel=(b.prism(b.disc(0.15, 4), 2.6), "no flat sole"),
    wedge=(b.bar([0, 2.6], [b.trapezoid(0.3, 0.2, 0.18), b.trapezoid(0.3, 0.2, 0.26)]), "not symmetric"),
    rails_off_centre=(merge(blocks([1.6], 3.2, 0.3, (0, 0.21)) + clips()), "not centred"),
    turnout=(merge(blocks([2.3], 4.6, 0.3, (0, 0.21)) + clips() + clips((2.8, 4.3))), "4 rails"),
)
def test_what_the_methods_do_not_describe_has_a_limit(case):
    assert case[1] in "; ".join(measure(case[0]).limits)


@cases(slab=b.box((0, 3), (0, 2), (0, 0.2)), post=b.box((0, 0.3), (0, 0.2), (0, 2.6)))
def test_what_is_no_sleeper_is_refused(case):
    with pytest.raises(NotMeasurable, match="not a lying bar"):
        measure(case)


def test_measuring_a_sleeper_loads_no_heavy_library(pytestconfig):
    script = (
        "import sys; from ifcstatics_geometry.sleeper import measure_sleeper;"
        "from tests.geometry.bodies import UP, waisted_sleeper; measure_sleeper(waisted_sleeper(), UP);"
        "print(sorted({'scipy', 'OCP', 'OCC', 'ifcopenshell'} & set(sys.modules)))"
    )
    assert (
        subprocess.check_output([sys.executable, "-c", script], cwd=pytestconfig.rootpath, text=True).strip()
        == "[]"
    )

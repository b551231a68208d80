"""Telling arches and vaults from ordinary building parts by shape alone."""

import numpy as np

from ifcstatics_geometry.classify import recognise
from tests.geometry import bodies as b
from tests.geometry.expect import cases, posed

SECTION = b.rectangle(0.3, 0.5)
Y = np.linspace(-5, 5, 201)


def sheet(heights):
    return b.prism(b.band(np.column_stack([Y, heights]), np.array([0.0, 1.0]), 0.1), 12)


def dome():
    x = np.linspace(-4.9, 4.9, 15)
    return b.bar(x, [b.vault_section("circle", 2 * r, r, 0.1, 12) for r in np.sqrt(25 - x**2)])


@cases(
    shell_arch=(b.shell_arch(along=12, across=8), "arch"),
    shell_arch_edges_down=(b.shell_arch(along=12, across=8, edges="down"), "arch"),
    rib=(b.arch("circle", 20, 4, b.i_section(0.3, 0.6, 0.01, 0.02)), "arch"),
    half_arch=(b.arch("ellipse", 9, 3.7, b.rectangle(3.5, 0.75), between=(-1, 0)), "arch"),
    vault=(b.prism(b.vault_section(beam=(0.2, 2.4)), 41), "vault"),
    short_vault=(b.prism(b.vault_section(across=7), 6), "vault"),
)
def test_structures_are_recognised(case):
    assert posed(recognise, case[0]) == case[1]


@cases(
    slab=b.box((0, 10), (0, 5), (0, 0.3)),
    gable_roof=sheet(-0.6 * abs(Y)),
    mansard_roof=sheet(np.minimum(-0.3 * abs(Y), 6 - 2 * abs(Y))),
    corrugated_roof=sheet(0.03 * np.sin(8 * np.pi * Y) - 0.4 * abs(Y)),
    portal_frame=b.arch("circle", 10, 5, SECTION, 4),
    cambered_beam=b.arch("parabola", 20, 0.2, SECTION),
    beam_curved_in_plan=b.arch("circle", 10, 2, SECTION).transformed(b.turned(0, 0, np.pi / 2)),
    curved_wall=b.prism(b.vault_section(), 3).transformed(b.turned(0, np.pi / 2)),
    wall_with_an_arched_door=b.side_view(
        np.vstack([[(-6, 0)], b.curve("circle", 4, 2, Y[::8] / 5)[0], [(6, 0), (6, 3.5), (-6, 3.5)]]), 0.3
    ),
    stair=b.prism(b.union(*(b.rectangle(0.6, 0.18, 0.28 * i, 0.17 * i) for i in range(16))), 1.2),
    large_pipe=b.prism([b.disc(1.5), b.disc(1.4)[::-1]], 10),
    mound=b.prism(b.curve("circle", 12, 2, Y[::8] / 5)[0], 30),
    gutter=b.prism(b.vault_section() * (1, -1), 30),
    ridge_tile=b.prism(b.vault_section("circle", 0.3, 0.15, 0.01), 10),
    handrail=b.arch("circle", 4, 0.6, b.disc(0.025, 8)),
    knee_brace=b.arch("circle", 3, 1.5, b.rectangle(0.15, 0.15), between=(-1, 0)),
    cable=b.arch("parabola", 20, 4, b.disc(0.05, 8)).transformed(b.turned(0, 0, np.pi)),
    dome=dome(),
    hip=b.warped(b.arch("circle", 5, 2, b.rectangle(1, 0.2)), lambda x, y, z: (x, y + z, z)),
    sleeper=b.waisted_sleeper(),
)
def test_other_parts_are_not(case):
    assert posed(recognise, case) is None

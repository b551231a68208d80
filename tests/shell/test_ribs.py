"""Ribs against Timoshenko and Gere, Theory of Elastic Stability, and their sections against elasticity.

The closed forms leave out shear, shortening and warping, for which 2% is allowed on these slender bars.
"""

from dataclasses import replace

import numpy as np
import pytest

from ifcstatics_checks.arch.typed import typed_arch
from ifcstatics_checks.dimensions import GRAVITY
from ifcstatics_checks.sections import rectangle
from ifcstatics_checks.shell.analysis import analyse
from ifcstatics_checks.shell.restraints import RX, RZ
from ifcstatics_checks.shell.rib_model import NODE_FREEDOMS, Rib
from ifcstatics_checks.shell.rib_section import rib_section
from ifcstatics_checks.shell.solver import AnalysisError, System
from ifcstatics_checks.shell.walls import buckling_strain
from tests.shell.cases import CONCRETE, i_section, rib

WIDTH, DEPTH, SPAN = 0.1, 0.5, 20.0
SIDEWAYS = CONCRETE.elastic_modulus * DEPTH * WIDTH**3 / 12
TWISTING = CONCRETE.shear_modulus * 0.291 * DEPTH * WIDTH**3
WEIGHT = CONCRETE.density * GRAVITY * WIDTH * DEPTH
STRAIGHT = rib(WIDTH, DEPTH, span=SPAN, rise=1e-6)


def factor(model, transformation, load):
    system = System(model.stiffness, transformation)
    return system.first_buckling(system.softening(model.geometric_stiffness(system.solve(load))))[0]


def test_a_beam_on_forks_tips_under_its_own_weight():
    model = Rib(replace(STRAIGHT, plan_load=0.0)).model((12,))
    expected = 28.3 * np.sqrt(SIDEWAYS * TWISTING) / SPAN**3
    assert factor(model, model.with_ends([]), model.load) * WEIGHT == pytest.approx(expected, rel=0.02)


def test_a_load_on_top_tips_it_sooner():
    """By 1.54·(a/l)·√(EI/C), here 1.5%; the coefficient is approximate, so a fifth of that is allowed."""
    cases = (
        replace(STRAIGHT, plan_load=0.0),
        replace(STRAIGHT, plan_load=WEIGHT / 5, with_self_weight=False),
    )
    models = [Rib(case).model((12,)) for case in cases]
    central, on_top = (factor(model, model.with_ends([]), model.load) for model in models)
    expected = 1.54 * DEPTH / 2 / SPAN * np.sqrt(SIDEWAYS / TWISTING)
    assert 1 - on_top / central == pytest.approx(expected, rel=0.2)


@pytest.mark.parametrize("angle", [np.pi / 3, np.pi / 2])
def test_a_circular_arch_on_forks_buckles_sideways_under_radial_load(angle):
    radius = SPAN / 2 / np.sin(angle / 2)
    shape = typed_arch(SPAN, radius * (1 - np.cos(angle / 2)), WIDTH, DEPTH, section="solid", axis="circle")
    model = Rib(replace(STRAIGHT, shape=shape, plan_load=0.0)).model((12,))
    normals, forks = model.frames[:, 2], model.with_ends([]).tolil()
    for node in (0, len(normals) - 1):
        first = node * NODE_FREEDOMS
        forks[[first + RX]] = forks[[first + RZ]] * (normals[node, 0] / normals[node, 2])
    load = np.pad(-model.lengths[:, None] * normals, ((0, 0), (0, NODE_FREEDOMS - 3))).ravel()
    waves = (np.pi**2 - angle**2) ** 2 / (angle**2 * (np.pi**2 + angle**2 * SIDEWAYS / TWISTING))
    assert factor(model, forks.tocsr(), load) == pytest.approx(SIDEWAYS / radius**3 * waves, rel=0.02)


@pytest.mark.parametrize(
    ("supports", "load"), [("fixed", 103.1), ("two-hinged", 46.1), ("three-hinged", 40.2)]
)
def test_a_wide_rib_buckles_in_its_plane(supports, load):
    case = replace(rib(1.0, 0.1, supports), with_self_weight=False)
    fine = analyse(case).fine
    found = fine.factor * case.plan_load * case.loaded_width * SPAN**3 / (30e9 * 0.1**3 / 12)
    assert (found, fine.mode) == (pytest.approx(load, rel=0.02), "in-plane")


def test_the_frequency_is_that_of_a_simple_beam_with_the_mass_of_all_but_snow():
    case = replace(rib(1.0, 0.2, rise=1e-6), snow_load=1000.0)
    model = Rib(case).model((12,))
    mass = CONCRETE.density * 0.2 + 2000.0 * case.loaded_width / GRAVITY
    expected = np.pi / (2 * SPAN**2) * np.sqrt(30e9 * 0.2**3 / 12 / mass)
    found = System(model.stiffness, model.transformation).frequency(model.mass)
    assert found == pytest.approx(expected, rel=0.005)


def test_bracing_raises_the_factor_and_free_bearings_lower_it():
    free, braced = (analyse(replace(rib(), edges_restrained=held)).fine for held in (False, True))
    assert free.mode == "torsional"
    assert free.unclamped < 0.8 * free.factor and braced.factor > 3 * free.factor


@pytest.mark.parametrize(("ratio", "coefficient"), [(1, 0.1406), (2, 0.229), (5, 0.291), (10, 0.312)])
def test_saint_venants_torsion_constant_of_a_rectangle(ratio, coefficient):
    assert rib_section([rectangle(1.0, ratio)]).torsion == pytest.approx(coefficient * ratio, rel=0.01)


def test_thin_walled_sections_have_bredts_and_vlasovs_constants():
    """Both hold for walls of no thickness; these are up to a twentieth of the width."""
    box = rib_section([rectangle(0.205, 0.405), rectangle(0.195, 0.395)[::-1]])
    assert box.torsion == pytest.approx(4 * 0.08**2 * 0.005 / 1.2, rel=0.02)
    flanged = rib_section([i_section(0.2, 0.41, 0.01, 0.008)])
    assert flanged.warping == pytest.approx(0.01 * 0.2**3 * 0.4**2 / 24, rel=0.02)


def test_a_section_in_two_pieces_is_refused():
    with pytest.raises(AnalysisError, match="not one connected piece"):
        rib_section([rectangle(0.1, 0.4), rectangle(0.1, 0.4) + np.array([0.3, 0.0])])


def circle(radius):
    angles = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    return radius * np.c_[np.cos(angles), np.sin(angles)]


PLATE = np.pi**2 / (12 * (1 - 0.3**2))


@pytest.mark.parametrize(
    ("rings", "strain"),
    [
        ([rectangle(0.3, 0.8)], np.inf),
        ([rectangle(0.31, 0.81), rectangle(0.3, 0.8)[::-1]], 4 * PLATE * (0.005 / 0.8) ** 2),
        ([i_section(0.41, 0.3, 0.005, 0.01)], 0.425 * PLATE * (0.005 / 0.2) ** 2),
        ([circle(0.502), circle(0.5)[::-1]], 0.16 * 0.002 / 0.5),
    ],
)
def test_the_most_slender_wall_sets_the_buckling_strain(rings, strain):
    assert buckling_strain(rings, 0.3) == pytest.approx(strain, rel=0.005)

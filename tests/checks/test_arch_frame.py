"""The frame analysis against classical arch formulas, and against a large-displacement solution."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifcstatics_checks.arch.analysis import CROWN, Analysis
from ifcstatics_checks.arch.limits import snap_through_loss
from ifcstatics_checks.arch.shape import ArchCase, ArchShape
from ifcstatics_checks.arch.typed import typed_arch
from ifcstatics_checks.material import Material

SPAN, LOAD, E = 20.0, 1e3, 3e10
SUPPORTS = ("fixed", "two-hinged", "three-hinged")
# q·L³/EI of a uniform parabolic arch at rise/span = 0.1 to 0.5, from two independent frame programs.
BUCKLING = {
    "fixed": (60.9, 103.1, 120.0, 117.5, 105.3),
    "two-hinged": (29.1, 46.1, 49.5, 45.0, 38.2),
    "three-hinged": (22.8, 40.2, 49.5, 45.0, 38.2),
}


def rib(rise, supports, depth=0.02, axis="parabola", own_weight=False, load=LOAD, shape=None):
    shape = shape or typed_arch(SPAN, rise, 1.0, depth, section="solid", axis=axis)
    case = ArchCase(shape, Material("concrete", E, 0.0, 2500.0), supports, load, 1.0, own_weight, 0.0)
    return Analysis(case, 3.0)


@pytest.mark.parametrize("supports", SUPPORTS)
def test_table_of_uniform_parabolic_arches(supports):
    factors = [rib(SPAN * tenths / 10, supports).safety_factor for tenths in range(1, 6)]
    computed = np.array(factors) * LOAD * SPAN**3 / (E * 0.02**3 / 12)
    assert computed == pytest.approx(BUCKLING[supports], rel=2e-3)


@given(st.floats(1.0, 15.0), st.sampled_from(SUPPORTS))
def test_a_parabola_is_the_thrust_line_of_a_load_on_plan(rise, supports):
    forces = rib(rise, supports).classical
    assert forces.thrust == pytest.approx(LOAD * SPAN**2 / (8 * rise), rel=1e-4)
    assert np.abs(forces.moment).max() < 1e-4 * forces.thrust * rise


@pytest.mark.parametrize(("supports", "share"), [("two-hinged", 4 / (3 * math.pi)), ("three-hinged", 0.5)])
def test_semicircle_under_a_load_on_plan(supports, share):
    assert rib(10.0, supports, axis="circle").classical.thrust == pytest.approx(share * LOAD * 10, rel=1e-3)


def test_semicircle_under_its_own_weight_has_half_the_weight_of_a_radius_as_thrust():
    analysis = rib(10.0, "two-hinged", axis="circle", own_weight=True, load=0.0)
    assert analysis.classical.thrust == pytest.approx(2500 * 9.80665 * 0.02 * 10 / 2, rel=1e-3)


@pytest.mark.parametrize("supports", SUPPORTS)
def test_snow_on_half_the_span_gives_a_sixty_fourth(supports):
    # The fixed arch's value is that of a propped beam, which holds for a flat arch.
    _, first, second = rib(1.0, supports, depth=0.002).service_cases(LOAD)
    assert np.abs(first.moment).max() == pytest.approx(LOAD * SPAN**2 / 64, rel=5e-3)
    assert second.moment == pytest.approx(first.moment[::-1], abs=1e-2)


@pytest.mark.parametrize(("supports", "coefficient"), [("two-hinged", 15 / 8), ("fixed", 45 / 4)])
def test_rib_shortening_of_a_flat_arch(supports, coefficient):
    analysis = rib(0.5, supports, depth=0.1)
    expected = analysis.classical.thrust / (1 + coefficient * 0.1**2 / 12 / 0.5**2)
    assert analysis.service[0].thrust == pytest.approx(expected, rel=1e-3)


def test_crown_of_a_flat_two_hinged_arch_drops_by_its_shortening():
    analysis = rib(0.5, "two-hinged", depth=0.01, load=1e-3)
    shares, x = analysis.largest_deflection(analysis.service)
    expected = 25 / 128 * analysis.classical.thrust * SPAN**2 / (E * 0.01 * 0.5)
    # The formula takes the slope as zero, which here is worth 0.4%.
    assert (shares.total, x) == pytest.approx((expected, SPAN / 2), rel=1e-2)


def test_semicircle_under_a_crown_load_by_castigliano():
    frame = rib(10.0, "two-hinged", axis="circle").frame
    unit = frame.unit_load(CROWN)
    expected = (3 * math.pi / 8 - 1 - 1 / (2 * math.pi)) * 10**3 / (E * 0.02**3 / 12)
    assert unit.thrust == pytest.approx(1 / math.pi, rel=1e-3)
    assert frame.work(unit, unit).bending == pytest.approx(expected, rel=2e-3)


@given(st.floats(2.0, 9.0), st.floats(-0.2, 0.2), st.sampled_from(SUPPORTS), st.integers(1, 63))
def test_equilibrium_of_a_sloping_arch(rise, slope, supports, node):
    level = typed_arch(SPAN, rise, 1.0, 0.3, section="solid", axis="circle")
    axis = level.axis @ [[1, slope], [0, 1]]
    analysis = rib(rise, supports, shape=ArchShape(axis, level.radius, level.thickness, None, level.outlines))
    loads = analysis.loads + 5e3 * (np.arange(65) == node)
    forces, (x, z) = analysis.frame.forces(loads), analysis.frame.nodes.T
    assert sum(forces.reactions) == pytest.approx(LOAD * SPAN + 5e3)
    levers = np.maximum(x[None, :] - x[:, None], 0)
    from_the_right = forces.reactions[1] * (SPAN - x) - forces.thrust * (z - z[-1]) - levers @ loads
    assert forces.moment == pytest.approx(from_the_right + forces.moment[-1], abs=1e-5)
    hinges = {"fixed": [], "two-hinged": [0, -1], "three-hinged": [0, CROWN, -1]}[supports]
    assert forces.moment[hinges] == pytest.approx(0, abs=1e-5)


class LargeDisplacements:
    """Co-rotational bars on the same nodes, loaded in steps until the tangent stiffness is lost."""

    def __init__(self, analysis):
        self.frame, self.size = analysis.frame, 3 * len(analysis.x) + 1
        self.freedoms = 3 * np.arange(64)[:, None] + np.arange(6)
        supports, last = self.frame.supports, self.size - 1
        if supports == "three-hinged":
            self.freedoms[CROWN, 2] = last
        held = [0, 1, last - 3, last - 2] + ([2, last - 1] if supports == "fixed" else [])
        self.free = np.setdiff1d(self.freedoms, held)
        self.loads = np.zeros(self.size)
        self.loads[1:last:3] = -analysis.safety_factor * analysis.loads

    def tangent_and_forces(self, movements):
        frame, u = self.frame, movements[self.freedoms]
        chord = np.diff(frame.nodes, axis=0) + u[:, 3:5] - u[:, :2]
        length = np.hypot(*chord.T)
        (c, s), zero = chord.T / length, np.zeros(64)
        turn = np.arctan2(s, c) - np.arctan2(*frame.directions.T[::-1])
        along, across = np.array([-c, -s, zero, c, s, zero]).T, np.array([s, -c, zero, -s, c, zero]).T
        rotation = -across / length[:, None]
        strain = np.stack([along, rotation + np.eye(6)[2], rotation + np.eye(6)[5]], axis=1)
        elastic = np.multiply.outer(
            frame.bending_stiffness / frame.lengths, [[0, 0, 0], [0, 4, 2], [0, 2, 4]]
        )
        elastic[:, 0, 0] = frame.axial_stiffness / frame.lengths
        inner = np.einsum("eij,je->ei", elastic, [length - frame.lengths, u[:, 2] - turn, u[:, 5] - turn])
        mixed = np.einsum("e,ei,ej->eij", (inner[:, 1] + inner[:, 2]) / length**2, along, across)
        bars = strain.swapaxes(1, 2) @ elastic @ strain + mixed + mixed.swapaxes(1, 2)
        bars += np.einsum("e,ei,ej->eij", inner[:, 0] / length, across, across)
        tangent, forces = np.zeros((self.size, self.size)), np.zeros(self.size)
        np.add.at(tangent, (self.freedoms[:, :, None], self.freedoms[:, None, :]), bars)
        np.add.at(forces, self.freedoms, np.einsum("eij,ei->ej", strain, inner))
        return tangent[np.ix_(self.free, self.free)], forces[self.free]

    def stable_state(self, start, share):
        movements = start.copy()
        for _ in range(10):
            tangent, forces = self.tangent_and_forces(movements)
            residual = share * self.loads[self.free] - forces
            if np.abs(residual).max() < 1e-5 * np.abs(self.loads).max():
                near = np.abs(movements - start)[1::3].max() < 0.15 * self.frame.nodes[CROWN, 1]
                return movements if near and np.linalg.eigvalsh(tangent)[0] > 0 else None
            movements[self.free] += np.linalg.solve(tangent, residual)
        return None

    def critical_share(self):
        movements, share, step = np.zeros(self.size), 0.0, 0.2
        while step > 1e-3:
            state = self.stable_state(movements, share + step)
            if state is None:
                step /= 2
            else:
                movements, share = state, share + step
        return share


@pytest.mark.parametrize(
    ("supports", "rise", "depth"),
    [
        ("two-hinged", 2.0, 0.5),
        ("two-hinged", 1.0, 0.56),
        ("fixed", 2.0, 0.35),
        ("fixed", 1.0, 0.37),
        ("three-hinged", 2.0, 0.1),
        ("three-hinged", 1.0, 0.25),
        ("three-hinged", 4.0, 0.9),
    ],
)
def test_the_snap_through_loss_bounds_a_large_displacement_solution(supports, rise, depth):
    analysis = rib(rise, supports, depth)
    bound = snap_through_loss(analysis)
    assert 0.4 * bound < 1 - LargeDisplacements(analysis).critical_share() < bound <= 0.25

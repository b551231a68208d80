"""The rederived formulas against direct minimisation of a strain energy that is integrated here.

Nothing below uses the product's equations: sections and moments are summed over thin strips.
"""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid, trapezoid
from scipy.optimize import brentq, minimize_scalar

from ifcstatics_checks.vault.quantities import METHOD
from tests.checks.reading import worked
from tests.checks.support import run

VAULTS = st.fixed_dictionaries(
    {
        "Length": st.floats(26, 45),
        "Width": st.floats(8, 12),
        "Rise": st.floats(1.2, 2.0),
        "Thickness": st.floats(0.06, 0.1),
        "CrownLoad": st.floats(2e3, 4e3),
        "EdgeLoadIncrease": st.floats(0, 500),
        "SteelArea": st.floats(0.003, 0.01),
    }
)
N = 15


class Section:
    """Half of a parabolic vault, with a modulus of 1."""

    def __init__(self, values):
        self.length, self.rise, self.thickness = values["Length"], values["Rise"], values["Thickness"]
        self.b, self.steel = values["Width"] / 2, values["SteelArea"]
        self.y = np.linspace(0, self.b, 2001)
        self.drop = self.rise * (self.y / self.b) ** 2
        self.pressure = values["CrownLoad"] + values["EdgeLoadIncrease"] * (self.y / self.b) ** 2
        self.load = trapezoid(self.pressure, self.y)

    def beam_energy(self, load, inertia):
        x = np.linspace(0, self.length, 401)
        return trapezoid((load * x * (self.length - x) / 2) ** 2, x) / (2 * inertia)

    def uncracked_inertia(self):
        arc = np.hypot(self.y[1], np.diff(self.drop))
        drop = (self.drop[1:] + self.drop[:-1]) / 2
        return self.thickness * arc @ (drop - np.average(drop, weights=arc)) ** 2

    def cracked(self, depth):
        """Inertia and lever arm under stresses that are linear in the height, for a shallow shell."""

        def moment(axis, power):
            return self.thickness * trapezoid(np.maximum(axis - self.drop, 0) ** power, self.y)

        reach = depth + self.rise
        axis = brentq(lambda axis: moment(axis, 1) - N * self.steel * (reach - axis), 0, reach)
        inertia = moment(axis, 2) + N * self.steel * (reach - axis) ** 2
        return inertia, inertia / moment(axis, 1)

    def moments(self, s, qb):
        """my with a free edge, by statics: the shear flow's vertical part carries the load."""
        thrust = np.where(self.y < s, s * (2 * self.b - s) - self.y**2, 2 * s * (self.b - self.y))
        net = self.pressure - thrust * (self.load + qb) / trapezoid(thrust, self.y)
        moment = -cumulative_trapezoid(cumulative_trapezoid(net, self.y, initial=0), self.y, initial=0)
        return moment - moment[-1]

    def bending_energy(self, moments):
        return self.length * trapezoid(moments**2, self.y) * 6 / self.thickness**3

    def two_cosines(self, moments, reference):
        """The paper's stand-in (37) for the moments."""
        t, second = np.pi * self.y / (2 * self.b), reference / np.sqrt(2)
        return (moments[0] + second) * np.cos(t) - second * np.cos(3 * t)


def vault(values, **more):
    return run(METHOD, ShellAnalysis=False, **values | more)


def least(energy, low, high):
    return minimize_scalar(energy, bounds=(low, high), method="bounded", options={"xatol": 1e-8}).x


@given(VAULTS, st.floats(0.6, 2.5), st.floats(0.15, 0.4), st.floats(1e3, 15e3))
def test_standing_beams_take_the_share_of_least_work(values, height, width, edge_load):
    beam = {"EdgeBeamDepth": height, "EdgeBeamWidth": width, "EdgeBeamLoad": edge_load}
    calculation, section = vault(values | beam, Arrangement="single-upstand"), Section(values)

    def energy(qb):
        shell = section.beam_energy(section.load + qb, section.uncracked_inertia())
        return shell + section.beam_energy(edge_load - qb, width * height**3 / 12)

    (qb,) = worked(calculation, "qb")
    # The product's mid-line is a polygon of 80 sides.
    assert qb == pytest.approx(least(energy, -section.load, edge_load), abs=5e-4 * section.load)
    (beam_force,), (beam_steel,), (shell_force,), (shell_steel,) = (
        worked(calculation, symbol) for symbol in ("Hp", "Fvp", "N", "Fvh")
    )
    stresses = [beam_force / beam_steel, shell_force / (2 * shell_steel)]
    assert stresses == pytest.approx([calculation.results["SteelStress"]] * 2)


@given(VAULTS)
def test_walls_take_the_share_of_least_work(values):
    calculation, section = vault(values, Arrangement="on-walls"), Section(values)
    (s,), (reference,), (inertia,), (qb,) = (worked(calculation, each) for each in ("s", "mE", "Jh", "qb"))
    # (50) rounds 1.431 to 10/7, and (63) follows it.
    assert inertia == pytest.approx(section.cracked(0.0)[0], rel=5e-3)

    def energy(qb, approximate):
        moments = section.moments(s, qb)
        moments = section.two_cosines(moments, reference) if approximate else moments
        return section.beam_energy(section.load + qb, inertia) + section.bending_energy(moments)

    # Exact for the paper's two cosines; they follow the integrated moments only roughly.
    assert qb == pytest.approx(least(lambda qb: energy(qb, True), -section.load, 0), abs=1e-5 * section.load)
    assert qb == pytest.approx(least(lambda qb: energy(qb, False), -section.load, 0), abs=0.02 * section.load)
    assert calculation.results["WallLoad"] == -qb


@given(VAULTS)
def test_walls_under_a_circle_take_the_share_of_least_work(values):
    values = values | {"Rise": min(values["Rise"], values["Width"] / 5)}
    calculation, section = vault(values, Arrangement="on-walls", Profile="circle"), Section(values)
    (s,), (inertia,), (found,) = (worked(calculation, symbol) for symbol in ("s", "Jh", "qb"))
    u, p0, p1 = s / section.b, values["CrownLoad"], values["EdgeLoadIncrease"]
    reference = section.b**2 / 40 * (1.5 * p0 + 1.1 * p1 - u * (0.5 * p0 + 0.1 * p1))

    def energy(qb):
        correction = (2 * np.arctan(section.rise / section.b)) ** 2 * section.b * (section.load + qb) / 12
        moments = section.two_cosines(section.moments(s, qb) + correction, reference - 0.3 * correction)
        return section.beam_energy(section.load + qb, inertia) + section.bending_energy(moments)

    assert found == pytest.approx(least(energy, -section.load, 0), abs=1e-5 * section.load)


@given(VAULTS, st.floats(0.8, 2.0), st.floats(4e3, 12e3))
def test_a_single_vault_takes_the_half_width_of_least_work(values, depth, edge_load):
    calculation, section = vault(values, SteelDepth=depth, EdgeBeamLoad=edge_load), Section(values)
    assume("CompressedHalfWidth" in calculation.results)
    b, p0, p1 = section.b, values["CrownLoad"], values["EdgeLoadIncrease"]

    def energy(s):
        lever, load = depth + section.rise * (1 - (s / b) ** 2 / 3), section.load + edge_load
        inertia = lever**2 / (1 / (s * section.thickness) + 1 / (N * section.steel))
        reference = b**2 / 40 * (1.5 * p0 + 1.1 * p1 - s / b * (0.5 * p0 + 0.1 * p1))
        moments = section.two_cosines(section.moments(s, edge_load - load * depth / lever), reference)
        return section.beam_energy(load, inertia) + section.bending_energy(moments)

    results, s = calculation.results, least(energy, 0.01, b)
    assert results["CompressedHalfWidth"] == pytest.approx(s, rel=1e-3)
    total = results["StrainEnergyNx"] + results["StrainEnergyMy"]
    assert total == pytest.approx(2 * energy(s) / 30e9, rel=1e-4)


@given(VAULTS, st.floats(0.0, 1.0))
def test_equation_50_gives_the_lever_arm_of_the_cracked_section(values, depth):
    calculation = vault(values, Arrangement="interior", SteelDepth=depth)
    assert worked(calculation, "z") == pytest.approx([Section(values).cracked(depth)[1]], rel=1e-3)


@given(VAULTS, st.floats(0.8, 2.0), st.floats(4e3, 12e3))
def test_deflection_of_the_edge_is_the_energys_derivative_by_its_load(values, depth, edge_load):
    """Castigliano, for the section's own sag. Where all moments hog, the edge is the lowest point."""
    calculation, section = vault(values, SteelDepth=depth / 4, EdgeBeamLoad=edge_load), Section(values)
    assume("Deflection" in calculation.results and calculation.results["MyField"] < 0)
    (s,), (qb,), (lever,), (modulus,) = (worked(calculation, symbol) for symbol in ("s", "qb", "z", "E"))
    on_shell = 1 - depth / 4 / lever
    more, less = (section.bending_energy(section.moments(s, qb + step * on_shell)) for step in (1, -1))
    assert worked(calculation, "δy") == pytest.approx([(more - less) / 2 / section.length / modulus], 2e-3)

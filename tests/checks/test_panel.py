"""Shallow shells against the closed forms of the 1965 paper and of Timoshenko and Gere."""

import math
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifcstatics_checks.calculation import Status
from ifcstatics_checks.panel.equation import Panel, plate_stiffness
from ifcstatics_checks.panel.quantities import METHOD
from tests.checks.support import run

E, T, R, DENSITY, N = 30e9, 0.05, 10.0, 2500.0, 1e5
K, MASS = E * T**3 / 12, DENSITY * T
CYLINDER = E * T**2 / (math.sqrt(3) * R)


def panel(**values):
    return run(METHOD, **{"ElasticModulus": E, "Thickness": T, "Density": DENSITY} | values)


def test_square_plate():
    results = panel(LengthX=3.0, LengthY=3.0, Ny=-N).results
    assert results["CriticalLoadFactor"] * N == pytest.approx(4 * math.pi**2 * K / 9)
    assert results["ReducedLoadFactor"] == results["CriticalLoadFactor"]
    omega = math.pi**2 / 9 * math.sqrt(E * T**3 / (3 * MASS))
    assert 2 * math.pi * results["NaturalFrequency"] == pytest.approx(omega)
    softening = math.sqrt(1 - 1 / results["CriticalLoadFactor"])
    assert results["LoadedFrequency"] == pytest.approx(results["NaturalFrequency"] * softening)


@pytest.mark.parametrize(("lengths", "k"), [({"LengthX": 4.5}, 4.340), ({"LengthX": 1.5}, 6.25), ({}, 4.0)])
def test_plate_buckling_coefficients(lengths, k):
    results = panel(LengthY=3.0, Nx=-N, PoissonRatio=0.3, **lengths).results
    assert results["CriticalLoadFactor"] * N == pytest.approx(k * math.pi**2 * K / 0.91 / 9, rel=2e-4)


@pytest.mark.parametrize("straight", [{}, {"RadiusX": 0.0}, {"RadiusX": 1e12}])
def test_cylinder_under_axial_load(straight):
    results = panel(RadiusY=R, Nx=-N, Ny=0.0, **straight).results
    assert results["CriticalLoadFactor"] * N == pytest.approx(CYLINDER)
    assert results["ReducedLoadFactor"] * N == pytest.approx(CYLINDER * 0.16 / 0.58)
    assert 2 * math.pi * results["BucklingWaveFrequency"] == pytest.approx(math.sqrt(2 * E * T / MASS) / R)


@pytest.mark.parametrize("sign", [1, -1], ids=["sphere", "hyperbolic paraboloid"])
def test_doubly_curved_shells_under_pressure(sign):
    pressure = 1e4
    results = panel(RadiusX=sign * R, RadiusY=R, Nx=-sign * pressure * R / 2, Ny=-pressure * R / 2).results
    assert results["CriticalLoadFactor"] * pressure == pytest.approx(2 / math.sqrt(3) * E * T**2 / R**2)


def test_cylinder_under_hoop_compression():
    # Batdorf's solution of Donnell's equation, in his curvature parameter Z and wave ratio β.
    length = 20.0
    z, beta = length**2 / (R * T), np.linspace(1, 20, 2000)
    k = ((1 + beta**2) ** 2 / beta**2 + 12 * z**2 / (math.pi**4 * beta**2 * (1 + beta**2) ** 2)).min()
    results = panel(RadiusY=R, LengthX=length, Ny=-N).results
    assert results["CriticalLoadFactor"] * N == pytest.approx(k * math.pi**2 * K / length**2, rel=3e-4)


@given(st.floats(5, 50), st.floats(5, 50), st.floats(-1e5, -1e3), st.floats(-1e5, 1e5))
def test_endless_panel_against_a_search_over_all_waves(radius_x, radius_y, nx, ny):
    shell = Panel(plate_stiffness(E, T, 0.0), E * T, (1 / radius_x, 1 / radius_y), (nx, ny))
    size, angle = np.geomspace(0.3, 10, 400)[:, None], np.linspace(0, np.pi / 2, 31)
    a, b = size * np.cos(angle), size * np.sin(angle)
    searched = 1 / (shell.compression(a, b) / shell.resistance(a, b)).max()
    assert shell.load_factor(shell.buckling_wave()) == pytest.approx(searched, rel=1e-4)


@given(st.floats(1.0, 10.0))
def test_utilisation_follows_the_load(scale):
    one, more = (panel(RadiusX=R, RadiusY=2 * R, Nx=-N * s, Ny=-N * s) for s in (1, scale))
    assert more.utilisation == pytest.approx(scale * one.utilisation)


@pytest.mark.parametrize(
    "values",
    [{"Nx": -N}, {"RadiusY": R, "Ny": -N}, {"RadiusX": -R, "RadiusY": R, "Nx": -N, "Ny": -N}],
    ids=["flat", "hoop", "saddle"],
)
def test_buckling_without_stretching_needs_the_lengths(values):
    calculation = panel(**values)
    assert calculation.missing == ("LengthX", "LengthY")
    assert "CriticalLoadFactor" not in calculation.results


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"RadiusY": R, "Nx": N}, "negative Nx"),
        ({"RadiusY": 0.5, "Nx": -N}, "not thin"),
        ({"LengthX": 0.2, "LengthY": 0.2, "Nx": -N}, "not thin"),
        ({"RadiusY": R, "LengthX": 500.0, "Ny": -N}, "not shallow"),
        ({"RadiusY": R, "Nx": -N, "MaterialFamily": "masonry"}, "masonry"),
    ],
)
def test_out_of_range(values, words):
    calculation = panel(**values)
    assert calculation.status is Status.OUT_OF_RANGE
    assert words in calculation.checks[0].message
    assert "CriticalLoadFactor" not in calculation.results


@pytest.mark.parametrize("shape", [{"RadiusY": R}, {"LengthX": 3.0, "LengthY": 2.0}])
def test_the_remedy_passes(shape):
    shape = shape | {"AllowableStress": 1e9}
    check = panel(Nx=-30 * N, **shape).checks[0]
    thickness, divisor = map(float, re.findall(r"\d+\.?\d*", check.remedy))
    assert 0.97 < panel(Nx=-30 * N, Thickness=thickness / 1000, **shape).utilisation <= 1
    assert panel(Nx=-30 * N / divisor, **shape).status is Status.PASS


def test_a_stocky_panel_is_crushed_before_it_buckles():
    buckling, stress = panel(RadiusY=2.0, Nx=-1e6, ConcreteStrength=3e7).checks
    assert (buckling.status, stress.utilisation) == (Status.PASS, pytest.approx(20 / 13.5))
    assert "74.1 mm" in stress.remedy
    # 148 mm would no longer be a thin shell.
    assert "Thickness" not in panel(RadiusY=2.0, Nx=-2e6, ConcreteStrength=3e7).checks[1].remedy


def test_a_steel_panel_yields_by_von_mises():
    values = {"RadiusY": 2.0, "Nx": -6e6, "Ny": 6e6, "ElasticModulus": 2.1e11, "MaterialFamily": "steel"}
    assert panel(**values, AllowableStress=2e8).checks[1].demand == pytest.approx(math.sqrt(3) * 120e6)
    assert panel(**values | {"Ny": 1.2e7}).missing == ("AllowableStress",)


@given(st.floats(-40.0, -10.0), st.floats(10.0, 40.0), st.sampled_from([None, 25.0, 900.0]))
def test_a_saddle_finds_its_narrow_band_of_waves_without_stretching(radius_x, length, other):
    shell = Panel(K, E * T, (1 / radius_x, 1 / 20), (-N, -N), (length, other))
    a = np.pi / length * np.arange(1.0, 40)[:, None]
    b = np.pi / other * np.arange(1.0, 1500) if other else np.geomspace(0.02, 3, 20000)
    searched = 1 / (shell.compression(a, b) / shell.resistance(a, b)).max()
    # Steps of 0.025% in b leave the search up to 0.1% high in the band.
    assert shell.load_factor(shell.buckling_wave()) == pytest.approx(searched, rel=1e-3)


@pytest.mark.parametrize(
    "lengths", [{"LengthY": 300.0}, {"LengthX": 300.0}, {"LengthX": 9e3, "LengthY": 9e3}]
)
def test_waves_far_shorter_than_the_panel_are_found(lengths):
    results = panel(RadiusX=0.5, RadiusY=0.5, Thickness=1e-3, Nx=-1e3, **lengths).results
    assert results["CriticalLoadFactor"] * 1e3 == pytest.approx(E * 1e-6 / (math.sqrt(3) * 0.5), rel=1e-4)


@given(st.floats(0.01, 100.0), st.floats(0.1, 10.0))
def test_other_units_of_length_and_force_give_the_same_factor(length, stress):
    sizes = {"RadiusX": 30.0, "RadiusY": R, "Thickness": T, "LengthX": 6.0, "LengthY": 4.0}
    scaled = {name: length * size for name, size in sizes.items()}
    other = panel(**scaled, ElasticModulus=stress * E, Nx=-N * stress * length)
    assert other.utilisation == pytest.approx(panel(**sizes, Nx=-N).utilisation)


def test_strict_pass_and_missing_forces():
    assert panel(RadiusY=R, Nx=-N, RequiredSafetyFactor=2.0, strict=True).status is Status.PASS
    assert panel(RadiusY=R).missing == ("Nx", "Ny")

"""The vault's worked examples: Dulácska's Budapest market hall.

Against values recomputed from the paper's equations the tolerance is 0.5% or the printed rounding.
"""

from dataclasses import replace

import numpy as np
import pytest

from ifcstatics_checks.calculation import Status
from ifcstatics_checks.vault import arrangements
from ifcstatics_checks.vault import equations as eq
from tests.checks.reading import CALC, assert_working_holds, calc, calc_values, without, worked
from tests.checks.support import TF

INTERIOR = ("CompressedHalfWidth", "TieForce", "NxMax", "NxyMax", "NyMax", "MyEdge", "MyCrown", "MyField")
SINGLE = ("CompressedHalfWidth", "MyCrown", "MyField")
ALONE = eq.Vault(41.0, 5.9, 1.93, 0.06, 0.0, 0.253, 0.036, 1.15, 0.01, 1.8, 15.0, beam_width=0.2)
"""In Mp and m."""


def closed_form(name, **changes):
    return calc(calc_values(name) | {"ShellAnalysis": False} | changes)


def in_mp(calculation, names):
    return [calculation.results[name] / (1 if name.endswith("Width") else TF) for name in names]


@pytest.mark.parametrize("name", sorted(path.stem for path in CALC.glob("vault-*.toml")))
def test_each_calc_file_passes_with_the_finite_elements(name):
    calculation = calc(name)
    assert calculation.status is Status.PASS
    assert "ShellBucklingFactor" in calculation.results
    assert_working_holds(closed_form(name))


def test_market_hall_against_the_recomputed_example():
    expected = [4.097, 262.8, 32.07, 12.82, 2.733, -0.141, -0.060, 0.069]
    assert in_mp(closed_form("vault-market-hall"), INTERIOR) == pytest.approx(expected, rel=5e-3, abs=5e-4)


def test_market_hall_against_the_printed_example_and_finsterwalder():
    values = in_mp(closed_form("vault-market-hall"), INTERIOR)
    # The paper rounds qb to −0.55 and guesses mb − m0, which moves its moments by up to 1.2%.
    assert values[:5] == pytest.approx([4.10, 262.0, 31.9, 12.82, 2.74], rel=6e-3)
    assert values[5:] == pytest.approx([-0.139, -0.060, 0.068], abs=2e-3)
    # An uncracked solution: as in the paper, forces agree within 3% and the moments are a quarter larger.
    assert values[2:5] == pytest.approx([31.28, 12.48, 2.78], rel=0.03)
    assert np.divide(values[5:7], [-0.112, -0.049]) == pytest.approx([1.24, 1.24], abs=0.02)


def test_market_hall_stresses_ends_and_buckling_by_hand():
    results, radius, ny = closed_form("vault-market-hall").results, 10.0, 2.733 * TF
    expected = {
        "SteelStress": 262.8 * TF / 0.02,
        "RequiredSteelArea": 262.8 / (2 * 14000),
        "RequiredDiagonalSteel": 12.82 / 14000,
        "ConcreteStress": 32.07 * TF / 0.06,
        "CriticalStress": 0.16 * 30e9 * 0.06 / radius,
        "SafetyFactor": 0.16 * 30e9 * 0.06**2 / radius / (32.07 * TF),
        "Slenderness": np.pi * np.sqrt(radius / (0.16 * 0.06)),
        "MxClamped": -0.290 * 0.06 * ny,
        "MxHinged": 0.093 * 0.06 * ny,
        "MxHingedDistance": 0.6 * np.sqrt(radius * 0.06),
    }
    assert {name: results[name] for name in expected} == pytest.approx(expected, rel=5e-3)


def test_single_parabola():
    values = in_mp(closed_form("vault-single-parabola"), SINGLE)
    assert values == pytest.approx([4.418, -0.213, 0.184], rel=5e-3, abs=5e-4)
    # The paper reads s off a flat minimum in a graph, and its table rounds η.
    assert values == pytest.approx([4.45, -0.235, 0.174], abs=0.035)


def test_single_circle():
    state = arrangements.single(replace(ALONE, half_angle=0.63))
    recomputed = [3.916, -0.118, 0.161]
    assert [state.s, state.transverse.crown, state.transverse.field] == pytest.approx(recomputed, abs=5e-4)
    # From Width and Rise, ω is 0.6323 and not 0.63; that adds 0.002 to Δ.
    values = in_mp(closed_form("vault-single-circle"), SINGLE)
    assert values == pytest.approx(recomputed, rel=5e-3, abs=2e-3)
    assert values == pytest.approx([3.94, -0.128, 0.155], abs=0.035)


@pytest.mark.parametrize(
    ("s", "lever", "force", "reference", "longitudinal"),
    [
        (0.2, 3.729, 305, 0.360, 4785),
        (1.15, 3.705, 307, 0.343, 1132),
        (2.10, 3.649, 312, 0.324, 806),
        (3.05, 3.560, 320, 0.306, 706),
        (4.00, 3.430, 331, 0.288, 676),
        (4.95, 3.277, 347, 0.270, 686),
        (5.90, 3.087, 368, 0.251, 733),
    ],
)
def test_the_papers_table_2(s, lever, force, reference, longitudinal):
    state = arrangements.single_at(ALONE, s)
    values = [state.lever, state.force, state.transverse.reference]
    assert values == pytest.approx([lever, force, reference], rel=5e-3)
    energy = eq.longitudinal_energy(41.0, state.force, eq.chord_flexibility(ALONE, s, 0.01, 1e4))
    # The table prints Lnx 3 to 4% above its own formula (35).
    assert longitudinal / energy == pytest.approx(1.036, abs=0.005)


def test_design_aid_satisfies_both_of_its_conditions():
    results = closed_form("vault-single-parabola").results
    s, h = results["BalancedHalfWidth"], results["BalancedSteelDepth"]
    assert (s, h) == pytest.approx((4.13, 1.87), rel=5e-3)
    balanced = closed_form("vault-single-parabola", SteelDepth=f"{h} m")
    (reference,) = worked(balanced, "mE")
    # The least energy then lies where (50) puts it, but for the 3% by which (35) and (50) differ.
    assert balanced.results["CompressedHalfWidth"] == pytest.approx(s, rel=0.03)
    state = arrangements.single_at(replace(ALONE, steel_depth=h), s)
    moments = np.array([state.transverse.crown, state.transverse.field]) / state.transverse.reference
    assert moments == pytest.approx([-0.71, 0.68], abs=5e-3)
    assert state.transverse.reference * TF == pytest.approx(reference, rel=0.01)


def test_the_printed_design_example_misses_equation_50():
    assert arrangements.cracked_half_width(replace(ALONE, steel_depth=1.74), 0.01) < 4.42 - 0.3


def test_end_vault_is_its_two_halves_plus_the_neighbours_thrust():
    values = calc_values("vault-end") | {"ShellAnalysis": False}
    end, outer, inner = (calc(values | {"Arrangement": each}) for each in ("end", "single", "interior"))
    thrust = abs(worked(inner, "ny1")[0])
    tension, shear = thrust * 41**2 / (16 * 5.9), thrust * 41 / (4 * 5.9)
    assert end.results["TieForce"] == pytest.approx(outer.results["TieForce"] + tension)
    assert end.results["SteelStress"] == pytest.approx(outer.results["SteelStress"] + tension / 0.01)
    assert end.results["NxyMax"] == pytest.approx(outer.results["NxyMax"] + shear)
    assert end.results["MyEdge"] == pytest.approx(inner.results["MyEdge"])
    assert end.results["MyField"] == pytest.approx(outer.results["MyField"])


def test_self_weight_gives_the_papers_loads():
    values = without(calc_values("vault-market-hall"), "CrownLoad", "EdgeLoadIncrease", "EdgeBeamLoad")
    loads = {"Density": "2400 kg/m^3", "SuperimposedLoad": "29 kgf/m^2", "SnowLoad": "80 kgf/m^2"}
    calculation = calc(values | loads | {"ShellAnalysis": False})
    p0, p1, edge = (worked(calculation, symbol)[0] / TF for symbol in ("p0", "p1", "G"))
    assert (p0, edge) == pytest.approx((0.253, 0.575), rel=5e-3)
    assert p1 == pytest.approx(0.144 * (1 / np.cos(0.6323) - 1), rel=1e-3)

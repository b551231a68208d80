"""The sleeper's worked examples: the MÁV sleeper of the 1963 paper, and the comparison of two standards.

Tolerances are 0.5% against values recomputed from the paper's equations and against its slide-rule figures.
"""

import subprocess
import sys

import numpy as np
import pytest

from ifcstatics_checks.calculation import Status
from ifcstatics_checks.sleeper import bell
from tests.checks.reading import CALC, assert_working_holds, calc, calc_values, column, without, worked
from tests.checks.support import CM, KGF

KGF_CM = KGF * CM
MAV = calc_values("sleeper-mav")
ROWS = {
    "MB, outer joint": KGF_CM,
    "MJ, inner joint": KGF_CM,
    "Least moment in the middle": KGF_CM,
    "Peak at the outer seat": KGF_CM,
    "Shear outboard of the outer rail": KGF,
    "Shear inboard of the outer rail": KGF,
}


@pytest.mark.parametrize("name", sorted(path.stem for path in CALC.glob("sleeper-*.toml")))
def test_each_calc_file_passes_and_its_working_holds(name):
    calculation = calc(name)
    assert calculation.status is Status.PASS
    assert_working_holds(calculation)


@pytest.mark.parametrize(
    ("file", "case", "expected"),
    [
        pytest.param("", "Straight, riding", (-37300, None, -85300, 81180, 4900, -5100), id="I printed"),
        pytest.param("", "Straight, riding", (-37213, None, -85213, 81230, 4898, -5102), id="I"),
        pytest.param("", "Straight", (13710, None, 13710, 79462, 5252, -4748), id="I without riding"),
        pytest.param("-curve", "Curve, riding", (-55587, -24350, -80974, None, None, None), id="II printed"),
        pytest.param("-curve", "Curve, riding", (-55565, -24375, -80972, 72274, 5236, -6164), id="II"),
        pytest.param("-curve", "Curve", (-24951, None, None, 69570, 5248, -6152), id="II, R = 0, printed"),
        pytest.param("-curve", "Curve", (-24928, 27, None, 69719, 5255, -6145), id="II, R = 0"),
        pytest.param("-refined", "Straight, riding", (-35870, None, -83870, None, None, None), id="Δm"),
    ],
)
def test_mav_load_cases(file, case, expected):
    cells = column(calc(f"sleeper-mav{file}").tables[0], case)
    for (label, unit), value in zip(ROWS.items(), expected, strict=True):
        if value is not None:
            assert cells[label] / unit == pytest.approx(value, rel=5e-3, abs=0.5), label


def test_mav_intermediate_values_as_printed():
    curve = calc("sleeper-mav-curve")
    assert worked(curve, "D") == pytest.approx([35700 * KGF / CM])
    assert worked(curve, "ψ") == pytest.approx([1e-6 / 15.17 / KGF_CM], rel=1e-3)
    assert worked(curve, "c") == pytest.approx([0.0424], abs=5e-5)
    assert worked(curve, "m11") + worked(curve, "m12") == pytest.approx([10.01, -2.16], abs=0.01)
    assert worked(curve, "eh") == pytest.approx([-0.049] * 2, abs=5e-4)
    assert worked(calc("sleeper-mav-refined"), "Δm") == pytest.approx([0.30], abs=5e-3)
    assert bell.pressure_coefficients(1.7, -0.0334) == pytest.approx((16.0, 28.0, 7.2, -4.8), abs=0.05)


def test_results_are_the_envelope_of_the_cases():
    results = calc("sleeper-mav-curve").results
    assert results["SeatMoment"] == pytest.approx(81230 * KGF_CM, rel=5e-3)
    assert results["CentreMoment"] == pytest.approx(-85213 * KGF_CM, rel=5e-3)
    assert results["CentreSaggingMoment"] == pytest.approx(13710 * KGF_CM, rel=5e-3)
    assert results["MaxShear"] == pytest.approx(6164 * KGF, rel=5e-3)


def test_rounded_peak_and_ballast_pressure_from_the_papers_polynomials():
    def moment(xi):
        ballast = 16 / 30 * xi**6 - 1.400 * xi**5 + 0.599 * xi**4 + 0.801 * xi**3
        return 680000 * (ballast - 1.25 * max(xi - 45 / 85, 0))

    results, xi = calc("sleeper-mav").results, np.linspace(0, 1, 1001)
    assert results["SeatMomentRounded"] / KGF_CM == pytest.approx(max(moment(39 / 85), moment(51 / 85)), 5e-3)
    pressure = 10000 / 85 * (16 * xi**4 - 33.6 * xi**3 + 15.6 * xi**2 + 2 * xi) / 28
    assert results["BallastPressure"] == pytest.approx(pressure.max() * KGF / CM**2, rel=5e-3)


def test_the_peak_decides_unless_the_rounded_one_is_asked_for():
    weak = MAV | {"SeatMomentCapacity": "6 kN*m"}
    assert calc(weak).status is Status.FAIL
    assert calc(weak | {"UseRoundedPeak": True}).status is Status.PASS


def test_a_plate_test_that_finds_the_estimated_rotation_changes_nothing():
    settlement = 1000 * 10**2 / 15.17e6
    plate = {"PlateTestLoad": "1000 kgf", "PlateTestOffset": "10 cm"}
    same = calc(MAV | plate | {"PlateTestSettlement": f"{settlement} cm"})
    assert same.results["CentreMoment"] == pytest.approx(-85213 * KGF_CM, rel=1e-3)
    # By (2), with 2·EI1·ψ = 978 cm in place of 489: MB/S = (−2917 − 6 × 489)/(784 + 489).
    softer = calc(MAV | plate | {"PlateTestSettlement": f"{2 * settlement} cm"})
    assert worked(softer, "MB")[1] == pytest.approx(-45962 * KGF_CM, rel=2e-3)
    assert calc(MAV | plate).missing == ("PlateTestSettlement",)


@pytest.mark.parametrize(
    ("method", "load", "seat", "centre", "seat_hogging", "centre_sagging"),
    [
        ("uic713", 295.4, 25.3, -33.8, -0.5 * 25.3, 0.7 * 33.8),
        ("as1085", 237.2, 31.6, -27.1, -0.67 * 31.6, 0.05 * 237.2 * 1.067),
    ],
)
def test_standards_against_the_published_comparison(method, load, seat, centre, seat_hogging, centre_sagging):
    calculation = calc(calc_values("sleeper-standards") | {"SleeperMethod": method})
    names = ("SeatMoment", "CentreMoment", "SeatHoggingMoment", "CentreSaggingMoment")
    moments = [calculation.results[name] / 1e3 for name in names]
    assert moments == pytest.approx([seat, centre, seat_hogging, centre_sagging], rel=5e-3)
    assert worked(calculation, "R")[method == "as1085"] == pytest.approx(load * 1e3, rel=5e-3)
    assert any("published comparison" in note for note in calculation.notes)


def test_the_envelope_takes_each_moment_from_its_worst_method():
    results = calc("sleeper-standards").results
    assert (results["SeatMoment"], results["CentreMoment"]) == pytest.approx((31.6e3, -33.8e3), rel=5e-3)


def test_a_note_names_the_methods_that_would_fail():
    (note,) = [note for note in calc("sleeper-mav").notes if "would fail" in note]
    for method in ("winkler", "uic713", "as1085"):
        assert (method in note) == (calc(MAV | {"SleeperMethod": method}).status is Status.FAIL)
    assert "uic713" in note and "winkler" not in note


@pytest.mark.parametrize("modulus", [5e9, 11e9, 37e9])
def test_winkler_against_the_closed_form_of_a_uniform_beam(modulus):
    """The exact solution of EI·w'''' + k·w = 0 for a free beam, by Krylov's functions."""
    length, overhang, load, spring = 2.6, 0.55, 100e3, 80e6 * 0.25
    beta = (spring / (4 * modulus * 0.25 * 0.15**3 / 12)) ** 0.25

    def krylov(distance):
        z = beta * distance
        cosh, sinh, cos, sin = np.cosh(z), np.sinh(z), np.cos(z), np.sin(z)
        return cosh * cos, (cosh * sin + sinh * cos) / 2, sinh * sin / 2, (cosh * sin - sinh * cos) / 4

    (a, b, c, d), (e, _, g, _) = krylov(length / 2), krylov(length / 2 - overhang)
    # q = q0·A + q1·B + 4βS·D beyond the load, with no slope and no shear at the centre.
    q0, q1 = np.linalg.solve([[-4 * d, a], [b, c]], [-4 * beta * load * g, beta * load * e])

    def moment(x):
        _, _, c, d = krylov(x)
        return (q0 * c + q1 * d) / beta**2 - load * krylov(max(x - overhang, 0))[1] / beta

    typed = {"Length": "2.6 m", "BaseWidth": "25 cm", "SeatHeight": "15 cm", "CentreHeight": "15 cm"}
    track = {"ElasticModulus": f"{modulus} Pa", "BeddingModulus": "80 MN/m^3", "RailSeatLoad": "100 kN"}
    results = calc({"Kind": "sleeper", "SleeperMethod": "winkler"} | typed | track).results
    assert results["SeatMoment"] == pytest.approx(moment(overhang), rel=1e-3)
    assert results["CentreMoment"] == pytest.approx(moment(length / 2), rel=1e-3)


def test_defaults_are_the_papers_proportions():
    defaults = ("TampedLength", "BeddingModulus", "RidingFactor", "RidingSpacing")
    assert calc(without(MAV, *defaults)).results == pytest.approx(calc("sleeper-mav").results)
    assert worked(calc(without(MAV, "RailSeatLoad")), "S") == pytest.approx([225e3 / 2 * 1.5 * 0.5 * 1.35])
    curve = calc_values("sleeper-mav-curve")
    assumed = calc(without(curve, "CurveRidingForce", "CurveRidingOffset"))
    assert column(assumed.tables[0], "Curve, riding") == pytest.approx(
        column(calc(curve).tables[0], "Curve, riding")
    )


def test_a_calculation_does_not_import_scipy():
    program = "import sys, ifcstatics_checks.sleeper.check; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0

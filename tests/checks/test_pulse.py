"""The heat pulse against Ring's Table 1."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifcstatics_checks.calculation import Status
from ifcstatics_checks.pulse.quantities import METHOD
from tests.checks.support import CM, run

KCAL = 4186.8
SLAG = {"PulseDistance": 0.02, "PulsePeakTime": 178.0, "Density": 1700.0, "SpecificHeat": 0.24 * KCAL}


@pytest.mark.parametrize(
    ("density", "heat", "times", "recomputed"),
    [
        pytest.param(1700, 0.24, (178, 306, 440), (0.550, 0.500, 0.501), id="slag concrete"),
        pytest.param(2000, 0.51, (410, 615, 875), (0.597, 0.622, 0.629), id="asphalt"),
        pytest.param(700, 0.26, (270, 412, 610), (0.162, 0.166, 0.161), id="perlite concrete"),
        pytest.param(2200, 0.2, (88, 136, 184), (1.200, 1.213, 1.291), id="gravel concrete"),
        pytest.param(60, 0.4, (214, 332, 440), (0.027, 0.027, 0.029), id="foam, misprinted as 0.04"),
    ],
)
def test_table_to_its_third_decimal(density, heat, times, recomputed):
    for distance, time, expected in zip((2, 2.5, 3), times, recomputed, strict=True):
        values = {"PulseDistance": distance * CM, "PulsePeakTime": time, "SpecificHeat": heat * KCAL}
        results = run(METHOD, **values, Density=density).results
        assert results["ThermalConductivity"] * 3600 / KCAL == pytest.approx(expected, abs=5e-4)


@given(st.floats(1e-7, 1e-5), st.floats(0.01, 0.04))
def test_the_peak_of_a_point_source_gives_its_diffusivity_back(diffusivity, distance):
    time = np.geomspace(0.1, 1e5, 50001)
    temperature = time**-1.5 * np.exp(-(distance**2) / (4 * diffusivity * time))
    results = run(METHOD, PulseDistance=distance, PulsePeakTime=time[temperature.argmax()]).results
    assert results["ThermalDiffusivity"] == pytest.approx(diffusivity, rel=3e-4)


def test_verdicts_and_remedy():
    assert run(METHOD, **SLAG).missing == ("MaxThermalConductivity",)
    (check,) = run(METHOD, **SLAG, MaxThermalConductivity=0.6).checks
    assert check.status is Status.FAIL
    assert "0.64 W" in check.remedy
    assert run(METHOD, **SLAG, MaxThermalConductivity=0.64, strict=True).status is Status.PASS


def test_density_is_never_assumed():
    calculation = run(METHOD, PulseDistance=0.02, PulsePeakTime=178.0, MaxThermalConductivity=9.0)
    assert calculation.missing == ("Density", "SpecificHeat")
    assert "ThermalConductivity" not in calculation.results


def test_the_papers_own_rig_is_in_range():
    rig = {"PulseDuration": 1.0, "SpecimenSize": 0.2, "PulsePeakTime": 88.0, "MaxThermalConductivity": 2.0}
    assert run(METHOD, **SLAG | rig).status is Status.PASS


@pytest.mark.parametrize(
    "values", [{"PulseDuration": 20.0}, {"SpecimenSize": 0.1}, {"SpecimenSize": 0.2, "PulseDistance": 0.08}]
)
def test_a_long_pulse_or_a_small_body_is_out_of_range(values):
    calculation = run(METHOD, **SLAG | values)
    assert calculation.status is Status.OUT_OF_RANGE
    assert not calculation.results

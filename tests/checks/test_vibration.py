"""The vibration test, on readings made from eq. 13 with a known critical load."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifcstatics_checks.calculation import Status
from ifcstatics_checks.panel.quantities import METHOD as PANEL
from ifcstatics_checks.vibration.quantities import METHOD
from ifcstatics_checks.worksheet import ImpossibleInput
from tests.checks.support import run


def readings(critical=20e3, loads=(2e3, 6e3), vibrates=True):
    values = {"TestLoadVibrates": vibrates}
    for number, load in enumerate(loads, 1):
        values[f"TestLoad{number}"] = load
        values[f"TestFrequency{number}"] = 300 * math.sqrt(
            (1 - load / critical) / (load if vibrates else 1e3)
        )
    return values


@given(st.floats(1e2, 1e6), st.floats(0.01, 0.3), st.floats(0.35, 0.95), st.booleans(), st.booleans())
def test_the_critical_load_comes_back_in_either_order(critical, light, heavy, vibrates, swapped):
    loads = (light * critical, heavy * critical)[:: -1 if swapped else 1]
    results = run(METHOD, **readings(critical, loads, vibrates)).results
    assert results["MeasuredCriticalLoad"] == pytest.approx(critical)
    assert heavy * critical < results["MeasuredCriticalLoadLow"] < critical


def test_frequencies_of_a_loaded_plate_give_its_buckling_load():
    plate = {"LengthX": 3.0, "LengthY": 3.0, "Thickness": 0.05}
    first, second = (run(PANEL, **plate, Nx=-force).results for force in (1e5, 4e5))
    test = {"TestFrequency1": first["LoadedFrequency"], "TestFrequency2": second["LoadedFrequency"]}
    results = run(METHOD, TestLoad1=1.0, TestLoad2=4.0, TestLoadVibrates=False, **test).results
    assert results["MeasuredCriticalLoad"] == pytest.approx(first["CriticalLoadFactor"])


@pytest.mark.parametrize("vibrates", [True, False])
def test_sensitivity_against_a_finite_difference(vibrates):
    values = readings(vibrates=vibrates)
    results = run(METHOD, **values).results
    values["TestFrequency2"] *= 1 + 1e-7
    change = run(METHOD, **values).results["MeasuredCriticalLoad"] / results["MeasuredCriticalLoad"] - 1
    assert results["FrequencySensitivity"] == pytest.approx(change / 1e-7, rel=1e-4)


@pytest.mark.parametrize(("second", "vibrates"), [(5.0, True), (6.0, True), (10.0, False), (11.0, False)])
def test_readings_that_imply_no_critical_load_are_refused(second, vibrates):
    values = {"TestLoad1": 1e3, "TestLoad2": 4e3, "TestFrequency1": 10.0, "TestFrequency2": second}
    calculation = run(METHOD, **values, TestLoadVibrates=vibrates)
    assert calculation.status is Status.OUT_OF_RANGE
    assert not calculation.results


def test_barely_softened_readings_do_not_pass_on_a_huge_load():
    calculation = run(METHOD, **readings(critical=1e7), TotalLoad=5e4)
    assert calculation.status is Status.FAIL
    assert "uncertain" in calculation.notes[0]


@pytest.mark.parametrize("change", [{"TestLoad1": 6e3}, {"TestLoad1": 0.0}])
def test_impossible_loads(change):
    with pytest.raises(ImpossibleInput, match="TestLoad1"):
        run(METHOD, **readings() | change)


def test_the_verdict_needs_something_to_compare_with():
    assert run(METHOD, **readings()).missing == ("TotalLoad",)
    assert (
        run(METHOD, **readings(), TotalLoad=2e3, RequiredSafetyFactor=2.0, strict=True).status is Status.PASS
    )
    assumed = run(METHOD, **readings(), RequiredSafetyFactor=2.0)
    assert (assumed.status, assumed.inputs["TotalLoad"].value) == (Status.FAIL, 6e3)


def test_the_remedy_passes():
    (check,) = run(METHOD, **readings(), TotalLoad=5e3).checks
    divisor = float(re.search(r"by ([\d.]+),", check.remedy)[1])
    assert 0.99 < run(METHOD, **readings(), TotalLoad=5e3 / divisor).utilisation <= 1

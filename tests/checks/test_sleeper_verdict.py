"""The sleeper's capacities, range and refusals. Expected stresses come from the section formulas by hand."""

from dataclasses import replace

import numpy as np
import pytest

from ifcstatics_checks.calculation import Status
from ifcstatics_checks.sleeper.quantities import METHOD
from ifcstatics_checks.sleeper.shape import SleeperShape
from ifcstatics_checks.worksheet import ImpossibleInput
from tests.checks.reading import calc, named, remedied, without
from tests.checks.support import run

SIZE = {"Length": 2.6, "BaseWidth": 0.28, "SeatHeight": 0.21, "CentreHeight": 0.18}
STATED = {"SeatMomentCapacity": 19e3, "CentreMomentCapacity": 19e3}
PRESTRESS = {"PrestressForce": 330e3, "PrestressHeight": 0.09, "FlexuralTensileStrength": 3e6}
CENTRE_MODULUS = 0.28 * 0.18**2 / 6


def sleeper(**values):
    return run(METHOD, **SIZE | values)


def measured(heights):
    """Rectangular sections 280 mm wide, evenly spread along 2.6 m."""
    h = np.array(heights)
    width = np.full(len(h), 0.28)
    return SleeperShape(np.linspace(0, 2.6, len(h)), width * h, width * h**3 / 12, h, h / 2, width)


def test_without_a_capacity_the_moments_are_reported_and_the_needs_named():
    calculation = sleeper()
    assert (calculation.status, calculation.missing) == (Status.INCOMPLETE, tuple(STATED))
    results = calculation.results
    assert [check.demand for check in calculation.checks] == [results["SeatMoment"], -results["CentreMoment"]]
    assert "BendingStrength" in sleeper(MaterialFamily="timber").checks[0].message


@pytest.mark.parametrize(
    ("values", "status"),
    [
        (STATED, Status.PASS),
        (STATED | {"SeatMomentCapacity": 5e3}, Status.FAIL),
        (STATED | {"CentreMomentCapacity": 5e3}, Status.FAIL),
        (STATED | {"CentreSaggingCapacity": 100.0}, Status.FAIL),
        (STATED | {"AllowableBallastPressure": 0.3e6}, Status.FAIL),
        (STATED | {"DeflectionLimit": 1e-4}, Status.FAIL),
        (STATED | {"BendingStrength": 1e6}, Status.FAIL),
        ({"SeatMomentCapacity": 19e3}, Status.INCOMPLETE),
        ({"SeatMomentCapacity": 5e3}, Status.FAIL),
        ({"AllowableBallastPressure": 5e6}, Status.INCOMPLETE),
        ({"ConcreteStrength": 50e6}, Status.INCOMPLETE),
        ({"BendingStrength": 20e6}, Status.PASS),
        (PRESTRESS, Status.PASS),
        (PRESTRESS | {"MaterialFamily": "timber"}, Status.INCOMPLETE),
        (without(PRESTRESS, "PrestressHeight"), Status.INCOMPLETE),
        (without(PRESTRESS, "FlexuralTensileStrength") | {"ConcreteStrength": 50e6}, Status.PASS),
        (PRESTRESS | {"PrestressForce": 3e6, "ConcreteStrength": 50e6}, Status.FAIL),
        (PRESTRESS | {"PrestressHeight": 0.0}, Status.FAIL),
    ],
)
def test_each_source_of_capacity_gives_its_verdict(values, status):
    assert sleeper(**values).status is status


def test_strict_mode_passes_only_on_stated_values():
    assumed = sleeper(strict=True, **STATED)
    assert assumed.status is Status.INCOMPLETE and "AxleLoad" in assumed.missing
    stated = {name: assumed.inputs[name].value for name in assumed.missing}
    assert sleeper(strict=True, **STATED | stated).status is Status.PASS


def test_cracking_moments_and_compression():
    calculation = calc("sleeper-prestressed")
    results = calculation.results
    seat = (3e6 + 330e3 / (0.28 * 0.21)) * 0.28 * 0.21**2 / 6 + 330e3 * 0.015
    centre = (3e6 + 330e3 / (0.28 * 0.18)) * CENTRE_MODULUS
    assert (results["SeatCrackingMoment"], results["CentreCrackingMoment"]) == pytest.approx((seat, centre))
    assert named(calculation, "sleeper-top-cracking").capacity == pytest.approx(centre)
    check, stress = named(calculation, "sleeper-compression"), -results["CentreMoment"] / CENTRE_MODULUS
    assert (check.demand, check.capacity) == pytest.approx((330e3 / (0.28 * 0.18) + stress, 30e6))


def test_tensile_strength_of_the_class_is_that_of_eurocode_2():
    for strength, tabled in ((30e6, 2.0e6), (50e6, 2.9e6), (70e6, 3.2e6)):
        inputs = sleeper(ConcreteStrength=strength, **without(PRESTRESS, "FlexuralTensileStrength")).inputs
        assert inputs["FlexuralTensileStrength"].value == pytest.approx(tabled, abs=0.051e6)


def test_timber_stress_is_the_largest_moment_over_the_section_modulus():
    results = calc("sleeper-timber").results
    moment = max(results["SeatMoment"], -results["CentreMoment"])
    assert results["BendingStress"] == pytest.approx(moment / 937.5e-6)


def test_a_notch_away_from_seat_and_centre_governs_the_stress():
    heights = np.full(53, 0.2)
    heights[[21, 31]] = 0.1
    plain = run(METHOD, measured(np.full(53, 0.2)), BendingStrength=8e6)
    notched = run(METHOD, measured(heights), BendingStrength=8e6)
    assert (plain.status, notched.status) == (Status.PASS, Status.FAIL)
    assert notched.governing.title.split(", ")[1] in ("1.05 m from the end", "1.55 m from the end")


def test_a_measured_prism_equals_the_typed_one_and_takes_overrides():
    prism = measured([0.2] * 5)
    typed = sleeper(SeatHeight=0.2, CentreHeight=0.2)
    assert run(METHOD, prism).results == pytest.approx(typed.results, rel=1e-3)
    lower = run(METHOD, prism, SeatHeight=0.15, CentreHeight=0.15)
    assert lower.results == pytest.approx(sleeper(SeatHeight=0.15, CentreHeight=0.15).results, rel=1e-3)


def test_inertias_alone_give_no_stress():
    inertias = {"SeatInertia": 1e-4, "CentreInertia": 4e-5, "BendingStrength": 1e9}
    calculation = run(METHOD, Length=2.6, BaseWidth=0.28, **inertias)
    assert calculation.status is Status.INCOMPLETE and "SeatHeight" in calculation.missing


@pytest.mark.parametrize("method", ["bell", "winkler", "uic713", "as1085", "envelope"])
@pytest.mark.parametrize(
    "capacity",
    [
        dict.fromkeys((*STATED, "SeatHoggingCapacity", "CentreSaggingCapacity"), 10.0),
        {"BendingStrength": 1e6, "AllowableBallastPressure": 1e5},
        PRESTRESS | {"PrestressForce": 20e3, "FlexuralTensileStrength": 0.5e6, "ConcreteStrength": 5e6},
        PRESTRESS | {"PrestressHeight": 0.01, "FlexuralTensileStrength": 0.0},
        STATED | {"DeflectionLimit": 1e-4},
    ],
)
def test_every_remedy_makes_its_check_pass(method, capacity):
    loads = {"AxleLoad": 225e3, "LoadImbalance": 15e3, "LateralLoad": 30e3}
    values = loads | capacity | {"SleeperMethod": method, "ElasticModulus": 35e9}
    failures = [check for check in sleeper(**values).checks if check.status is Status.FAIL]
    assert failures
    for check in failures:
        for changed in remedied(METHOD, values, check, loads):
            assert named(sleeper(**changed), check.id).status is Status.PASS, check.remedy


@pytest.mark.parametrize(
    ("values", "limit"),
    [
        ({"RidingFactor": 0.7}, "lifts off"),
        ({"LateralLoad": 150e3}, "lifts off"),
        ({"TampedLength": 0.5}, "outside its tamped length"),
        ({"Length": 3.4}, "turnout"),
        ({"Length": 1.4}, "give RailCentres"),
        ({"LoadImbalance": 110e3}, "whole load off one end"),
        ({"SleeperMethod": "winkler", "SeatHeight": 0.04, "CentreHeight": 0.04}, "lifts off"),
        ({"SleeperMethod": "envelope", "RidingFactor": 0.7}, "lifts off"),
    ],
)
def test_outside_the_range_no_number_is_given(values, limit):
    calculation = sleeper(**STATED | values)
    assert calculation.status is Status.OUT_OF_RANGE and limit in calculation.checks[0].message
    assert not calculation.results and not calculation.steps


def test_a_method_that_does_not_decide_is_left_out_when_beyond_its_range():
    calculation = sleeper(**STATED, RidingFactor=0.7, SleeperMethod="winkler")
    assert calculation.status is Status.PASS
    assert any("bell method is left out" in note for note in calculation.notes)


def test_slightly_negative_pressure_is_noted():
    for riding, negative in ((0.2, False), (0.45, True)):
        calculation = sleeper(RidingFactor=riding)
        assert (calculation.diagrams[0].curves["Straight, riding"].min() < -1) == negative
        assert any("slightly negative" in note for note in calculation.notes) == negative


def test_a_body_that_the_method_does_not_describe_is_out_of_range():
    twin = replace(measured([0.2] * 5), limits=("a twin-block sleeper",))
    for shape in (twin, measured([0.2, 0.2, 0.0, 0.2, 0.2])):
        assert run(METHOD, shape, **STATED).status is Status.OUT_OF_RANGE


@pytest.mark.parametrize(
    "values",
    [
        {"RailCentres": 2.7},
        {"TampedLength": 1.3},
        {"RidingSpacing": 0.9},
        {"LoadImbalance": 200e3},
        {"CurveRidingOffset": 0.4, "LateralLoad": 1e3},
        {"PrestressHeight": 0.19} | without(PRESTRESS, "PrestressHeight"),
        {"SeatInertia": 0.01},
    ],
)
def test_contradictory_values_are_refused_by_name(values):
    with pytest.raises(ImpossibleInput, match=next(iter(values))):
        sleeper(**values)

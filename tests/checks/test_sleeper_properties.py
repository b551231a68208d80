"""What holds for every sleeper: statics, units, symmetry and proportion."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from ifcstatics_checks.calculation import Status
from ifcstatics_checks.sleeper.quantities import METHOD
from tests.checks.reading import assert_working_holds, calc, column
from tests.checks.support import run

LOADS = ("RailSeatLoad", "LoadImbalance", "LateralLoad")
METHODS = st.sampled_from(["bell", "winkler", "uic713", "as1085", "envelope"])
SLEEPERS = st.fixed_dictionaries(
    {
        "Length": st.floats(2.25, 2.8),
        "BaseWidth": st.floats(0.22, 0.32),
        "SeatHeight": st.floats(0.15, 0.24),
        "CentreHeight": st.floats(0.13, 0.2),
        "ElasticModulus": st.floats(10e9, 40e9),
        "BeddingModulus": st.floats(40e6, 250e6),
        "RailSeatLoad": st.floats(80e3, 200e3),
        "LoadImbalance": st.floats(0, 20e3),
        "LateralLoad": st.floats(0, 25e3),
        "RidingFactor": st.floats(0.01, 0.3),
        "Concentration": st.floats(1.4, 1.8),
        "RidingRefinement": st.booleans(),
        "BendingStrength": st.floats(5e6, 30e6),
    }
)


def in_range(values):
    calculation = run(METHOD, **values)
    assume(calculation.status is not Status.OUT_OF_RANGE)
    return calculation


def integral(x, y):
    return np.concatenate([[0], np.cumsum(np.diff(x) * (y[1:] + y[:-1]) / 2)])


@given(SLEEPERS)
def test_every_load_case_is_in_equilibrium(values):
    pressure, shear, moment = in_range(values).diagrams
    x, load = moment.x, values["RailSeatLoad"]
    # The trapezoidal rule on stations 2 cm apart is good to 0.2%.
    for name in moment.curves:
        hump = {"Straight, riding": 2 * values["RidingFactor"], "Curve, riding": 0.22}.get(name, 0)
        carried = integral(x, pressure.curves[name])[-1] * values["BaseWidth"]
        assert carried == pytest.approx((2 - hump) * load, rel=2e-3), name
        assert integral(x, shear.curves[name]) == pytest.approx(moment.curves[name], abs=5e-4 * load), name
        for curve in (shear.curves[name], moment.curves[name]):
            assert curve[[0, -1]] == pytest.approx([0, 0], abs=1e-6 * load), name


@given(SLEEPERS, METHODS)
def test_the_working_holds(values, method):
    assert_working_holds(in_range(values | {"SleeperMethod": method}))


@given(SLEEPERS, METHODS, st.floats(1.0, 5.0))
def test_utilisation_grows_in_proportion_to_the_loads(values, method, factor):
    values = values | {"SleeperMethod": method}
    heavier = run(METHOD, **values | {name: factor * values[name] for name in LOADS})
    assert in_range(values).utilisation * factor == pytest.approx(heavier.utilisation, rel=1e-6)


@given(SLEEPERS, METHODS, st.floats(1.0, 5.0))
def test_more_load_never_helps_a_prestressed_sleeper(values, method, factor):
    prestress = {"PrestressForce": 300e3, "PrestressHeight": 0.08, "ConcreteStrength": 50e6}
    values = values | prestress | {"SleeperMethod": method, "BendingStrength": 1e9}
    heavier = run(METHOD, **values | {name: factor * values[name] for name in LOADS})
    assert in_range(values).utilisation <= heavier.utilisation * (1 + 1e-9)


@given(SLEEPERS)
def test_a_curve_with_equal_loads_is_symmetric_and_equals_straight_track(values):
    hump = 2 * values["RidingFactor"] * values["RailSeatLoad"]
    even = {"LoadImbalance": 0.0, "LateralLoad": 0.0, "CurveRidingOffset": 0.0, "CurveRidingForce": hump}
    calculation = in_range(values | even | {"RidingSpacing": 0.0, "RidingRefinement": False})
    cases, moment = calculation.tables[0], calculation.diagrams[2]
    for curve, straight in (("Curve", "Straight"), ("Curve, riding", "Straight, riding")):
        assert column(cases, curve) == pytest.approx(column(cases, straight), abs=1e-3)
        mirrored = np.interp(values["Length"] - moment.x, moment.x, moment.curves[curve])
        assert moment.curves[curve] == pytest.approx(mirrored, abs=1e-3)


@given(SLEEPERS)
def test_units_do_not_matter(values):
    inch, pound = 0.0254, 4.4482216152605
    psi = pound / inch**2
    units = dict.fromkeys(("Length", "BaseWidth", "SeatHeight", "CentreHeight"), ("in", inch))
    units |= dict.fromkeys(LOADS, ("lbf", pound)) | {"BeddingModulus": ("kgf/cm^3", 9.80665e6)}
    units |= dict.fromkeys(("ElasticModulus", "BendingStrength"), ("psi", psi))
    typed = {name: f"{values[name] / size:.14e} {unit}" for name, (unit, size) in units.items()}
    expected = in_range(values).results
    assert calc(values | typed | {"Kind": "sleeper"}).results == pytest.approx(expected, rel=1e-6, abs=1e-6)

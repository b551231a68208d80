"""Virtual work against the closed forms of beams."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifcstatics_checks.calculation import Source, Status, Value
from ifcstatics_checks.virtual_work import (
    DEFLECTION_QUANTITIES,
    Deflection,
    deflection,
    record_deflection,
    round_up,
)
from ifcstatics_checks.worksheet import Worksheet

EI, GA, EA = 2e7, 5e8, 1e9


@given(st.floats(0.5, 20.0), st.floats(1.0, 1e5))
def test_cantilever_with_an_end_load_is_exact_on_two_stations(length, load):
    s, one = np.array([0.0, length]), np.ones(2)
    shares = deflection(
        s, bending=(load * s, s, EI), shear=(load * one, one, GA), axial=(load * one, one, EA)
    )
    assert shares.bending == pytest.approx(load * length**3 / (3 * EI))
    assert shares.shear == pytest.approx(load * length / GA)
    assert shares.axial == pytest.approx(load * length / EA)


def test_simple_beam_under_uniform_load_with_a_jump_in_unit_shear():
    span, load = 6.0, 1e4
    s = np.concatenate([np.linspace(0, 3, 101), np.linspace(3, 6, 101)])
    shares = deflection(
        s,
        bending=(load * s * (span - s) / 2, np.minimum(s, span - s) / 2, EI),
        shear=(load * (span / 2 - s), np.repeat([0.5, -0.5], 101), GA),
    )
    # 200 chords fall short of the parabola by 2e-5.
    assert shares.bending == pytest.approx(5 * load * span**4 / (384 * EI), rel=1e-4)
    assert shares.shear == pytest.approx(load * span**2 / (8 * GA))
    assert shares.axial == 0


def recorded(shares, **values):
    sheet = Worksheet("beam", DEFLECTION_QUANTITIES, {n: Value(v, Source.RULES) for n, v in values.items()})
    record_deflection(sheet, shares, "at mid-span", shear_factor=1.2)
    return sheet.finish("")


def test_without_a_limit_it_is_reported_and_said_to_be_unchecked():
    calculation = recorded(Deflection(0.001, 0.002, 0.007))
    assert calculation.results["Deflection"] == pytest.approx(0.01)
    assert not calculation.checks
    assert "DeflectionLimit" in calculation.not_checked[0]


@pytest.mark.parametrize("sign", [1, -1])
def test_a_limit_is_checked_either_way(sign):
    shares = Deflection(0.0, 0.0, sign * 0.01)
    assert recorded(shares, DeflectionLimit=0.011).status is Status.PASS
    (check,) = recorded(shares, DeflectionLimit=0.003).checks
    assert (check.id, check.status) == ("beam-deflection", Status.FAIL)
    assert "3.34 times" in check.remedy


@given(st.floats(1e-9, 1e12))
def test_a_rounded_remedy_is_enough_and_hardly_more(value):
    assert value < round_up(value) <= 1.0101 * value

"""The eigenvalue solver on diagonal matrices, whose answers can be read off."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from ifcstatics_checks.shell.solver import AnalysisError, System

SIZE = 60


def diagonal(values):
    return sparse.csr_array(np.diag(np.asarray(values, dtype=float)))


def unit_system():
    return System(diagonal(np.ones(SIZE)), diagonal(np.ones(SIZE)))


@given(st.floats(1e-6, 1e6), st.integers(0, SIZE - 1))
def test_the_lowest_positive_factor_is_found_among_negative_and_close_ones(lowest, place):
    factors = np.roll(lowest * np.r_[1, 1.002, 1.004, -0.05, -0.3, np.linspace(1.1, 40, SIZE - 5)], place)
    softening = diagonal(1 / factors)
    assert unit_system().first_buckling(softening)[0] == pytest.approx(lowest, rel=1e-4)
    assert unit_system().buckling(softening, 8)[0][:3] / lowest == pytest.approx([1, 1.002, 1.004], rel=1e-4)


@pytest.mark.parametrize("guess", [0.1, 2.3, 50.0])
def test_a_wrong_guess_does_not_hide_the_lowest_mode(guess):
    softening = diagonal(1 / np.arange(2.0, SIZE + 2))
    assert unit_system().first_buckling(softening, guess)[0] == pytest.approx(2.0, rel=1e-4)


def test_a_missed_mode_is_caught():
    softening = diagonal(1 / np.arange(2.0, SIZE + 2))
    unit_system().prove_lowest(softening, 2.0)
    with pytest.raises(AnalysisError, match="a mode lies below"):
        unit_system().prove_lowest(softening, 2.02)


def test_tension_alone_has_no_factor():
    with pytest.raises(AnalysisError, match="compresses nothing"):
        unit_system().first_buckling(diagonal(-np.linspace(1, 2, SIZE)))


def test_a_mechanism_is_refused():
    with pytest.raises(AnalysisError, match="mechanism"):
        System(diagonal(np.arange(SIZE)), diagonal(np.ones(SIZE))).solve(np.ones(SIZE))

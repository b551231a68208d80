"""Shell arches against solid models in CalculiX 2.20 (C3D20R, 48 × 12 × 1) built apart from ours."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcstatics_checks.arch.typed import typed_axis
from ifcstatics_checks.shell.analysis import KNOCKDOWN, analyse, solve_arch
from ifcstatics_checks.shell.arch_model import ArchShell
from ifcstatics_checks.shell.curves import folds
from ifcstatics_checks.vault.typed import profile_midline
from tests.checks.support import TF
from tests.shell.cases import NARROW, WIDE, lowest_factor, shell_arch


@pytest.mark.parametrize(
    ("size", "depths", "edges", "thrust", "mode"),
    [
        (WIDE, (0.75, 0.15), "up", 36.8, "in-plane"),
        (WIDE, (0.75, 0.15), "down", 31.6, "in-plane"),
        (WIDE, (0.4, 0.4), "up", 24.0, "in-plane"),
        (WIDE, (0.4, 0.4), "down", 17.3, "in-plane"),
        (NARROW, (0.4, 0.4), "up", 161.4, "in-plane"),
        (NARROW, (0.8, 0.8), "up", 229.3, "torsional"),
        (NARROW, (0.8, 0.8), "down", 606.6, "torsional"),
    ],
)
def test_the_seven_reference_arches(size, depths, edges, thrust, mode):
    analysis = analyse(shell_arch(size, depths, edges))
    assert analysis.fine.factor * analysis.fine.thrust == pytest.approx(thrust * TF, rel=0.04)
    assert (analysis.fine.mode, analysis.resolved) == (mode, True)
    assert 0 < analysis.error < 0.02


@pytest.mark.parametrize(
    ("supports", "load"), [("fixed", 103.1), ("two-hinged", 46.1), ("three-hinged", 40.2)]
)
def test_a_flat_strip_buckles_as_a_parabolic_bar(supports, load):
    """q·L³/EI for a rise of a fifth of the span, from plane frame solutions without shear or shortening."""
    case = shell_arch((20.0, 4.0, 1.5, 0.08, 30e9), (0.0, 0.0), supports=supports)
    found = analyse(case).fine.factor * case.plan_load * 20.0**3 / (30e9 * 0.08**3 / 12)
    assert found == pytest.approx(load, rel=0.01)


def test_the_error_estimate_covers_the_distance_to_a_much_finer_mesh():
    analysis, arch = analyse(shell_arch()), ArchShell(shell_arch())
    converged = lowest_factor(arch.model(*arch.division.counts(3.0)))
    assert abs(analysis.fine.factor / converged - 1) < analysis.error


def test_a_local_mode_above_the_lowest_governs_once_reduced():
    fine = analyse(shell_arch()).fine
    assert fine.mode == "in-plane"
    assert fine.reduced == KNOCKDOWN * fine.local < fine.factor < fine.local


def test_short_waves_between_held_edges_are_local_though_the_sections_mostly_turn():
    """CalculiX gives 25.2 for the second mode, whose half-waves are shorter than the section is wide."""
    assert analyse(replace(shell_arch(), edges_restrained=True)).fine.local == pytest.approx(25.2, rel=0.04)


def first_solution(case):
    return solve_arch(ArchShell(case).model((9,), (3,)))


@settings(max_examples=5)
@given(st.floats(0.2, 5.0), st.floats(0.01, 100.0), st.floats(0.1, 10.0))
def test_the_factor_goes_with_modulus_over_load_at_any_size(scale, heavier, stiffer):
    *lengths, modulus = WIDE
    size = (*(scale * length for length in lengths), stiffer * modulus)
    plain = first_solution(shell_arch(load=1000.0))
    scaled = first_solution(shell_arch(size, (0.75 * scale, 0.15 * scale), load=1000.0 * heavier))
    assert scaled.factor == pytest.approx(plain.factor * stiffer / heavier, rel=1e-4)
    assert scaled.reduced == pytest.approx(plain.reduced * stiffer / heavier, rel=1e-4)


def faceted(points, facets):
    """The same number of points, on a polygon of so many sides."""
    index = np.arange(len(points))
    corners = index[:: (len(points) - 1) // facets]
    return np.column_stack([np.interp(index, corners, column[corners]) for column in points.T])


def test_facets_and_noise_of_a_measurement_do_not_stiffen_the_model():
    """With 1 mm of noise: within the project's 4%, and not on the unsafe side."""
    case, random = shell_arch(), np.random.default_rng(1)
    midlines = np.array([faceted(midline, 16) for midline in case.shape.midlines])
    axis = faceted(case.shape.axis, 24)
    axis[1:-1] += random.normal(0, 1e-3, axis[1:-1].shape)
    rough = replace(case.shape, axis=axis, midlines=midlines + random.normal(0, 1e-3, midlines.shape))
    assert 0.96 < analyse(replace(case, shape=rough)).fine.factor / analyse(case).fine.factor <= 1


@pytest.mark.parametrize(("facets", "expected"), [(2, [40]), (4, [20, 40, 60]), (16, []), (80, [])])
def test_few_corners_are_folds_and_many_are_a_curve(facets, expected):
    assert folds(faceted(profile_midline(10.0, 2.0, "circle"), facets)) == expected


@given(st.floats(0.05, 0.5), st.sampled_from(["circle", "parabola"]), st.integers(25, 65))
def test_the_stations_of_a_smooth_axis_are_no_folds(rise, axis, stations):
    assert folds(typed_axis(1.0, rise, axis, stations)[0]) == []


def test_the_apex_of_a_pointed_arch_is_a_fold():
    axis = typed_axis(20.0, 4.0, "parabola")[0]
    axis[:, 1] += 0.2 * (10 - np.abs(axis[:, 0] - 10))
    assert folds(axis) == [24]

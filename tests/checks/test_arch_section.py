"""The flattening of a section against Kollár's tables and a direct solution of his equation 15."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_bvp, trapezoid

from ifcstatics_checks.arch.flattening import ShallowSection, approximate_gamma1
from ifcstatics_checks.arch.typed import SECTION_FORMS, typed_arch

# Recomputed by finite elements and by modes, apart from this project; βb = 1, 2, 3, 4, 6, 10.
GAMMA1 = {
    "parabola": (0.8874, 0.3326, 0.0927, 0.0330, 0.00723, 0.00101),
    "cosine": (0.8908, 0.3513, 0.1131, 0.0472),
    "vee": (0.8902, 0.3485, 0.1107, 0.0468),
    "wing": (0.9018, 0.4129, 0.1807, 0.0959),
}
J0 = {"parabola": 8 / 45, "cosine": 1 / 4, "vee": 1 / 6, "wing": 1 - 8 / math.pi**2}
BETA_B = (1, 2, 3, 4, 6, 10)
forms = st.sampled_from(sorted(SECTION_FORMS))


def section(form, edges="up", depth=0.5, thickness=0.04):
    return ShallowSection.of(
        typed_arch(20, 4, 2.0, thickness, depth, depth, form, edges).midlines[0], thickness
    )


def flattened(z0, beta_b):
    """w/(Rχ) on 0 ≤ t ≤ 1 by collocation, with z0 measured from its mean."""
    t = np.linspace(0, 1, 401)
    heights = z0(t) - trapezoid(z0(t), t)
    solution = solve_bvp(
        lambda x, w: np.vstack([w[1:], -4 * beta_b**4 * (w[0] + np.interp(x, t, heights))]),
        lambda middle, edge: np.array([middle[1], middle[3], edge[2], edge[3]]),
        t,
        np.zeros((4, len(t))),
    )
    return t, heights, solution.sol(t)[0]


@pytest.mark.parametrize("form", GAMMA1)
@pytest.mark.parametrize("edges", ["up", "down"])
def test_table_of_gamma1_within_half_a_per_cent(form, edges):
    shell = section(form, edges)
    assert shell.elementary_inertia == pytest.approx(J0[form] * 0.04 * 0.5**2, rel=2e-3)
    assert [shell.gamma1(value) for value in BETA_B[: len(GAMMA1[form])]] == pytest.approx(
        GAMMA1[form], rel=5e-3
    )


def test_approximation_as_printed_in_table_two():
    printed = (0.893, 0.342, 0.0931, 0.0315, 0.0064, 0.000833)
    assert [approximate_gamma1(value) for value in BETA_B] == pytest.approx(printed, rel=5e-3)


@given(st.lists(st.floats(-0.2, 0.2), min_size=3, max_size=3), st.floats(0.5, 5.0))
def test_any_section_against_collocation(amplitudes, beta_b):
    def z0(t):
        return 0.3 * t**2 + sum(a * np.cos((k + 1) * np.pi * t) / (k + 1) for k, a in enumerate(amplitudes))

    t, heights, w = flattened(z0, beta_b)
    y = np.linspace(-1, 1, 401)
    shell = ShallowSection.of(np.column_stack([y, z0(y)]), 0.04)
    expected = 1 + trapezoid(heights * w, t) / trapezoid(heights**2, t)
    assert shell.gamma1(beta_b) == pytest.approx(expected, rel=2e-3)
    assert shell.extreme_fibres(beta_b) == pytest.approx(
        ((heights + w).max() + 0.02, 0.02 - (heights + w).min()), rel=1e-2
    )


@pytest.mark.parametrize("form", SECTION_FORMS)
def test_moment_against_equation_25_term_by_term(form):
    radius, change, modulus, thickness = 12.0, 0.05, 1e10, 0.04
    bent = 1 / (1 / radius + change)
    t, z0, w = flattened(lambda t: 0.5 * SECTION_FORMS[form](t), 3**0.25 / math.sqrt(thickness * bent))
    z = z0 + bent * change * w
    expected = modulus * thickness * 2 * trapezoid((z / bent - z0 / radius) * z, t)
    assert section(form).moment(modulus, radius, np.array([change]))[0] == pytest.approx(expected, rel=2e-3)


@given(forms, st.floats(1.0, 1e6))
def test_the_limit_is_the_first_maximum_at_any_radius(form, radius):
    shell = section(form, depth=0.9, thickness=0.01)
    limit = shell.limit(1e10, radius)
    change, moment = limit.curvature_change, limit.moment
    moments = shell.moment(1e10, radius, change * np.linspace(0, 1.05, 106))
    assert (np.diff(moments[:99]) > 0).all()
    assert moments[-1] < moment == pytest.approx(moments.max(), rel=1e-4)


def test_a_plate_keeps_its_stiffness_and_a_nearly_flat_section_its_stability():
    assert section("parabola", depth=0.0).gamma1(3.0) == 1.0
    assert not section("parabola", depth=0.05).limit(1e10, 12.0).unstable
    assert section("parabola", depth=0.5).limit(1e10, 12.0).unstable

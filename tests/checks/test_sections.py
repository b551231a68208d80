"""Section properties against textbook closed forms. Polygons are exact; curves carry their chord error."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifcstatics_checks.sections import (
    rectangle,
    shear_centre,
    solid_properties,
    solid_shear_factor,
    thin_properties,
    thin_shear_factor,
)

sizes = st.floats(0.05, 5.0)


def arc(radius, half_angle, points=721):
    angle = np.linspace(-half_angle, half_angle, points)
    return radius * np.column_stack([np.sin(angle), np.cos(angle)])


def i_section(height, width, web, flange):
    right = [(width, -height), (width, 2 * flange - height), (web, 2 * flange - height)]
    right += [(y, -z) for y, z in reversed(right)]
    return np.array(right + [(-y, z) for y, z in reversed(right)]) / 2


@given(sizes, sizes, st.floats(-1e4, 1e4))
def test_rectangle_anywhere(width, height, shift):
    rings = [rectangle(width, height) + shift]
    section = solid_properties(rings)
    assert section.area == pytest.approx(width * height)
    assert section.centroid == pytest.approx((shift, shift), abs=1e-9)
    assert section.inertia == pytest.approx(width * height**3 / 12)
    assert section.lateral_inertia == pytest.approx(height * width**3 / 12)
    assert solid_shear_factor(rings) == pytest.approx(1.2)


def test_right_triangle():
    rings = [np.array([[0.0, 0.0], [2.0, 0.0], [0.0, 3.0]])]
    section = solid_properties(rings)
    assert (section.bottom, section.top) == pytest.approx((1.0, 2.0))
    assert section.inertia == pytest.approx(2 * 3**3 / 36)
    assert section.product_of_inertia == pytest.approx(-(2**2) * 3**2 / 72)
    assert solid_shear_factor(rings) == pytest.approx(1.2)


def test_circle_has_ten_ninths():
    assert solid_shear_factor([arc(1.0, math.pi)[::-1]]) == pytest.approx(10 / 9, rel=1e-4)


def test_box_is_an_i_with_both_webs_joined():
    box = [rectangle(0.4, 0.6), rectangle(0.3, 0.5)[::-1]]
    assert solid_properties(box).inertia == pytest.approx((0.4 * 0.6**3 - 0.3 * 0.5**3) / 12)
    assert solid_shear_factor(box) == pytest.approx(solid_shear_factor([i_section(0.6, 0.4, 0.1, 0.05)]))


@pytest.mark.parametrize(
    ("dimensions", "low", "high"),
    [
        pytest.param((0.3, 0.125, 0.0108, 0.0162), 2.0, 2.4, id="normal I 300"),
        pytest.param((0.3, 0.3, 0.011, 0.019), 3.0, 5.0, id="wide flange 300"),
    ],
)
def test_rolled_sections_lie_in_the_textbook_ranges(dimensions, low, high):
    assert low < solid_shear_factor([i_section(*dimensions)]) < high


def test_a_clockwise_outer_ring_is_refused():
    with pytest.raises(FloatingPointError, match="no area"):
        solid_properties([rectangle(1.0, 1.0)[::-1]])


@pytest.mark.parametrize("end", [(1.0, 0.0), (0.0, 1.0)], ids=["flat", "upright"])
def test_a_straight_strip_is_a_rectangle(end):
    midline = np.linspace((0.0, 0.0), end, 4)
    width, height = (size or 0.02 for size in end)
    section = thin_properties(midline, 0.02)
    assert (section.inertia, section.top) == pytest.approx((width * height**3 / 12, height / 2))
    assert thin_shear_factor(midline, 0.02) == pytest.approx(1.2)
    assert shear_centre(midline, 0.02) == pytest.approx(np.array(end) / 2)


@given(sizes, sizes)
def test_vee_carries_shear_in_two_sloping_rectangles(half_width, depth):
    midline = np.array([[-half_width, depth], [0.0, 0.0], [half_width, depth]])
    sine_squared = depth**2 / (depth**2 + half_width**2)
    assert thin_shear_factor(midline, 1e-6) == pytest.approx(1.2 / sine_squared)
    assert shear_centre(midline, 1e-6) == pytest.approx((0, 0), abs=1e-9)


def test_half_a_tube_has_the_tubes_factor_of_two_across_its_diameter():
    # Flow in a half ring cut at top and bottom is that of the whole ring, which has no product of inertia.
    assert thin_shear_factor(arc(1.0, math.pi / 2)[:, ::-1], 1e-4) == pytest.approx(2.0, rel=1e-4)


@given(sizes, sizes, st.floats(0.5, 2.0))
def test_channel_shear_centre(width, height, flange_to_web):
    midline = np.array([[width, height / 2], [0, height / 2], [0, -height / 2], [width, -height / 2]])
    thickness = 0.01 * np.array([flange_to_web, 1.0, flange_to_web])
    expected = 3 * width**2 / (6 * width + height / flange_to_web)
    assert shear_centre(midline, thickness) == pytest.approx((-expected, 0), abs=1e-9)


@given(sizes, st.floats(0.1, 3.0))
def test_circular_arc_shear_centre(radius, angle):
    sin, cos = math.sin(angle), math.cos(angle)
    expected = 2 * radius * (sin - angle * cos) / (angle - sin * cos)
    assert shear_centre(arc(radius, angle), 0.01) == pytest.approx((0, expected), rel=1e-4, abs=1e-9)


def test_unequal_angle_has_its_shear_centre_in_the_corner():
    midline = np.array([[1.0, 5.0], [1.0, 2.0], [1.0, 2.0], [2.5, 2.0]])
    assert shear_centre(midline, 0.01) == pytest.approx((1.0, 2.0))

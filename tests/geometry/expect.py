"""Comparing a measurement with the dimensions that its body was built from."""

import pytest

from tests.geometry.bodies import UP, trapezoid_inertia, turned

UJPEST = {
    "Span": 19,
    "Rise": 3.18,
    "Width": 3.08,
    "Thickness": 0.035,
    "CrownDepth": 0.75,
    "SpringingDepth": 0.15,
}
RIB = {"Span": 20, "Rise": 4, "Width": 0.4, "Thickness": 0.6}
SHELL = {"Length": 41, "Width": 11.8, "Rise": 1.93, "Thickness": 0.06}
HALL = SHELL | {"EdgeBeamWidth": 0.2, "EdgeBeamDepth": 2.4}
WAISTED = {
    "Length": 2.6,
    "BaseWidth": 0.3,
    "SeatHeight": 0.21,
    "CentreHeight": 0.17,
    "SeatInertia": trapezoid_inertia(0.3, 0.2, 0.21),
    "CentreInertia": trapezoid_inertia(0.24, 0.17, 0.17),
}


def posed(measure, mesh):
    """Measured off the axes and away from the origin, so that nothing holds by luck."""
    return measure(mesh.transformed(turned(0.7, shift=(100, -50, 7))), UP)


def assert_dimensions(measured, expected, limit=None, within=0.01):
    """1% is what measuring promises. Without `limit`, a part of one limit's words, there must be none."""
    for name, value in expected.items():
        found = measured.dimensions.get(name)
        wanted = value if isinstance(value, str | None) else pytest.approx(value, rel=within)
        assert found == wanted, f"{name} is {found}, not {value}"
    if limit is None:
        assert (measured.limits, measured.faithful) == ((), True), measured.limits
    else:
        assert limit in "; ".join(measured.limits), measured.limits


def cases(**named):
    """Runs a test for each named `case`."""
    return pytest.mark.parametrize("case", named.values(), ids=named)

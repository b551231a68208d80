"""An arch with a joint at its crown may be three-hinged, whatever the default says."""

import numpy as np
import pytest

from ifcstatics_samples.authoring import Model
from tests.plugin.support import only_finding

SPAN, RISE, WIDTH, DEPTH, MODULUS = 20.0, 2.0, 1.0, 0.2, 30e9
# A parabolic arch with rise/span = 0.1 buckles under γ·EI/L³; γ is the reference in docs/validation/arch.md.
STIFFNESS = MODULUS * WIDTH * DEPTH**3 / 12 / SPAN**3
TWO_HINGED, THREE_HINGED = 29.1 * STIFFNESS, 22.8 * STIFFNESS
REQUIRED = 3


def rib(*stretches):
    model = Model("Hall", "IFC4")
    for stretch in stretches:
        t = np.linspace(*stretch, 25)
        axis = np.column_stack([t * SPAN / 2, RISE * (1 - t**2)])
        normals = np.column_stack([4 * RISE * t / SPAN, np.ones_like(t)])
        offset = DEPTH / 2 * normals / np.hypot(*normals.T)[:, None]
        outline = np.vstack([axis + offset, (axis - offset)[::-1]]).tolist()
        model.element("IfcMember", "Arch", model.along_x(model.profile(outline), WIDTH), (0, 0, 0))
    return model


def loaded(buckling_load, **more):
    """So that an arch which buckles under this load has just the required factor."""
    load = buckling_load / REQUIRED / WIDTH
    return {"ElasticModulus": f"{MODULUS} Pa", "TotalLoad": f"{load} N/m^2", "SnowLoad": "0 Pa", **more}


BETWEEN = (TWO_HINGED + THREE_HINGED) / 2
HALVES = (-1, 0), (0, 1)


def test_a_pass_that_needs_a_rigid_crown_asks_for_the_supports():
    finding = only_finding(rib(*HALVES), loaded(BETWEEN))
    assert finding.status == "INCOMPLETE"
    (check,) = (check for check in finding.checks if check.status != "PASS")
    assert check.missing == ("Supports",) and "as three-hinged it would be FAIL" in check.message


@pytest.mark.parametrize(("supports", "status"), [("two-hinged", "PASS"), ("three-hinged", "FAIL")])
def test_given_supports_decide(supports, status):
    finding = only_finding(rib(*HALVES), loaded(BETWEEN, Supports=supports))
    assert finding.status == status
    assert not any("joint at the crown" in note for note in finding.notes)


@pytest.mark.parametrize(("load", "status"), [(THREE_HINGED / 2, "PASS"), (1.2 * TWO_HINGED, "FAIL")])
def test_a_verdict_that_holds_either_way_stands(load, status):
    finding = only_finding(rib(*HALVES), loaded(load))
    assert finding.status == status
    assert any("joint at the crown" in note for note in finding.notes)


def test_an_arch_in_one_piece_is_not_doubted():
    assert only_finding(rib((-1, 1)), loaded(BETWEEN)).status == "PASS"

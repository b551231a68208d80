"""The vault's checks, remedies, range and refusals."""

from dataclasses import replace

import pytest

from ifcstatics_checks.calculation import Source, Status
from ifcstatics_checks.vault.quantities import METHOD
from ifcstatics_checks.vault.typed import edge_beam, typed_shape
from ifcstatics_checks.worksheet import ImpossibleInput
from tests.checks.reading import named, remedied, without, worked
from tests.checks.support import run

SHELL = {"Length": 41.0, "Width": 11.8, "Rise": 1.93, "Thickness": 0.06, "Profile": "parabola"}
BEAM = {"EdgeBeamDepth": 2.4, "EdgeBeamWidth": 0.2}
LOADS = {"CrownLoad": 2480.0, "EdgeLoadIncrease": 350.0, "EdgeBeamLoad": 11280.0}
STEEL = {"SteelArea": 0.01, "SteelDepth": 1.8}
ALLOWABLE = {"AllowableSteelStress": 180e6, "AllowableConcreteStress": 10e6}
HALL = SHELL | BEAM | LOADS | STEEL | ALLOWABLE
ARRANGEMENTS = ("interior", "single", "single-upstand", "on-walls", "end")


def vault(values, shape=None, **changes):
    return run(METHOD, shape, **{"ShellAnalysis": False} | values | changes)


def body(beam=None):
    return typed_shape(41.0, 11.8, 1.93, 0.06, "parabola", beam)


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
def test_steel_and_allowable_stresses_are_enough_for_a_verdict(arrangement):
    values = SHELL | BEAM | STEEL | {"Arrangement": arrangement}
    assert vault(values, AllowableSteelStress=400e6, AllowableConcreteStress=30e6).status is Status.PASS
    assert vault(values, AllowableSteelStress=50e6, AllowableConcreteStress=30e6).status is Status.FAIL
    assert vault(values, AllowableSteelStress=400e6, AllowableConcreteStress=2e6).status is Status.FAIL


@pytest.mark.parametrize("name", [*STEEL, *ALLOWABLE])
def test_strength_and_steel_have_no_default(name):
    calculation = vault(without(HALL, name))
    assert (calculation.status, calculation.missing) == (Status.INCOMPLETE, (name,))
    assert calculation.results["TieForce"] == pytest.approx(vault(HALL).results["TieForce"], rel=0.01)


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
def test_the_steel_asked_for_works_at_the_allowable_stress(arrangement):
    values = without(HALL, "SteelArea") | {"Arrangement": arrangement}
    needed = vault(values).results["RequiredSteelArea"]
    assert vault(values, SteelArea=needed).results["SteelStress"] == pytest.approx(180e6)


def test_the_shells_steel_asked_for_works_at_the_allowable_stress():
    results = vault(HALL).results
    given = {f"{way}SteelArea": results[f"Required{way}Steel"] for way in ("Transverse", "Diagonal")}
    for id in ("vault-transverse-steel", "vault-diagonal-steel"):
        assert named(vault(HALL | given), id).utilisation == pytest.approx(1)
    assert sum("SteelArea to check it" in line for line in vault(HALL).not_checked) == 2


def test_a_strength_class_gives_the_allowable_concrete_stress():
    calculation = vault(without(HALL, "AllowableConcreteStress"), ConcreteStrength=30e6)
    assert named(calculation, "vault-concrete").capacity == pytest.approx(13.5e6)


def test_a_shell_too_thin_for_its_transverse_moment_fails_before_any_steel_is_stated():
    bare = SHELL | ALLOWABLE | {"CrownLoad": 2480.0, "EdgeBeamLoad": 2000.0, "SteelArea": 0.03}
    calculation = vault(bare, AllowableConcreteStress=12e6)
    assert [check.id for check in calculation.checks if check.status is Status.FAIL] == [
        "vault-transverse-concrete"
    ]
    reinforced = vault(bare, AllowableConcreteStress=12e6, TransverseSteelArea=0.1, TransverseSteelDepth=0.05)
    assert reinforced.utilisation > calculation.utilisation > 1


def test_a_peak_at_the_crown_above_the_allowable_stress_is_noted():
    stress = vault(HALL).results["ConcreteStress"]
    for margin, noted in ((1.1, True), (1.2, False)):
        notes = vault(HALL, AllowableConcreteStress=margin * stress).notes
        assert any("At the crown it peaks" in note for note in notes) == noted


def test_typed_steel_below_the_shell_gets_an_assumed_beam():
    calculation = vault(without(HALL, *BEAM, "EdgeBeamLoad"))
    assert calculation.results == pytest.approx(vault(without(HALL, "EdgeBeamLoad")).results)
    assert {calculation.geometry[name].source for name in BEAM} == {Source.DEFAULT}
    assert set(BEAM) <= set(vault(without(HALL, *BEAM), strict=True).missing)


def test_a_measured_body_without_beams_does_not_pass_on_steel_below_it():
    values = LOADS | STEEL | ALLOWABLE
    calculation = vault(values, body())
    assert (calculation.status, calculation.missing) == (Status.INCOMPLETE, tuple(BEAM))
    assert calculation.results["TieForce"] == pytest.approx(vault(HALL).results["TieForce"])
    assert vault(values | BEAM, body()).results == pytest.approx(vault(HALL).results)


def test_measured_standing_beams_choose_their_own_rule():
    values = without(HALL, "SteelDepth")
    standing = vault(without(values, *SHELL, *BEAM), body(edge_beam(0.2, 2.4, standing=True)))
    assert standing.results == pytest.approx(vault(values, Arrangement="single-upstand").results)


def test_bending_deflection_is_that_of_a_simple_beam():
    calculation = vault(HALL, Arrangement="interior")
    (load,), (stiffness,) = worked(calculation, "Q"), worked(calculation, "EI")
    assert calculation.results["DeflectionBending"] == pytest.approx(5 * load * 41**4 / 384 / stiffness, 1e-4)


@pytest.mark.parametrize("arrangement", ARRANGEMENTS)
@pytest.mark.parametrize(
    "weakness",
    [
        {"AllowableSteelStress": 110e6, "DiagonalSteelArea": 1e-4, "TransverseSteelArea": 1e-4},
        {"AllowableConcreteStress": 5e6, "TransverseSteelArea": 5e-4, "TransverseSteelDepth": 0.04},
        {"AllowableConcreteStress": 1.5e6},
        {"ElasticModulus": 8e9, "DeflectionLimit": 0.07},
    ],
)
def test_every_remedy_makes_its_check_pass(arrangement, weakness):
    values = HALL | weakness | {"Arrangement": arrangement}
    failures = [check for check in vault(values).checks if check.status is Status.FAIL]
    assert failures
    for check in failures:
        for changed in remedied(METHOD, values, check, LOADS):
            after = vault(changed)
            assert "TieForce" in after.results, check.remedy
            assert all(each.status is Status.PASS for each in after.checks if each.id == check.id), check


def test_a_thicker_shell_is_proposed_with_its_own_weight():
    values = SHELL | BEAM | STEEL | ALLOWABLE | {"RequiredSafetyFactor": 10.0}
    thicker = next(remedied(METHOD, values, named(vault(values), "vault-buckling"), ()))
    assert 0.98 < named(vault(thicker), "vault-buckling").utilisation <= 1


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"Length": 23.0}, "(45)"),
        ({"Length": 24.0, "SteelDepth": 2.8, "EdgeBeamDepth": 3.0}, "(49)"),
        ({"Rise": 0.58}, "too flat"),
        ({"Rise": 2.5, "Profile": "circle"}, "exceeds 45°"),
        ({"Arrangement": "interior", "SteelArea": 0.1, "SteelDepth": 2.3}, "no s ≤ b"),
        ({"EdgeBeamLoad": 60e3}, "no minimum"),
        ({"MaterialFamily": "steel"}, "reinforced concrete"),
        ({"MaterialFamily": "masonry"}, "reinforced concrete"),
    ],
)
def test_outside_the_range_the_limit_is_named_and_no_force_given(changes, limit):
    calculation = vault(HALL | changes)
    assert calculation.status is Status.OUT_OF_RANGE and limit in named(calculation, "vault-range").message
    assert not calculation.results


def test_a_vault_on_the_limit_of_its_length_is_in_range():
    assert "TieForce" in vault(HALL, Length=23.6, Arrangement="interior").results


def test_unsymmetric_bodies_are_out_of_range():
    beam, values = edge_beam(0.2, 2.4), LOADS | STEEL | ALLOWABLE
    for shape in (replace(body(beam), beams=(beam, None)), replace(body(beam), limits=("skew ends",))):
        assert vault(values, shape).status is Status.OUT_OF_RANGE


@pytest.mark.parametrize(
    "changes",
    [
        {"SteelDepth": 2.5},
        {"SteelDepth": 1.8, "EdgeBeamDepth": 0.0, "EdgeBeamWidth": 0.0},
        {"Thickness": 6.0},
        {"TransverseSteelDepth": 0.06},
    ],
)
def test_contradictory_values_are_refused_by_name(changes):
    with pytest.raises(ImpossibleInput, match=next(iter(changes))):
        vault(HALL | changes)

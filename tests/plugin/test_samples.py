"""The samples against the papers' examples, recomputed. Dimensions within 1%; results, which take them to
the third power, within 2%."""

import ifcopenshell
import pytest

import ifcstatics
from ifcstatics_samples.models import BUILDERS
from tests.plugin.support import MODELS, WITHOUT_SHELL, only_finding, results_in, schema_errors

TF = 9806.65
KGF_CM = 0.0980665


def assert_close(found, expected, tolerance):
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=tolerance)


def test_ujpest_roof_shows_kollars_thrust_in_the_written_file(tmp_path):
    report = ifcstatics.check(MODELS / "ujpest-roof.ifc")
    (finding,) = report.findings
    dimensions = {"Span": 19, "Rise": 3.18, "Width": 3.08, "Thickness": 0.035}
    assert_close(finding.geometry, dimensions | {"CrownDepth": 0.75, "SpringingDepth": 0.15}, 0.01)
    written = results_in(ifcstatics.write(report, tmp_path / "out.ifc"))
    assert len(written) == 6
    assert_close(
        written["Arch 1"], {"HKrit": 30.49 * TF, "SafetyFactor": 3.88, "LimitMoment": 6.07 * TF}, 0.02
    )
    assert (written["Arch 1"]["Status"], written["Arch 1"]["Passed"]) == ("PASS", True)
    assert schema_errors(tmp_path / "out.ifc") == []


def test_market_hall_gives_dulacskas_forces():
    finding = only_finding(MODELS / "market-hall.ifc")
    shell = {"Length": 41, "Width": 11.8, "Rise": 1.93, "Thickness": 0.06}
    assert_close(finding.geometry, shell | {"EdgeBeamDepth": 2.4, "EdgeBeamWidth": 0.2}, 0.01)
    forces = {"TieForce": 262.8, "NxMax": 32.07, "NxyMax": 12.82, "NyMax": 2.733}
    forces |= {"MyEdge": -0.141, "MyCrown": -0.060, "MyField": 0.069}
    assert_close(finding.results, {name: tf * TF for name, tf in forces.items()}, 0.02)
    assert (finding.status, len(finding.structures), len(finding.elements)) == ("PASS", 3, 7)


@pytest.mark.parametrize(("rules", "shear"), [(None, 5252), (MODELS / "curved-track.toml", 6164)])
def test_track_panel_gives_the_papers_moments(rules, shear):
    """Results are the envelope: in a curve the shear grows, while straight track still gives the moments."""
    finding = only_finding(MODELS / "mav-track-panel.ifc", rules)
    sizes = {"Length": 2.42, "BaseWidth": 0.28, "SeatInertia": 10155e-8, "CentreInertia": 3421e-8}
    assert_close(finding.geometry, sizes, 0.01)
    assert finding.inputs["RailCentres"].value == pytest.approx(1.52, rel=0.001)
    expected = {"CentreMoment": -85213 * KGF_CM, "SeatMoment": 81230 * KGF_CM, "MaxShear": shear * TF / 1000}
    assert_close(finding.results, expected, 0.02)
    assert finding.status == "PASS"


def test_each_failing_member_gets_its_own_verdict():
    findings = ifcstatics.check(MODELS / "failing-members.ifc").findings
    status = {element.name: finding.status for finding in findings for element in finding.elements}
    expected = {
        "Arch that twists": "FAIL",
        "Overloaded arch": "FAIL",
        "Sound arch": "PASS",
        "Vault 1": "FAIL",
    }
    expected |= {
        "Brick arch": "OUT_OF_RANGE",
        "Sleeper 1": "PASS",
        "Sleeper 17": "FAIL",
        "Sleeper 25": "INCOMPLETE",
    }
    assert {name: status[name] for name in expected} == expected
    twisting = next(finding for finding in findings if finding.label == "Arch that twists")
    assert twisting.results["SafetyFactor"] > 3 and twisting.results["ShellBucklingMode"] == "torsional"


def test_the_heavier_load_fails_the_roof():
    finding = only_finding(MODELS / "ujpest-roof.ifc", MODELS / "heavy-snow.toml", overrides=WITHOUT_SHELL)
    assert finding.status == "FAIL"
    assert finding.results["SafetyFactor"] == pytest.approx(3.88 * 0.18 * TF / 2500, rel=0.02)


@pytest.mark.parametrize("name", BUILDERS)
def test_the_script_rebuilds_each_sample_as_valid_ifc(name, tmp_path):
    rebuilt = BUILDERS[name]().save(tmp_path / name)
    assert schema_errors(rebuilt) == []
    new, shipped = ifcopenshell.open(rebuilt), ifcopenshell.open(MODELS / name)
    for entity in new:
        twin = shipped.by_id(entity.id())
        assert entity.is_a() == twin.is_a() and str(entity) == str(twin)


@pytest.mark.parametrize("name", BUILDERS)
def test_no_dimension_is_smuggled_in_a_property(name):
    for finding in ifcstatics.check(MODELS / name, overrides=WITHOUT_SHELL).findings:
        assert {given.source for given in finding.calculation.geometry.values()} <= {"geometry", "default"}

"""Files from real exporters and from bug reports. Expected dimensions are those published with the files,
measured there by slicing; 2% allows for another choice of slices."""

import zipfile
from collections import Counter

import pytest

import ifcstatics
from tests.plugin.support import (
    STRONG,
    WITHOUT_SHELL,
    assert_only_added,
    checked,
    only_finding,
    results_in,
    schema_errors,
)

AS_SLEEPER = {"select": "IfcBuildingElementProxy", "Kind": "sleeper"}
SIZES = ("Length", "BaseWidth", "SeatHeight", "CentreHeight")


def content(path):
    if not zipfile.is_zipfile(path):
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        return archive.read(archive.namelist()[0])


def handed_back_whole(path, tmp_path, rules=None):
    report = ifcstatics.check(path, rules, overrides=WITHOUT_SHELL)
    output = ifcstatics.write(report, tmp_path / f"out{path.suffix}")
    assert_only_added(content(path), content(output))
    again = checked(output, rules, tmp_path / f"again{path.suffix}", overrides=WITHOUT_SHELL)
    assert again.read_bytes() == output.read_bytes()
    return report.findings


@pytest.mark.parametrize(
    ("name", "count", "millimetres", "family"),
    [
        ("acca-line", 908, (2353, 300, 184.5, 152.7), "concrete"),
        ("acca-cant", 2, (2340, 300, 234, 180), "concrete"),
        ("geometrygym-rc4", 182, (2600, 248, 215, 215), "concrete"),
        ("sketchup-timber", 66, (2600, 250, 150, 150), "timber"),
        ("tum-rc1", 3, (2600, 300, 210, 168), "concrete"),
    ],
)
def test_real_sleepers(shared, tmp_path, name, count, millimetres, family):
    (finding,) = handed_back_whole(shared / "real" / f"sleepers-{name}.ifc", tmp_path)
    assert (finding.kind, finding.status, len(finding.elements)) == ("sleeper", "INCOMPLETE", count)
    assert [finding.geometry[size] * 1000 for size in SIZES] == pytest.approx(millimetres, rel=0.02)
    assert finding.inputs["MaterialFamily"].value == family
    assert finding.calculation.missing == ("SeatMomentCapacity", "CentreMomentCapacity")


def test_a_whole_line_gets_its_verdict(shared, tmp_path):
    report = ifcstatics.check(shared / "real" / "sleepers-acca-line.ifc", STRONG)
    rails = report.findings[0].inputs["RailCentres"]
    assert (rails.value, rails.source) == (pytest.approx(1.5, rel=0.002), "geometry")
    assert report.findings[0].inputs["MaterialFamily"].source == "material"
    again = ifcstatics.check(ifcstatics.write(report, tmp_path / "out.ifc"), STRONG)
    (stored,) = again.models[0]._basis.sets
    assert len(stored.elements) == 908 and ("Status", "IfcLabel", "PASS", None) in stored.content


def test_granite_half_arches(shared, tmp_path):
    findings = handed_back_whole(shared / "real" / "arch-bridge-sketchup.ifc", tmp_path)
    assert Counter(len(each.elements) for finding in findings for each in finding.structures) == {2: 3, 1: 2}
    assert all(f.status == "OUT_OF_RANGE" and "masonry" in f.checks[0].message for f in findings)
    whole = next(finding for finding in findings if len(finding.structures) == 3)
    expected = {"Span": 8.5 + 0.75, "Rise": 3.333 + 0.75 / 2, "Width": 3.5, "Thickness": 0.75}
    assert {name: whole.geometry[name] for name in expected} == pytest.approx(expected, rel=0.02)


def test_revit_barrel_is_not_symmetric(shared, tmp_path):
    (finding,) = handed_back_whole(shared / "real" / "vault-revit.ifc", tmp_path)
    assert (finding.kind, finding.status) == ("vault", "OUT_OF_RANGE")
    assert any("symmetric" in check.message for check in finding.checks)
    measured = [finding.geometry[name] for name in ("Length", "Width", "Thickness")]
    assert measured == pytest.approx([14.841, 7.285, 0.1165], rel=0.02)


def test_archicad_vaults_of_flat_slabs(shared, tmp_path):
    findings = handed_back_whole(shared / "real" / "vaults-archicad-faceted.ifczip", tmp_path)
    assert {(f.kind, f.status, f.inputs["MaterialFamily"].value) for f in findings} == {
        ("vault", "OUT_OF_RANGE", "aluminium")
    }
    sizes = sorted(
        (f.geometry["Width"], f.geometry["Length"], f.geometry["Thickness"], len(each.elements))
        for f in findings
        for each in f.structures
    )
    assert sizes == [pytest.approx(row, rel=0.02) for row in [(14, 19, 0.38, 7)] * 2 + [(16, 8, 0.38, 7)]]


@pytest.mark.parametrize(
    "name", ["beam-curved-in-plan", "house-archicad", "steel-tekla", "house-revit-japanese"]
)
def test_ordinary_buildings_yield_nothing(shared, tmp_path, name):
    path = shared / "real" / f"{name}.ifc"
    report = ifcstatics.check(path)
    assert (report.findings, report.exit_code) == ((), 3)
    assert ifcstatics.write(report, tmp_path / "out.ifc").read_bytes() == path.read_bytes()


PLAIN = (2.6, 0.3, 0.2)


@pytest.mark.parametrize(
    ("name", "size"),
    [
        *(
            (name, PLAIN)
            for name in ("plain.ifc", "unit_mm.ifc", "far.ifc", "map_mirror.ifc", "map_negscale.ifc")
        ),
        *((name, PLAIN) for name in ("mesh_open.ifc", "nan.ifc", "upper.ifczip", "owner_2x3.ifc")),
        *((name, PLAIN) for name in ("pset_shared.ifc", "pset_type.ifc", "pset_dup.ifc", "enc_bom.ifc")),
        ("map_nonuniform.ifc", (5.2, 0.3, 0.1)),
        ("unit_foot.ifc", (2.5908, 0.3048, 0.1524)),
        ("unit_inch_of_mm.ifc", (2.5908, 0.2286, 0.1778)),
    ],
)
def test_awkward_bodies(shared, tmp_path, name, size):
    (finding,) = handed_back_whole(shared / "awkward" / name, tmp_path)
    assert [finding.geometry[each] for each in SIZES[:3]] == pytest.approx(size, rel=1e-4)


@pytest.mark.parametrize(
    ("file", "name"),
    [("backslash", "C:\\temp\\x"), ("utf8", "podkład Süd"), ("latin1", "Schwelle Süd"), ("x2", "podkład")],
)
def test_awkward_names(shared, tmp_path, file, name):
    findings = handed_back_whole(shared / "awkward" / f"enc_{file}.ifc", tmp_path, AS_SLEEPER)
    assert [finding.elements[0].name for finding in findings if finding.measurement] == [name]


@pytest.mark.parametrize("name", ["unit_foot", "unit_inch_of_mm"])
def test_a_property_is_read_in_its_own_unit(shared, name):
    assert only_finding(shared / "awkward" / f"{name}.ifc").inputs["ConcreteStrength"].value == 50e6


@pytest.mark.parametrize("name", ["pset_shared", "pset_type", "owner_2x3"])
def test_only_the_sleeper_gets_a_result_and_no_schema_error_is_added(shared, tmp_path, name):
    path = shared / "awkward" / f"{name}.ifc"
    output = checked(path, STRONG, tmp_path / "out.ifc")
    assert list(results_in(output)) == ["Sleeper"]
    assert len(schema_errors(output)) == len(schema_errors(path))


def test_a_sleeper_without_a_body_is_incomplete(shared):
    finding = only_finding(shared / "awkward" / "noitems.ifc", STRONG)
    assert finding.status == "INCOMPLETE" and "no body" in finding.checks[0].message


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        *((f"trunc_{where}.ifc", "cut short") for where in ("empty", "entity", "line", "string")),
        ("two.ifczip", "a.ifc, b.ifc"),
        ("none.ifczip", "a.txt"),
        ("a.ifcxml", "export the model as .ifc"),
    ],
)
def test_unreadable_files_name_their_cause(shared, name, cause):
    with pytest.raises(ifcstatics.ModelError, match=cause):
        ifcstatics.check(shared / "awkward" / name)

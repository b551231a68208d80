"""Statics_Result in the file: what it says, how it is replaced, and that nothing else is touched."""

import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import ifcopenshell
import ifcopenshell.api.pset
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ifcstatics
from ifcstatics.kinds import KINDS
from ifcstatics.model.measures import MEASURES
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_samples.authoring import Model
from tests.plugin.support import (
    STRONG,
    WEAK,
    add_sleeper,
    assert_only_added,
    checked,
    results_in,
    schema_errors,
    sleeper_file,
)

SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3"]
NONE = {"Kind": "none"}


def statuses(path):
    return {name: result["Status"] for name, result in results_in(path).items()}


@pytest.mark.parametrize("schema", SCHEMAS)
def test_equal_results_share_one_valid_set(tmp_path, schema):
    path = sleeper_file(tmp_path, 3, schema)
    output = checked(path, WEAK)
    assert output == tmp_path / "model.checked.ifc"
    assert_only_added(path.read_bytes(), output.read_bytes())
    assert schema_errors(output) == []
    results = results_in(output)
    assert len(results) == 3 and len({result["id"] for result in results.values()}) == 1
    result = results["Sleeper 2"]
    assert (result["Status"], result["Passed"], result[result["GoverningCheck"]]) == ("FAIL", False, False)
    assert result["Utilisation"] == pytest.approx(-result["CentreMoment"] / 3000, rel=1e-4)
    assert "AxleLoad = 225 kN" in result["Assumptions"]
    assert all(result[name] for name in ("Method", "Notes", "ToolVersion", "InputHash"))


def test_results_are_in_the_projects_units_or_name_their_own(tmp_path):
    model = Model("Track", millimetres=True)
    add_sleeper(model)
    kilonewton = model.file.create_entity("IfcSIUnit", None, "FORCEUNIT", "KILO", "NEWTON")
    model.project.UnitsInContext.Units += (kilonewton,)
    report = ifcstatics.check(model.save(tmp_path / "a.ifc"), STRONG)
    file = ifcopenshell.open(ifcstatics.write(report))
    stored = {each.Name: each for each in file.by_type("IfcPropertySingleValue")}
    shear, moment, si = stored["MaxShear"], stored["SeatMoment"], report.findings[0].results
    assert (shear.NominalValue.is_a(), shear.Unit) == ("IfcForceMeasure", None)
    assert shear.NominalValue[0] == pytest.approx(si["MaxShear"] / 1000, rel=1e-5)
    assert moment.NominalValue[0] == pytest.approx(si["SeatMoment"], rel=1e-5)
    assert {(e.Unit.Prefix, e.Unit.Name, e.Exponent) for e in moment.Unit.Elements} == {
        (None, "NEWTON", 1),
        (None, "METRE", 1),
    }


def test_every_quantity_has_an_ifc_measure():
    used = {quantity.dimension for kind in KINDS.values() for quantity in kind.method.quantities}
    assert used - set(MEASURES) == {Dimension.NUMBER, Dimension.CHOICE, Dimension.FLAG}


@pytest.mark.parametrize("schema", SCHEMAS)
def test_changed_inputs_leave_no_trace_of_the_old_result(tmp_path, schema):
    path = sleeper_file(tmp_path, 2, schema)
    original, direct = path.read_bytes(), checked(path, STRONG).read_bytes()
    for rules, status in ((WEAK, "FAIL"), (None, "INCOMPLETE"), (STRONG, "PASS")):
        assert set(statuses(checked(path, rules, path)).values()) == {status}
    assert path.read_bytes() == direct
    assert checked(path, NONE, path).read_bytes() == original


@pytest.mark.parametrize("schema", SCHEMAS)
def test_results_are_replaced_after_another_tool_has_saved_the_file(tmp_path, schema):
    output = checked(sleeper_file(tmp_path, 2, schema), STRONG)
    old, renumbered = ifcopenshell.open(output), ifcopenshell.file(schema=schema)
    for entity in reversed(list(old)):
        renumbered.add(entity)
    renumbered.write(str(output))
    saved = output.read_bytes()
    assert checked(output, STRONG, output).read_bytes() == saved
    assert set(statuses(checked(output, WEAK, output)).values()) == {"FAIL"}
    assert output.read_bytes().count(b"'Statics_Result'") == 1
    assert schema_errors(output) == []


def test_a_forged_pass_is_put_right(tmp_path):
    output = checked(sleeper_file(tmp_path), WEAK)
    output.write_bytes(output.read_bytes().replace(b"IFCLABEL('FAIL')", b"IFCLABEL('PASS')"))
    assert statuses(checked(output, WEAK, output)) == {"Sleeper 1": "FAIL"}


def test_elements_outside_the_selection_keep_their_result(tmp_path):
    output = checked(sleeper_file(tmp_path, 3), STRONG)
    checked(output, WEAK, output, select='Name="Sleeper 1"')
    assert statuses(output) == {"Sleeper 1": "FAIL", "Sleeper 2": "PASS", "Sleeper 3": "PASS"}
    checked(output, NONE, output, select='Name="Sleeper 2"')
    assert statuses(output) == {"Sleeper 1": "FAIL", "Sleeper 3": "PASS"}
    assert schema_errors(output) == []


def test_what_the_user_shares_with_an_old_result_stays(tmp_path):
    output = checked(sleeper_file(tmp_path), STRONG)
    file = ifcopenshell.open(output)
    status = next(each for each in file.by_type("IfcPropertySingleValue") if each.Name == "Status")
    ifcopenshell.api.pset.add_pset(file, file.by_type("IfcElement")[0], "Mine").HasProperties = [status]
    file.write(str(output))
    file = ifcopenshell.open(checked(output, WEAK, output))
    (mine,) = (each for each in file.by_type("IfcPropertySet") if each.Name == "Mine")
    assert mine.HasProperties[0].NominalValue[0] == "PASS" and statuses(output) == {"Sleeper 1": "FAIL"}


def test_a_result_that_another_tool_moved_to_the_type_is_overridden_and_reported(tmp_path):
    model = Model("Track")
    its_type = model.type("IfcBuildingElementProxy", "Sleeper", model.box(2.6, 0.3, 0.2))
    model.element("IfcBuildingElementProxy", "One", its_type)
    model.properties(its_type, {"Status": "PASS", "OldCheck": 1}, "Statics_Result")
    (note,) = ifcstatics.check(model.save(tmp_path / "a.ifc"), WEAK).models[0].notes
    assert "Statics_Result" in note and "type" in note
    assert statuses(checked(tmp_path / "a.ifc", WEAK)) == {"One": "FAIL"}


@given(st.text(max_size=30))
def test_text_from_the_model_stays_text(tmp_path, text):
    model = Model("Track")
    model.material("Q", add_sleeper(model))
    path = model.save(tmp_path / "a.ifc")
    escaped = "".join(f"\\X4\\{ord(letter):08X}\\X0\\" for letter in text if letter != "\0")
    path.write_text(path.read_text().replace("'Q'", f"'Q''); \\\\ {escaped}'"))
    report = ifcstatics.check(path, STRONG)
    assert results_in(ifcstatics.write(report))["Sleeper"]["Notes"].count(report.findings[0].notes[0]) == 1


@pytest.mark.parametrize("schema", SCHEMAS)
def test_an_open_file_gets_the_same_results_and_only_when_asked(tmp_path, schema):
    path = sleeper_file(tmp_path, 2, schema)
    file = ifcopenshell.open(path)
    before = file.to_string()
    report = ifcstatics.check(file, WEAK)
    assert file.to_string() == before
    ifcstatics.write(report, file)
    ifcstatics.write(ifcstatics.check(file, STRONG), file)
    file.write(str(tmp_path / "live.ifc"))
    live, spliced = (results_in(each)["Sleeper 1"] for each in (tmp_path / "live.ifc", checked(path, STRONG)))
    assert live | {"id": 0} == spliced | {"id": 0}
    assert schema_errors(tmp_path / "live.ifc") == []
    ifcstatics.write(ifcstatics.check(file, NONE), file)
    assert file.to_string() == before


def test_a_model_changed_since_the_check_is_not_written(tmp_path):
    report = ifcstatics.check(sleeper_file(tmp_path), STRONG)
    sleeper_file(tmp_path, 2)
    with pytest.raises(ifcstatics.ModelError, match="changed after it was checked"):
        ifcstatics.write(report)


def test_a_full_disk_leaves_the_original(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = sleeper_file(tmp_path)
    original = path.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(ifcstatics.ModelError, match="No space left"):
        checked(path, STRONG, path)
    assert path.read_bytes() == original and list(tmp_path.iterdir()) == [path]


def test_a_kill_while_writing_in_place_leaves_the_original(tmp_path):
    path = sleeper_file(tmp_path)
    original = path.read_bytes()
    program = (
        "import os, sys, ifcstatics\nos.fsync = lambda descriptor: os._exit(9)\n"
        "ifcstatics.write(ifcstatics.check(sys.argv[1]), sys.argv[1])"
    )
    assert subprocess.run([sys.executable, "-c", program, path]).returncode == 9
    assert path.read_bytes() == original


def test_in_place_keeps_a_link_and_the_files_mode(tmp_path):
    path, link = sleeper_file(tmp_path), tmp_path / "link.ifc"
    path.chmod(0o640)
    link.symlink_to(path)
    checked(link, STRONG, link)
    assert link.is_symlink() and path.stat().st_mode & 0o777 == 0o640 and statuses(path)


def test_what_format_1_stored_still_opens(tmp_path):
    """The files under stored/ were written by the first release and are never rewritten."""
    stored = Path(__file__).with_name("stored")
    path = Path(shutil.copy(stored / "format-1.ifc", tmp_path))
    (finding,) = ifcstatics.check(path, stored / "format-1.toml").findings
    values = {name: finding.inputs[name].value for name in ("SeatMomentCapacity", "AxleLoad", "RidingFactor")}
    assert values == {"SeatMomentCapacity": 19e3, "AxleLoad": 200e3, "RidingFactor": 0.1}
    assert b"'Statics_Result'" not in checked(path, NONE, path).read_bytes()

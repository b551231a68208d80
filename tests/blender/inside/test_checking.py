import sys
import zipfile
from pathlib import Path

import bpy
import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset


def sleepers(file):
    return file.by_type("IfcTrackElement")


def test_writing_is_one_undo_step_and_equals_the_command_line(track):
    file, output = track.bonsai.file, track.folder / "out.ifc"
    before = file.to_string()
    track.ops.write()
    track.command_line(track.bonsai.path, "-o", output)
    expected = ifcopenshell.open(str(output))
    for ours, theirs in zip(sleepers(file), sleepers(expected), strict=True):
        assert get_pset(ours, "Statics_Result") | {"id": 0} == get_pset(theirs, "Statics_Result") | {"id": 0}
    assert "Statics_Result is up to date" in track.panels()["ifcstatics"].text
    assert len(file.history) == 1 and "UNDO" in track.ops.write.bl_options
    file.undo()
    assert file.to_string() == before
    assert "up to date" not in track.panels()["ifcstatics"].text and track.ops.write.poll()
    file.redo()
    # Bonsai reads the project anew after saving it under another name.
    file.write(str(output))
    track.bonsai.file = ifcopenshell.open(str(output))
    assert "Statics_Result is up to date" in track.panels()["ifcstatics"].text
    track.bonsai.file = ifcopenshell.open(str(output))
    sleepers(track.bonsai.file)[0].Name = "Of another project"
    assert list(track.panels()) == ["ifcstatics"] and not track.ops.write.poll()


def test_a_write_that_breaks_off_changes_nothing(track, monkeypatch):
    file = track.bonsai.file
    before, create = file.to_string(), file.create_entity

    def fail_at_the_set(ifc_class, *values, **named):
        if ifc_class == "IfcPropertySet":
            raise MemoryError
        return create(ifc_class, *values, **named)

    monkeypatch.setattr(file, "create_entity", fail_at_the_set)
    with pytest.raises(RuntimeError, match=r"^Error: There is not enough memory"):
        track.ops.write()
    assert file.to_string() == before


def assert_stale(blender, reason):
    panels = blender.panels()
    assert reason in panels["ifcstatics"].text and "Stale" in panels["Checks"].text
    assert all(row.endswith("stale") for row in panels["ifcstatics"].rows)
    assert not any(
        each.poll() for each in (blender.ops.write, blender.ops.open_report, blender.ops.export_bcf)
    )
    assert {tuple(obj.color) for obj in bpy.data.objects} == {(1, 1, 1, 1)}


def assert_current(blender):
    assert "Stale" not in blender.panels()["ifcstatics"].text and blender.ops.write.poll()
    assert tuple(blender.objects(blender.findings[0])[0].color) != (1, 1, 1, 1)


def test_changes_make_the_results_stale_until_they_are_taken_back(track):
    file, obj = track.bonsai.file, track.objects(track.findings[0])[0]
    track.view.colours, track.view.show_measured = "STATUS", True
    file.begin_transaction()
    file.end_transaction()
    assert_current(track)
    file.begin_transaction()
    file.by_type("IfcMaterial")[0].Name = "Oak"
    file.end_transaction()
    assert_stale(track, "the model has changed")
    file.undo()
    assert_current(track)
    bpy.context.scene.ifcstatics.strict = True
    assert_stale(track, "strict setting")
    bpy.context.scene.ifcstatics.strict = False
    bpy.context.view_layer.objects.active = obj
    bpy.ops.object.mode_set(mode="EDIT")
    assert_stale(track, "being edited")
    assert not track.ops.check.poll()
    bpy.ops.object.mode_set(mode="OBJECT")
    obj.scale.z = 2
    assert_stale(track, "moved or reshaped")
    with pytest.raises(RuntimeError, match="clear its scale"):
        track.check()
    obj.scale.z = 1
    assert_current(track)
    obj.location.z += 5
    assert_stale(track, "moved or reshaped")
    track.check()
    assert_current(track)
    heights = [each.world_frame[2, 3] for finding in track.findings for each in finding.structures]
    assert max(heights) - min(heights) == pytest.approx(5)


def test_a_change_that_left_no_trace_is_never_written(track):
    file = track.bonsai.file
    file.by_type("IfcMaterial")[0].Name = "Oak"
    before = file.to_string()
    with pytest.raises(RuntimeError, match="The model has changed"):
        track.ops.write()
    assert file.to_string() == before


def test_a_long_check_shows_progress_and_is_stale_if_the_model_changes_meanwhile(blender):
    file = blender.open("mav-track-panel.ifc")
    blender.ops.check()
    main = blender.panels()["ifcstatics"]
    assert "Starting the check" in main.text and main.buttons[-1].operator == "ifcstatics.cancel"
    assert not blender.ops.check.poll()
    file.begin_transaction()
    file.remove(sleepers(file)[0])
    file.end_transaction()
    blender.wait()
    assert len(blender.findings[0].elements) == 20
    assert "Stale: the model has changed" in blender.panels()["ifcstatics"].text


def test_cancelling_ends_the_process_and_removes_the_copy(blender):
    blender.open("ujpest-roof.ifc")
    blender.ops.check()
    job = blender.session.job
    while job.progress()[0] == job.title and not job.is_done:
        blender.tick()
    assert "Starting" not in blender.panels()["ifcstatics"].text
    blender.ops.cancel()
    assert job.is_done and not job._folder.exists()
    assert list(blender.panels()) == ["ifcstatics"] and blender.ops.check.poll()


def test_a_crash_of_the_check_is_a_message(blender):
    blender.open("mav-track-panel.ifc")
    blender.ops.check()
    blender.session.job._process.kill()
    blender.wait()
    assert "The project is unharmed" in blender.panels()["ifcstatics"].text


def test_a_selection_is_checked_and_written_alone(blender):
    file = blender.open("mav-track-panel.ifc")
    with pytest.raises(RuntimeError, match="No IFC element is selected"):
        blender.check(scope="SELECTION")
    blender.select([blender.bonsai.object_of(each) for each in sleepers(file)[:2]])
    blender.check(scope="SELECTION")
    blender.select([])
    blender.check(scope="AGAIN")
    blender.ops.write()
    assert [bool(get_pset(each, "Statics_Result")) for each in sleepers(file)] == [True] * 2 + [False] * 18


def test_the_report_is_opened_and_bcf_is_exported(blender, monkeypatch):
    blender.open("mav-track-panel.ifc")
    bpy.context.scene.ifcstatics.strict = True
    rules, opened, browser = (blender.folder / name for name in ("rules.toml", "opened", "browser"))
    rules.write_text('[[rule]]\nCentreMomentCapacity = "1 kNm"')
    browser.write_text(f"#!{sys.executable}\nimport sys\nopen({str(opened)!r}, 'w').write(sys.argv[1])")
    browser.chmod(0o700)
    monkeypatch.setenv("BROWSER", str(browser))
    blender.ops.load_rules(filepath=str(rules))
    (finding,) = blender.check()
    page = blender.folder / "my report.html"
    blender.ops.open_report(filepath=str(page))
    blender.wait()
    assert opened.read_text() == page.as_uri()
    assert all(text in page.read_text("utf-8") for text in ("mav-track-panel.ifc", finding.label, "FAIL"))
    model = Path(blender.bonsai.path)
    blender.ops.export_bcf(filepath=str(model), wait=True)
    assert model.read_bytes().startswith(b"ISO-10303-21")
    with zipfile.ZipFile(f"{model}.bcf") as archive:
        (viewpoint,) = (name for name in archive.namelist() if name.endswith(".bcfv"))
        assert finding.elements[0].global_id in archive.read(viewpoint).decode()
    with pytest.raises(RuntimeError, match=r"^Error: cannot write"):
        blender.ops.export_bcf(filepath=str(blender.folder / "absent/topics.bcf"), wait=True)

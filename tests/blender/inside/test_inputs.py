from types import SimpleNamespace

import bpy
import pytest
from ifcopenshell.util.element import get_pset, get_type

from tests.blender.inside.drawing import Drawing, Layout, double_of


def test_edited_inputs_change_the_verdict(track):
    file, (first,) = track.bonsai.file, track.findings
    one = file.by_id(first.elements[0].step_id)
    track.ops.write()
    track.ops.set_input(name="SeatMomentCapacity", value="4 kNm", target="TYPE")
    assert get_pset(get_type(one), "Statics_Input", "SeatMomentCapacity") == "4 kNm"
    assert "Statics_Result in the project may be stale too" in track.panels()["ifcstatics"].text
    track.select([track.bonsai.object_of(one)])
    track.ops.set_input(name="SeatMomentCapacity", value="", target="TYPE")
    track.ops.set_input(name="SeatMomentCapacity", value="4,0 kN·m", target="SELECTION")
    track.select(track.objects(first)[1:2])
    track.ops.set_input(name="Kind", choice="none", target="SELECTION")
    assert len(file.history) == 5
    weak, unknown = track.check(scope="AGAIN")
    assert (weak.status, len(weak.elements), unknown.status, len(unknown.elements)) == (
        "FAIL",
        1,
        "INCOMPLETE",
        18,
    )
    assert weak.utilisation == pytest.approx(first.results["SeatMoment"] / 4000)
    assert (
        track.session.active_finding() is weak and bpy.context.selected_objects == track.objects(first)[1:2]
    )
    assert "From the element SeatMomentCapacity 4 kN·m" in track.panels()["Inputs"].text
    assert "Statics_Result is stale on 20 element(s)" in track.panels()["ifcstatics"].text
    track.view.active = 1
    button = track.panels()["Inputs"].buttons[0]
    track.ops.set_input(**button.values, value="20 kNm")
    assert [(each.status, len(each.elements)) for each in track.check()] == [("FAIL", 1), ("PASS", 18)]


def test_bad_values_are_refused_and_dialogs_offer_what_holds(track):
    file = track.bonsai.file
    before = file.to_string()
    refusals = {"225": "has no unit", "225 m": "not a unit of force", "": "nothing to remove"}
    for value, message in refusals.items():
        with pytest.raises(RuntimeError, match=rf"^Error: AxleLoad .*{message}"):
            track.ops.set_input(name="AxleLoad", value=value)
        assert message in track.panels()["ifcstatics"].text
    assert file.to_string() == before and not file.history

    cls, definition = track.module("operators.inputs").SetInput, track.ops.set_input.get_rna_type()
    context = SimpleNamespace(window_manager=SimpleNamespace(invoke_props_dialog=lambda *_, **__: "opened"))
    offers = {
        "Length": ("m", ""),
        "SleeperMethod": ("", "bell"),
        "UseRoundedPeak": ("", "false"),
        "Kind": ("", ""),
    }
    for name, (unit, choice) in offers.items():
        drawing = Drawing()
        dialog = double_of(cls, name=name, value="", choice="", layout=Layout(drawing), bl_rna=definition)
        assert dialog.invoke(context, None) == "opened"
        assert (dialog.value.partition(" ")[2], dialog.choice) == (unit, choice)
        dialog.draw(bpy.context)
        assert "Empty removes" in drawing.text and cls.description(bpy.context, dialog)
        assert not track.session.error


def test_rules_are_validated_used_and_watched(blender):
    blender.open("mav-track-panel.ifc")
    rules = blender.folder / "rules.toml"
    rules.write_text('[[rule]]\nSeatMomentCapcity = "4 kNm"')
    with pytest.raises(RuntimeError, match="did you mean SeatMomentCapacity"):
        blender.ops.load_rules(filepath=str(rules))
    assert bpy.context.scene.ifcstatics.rules == ""
    rules.write_text('[[rule]]\nSeatMomentCapacity = "4 kNm"')
    blender.ops.load_rules(filepath=str(rules))
    assert blender.check()[0].status == "FAIL"
    assert "From the rules SeatMomentCapacity 4 kN·m" in blender.panels()["Inputs"].text
    rules.write_text('[[rule]]\nSeatMomentCapacity = "40"')
    assert "Stale: the rules" in blender.panels()["ifcstatics"].text
    with pytest.raises(RuntimeError, match=r"^Error: .*rules.toml, rule 1: .* has no unit"):
        blender.check()

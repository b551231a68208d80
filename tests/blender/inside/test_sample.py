"""One check of the sample that has every status, and all that is shown of it."""

import bpy
import numpy as np
import pytest
from ifcopenshell.util.element import get_pset
from mathutils.bvhtree import BVHTree


def assert_same(ours, theirs):
    """To 0.01%: the zip's scipy is not the environment's, and the shell's eigenvalues are iterated."""
    if isinstance(theirs, dict):
        assert ours.keys() == theirs.keys()
        ours, theirs = [ours[key] for key in theirs], list(theirs.values())
    if isinstance(theirs, list):
        for pair in zip(ours, theirs, strict=True):
            assert_same(*pair)
    else:
        assert ours == (pytest.approx(theirs, rel=1e-4, abs=1e-6) if isinstance(theirs, float) else theirs)


def overlays(of_type):
    return [obj for obj in bpy.data.objects if "step_id" not in obj and obj.type == of_type]


def test_the_sample_from_check_to_display(blender):
    file = blender.open("failing-members.ifc")
    before = file.to_string()
    findings = blender.check()
    expected = blender.command_line(blender.bonsai.path, "--no-write")
    assert_same(blender.session.results.report.to_dict()["models"][0]["findings"], expected)
    assert {finding.status for finding in findings} == {"FAIL", "INCOMPLETE", "OUT_OF_RANGE", "PASS"}
    the_list_is_worst_first_and_filtered(blender)
    each_finding_is_selected_and_described(blender)
    colours_tell_the_findings_apart(blender)
    overlays_lie_on_the_bodies(blender)
    assert file.to_string() == before
    an_input_of_a_vault_spares_its_edge_beams(blender)


def the_list_is_worst_first_and_filtered(blender):
    rows = blender.panels()["ifcstatics"].rows
    assert len(rows) == len(blender.findings)
    assert rows[0].endswith(f" {max(finding.utilisation or 0 for finding in blender.findings):.0%}")
    blender.view.statuses = {"INCOMPLETE", "OUT_OF_RANGE"}
    assert blender.panels()["ifcstatics"].rows == ["Sleeper of unknown capacity (8)", "Brick arch"]
    blender.view.property_unset("statuses")


def each_finding_is_selected_and_described(blender):
    space = next(area.spaces.active for area in bpy.context.screen.areas if area.type == "VIEW_3D")
    blender.view.show_unused = True
    for index, finding in enumerate(blender.findings):
        blender.view.active = index
        objects = blender.objects(finding)
        assert set(bpy.context.selected_objects) == set(objects)
        points = np.array([obj.matrix_world @ vertex.co for obj in objects for vertex in obj.data.vertices])
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        assert np.allclose(space.region_3d.view_location, middle, atol=0.05)
        panels = blender.panels()
        assert len(panels) == 6 and not blender.session.error
        assert all(check.title in panels["Checks"].text for check in finding.checks)
        offered = [button.values["name"] for button in panels["Inputs"].buttons]
        missing = list(finding.calculation.missing)
        assert offered[: len(missing)] == missing and set(finding.inputs) <= set(offered)
    # The last is the Újpest arch, for which Kollár gives 299 kN and a factor of 3.9.
    words = panels["Checks"].words
    assert float(words[words.index("HKrit") + 1].removesuffix(" kN")) == pytest.approx(299, rel=0.02)
    assert float(words[words.index("SafetyFactor") + 1]) == pytest.approx(3.9, rel=0.02)
    assert panels["Dimensions"].text.startswith("Measured Span 19 m")
    assert "RequiredSafetyFactor 3" in panels["Inputs"].text.partition("Assumed")[2]
    blender.select([])
    blender.ops.select()
    assert bpy.context.selected_objects == objects


def colours_tell_the_findings_apart(blender):
    def colours():
        return [{tuple(obj.color) for obj in blender.objects(finding)} for finding in blender.findings]

    blender.view.colours = "STATUS"
    by_status = colours()
    assert len(set.union(*by_status)) == 4 and all(len(each) == 1 for each in by_status)
    red, green, blue, _ = min(by_status[0])
    assert red > 10 * max(green, blue)
    blender.view.colours = "UTILISATION"
    changed = [new != old for new, old in zip(colours(), by_status, strict=True)]
    assert changed == [finding.status == "PASS" for finding in blender.findings]
    assert "Up to 90%" in blender.panels()["Display"].text
    blender.view.colours = "NONE"
    assert set.union(*colours()) == {(1, 1, 1, 1)}


def overlays_lie_on_the_bodies(blender):
    def distances(obj, points):
        host = bpy.data.objects[obj.name.split(" of ", 1)[1]]
        corners = [host.matrix_world @ vertex.co for vertex in host.data.vertices]
        body = BVHTree.FromPolygons(corners, [face.vertices for face in host.data.polygons])
        return [body.find_nearest(obj.matrix_world @ point.co.xyz)[3] for point in points]

    count = len(bpy.data.objects)
    blender.view.show_measured = blender.view.show_mode = True
    blender.tick()
    assert len(overlays("CURVE")) == sum(len(f.structures) for f in blender.findings if f.measurement)
    assert len(overlays("MESH")) == sum(
        len(f.structures) for f in blender.findings if f.calculation.mode_shape
    )
    twisting = "Arch that twists"
    lines, mode = (next(obj for obj in overlays(kind) if twisting in obj.name) for kind in ("CURVE", "MESH"))
    # A section is drawn on the surface or the mid-surface of a shell that is 60 mm thick.
    assert max(distances(lines, [p for spline in lines.data.splines[1:] for p in spline.points])) < 0.04
    # The mode stays at the supports, and elsewhere moves by up to a twentieth of the arch's 31 m.
    moved = distances(mode, mode.data.vertices)
    assert min(moved) < 0.04 and 0.3 < max(moved) < 1.6
    blender.view.show_measured = blender.view.show_mode = False
    assert len(bpy.data.objects) == count
    assert not [*bpy.data.curves, *bpy.data.materials, *bpy.data.collections]


def an_input_of_a_vault_spares_its_edge_beams(blender):
    file = blender.bonsai.file
    blender.view.active = next(index for index, each in enumerate(blender.findings) if each.kind == "vault")
    blender.ops.set_input(name="SteelArea", value="100 cm2")
    stated = [
        get_pset(each, "Statics_Input", "SteelArea")
        for each in file.by_type("IfcSlab") + file.by_type("IfcBeam")
    ]
    assert stated == ["100 cm2", None, None]
    file.remove(file.by_type("IfcSlab")[0].IsTypedBy[0])
    with pytest.raises(RuntimeError, match="have no type"):
        blender.ops.set_input(name="SteelArea", value="100 cm2", target="TYPE")

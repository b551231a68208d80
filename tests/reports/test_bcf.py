import io
import subprocess
import sys
import zipfile
from dataclasses import replace
from itertools import product
from xml.etree import ElementTree

import ifcopenshell.geom
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

import ifcstatics
from ifcstatics import ModelReport, Report, Status
from ifcstatics.reports import bcf
from ifcstatics.reports.bcf.camera import framing
from ifcstatics.reports.bcf.identity import topic_ids
from ifcstatics.reports.colours import rgb
from ifcstatics_samples import sample_files
from tests.reports.small_models import HEIGHT, LENGTH, STRONG, WEAK, WIDTH, checked, track

bcfxml = pytest.importorskip("bcf.bcfxml")
NO_SHELL_ANALYSIS = {"ShellAnalysis": False}


@pytest.fixture
def topics(tmp_path):
    """As bcf-client reads them, refusing unknown tags and values of the wrong type."""

    def read(report):
        from bcf.xml_parser import XmlParserSerializer

        strict = XmlParserSerializer()
        strict.parser.config.fail_on_unknown_attributes = True
        strict.parser.config.fail_on_converter_warnings = True
        path = tmp_path / "topics.bcf"
        path.write_bytes(bcf.render(report))
        with bcfxml.load(path, strict) as archive:
            assert archive.version.version_id == "2.1"
            return [(each.topic, list(each.viewpoints.values())) for each in archive.topics.values()]

    return read


def on_screen(viewpoint, points):
    """By the BCF camera alone, its field of view taken across a 16:9 picture: −1 to 1 is in view."""
    camera = viewpoint.visualization_info.perspective_camera
    eye, forward, up = (
        np.array([v.x, v.y, v.z])
        for v in (camera.camera_view_point, camera.camera_direction, camera.camera_up_vector)
    )
    assert up[2] > 0
    assert forward @ up == pytest.approx(0, abs=1e-5)
    ahead = (points - eye) @ forward
    assert (ahead > 0).all()
    half = ahead * np.tan(np.radians(camera.field_of_view / 2))
    return np.column_stack(
        [(points - eye) @ np.cross(forward, up) / half, (points - eye) @ up / half * 16 / 9]
    )


def assert_framed(screen):
    assert np.abs(screen).max() < 1
    assert np.ptp(screen, axis=0).max() > 1, "fills less than half of the picture"


def painted(viewpoint):
    """Which pixels have a colour; the rest are white, grey or black."""
    return np.ptp(np.asarray(Image.open(io.BytesIO(viewpoint.snapshot)).convert("RGB")), axis=2) > 25


def sleeper_corners(origin):
    return origin + np.array(list(product((0, LENGTH), (-WIDTH / 2, WIDTH / 2), (0, HEIGHT))))


def test_every_kind_is_selected_framed_and_painted_where_ifcopenshell_has_it(topics):
    model = ifcopenshell.open(sample_files()["failing-members.ifc"])
    report = ifcstatics.check(model, overrides=NO_SHELL_ANALYSIS, locate=True)
    open_ = [finding for finding in report.findings if finding.status is not Status.PASS]
    assert {finding.kind for finding in open_} == {"arch", "vault", "sleeper"}
    assert len(open_) < len(report.findings)
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    for finding, (topic, (view,)) in zip(open_, topics(report), strict=True):
        assert topic.title.startswith(finding.status)
        assert finding.label in topic.title
        assert view.get_selected_guids() == [element.global_id for element in finding.elements]
        shapes = [ifcopenshell.geom.create_shape(settings, model.by_id(e.step_id)) for e in finding.elements]
        screen = on_screen(view, np.vstack([np.reshape(each.geometry.verts, (-1, 3)) for each in shapes]))
        assert_framed(screen)
        mask = painted(view)
        rows, columns = np.nonzero(mask)
        drawn = np.column_stack([2 * columns / mask.shape[1] - 1, 1 - 2 * rows / mask.shape[0]])
        # A hundredth of the picture: the snapshot is lofted through the measured sections.
        assert drawn.min(axis=0) == pytest.approx(screen.min(axis=0), abs=0.02)
        assert drawn.max(axis=0) == pytest.approx(screen.max(axis=0), abs=0.02)


def test_the_camera_is_in_metres_also_far_from_the_origin(topics):
    origin = np.array([650_000.0, 5_240_000.0, 120.0])
    ((_, (view,)),) = topics(checked(track([WEAK], at=origin, millimetres=True), locate=True))
    assert_framed(on_screen(view, sleeper_corners(origin)))
    colour = np.median(np.asarray(Image.open(io.BytesIO(view.snapshot)))[painted(view)], axis=0)
    red = np.array(rgb(Status.FAIL))
    assert colour / np.linalg.norm(colour) == pytest.approx(red / np.linalg.norm(red), abs=0.1)


def test_a_long_line_is_framed_whole_and_one_sleeper_close_up(topics):
    ((_, (whole, close)),) = topics(checked(track([WEAK] * 40, spacing=25), locate=True))
    assert_framed(on_screen(whole, np.vstack([sleeper_corners((0, 25 * n, 0)) for n in range(40)])))
    assert_framed(on_screen(close, sleeper_corners((0, 0, 0))))
    assert len(whole.get_selected_guids()) == 40
    assert whole.guid != close.guid
    assert painted(whole).mean() > 0.01, "the inset shows the shape"


def test_a_topic_says_why_and_what_would_mend_it(topics):
    report = checked(track([WEAK, {}]), locate=True)
    (failing, _), (undecided, _) = topics(report)
    remedy = next(check.remedy for check in report.findings[0].checks if check.status is Status.FAIL)
    assert remedy
    assert remedy in failing.description
    assert "SeatMomentCapacity" in undecided.description.splitlines()[0]
    assert (failing.topic_type, undecided.topic_type) == ("Error", "Warning")


def test_without_a_place_or_a_body_there_is_still_a_topic(topics):
    model = track([WEAK])
    model.properties(model.element("IfcBeam", "No body", None, (40, 7, 0)), {"Kind": "sleeper"})
    (_, (unplaced,)), _ = topics(checked(model))
    assert unplaced.visualization_info.perspective_camera is None
    assert painted(unplaced).mean() > 0.05
    _, (_, (bodiless,)) = topics(checked(model, locate=True))
    assert np.abs(on_screen(bodiless, np.array([[40.0, 7, 0]]))).max() < 0.3


def test_passes_and_unreadable_models_give_no_topic(topics):
    assert topics(Report((*checked(track()).models, ModelReport("bad.ifc", error="cut short")))) == []


def test_awkward_names_and_ids_stay_valid(topics):
    model = track([WEAK])
    sleeper = model.file.by_type("IfcBeam")[0]
    sleeper.Name, sleeper.GlobalId, model.project.GlobalId = "<b>\x01&枕木" + "x" * 500, "no guid", "?"
    report = checked(model, locate=True)
    ((topic, (view,)),) = topics(report)
    assert "<b>\\x01&枕木" in topic.title
    assert len(topic.title) < 150
    (component,) = view.visualization_info.components.selection.component
    assert (component.ifc_guid, component.authoring_tool_id) == (None, "no guid")
    with zipfile.ZipFile(io.BytesIO(bcf.render(report))) as archive:
        assert b"IfcProject" not in archive.read(f"{topic.guid}/markup.bcf")


def test_tags_stand_in_the_order_of_the_schema():
    """bcf-client's classes are generated from the XSDs, and write tags in their order."""
    from bcf.v2.model import Markup, VisualizationInfo
    from bcf.xml_parser import XmlParserSerializer

    def tags(xml):
        return [each.tag for each in ElementTree.fromstring(xml).iter()]

    report = Report((replace(checked(track([WEAK]), locate=True).models[0], path="track.ifc"),))
    ((guid,),) = topic_ids(report)
    client = XmlParserSerializer()
    with zipfile.ZipFile(io.BytesIO(bcf.render(report))) as archive:
        for name, kind in (("markup.bcf", Markup), ("viewpoint.bcfv", VisualizationInfo)):
            ours = archive.read(f"{guid}/{name}")
            assert tags(ours) == tags(client.serialize(client.parse(ours, kind)))


def test_topic_ids_outlast_inputs_status_neighbours_folder_and_name(topics, tmp_path):
    def ids(inputs, path, **options):
        report = ifcstatics.check(track(inputs).save(tmp_path / path), locate=True, **options)
        return {topic.title.split("'")[1]: topic.guid for topic, _ in topics(report)}

    first = ids([WEAK, {}], "a/track.ifc")
    assert len(set(first.values())) == 2
    assert ids([{}, WEAK], "b/track-rev2.ifc", overrides={"AxleLoad": "250 kN"}) == first
    assert ids([STRONG, WEAK], "a/track.ifc") == {"Sleeper 2": first["Sleeper 2"]}


def test_the_recipe_for_ids_never_changes():
    """Issue trackers hold these ids. The value is uuid5 of the JSON list of project, kind and GlobalId."""
    model = track([WEAK])
    model.project.GlobalId, model.file.by_type("IfcBeam")[0].GlobalId = "0" * 22, "1" * 22
    assert topic_ids(checked(model)) == [["a6879570-b94a-58de-8769-ef2022aabcd9"]]


def test_copies_of_a_model_and_repeated_global_ids_do_not_collide():
    model = track([WEAK, {}])
    for sleeper in model.file.by_type("IfcBeam"):
        sleeper.GlobalId = "1" * 22
    (one,) = checked(model).models
    copies = tuple(replace(one, path=path) for path in ("a/x.ifc", "b/x.ifc", "y.ifc"))
    ids = topic_ids(Report(copies))
    assert len({each for of_model in ids for each in of_model}) == 6
    assert topic_ids(Report(copies[::-1])) == ids[::-1]
    assert topic_ids(Report(tuple(replace(each, path=f"moved/{each.path}") for each in copies))) == ids


@given(st.lists(st.tuples(*[st.floats(-1e4, 1e4)] * 3), min_size=1, max_size=12), st.floats(0, 7))
def test_any_points_are_in_view(points, heading):
    cloud = np.array(points)
    seen = framing(cloud, np.array([np.cos(heading), np.sin(heading), 0])).project(cloud)
    assert np.abs(seen[:, :2]).max() < 1
    assert seen[:, 2].min() > 0.99


def test_the_export_needs_nothing_that_bonsai_lacks():
    costly = "{'matplotlib', 'jinja2', 'click', 'rich'}"
    program = f"import sys, ifcstatics.reports.bcf; print({costly} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"

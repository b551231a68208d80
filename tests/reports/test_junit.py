from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from ifcstatics import ModelReport, Report, Status
from ifcstatics.reports import junit
from ifcstatics_checks.calculation import Check
from tests.reports.small_models import STRONG, WEAK, checked, track


@pytest.fixture(scope="module")
def model():
    return replace(checked(track([WEAK, {}, STRONG, STRONG])).models[0], path="track.ifc")


def parsed(*models):
    return ElementTree.fromstring(junit.render(Report(models)))


def outcomes(suite):
    return [(part.tag, part.get("type")) for case in suite.iter("testcase") for part in case]


def test_only_a_pass_is_green(model):
    beyond = Check("range", "Range", Status.OUT_OF_RANGE, message="too steep")
    steep = replace(model.findings[0], calculation=replace(model.findings[0].calculation, checks=(beyond,)))
    root = parsed(
        model,
        ModelReport("steep.ifc", (steep,)),
        ModelReport("bad.ifc", error="the file is cut short"),
        ModelReport("house.ifc", notes=("A rule matches nothing.",)),
    )
    assert {suite.get("name"): outcomes(suite) for suite in root} == {
        "track.ifc": [("failure", "FAIL"), ("error", "INCOMPLETE"), ("system-out", None)],
        "steep.ifc": [("error", "OUT_OF_RANGE")],
        "bad.ifc": [("error", "ERROR")],
        "house.ifc": [("error", "INCOMPLETE")],
    }
    totals = [[int(each.get(name)) for name in ("tests", "failures", "errors")] for each in (root, root[0])]
    assert totals == [[6, 1, 4], [3, 1, 1]]
    messages = [each.get("message") for each in root.iter("error")]
    for message, words in zip(messages, ("MomentCapacity", "too steep", "cut short", "nothing"), strict=True):
        assert words in message


def test_passing_findings_do_not_hide_that_the_model_was_not_written(model):
    root = parsed(replace(model, findings=model.findings[2:], error="cannot write"))
    assert outcomes(root) == [("error", "ERROR"), ("system-out", None)]


def test_a_case_keeps_its_name_when_its_status_changes_and_no_two_share_one(model):
    def names(*models):
        return sorted(case.get("name") for case in parsed(*models).iter("testcase"))

    assert names(checked(track([{}, STRONG, WEAK, WEAK])).models[0]) == names(model)
    assert len(set(names(replace(model, findings=model.findings * 2)))) == 6


@given(st.text(st.characters()))
@example('\x00\x1b[31m]]><a b="&"/>\ud800\uffff\r\n')
def test_any_text_survives(model, text):
    finding = replace(model.findings[0], label=text)
    root = parsed(ModelReport(f"m{text}", (finding,), error=text, notes=(text,)))
    assert outcomes(root) == [("error", "ERROR"), ("failure", "FAIL")]
    if text.isprintable():
        assert root[0].get("name") == f"m{text}"

import codecs
import csv
import io
from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from ifcstatics import ModelReport, Report
from ifcstatics.report import Structure
from ifcstatics.reports import csv_report
from tests.reports.small_models import LENGTH, STRONG, WEAK, checked, track


@pytest.fixture(scope="module")
def model():
    return replace(checked(track([WEAK, {}, STRONG, STRONG])).models[0], path="track.ifc")


def text_of(*models):
    content = csv_report.render(Report(models))
    assert content.startswith(codecs.BOM_UTF8)
    return io.StringIO(content.decode("utf-8-sig"), newline="")


def rows(*models):
    return list(csv.DictReader(text_of(*models)))


def test_each_element_has_a_row_with_plain_si_numbers(model):
    table = rows(model)
    assert [(row["name"], row["status"]) for row in table] == [
        ("Sleeper 1", "FAIL"),
        ("Sleeper 2", "INCOMPLETE"),
        ("Sleeper 3", "PASS"),
        ("Sleeper 4", "PASS"),
    ]
    failing, undecided, passing, _ = table
    assert failing["global_id"] == model.findings[0].elements[0].global_id
    assert float(failing["Length [m]"]) == pytest.approx(LENGTH)
    assert float(failing["CentreMoment [N·m]"]) == pytest.approx(model.findings[0].results["CentreMoment"])
    assert float(failing["utilisation"]) == pytest.approx(model.findings[0].utilisation)
    assert any(value.startswith("-") for value in failing.values()), "negative numbers are not defused"
    assert "SeatMomentCapacity" in undecided["missing"].split()
    assert (undecided["utilisation"], passing["message"]) == ("", "")
    assert "AxleLoad" in passing["assumed"].split()


def test_an_element_in_two_findings_has_one_row_with_the_worse(model):
    failing, _, passing = model.findings
    sharing = replace(passing, structures=(*passing.structures, *failing.structures))
    table = rows(replace(model, findings=(sharing, failing)))
    assert [row["status"] for row in table] == ["FAIL", "PASS", "PASS"]
    assert float(table[0]["utilisation"]) == pytest.approx(failing.utilisation)


def test_a_model_without_results_still_has_a_row():
    table = rows(ModelReport("bad.ifc", error="cut short"), ModelReport("house.ifc"))
    assert [(row["model"], row["status"]) for row in table] == [
        ("bad.ifc", "ERROR"),
        ("house.ifc", "INCOMPLETE"),
    ]
    assert table[0]["message"] == "cut short"
    assert table[1]["message"].startswith("nothing to check")


def named(model, text):
    finding = model.findings[0]
    element = replace(finding.elements[0], name=text, global_id=text)
    return ModelReport(text, (replace(finding, label=text, structures=(Structure((element,)),)),))


@pytest.mark.parametrize("name", ['Talpfa "B70", 枕木; Süd', "a-b=c", "0$_x"])
def test_ordinary_names_come_back_as_they_are(model, name):
    assert rows(named(model, name))[0]["name"] == name


@given(st.text(st.sampled_from('=+-@ \t\r\n;,"a\x00\ud800')))
@example("=1+1")
@example("a;=1+1")
@example('a;"@SUM(1)')
@example("x" * 40_000)
def test_no_text_becomes_a_formula_or_a_second_row(model, text):
    (row,) = rows(named(model, text))
    cells = [row[column] for column in ("model", "global_id", "name", "label")]
    assert max(map(len, cells)) <= 32_767, "Excel's limit for a cell"
    _, by_semicolons = text_of(named(model, text)).readlines()
    for cell in (*cells, *by_semicolons.split(";")):
        assert not cell.lstrip(' "').startswith(tuple("=+-@\t\r"))

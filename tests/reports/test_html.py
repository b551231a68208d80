"""What the calculation report says. tests/reports/test_html_browser.py has how it behaves."""

import re
import tomllib
from dataclasses import replace
from functools import cache
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import ifcstatics
from ifcstatics.kinds import KINDS
from ifcstatics.report import Element, Finding, ModelReport, Report, Structure
from ifcstatics.reports.html import render, sections, text, working
from ifcstatics.reports.html.charts import chart
from ifcstatics.reports.html.values import Values
from ifcstatics_checks.calculation import Calculation, Check, Diagram, Source, Status, Step, Table, Value
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Role
from ifcstatics_geometry.measurement import Measurement

SAMPLES = Path(__file__).resolve().parents[2] / "ifc_samples"
QUICK = {"ShellAnalysis": False}
BAR = Measurement(
    frame=np.eye(4),
    dimensions={"Length": 4.0},
    fit_error=0.0012,
    lines=(np.array([[0.0, 0, 0], [4, 0, 0]]), np.array([[2.0, -0.5, 0], [2, 0.5, 0], [2, 0, 1]])),
)
SLEEPER = {
    "Kind": "sleeper",
    "Length": "2.6 m",
    "BaseWidth": "28 cm",
    "SeatHeight": "20 cm",
    "CentreHeight": "16 cm",
}
ARCH = {
    "Kind": "arch",
    "Span": "20 m",
    "Rise": "4 m",
    "Width": "2 m",
    "Thickness": "5 cm",
    "CrownDepth": "0.5 m",
}
VAULT = {"Kind": "vault", "Length": "30 m", "Width": "10 m", "Rise": "2 m", "Thickness": "7 cm"}


class Page(HTMLParser):
    def __init__(self, report):
        super().__init__()
        self.tags, self._texts = [], []
        self.source = render(report).decode()
        self.feed(self.source)
        self.text = " ".join("".join(self._texts).split())
        self.pictures = [
            ElementTree.fromstring(svg) for svg in re.findall("<svg.*?</svg>", self.source, re.S)
        ]

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self._texts.append(" " * (tag in ("td", "th", "p", "text")))

    def handle_data(self, data):
        self._texts.append(data)

    def picture(self, title):
        return next(svg for svg in self.pictures if svg.get("aria-label", "").startswith(title))

    def labels(self, title):
        return " ".join(self.picture(title).itertext())


def points(path):
    return np.array(re.findall(r"-?[\d.]+", path.get("d")), dtype=float).reshape(-1, 2)


def placed(x, y, degrees=0.0, name="Bar"):
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    frame = np.array([[cos, -sin, 0, x], [sin, cos, 0, y], [0, 0, 1, 0], [0, 0, 0, 1]])
    return Structure((Element(f"id{x}", name, "IfcBeam", hash((x, y))),), np.eye(4), frame)


def girder(demand=1.0, structures=(), **more):
    """A kind that the report has never heard of."""
    check = Check("bending", "Bending", Status.PASS if demand <= 2 else Status.FAIL, demand, 2.0)
    return Finding(
        Calculation("girder", "Navier", (check,), **more), tuple(structures), "G1", measurement=BAR
    )


def of(*findings):
    return Report((ModelReport("model.ifc", findings),))


@cache
def failing():
    return ifcstatics.check(SAMPLES / "models/failing-members.ifc", overrides=QUICK, locate=True)


def test_everything_in_the_calculations_is_on_the_page():
    page = Page(failing())
    assert "not a Eurocode verification" in page.text
    assert "could not be drawn" not in page.text
    assert {finding.status for finding in failing().findings} == set(Status)
    for number, finding in enumerate(failing().findings, 1):
        calculation = finding.calculation
        section = re.search(rf"{number}\. {finding.label} \d.*? Elements ", page.text)[0]
        wanted = [
            finding.status.replace("_", " "),
            "Fit error",
            *finding.found_by,
            *(each.remedy for each in calculation.checks),
            *(each.message[1:] for each in calculation.checks),
            *(each.title for each in (*calculation.checks, *calculation.diagrams, *calculation.tables)),
            *(f"{step.title} {step.source}" for step in calculation.steps),
            *calculation.geometry,
            *calculation.inputs,
            *calculation.results,
            *calculation.notes,
            *calculation.not_checked,
        ]
        assert [each for each in wanted if each not in section] == []
        assert re.search("Elevation|Cross-section", section)


def test_links_lead_to_sections_and_nowhere_else():
    tags = Page(failing()).tags
    ids = [attributes["id"] for _, attributes in tags if "id" in attributes]
    assert len(ids) == len(set(ids))
    targets = {attributes.get(key) for _, attributes in tags for key in ("href", "src")}
    assert targets - {None, "data:,"} <= {f"#{each}" for each in ids}


def test_two_runs_give_the_same_bytes():
    first, second = (ifcstatics.check(SAMPLES / "models/mav-track-panel.ifc", locate=True) for _ in range(2))
    assert render(first) == render(second)


@pytest.mark.parametrize(
    ("name", "title", "labels"),
    [
        ("arch-ujpest", "Elevation", ["Span 19 m", "Rise 3.18 m"]),
        ("arch-ujpest", "Section A", ["Width 3.08 m", "CrownDepth 0.75 m", "Thickness 35 mm"]),
        ("arch-ujpest", "Section B", ["SpringingDepth 0.15 m"]),
        ("vault-market-hall", "Cross-section", ["Width 11.8 m", "Rise 1.93 m", "Thickness 60 mm"]),
        ("vault-market-hall", "Side", ["Length 41 m"]),
        ("sleeper-mav", "Elevation", ["Length 2.42 m", "RailCentres 1.52 m", "TampedLength 0.85 m"]),
        ("panel-sphere", "The panel", ["RadiusX 20 m", "Thickness 50 mm"]),
        ("pulse-asphalt", "The test", ["PulseDistance 25 mm"]),
    ],
)
def test_typed_structures_are_drawn_with_their_dimensions(name, title, labels):
    values = tomllib.loads((SAMPLES / f"calc/{name}.toml").read_text("utf-8"))
    quick = QUICK if values["Kind"] in ("arch", "vault") else {}
    drawn = Page(ifcstatics.calc(values | quick)).labels(title)
    assert [label for label in labels if label not in drawn] == []


@pytest.mark.parametrize(
    "values",
    [
        *(ARCH | {"Supports": each} for each in ("fixed", "three-hinged")),
        ARCH | {"Section": "solid", "Axis": "circle", "Rise": "10 m"},
        ARCH | {"CrownDepth": "0 m"},
        *(
            VAULT | {"Arrangement": each, "EdgeBeamDepth": "1 m", "EdgeBeamWidth": "20 cm"}
            for each in ("interior", "single", "single-upstand", "on-walls", "end")
        ),
        VAULT | {"EdgeBeamDepth": "0 m", "Profile": "circle", "Rise": "5 m"},
    ],
)
def test_drawings_stay_inside_their_frames(values):
    page = Page(ifcstatics.calc(values | QUICK))
    assert "could not be drawn" not in page.text
    drawings = [svg for svg in page.pictures if svg.get("role") == "img"]
    assert len(drawings) >= 2
    for svg in drawings:
        size = np.array(svg.get("viewBox").split()[2:], dtype=float)
        drawn = np.concatenate([points(path) for path in svg.iter("path")])
        assert ((drawn >= 0) & (drawn <= size)).all(), svg.get("aria-label")


def test_the_buckling_mode_shows_every_face_and_is_darkest_where_it_moves_most():
    report = ifcstatics.calc(SAMPLES / "calc/arch-ujpest.toml")
    paths = Page(report).picture("Buckling mode by finite elements: in-plane").findall("g/path")
    faces = [(path.get("class"), int(x)) for path in paths for x in re.findall(r"M(\d+)", path.get("d"))]
    assert len(faces) == len(report.findings[0].calculation.mode_shape.quads)
    # A two-hinged arch buckles antisymmetrically: most at the quarter points, least at the springings.
    shades, places = np.array([shade for shade, _ in faces]), np.array([x for _, x in faces])
    darkest = (places[shades == "m5"] - places.min()) / np.ptp(places)
    assert 0.1 < darkest.min() < 0.3 and 0.7 < darkest.max() < 0.9
    assert not ((darkest > 0.45) & (darkest < 0.55)).any()


def test_a_section_is_drawn_to_scale():
    outline = points(Page(ifcstatics.calc(SLEEPER)).picture("Section A").find("path[@class='cut']"))
    width, height = np.ptp(outline, axis=0)
    assert width / height == pytest.approx(28 / 20, rel=0.005)  # coordinates have one decimal


def test_a_typed_dimension_is_drawn_and_the_measured_one_named():
    report = ifcstatics.check(SAMPLES / "models/mav-track-panel.ifc", overrides={"BaseWidth": "350 mm"})
    page = Page(report)
    assert "BaseWidth 350 mm" in page.labels("Section A")
    assert "replaces the measured 280 mm" in page.text
    assert "There is no plan" in page.text


def test_assumptions_are_marked_in_words():
    page = Page(ifcstatics.calc(SLEEPER | {"RidingFactor": 0.1}))
    rows = {row[1]: row[0] for row in re.finditer(r"<tr[^>]*><th>(\w+)<td.*", page.source)}
    assert "<mark>Assumed" in rows["AxleLoad"]
    assert "<mark>Default" in rows["SleeperMethod"]
    assert "<mark>" not in rows["RidingFactor"]
    assert re.search("Assumed, to be confirmed: [^:]*AxleLoad 225 kN", page.text)


def test_the_offered_rule_once_filled_in_decides_the_finding():
    finding = next(f for f in failing().findings if f.kind == "sleeper" and f.status is Status.INCOMPLETE)
    rules = tomllib.loads(Values(finding).lines_to_add.replace("…", "50"))
    again = ifcstatics.check(SAMPLES / "models/failing-members.ifc", rules, select=finding.selector)
    assert [each.status for each in again.findings] == [Status.PASS]


def test_a_rule_that_would_reach_another_finding_comes_with_a_warning():
    finding = next(f for f in failing().findings if f.calculation.missing)
    assert "also picks" not in Page(of(finding)).text
    assert "also picks" in Page(of(finding, replace(girder(), selector=finding.selector))).text


@pytest.mark.parametrize("kind", KINDS)
def test_every_offered_unit_can_be_read_back(kind):
    from ifcstatics.inputs.values import read_values

    for quantity in KINDS[kind].method.quantities:
        if quantity.role is not Role.RESULT and quantity.dimension.shown_unit:
            check = Check("inputs", "Inputs", Status.INCOMPLETE, missing=(quantity.name,))
            line = Values(Finding(Calculation(kind, "", (check,)))).lines_to_add
            value = min(max(1.0, quantity.minimum), quantity.maximum)
            filled = tomllib.loads(line.replace("…", repr(value / quantity.dimension.shown_in_si)))
            assert read_values(filled, "test", kind) == {quantity.name: pytest.approx(value)}


def test_a_step_reads_symbols_numbers_result():
    terms = {
        "p0": (-2e3, Dimension.LINE_FORCE),
        "L": (6.0, Dimension.LENGTH),
        "snow": (2e-6, Dimension.NUMBER),
    }
    step = Step("Moment", "Mmax", "{p0}·{L}²/8 < {snow}^2", terms, -9e3, Dimension.MOMENT, "statics")
    (line,) = working.lines([step])
    assert line.symbol == "M<sub>max</sub>"
    assert line.symbols == "p<sub>0</sub>·L²/8 &lt; snow<sup>2</sup>"
    assert line.numbers.striptags() == "(−2 kN/m)·(6 m)²/8 < (2×10⁻⁶)2"
    assert line.result == "−9 kN·m"


@given(st.floats(1.0, 1e9, exclude_min=True))
@example(1.0004)
@example(1.005)
def test_a_failure_never_reads_as_one(utilisation):
    assert text.ratio(utilisation) not in ("1.00", "1.000")


@given(st.floats(-1e9, 1e9), st.floats(-1e9, 1e9))
@example(0.0, 0.0)
@example(3e3, 3e3)
def test_a_curve_lies_where_the_ticks_say(start, end):
    diagram = Diagram("V", "x", np.array([0.0, 2.0]), "V", Dimension.FORCE, {"V": np.array([start, end])})
    svg = ElementTree.fromstring(chart(diagram).svg)
    ticks = [each for each in svg.iter("text") if each.get("class") == "end small"][:-1]
    values = [float(re.sub("×10(.*)", power, tick.text).replace("−", "-")) for tick in ticks]
    levels = [float(tick.get("y")) - 3 for tick in ticks]
    expected = np.interp([start / 1e3, end / 1e3], values, levels)
    assert points(svg.find("path[@class='curve c0']"))[:, 1] == pytest.approx(expected, abs=0.11)


def power(match):
    return "e" + match[1].translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789"))


def test_the_plan_keeps_shape_and_position_at_map_coordinates():
    east, north = 4_500_000.0, 5_400_000.0
    lying, standing = girder(3.0, [placed(east, north)]), girder(1.0, [placed(east + 6, north + 1, 90)])
    plan = Page(of(lying, standing)).picture("Plan")
    first, second = (points(plan.find(f"a[@href='#finding-{number}']/path")) for number in (1, 2))
    scale = np.ptp(first[:, 0]) / 4
    corners = (np.array([second.min(axis=0), second.max(axis=0)]) - first.min(axis=0)) / scale
    assert corners == pytest.approx(np.array([[5.5, -4.5], [6.5, -0.5]]), abs=0.03)  # the paper's y runs down
    assert [link.get("class") for link in plan.findall("a")][:2] == ["PASS", "FAIL"]


def test_structures_without_a_position_are_counted():
    lost = [replace(placed(1, 0), world_frame=None), placed(np.nan, 0)]
    assert "for want of a position: 2 structures" in Page(of(girder(1.0, [placed(0, 0), *lost]))).text


@pytest.mark.parametrize("in_a_row", [30_000, 150])
def test_a_railway_line_is_one_small_section_and_its_one_failure_shows(in_a_row):
    line = [placed(0.6 * (i % in_a_row), 5.0 * (i // in_a_row), 90) for i in range(30_000)]
    page = Page(of(girder(3.0, [line.pop(777)]), girder(1.0, line)))
    assert len(page.source) < 500_000
    assert "first 12 of 29,999 elements" in page.text
    assert "The text filter knows the first" in page.text
    assert "✕ 1" in page.labels("Plan")


def test_failures_strewn_along_a_line_are_all_covered_by_their_dots():
    findings = [girder(3.0, [placed(60.0 * i + k, 0, 90) for i in range(300)]) for k in range(40)]
    dots = Page(of(*findings)).picture("Plan").find("a[@href='#finding-1']/path")
    centres = np.sort(points(ElementTree.Element("path", d=dots.get("d").replace("h0", "")))[:, 0])
    assert np.diff(centres).max() <= float(dots.get("stroke-width"))


def test_only_the_worst_of_very_many_findings_have_their_working(monkeypatch):
    monkeypatch.setattr(sections, "FULL_SECTIONS", 1)
    steps = (Step("Moment", "M", "q·l²/8", {}, 1.0, Dimension.MOMENT, "statics"),)
    models = [ModelReport("a.ifc", (girder(demand, steps=steps),)) for demand in (1.0, 3.0)]
    _, passed, failed = Page(Report(tuple(models))).source.split("<article")
    assert "left out" in passed and "Working" not in passed and "Bending" in passed
    assert "Working" in failed


def test_a_new_kind_gets_a_section_and_a_picture_of_its_lines():
    inputs, results = {"Load": Value(5.0, Source.DEFAULT)}, {"Moment": 10.0}
    page = Page(of(girder(1.0, [placed(0, 0)], inputs=inputs, results=results)))
    assert len(page.picture("The measured axis").findall("path")) == 2
    assert all(each in page.text for each in ("1 girder", "Fit error 1.2 mm", "Load 5", "Moment 10"))


def test_a_picture_that_fails_is_named_and_costs_nothing_else():
    broken = Diagram("Shear", "x", np.zeros(0), "V", Dimension.FORCE, {"V": np.zeros(0)})
    page = Page(of(girder(3.0, diagrams=(broken,))))
    assert "Shear could not be drawn" in page.text and "Bending 3 2 1.50" in page.text


def test_models_without_verdicts_never_look_like_a_pass():
    models = (of(girder()).models[0], ModelReport("cut.ifc", error="cut short"), ModelReport("house.ifc"))
    page = Page(Report(models))
    assert "3 models ? INCOMPLETE" in page.text
    assert "cut.ifc (error), house.ifc (nothing to check)" in page.text
    assert "error: cut short" in page.text
    assert "nothing was checked" in Page(Report(())).text


def with_text(word):
    value = Value(word, Source.RULES, word)
    calculation = Calculation(
        word,
        word,
        (Check(word, word, Status.FAIL, 2.0, 1.0, message=word, missing=(word,), remedy=word),),
        {word: value},
        {word: replace(value, source=Source.DEFAULT)},
        {word: word},
        (Step(word, word, word.replace("{", "{{").replace("}", "}}"), {}, 1.0, Dimension.NUMBER, word),),
        (Diagram(word, word, np.arange(2.0), word, Dimension.NUMBER, {word: np.arange(2.0)}),),
        (Table(word, (word,), ((word, Dimension.NUMBER, (None,)),)),),
        (word,),
        (word,),
    )
    structure = Structure((Element(word, word, word, 1),), np.eye(4), np.eye(4))
    finding = Finding(calculation, (structure,), word, (word,), BAR, word, word)
    return Report((ModelReport(word, (finding,), word, (word,), word, word, word), ModelReport(word)))


@given(st.text(st.one_of(st.characters(), st.sampled_from("<>&\"'/{}%\0\x1b\ud800\u202e")), min_size=1))
@example("</title></svg></style><script>alert(1)</script><!--")
@example('" onclick="alert(1)')
@example("{{ 7 * 7 }}]]>&lt;")
def test_text_from_a_model_stays_text(word):
    def outline(page):
        return [(tag, list(attributes)) for tag, attributes in page.tags if tag not in ("sub", "sup", "wbr")]

    page = Page(with_text(word))
    assert outline(page) == outline(plain_page())
    assert not re.search("[\0\x1b\u202e]", page.source)
    assert " ".join(text.printable(word).split()) in page.text


@cache
def plain_page():
    return Page(with_text("plain"))


@pytest.mark.parametrize("name", ["arch-bridge-sketchup.ifc", "sleepers-tum-rc1.ifc", "vault-revit.ifc"])
def test_real_models_are_drawn(shared, name):
    report = ifcstatics.check(shared / "real" / name, overrides=QUICK, locate=True)
    page = Page(report)
    assert "could not be drawn" not in page.text
    assert len(re.findall("<figcaption>(?:Elevation|Cross-section)", page.source)) == len(report.findings) > 0

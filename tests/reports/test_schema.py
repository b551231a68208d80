import copy
import json
from importlib.resources import files

import pytest

import ifcstatics
from ifcstatics import ModelReport, Report, Status
from ifcstatics.reports import json_report
from ifcstatics_checks.calculation import Source
from ifcstatics_samples import sample_files
from tests.reports.small_models import STRONG, WEAK, checked, track

jsonschema = pytest.importorskip("jsonschema")
SCHEMA = json.loads(files("ifcstatics").joinpath("schemas", "report.schema.json").read_bytes())
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
FINDING = ("models", 0, "findings", 0)
_GONE = object()


def written(report):
    return json.loads(json_report.render(report))


@pytest.fixture(scope="module")
def document():
    model = track([WEAK, {}, STRONG])
    model.properties(model.element("IfcBeam", "No body", None), {"Kind": "sleeper"})
    return written(
        Report((*checked(model).models, ModelReport("bad.ifc", error="cut"), ModelReport("none.ifc")))
    )


def at(document, path):
    for step in path:
        document = document[step]
    return document


def test_a_batch_is_valid(document):
    VALIDATOR.check_schema(SCHEMA)
    VALIDATOR.validate(document)


@pytest.mark.parametrize(
    "name",
    ["arch-solid-rib", "vault-market-hall", "panel-sphere", "pulse-asphalt", "vibration-ballast"],
)
def test_each_other_kind_is_valid(name):
    VALIDATOR.validate(written(ifcstatics.calc(sample_files()[f"calc/{name}.toml"])))


def test_every_field_is_described_and_later_ones_are_allowed(document):
    document = copy.deepcopy(document)
    finding = at(document, FINDING)
    objects = {
        "model": document["models"][0],
        "finding": finding,
        "element": finding["elements"][0],
        "input": finding["inputs"]["SeatMomentCapacity"],
        "check": finding["checks"][0],
    }
    for schema, real in [(SCHEMA, document), *((SCHEMA["$defs"][name], o) for name, o in objects.items())]:
        assert set(schema["properties"]) == set(real)
        assert all(field["description"] for field in schema["properties"].values())
        real["added_later"] = [1]
    finding["kind"] = "dome"
    VALIDATOR.validate(document)
    assert SCHEMA["$defs"]["status"]["enum"] == list(Status)
    assert SCHEMA["$defs"]["source"]["enum"] == list(Source)


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("format",), 2),
        (("models",), _GONE),
        (("models", 0, "error"), _GONE),
        (("models", 0, "error"), False),
        ((*FINDING, "status"), "OK"),
        ((*FINDING, "status"), "PASS"),
        ((*FINDING, "utilisation"), "1.2"),
        ((*FINDING, "elements", 0, "global_id"), _GONE),
        ((*FINDING, "geometry", "Length"), None),
        ((*FINDING, "results", "SeatMoment"), {"value": 1}),
        ((*FINDING, "inputs", "SeatMomentCapacity"), 1000.0),
        ((*FINDING, "inputs", "SeatMomentCapacity", "source"), "guess"),
        ((*FINDING, "checks", 0, "id"), _GONE),
        ((*FINDING, "checks", 0, "demand"), "big"),
        ((*FINDING, "notes"), "one note"),
    ],
)
def test_a_broken_report_is_rejected(document, path, value):
    broken = copy.deepcopy(document)
    if value is _GONE:
        del at(broken, path[:-1])[path[-1]]
    else:
        at(broken, path[:-1])[path[-1]] = value
    assert not VALIDATOR.is_valid(broken)

"""IfcTester's verdict on the files we write."""

from importlib.resources import files

import ifcopenshell
import pytest

import ifcstatics
from tests.reports.small_models import STRONG, WEAK, track

ids = pytest.importorskip("ifctester.ids")
pytestmark = pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])


def audit(path):
    """Whether the model passes, the elements concerned, and those that fail."""
    document = ids.open(str(files("ifcstatics").joinpath("schemas", "statics-passed.ids")), validate=True)
    model = ifcopenshell.open(path)
    document.validate(model)
    (specification,) = document.specifications
    assert model.schema_identifier in specification.ifcVersion
    names = [
        sorted(e.Name for e in each)
        for each in (specification.applicable_entities, specification.failed_entities)
    ]
    return specification.status, *names


def test_a_model_that_passes_passes_whatever_else_it_holds(schema, tmp_path):
    output = ifcstatics.write(ifcstatics.check(track([STRONG, STRONG], schema).save(tmp_path / "a.ifc")))
    assert audit(output) == (True, ["Sleeper 1", "Sleeper 2"], [])


def test_failing_and_undecided_elements_fail_until_they_are_mended(schema, tmp_path):
    output = ifcstatics.write(ifcstatics.check(track([STRONG, WEAK, {}], schema).save(tmp_path / "a.ifc")))
    sleepers = ["Sleeper 1", "Sleeper 2", "Sleeper 3"]
    assert audit(output) == (False, sleepers, sleepers[1:])
    ifcstatics.write(ifcstatics.check(output, overrides=STRONG), output)
    assert audit(output) == (True, sleepers, [])


def test_a_model_that_was_not_checked_or_has_nothing_to_check_fails(schema, tmp_path):
    assert audit(track([STRONG], schema).save(tmp_path / "a.ifc")) == (False, [], [])
    output = ifcstatics.write(ifcstatics.check(track([], schema).save(tmp_path / "b.ifc")))
    assert audit(output) == (False, [], [])

"""Comparing the `Statics_Result` sets of a file with findings."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ifcstatics.model.relations import entities, ids
from ifcstatics.report import Finding
from ifcstatics.writeback.content import RESULT_SET


@dataclass(frozen=True)
class Stored:
    """Numbers of elements."""

    current: int
    stale: int
    absent: int


def compare(findings: Sequence[Finding], file: Any, whole_model: bool) -> Stored:
    stored = _input_hashes(file)
    wanted: dict[int, set[str]] = {}
    for finding in findings:
        for element in finding.elements:
            wanted.setdefault(element.step_id, set()).add(finding.input_hash)
    current = sum(stored.get(element) == hashes for element, hashes in wanted.items())
    absent = len(wanted.keys() - stored.keys())
    no_longer_checked = len(stored.keys() - wanted.keys()) if whole_model else 0
    return Stored(current, len(wanted) - current - absent + no_longer_checked, absent)


def _input_hashes(file: Any) -> dict[int, set[str]]:
    of_set = {
        each.id(): _input_hash(file.by_id(each.id()))
        for each in entities(file, "IfcPropertySet")
        if each.get_argument(2) == RESULT_SET
    }
    return {
        element: of_set[set_id]
        for relation in (entities(file, "IfcRelDefinesByProperties") if of_set else ())
        for set_id in ids(relation.get_argument(5))
        if set_id in of_set
        for element in ids(relation.get_argument(4))
    }


def _input_hash(property_set: Any) -> set[str]:
    for prop in property_set.HasProperties or ():
        if prop.Name == "InputHash" and (value := getattr(prop, "NominalValue", None)) is not None:
            return set(str(value.wrappedValue).split("+"))
    return set()

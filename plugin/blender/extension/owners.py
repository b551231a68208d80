"""Where an edited input is stored."""

from typing import Any

from ifcstatics.errors import InputError
from ifcstatics.model.relations import Relations
from ifcstatics.report import Finding
from ifcstatics.writeback.inputs import stating


def elements_of(finding: Finding, file: Any, name: str) -> set[int]:
    """A part of another class, such as an edge beam, may be a neighbour's too; it keeps up what it states."""
    stated = stating(file, name)
    return {
        element.step_id
        for structure in finding.structures
        for element in structure.elements
        if element.ifc_class == structure.elements[0].ifc_class or element.step_id in stated
    }


def types_of(elements: set[int], file: Any) -> set[int]:
    type_of = Relations(file).type_of
    if untyped := len(elements - type_of.keys()):
        raise InputError(f"{untyped} of these elements have no type; store the value on the elements.")
    return {type_of[element] for element in elements}

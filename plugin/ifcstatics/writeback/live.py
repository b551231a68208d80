"""Carrying out a plan on a file that is open in IfcOpenShell, as inside Bonsai."""

from typing import Any

from ifcstatics.errors import ModelError
from ifcstatics.report import ModelReport
from ifcstatics.writeback.plan import DERIVED, Constant, New, Ref, Typed, plan_changes
from ifcstatics.writeback.stored import read_basis


def write_into(file: Any, model: ModelReport, scope: frozenset[int] | None) -> None:
    _require_same_elements(file, model)
    plan = plan_changes(model, read_basis(file, "", scope))
    made: dict[New, Any] = {}

    def build(value: object) -> Any:
        match value:
            case Ref():
                return file.by_id(int(value))
            case New():
                if value not in made:
                    made[value] = file.create_entity(value.ifc_class, *map(build, value.attributes))
                return made[value]
            case Typed():
                return file.create_entity(value.ifc_type, value.value)
            case Constant():
                return str(value)
            case list():
                return [build(item) for item in value]
        return None if value is DERIVED else value

    # Removing first, as a new relation takes the GlobalId of the one that it replaces.
    for entity_id in plan.remove:
        file.remove(file.by_id(entity_id))
    for entity in plan.add:
        build(entity)


def _require_same_elements(file: Any, model: ModelReport) -> None:
    for finding in model.findings:
        for element in finding.elements:
            try:
                same = (file.by_id(element.step_id).GlobalId or "") == element.global_id
            except (RuntimeError, AttributeError):
                same = False
            if not same:
                raise ModelError(f"'{element.name}' is no longer in the model as it was checked; check again")

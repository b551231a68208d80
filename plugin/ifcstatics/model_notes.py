"""Warnings about a model that belong to no finding."""

from ifcstatics.finding.found import Found
from ifcstatics.finding.search import EXCLUDED
from ifcstatics.gathering import Gatherer
from ifcstatics.model.scene import Scene
from ifcstatics.writeback.content import RESULT_SET


def idle_inputs(scene: Scene, gatherer: Gatherer, found: list[Found]) -> list[str]:
    stated = gatherer.stated_inputs()
    if not stated:
        return []
    taken = scene.relations.with_parts(
        {element for each in found for element in each.elements + each.attached}
    )
    taken.update(element for element, hint in gatherer.given_kinds(()).items() if hint.kind == EXCLUDED)
    idle = {e: inputs for e, inputs in stated if e not in taken and scene.native.by_id(e).is_a("IfcElement")}
    if not idle:
        return []
    faults = dict.fromkeys(fault for inputs in idle.values() for fault in inputs.faults.values())
    first = scene.file.by_id(min(idle)).Name
    return [
        f"{len(idle)} element(s), such as '{first}', carry Statics_Input but were not recognised; "
        "give their Kind.",
        *(f"{fault}." for fault in list(faults)[:10]),
    ]


def results_on_types(scene: Scene) -> list[str]:
    """Results are never written on a type, so one there was put by another tool."""
    for its_type in scene.file.by_type("IfcTypeObject"):
        if any(each.Name == RESULT_SET for each in its_type.HasPropertySets or ()):
            return [f"The type '{its_type.Name}' carries a {RESULT_SET} that may be stale; delete it."]
    return []

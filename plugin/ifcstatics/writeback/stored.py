"""What writing needs to know of a model, above all the results already in it. Holds no IFC entity."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ifcstatics.model.measures import ProjectUnits, read_unit
from ifcstatics.model.relations import entities, ids
from ifcstatics.writeback.content import RESULT_SET, Property, rounded

APPLICATION = "ifcstatics"
# What a result set may own. Anything else that it refers to is the user's, and so is any of these
# that something else refers to as well.
_OWNED = (
    *("IfcProperty", "IfcSIUnit", "IfcDerivedUnit", "IfcDerivedUnitElement", "IfcOwnerHistory"),
    *("IfcPersonAndOrganization", "IfcPerson", "IfcOrganization", "IfcApplication"),
)
Content = frozenset[tuple[object, ...]]


@dataclass(frozen=True)
class StoredSet:
    id: int
    global_id: str
    content: Content
    relations: tuple[int, ...]
    elements: frozenset[int]


@dataclass(frozen=True)
class Node:
    refers_to: frozenset[int]
    referrers: int


@dataclass(frozen=True)
class WriteBasis:
    digest: str
    """Of the bytes that were checked; empty for a file that was already open."""
    scope: frozenset[int] | None
    """The elements whose stale results go; None for all."""
    needs_history: bool
    history: int | None
    units: ProjectUnits
    sets: tuple[StoredSet, ...]
    graph: dict[int, Node]
    obstacle: str
    source: Path | None = None


def content_of(properties: Iterable[Property]) -> Content:
    return frozenset((p.name, p.ifc_type, p.value, 1.0 if p.own_unit else None) for p in properties)


def _stored_content(property_set: Any) -> Content:
    def entry(prop: Any) -> tuple[object, ...]:
        try:
            typed, unit = prop.NominalValue, prop.Unit
            value = typed.wrappedValue
            value = rounded(value) if isinstance(value, float) else value
            return prop.Name, typed.is_a(), value, unit and read_unit(unit).in_si
        except (AttributeError, ValueError):
            return (prop.id(),)

    return frozenset(map(entry, property_set.HasProperties or ()))


def read_basis(file: Any, digest: str, scope: Iterable[int] | None) -> WriteBasis:
    ours = {
        entity.id() for entity in entities(file, "IfcPropertySet") if entity.get_argument(2) == RESULT_SET
    }
    relations: dict[int, dict[int, list[int]]] = {set_id: {} for set_id in sorted(ours)}
    obstacle = ""
    for relation in entities(file, "IfcRelDefinesByProperties") if ours else ():
        defined = ids(relation.get_argument(5))
        if len(defined) > 1 and not ours.isdisjoint(defined):
            obstacle = (
                f"#{relation.id()} ties {RESULT_SET} to other property sets; delete that set and run again"
            )
        elif defined and defined[0] in ours:
            relations[defined[0]][relation.id()] = ids(relation.get_argument(4))
    sets = tuple(
        StoredSet(
            set_id,
            file.by_id(set_id).GlobalId,
            _stored_content(file.by_id(set_id)),
            tuple(links),
            frozenset(element for elements in links.values() for element in elements),
        )
        for set_id, links in relations.items()
    )
    histories = (file.by_id(set_id).OwnerHistory for set_id in relations)
    history = next((each.id() for each in histories if _is_ours(each)), None)
    graph = _graph(file, [root for stored in sets for root in (stored.id, *stored.relations)])
    chosen = None if scope is None else frozenset(scope)
    return WriteBasis(
        digest, chosen, file.schema == "IFC2X3", history, ProjectUnits.of(file), sets, graph, obstacle
    )


def _is_ours(history: Any) -> bool:
    return getattr(getattr(history, "OwningApplication", None), "ApplicationIdentifier", None) == APPLICATION


def _graph(file: Any, roots: list[int]) -> dict[int, Node]:
    graph: dict[int, Node] = {}
    pending = list(roots)
    while pending:
        if (entity_id := pending.pop()) in graph:
            continue
        entity = file.by_id(entity_id)
        relation = entity.is_a("IfcRelationship")
        children = [entity.OwnerHistory] if relation else file.traverse(entity, max_levels=1)[1:]
        owned = {
            child.id()
            for child in children
            if child
            and any(map(child.is_a, _OWNED))
            and (_is_ours(child) or not child.is_a("IfcOwnerHistory"))
        }
        if relation:
            owned.update(ids(entity.RelatingPropertyDefinition) or [each.id() for each in entity[5][0]])
        graph[entity_id] = Node(frozenset(owned), file.get_total_inverses(entity))
        pending += owned
    return graph

"""The least change that makes a model's result sets say what a report says."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from ifcopenshell import guid

from ifcstatics.errors import ModelError
from ifcstatics.model.measures import BASE_UNITS, Measure
from ifcstatics.report import Finding, ModelReport
from ifcstatics.version import __version__
from ifcstatics.writeback.content import RESULT_SET, Property, result_properties
from ifcstatics.writeback.stored import APPLICATION, Content, StoredSet, WriteBasis, content_of


class Ref(int):
    """An entity that is already in the model."""

    __slots__ = ()


class Constant(str):
    """An enumeration's value."""

    __slots__ = ()


class Typed(NamedTuple):
    ifc_type: str
    value: object


DERIVED = object()


class New:
    """An entity to add, with its attributes in order."""

    def __init__(self, ifc_class: str, *attributes: object) -> None:
        self.ifc_class, self.attributes = ifc_class, attributes


@dataclass(frozen=True)
class Plan:
    remove: tuple[int, ...]
    """Each before anything that it refers to."""
    add: tuple[New, ...]


def plan_changes(model: ModelReport, basis: WriteBasis) -> Plan:
    if basis.obstacle:
        raise ModelError(basis.obstacle)
    wanted, properties = _wanted(model.findings, basis)
    by_content = {stored.content: stored for stored in reversed(basis.sets)}
    members: dict[int, set[int]] = {}
    settled: set[int] = set()
    for stored in basis.sets:
        members[stored.id] = set()
        for element in stored.elements:
            still_true = wanted.get(element) == stored.content and element not in settled
            out_of_scope = element not in wanted and basis.scope is not None and element not in basis.scope
            if still_true or out_of_scope:
                members[stored.id].add(element)
                settled.add(element)
    fresh: dict[Content, set[int]] = defaultdict(set)
    for element, content in wanted.items():
        if element not in settled:
            (members[by_content[content].id] if content in by_content else fresh[content]).add(element)
    changed = [stored for stored in basis.sets if members[stored.id] != stored.elements]
    maker = _Maker(model.project_id, basis, [stored for stored in basis.sets if members[stored.id]])
    add = [maker.relation(Ref(s.id), s.global_id, members[s.id]) for s in changed if members[s.id]]
    add += [maker.result(properties[content], elements) for content, elements in fresh.items()]
    keep = {stored.id for stored in basis.sets if members[stored.id]}
    if add and basis.history:
        keep.add(basis.history)
    unattached = [stored.id for stored in basis.sets if not basis.graph[stored.id].referrers]
    return Plan(_orphans(basis, [*(r for s in changed for r in s.relations), *unattached], keep), tuple(add))


def _wanted(
    findings: Sequence[Finding], basis: WriteBasis
) -> tuple[dict[int, Content], dict[Content, tuple[Property, ...]]]:
    findings_of: dict[int, tuple[int, ...]] = {}
    for index, finding in enumerate(findings):
        alone = (index,)
        for element in finding.elements:
            findings_of[element.step_id] = findings_of.get(element.step_id, ()) + alone
    contents, properties = {}, {}
    for group in dict.fromkeys(findings_of.values()):
        listed = result_properties([findings[index] for index in group], basis.units)
        contents[group] = content_of(listed)
        properties[contents[group]] = listed
    return {element: contents[group] for element, group in findings_of.items()}, properties


def _orphans(basis: WriteBasis, roots: list[int], keep: set[int]) -> tuple[int, ...]:
    referrers = {entity: node.referrers for entity, node in basis.graph.items()}
    removed = [root for root in roots if root not in keep]
    for entity in removed:  # The list grows as entities lose their last referrer.
        for child in sorted(basis.graph[entity].refers_to):
            referrers[child] -= 1
            if referrers[child] == 0 and child not in keep:
                removed.append(child)
    return tuple(removed)


class _Maker:
    """Makes the new entities. GlobalIds come from the content, so that equal runs write equal files."""

    def __init__(self, project_id: str, basis: WriteBasis, kept: list[StoredSet]) -> None:
        self._project_id = project_id
        self._taken = {stored.global_id for stored in kept}
        self._history = Ref(basis.history) if basis.history else _history() if basis.needs_history else None
        self._unit, self._base_unit = cache(self._make_unit), cache(self._make_base_unit)

    def _global_id(self, seed: str) -> str:
        while True:
            seed = hashlib.sha256(f"{self._project_id}{seed}".encode("utf-8", "replace")).hexdigest()[:32]
            if (global_id := guid.compress(seed)) not in self._taken:
                self._taken.add(global_id)
                return global_id

    def result(self, properties: tuple[Property, ...], elements: set[int]) -> New:
        values = [
            New(
                "IfcPropertySingleValue",
                p.name,
                None,
                Typed(p.ifc_type, p.value),
                p.own_unit and self._unit(p.own_unit),
            )
            for p in properties
        ]
        global_id = self._global_id(repr([p[:3] for p in properties]))
        result_set = New("IfcPropertySet", global_id, self._history, RESULT_SET, None, values)
        return self.relation(result_set, global_id, elements)

    def relation(self, result_set: New | Ref, set_global_id: str, elements: set[int]) -> New:
        related = list(map(Ref, sorted(elements)))
        global_id = self._global_id(f"relation {set_global_id}")
        return New("IfcRelDefinesByProperties", global_id, self._history, None, None, related, result_set)

    def _make_unit(self, measure: Measure) -> New:
        if isinstance(measure.si_unit, str):
            return self._base_unit(measure.si_unit)
        parts = [
            New("IfcDerivedUnitElement", self._base_unit(name), power) for name, power in measure.si_unit
        ]
        label = " ".join(f"{name}^{power}" for name, power in measure.si_unit)
        return New(
            "IfcDerivedUnit",
            parts,
            Constant(measure.unit_type),
            label if measure.unit_type == "USERDEFINED" else None,
        )

    @staticmethod
    def _make_base_unit(name: str) -> New:
        base = BASE_UNITS[name]
        return New(
            "IfcSIUnit",
            DERIVED,
            Constant(base.unit_type),
            base.prefix and Constant(base.prefix),
            Constant(name),
        )


def _history() -> New:
    """IFC2X3 demands an owner. The date is left at zero, so that equal runs write equal files."""
    organisation = New("IfcOrganization", None, APPLICATION)
    user = New("IfcPersonAndOrganization", New("IfcPerson", None, APPLICATION), organisation)
    application = New("IfcApplication", organisation, __version__, APPLICATION, APPLICATION)
    return New("IfcOwnerHistory", user, application, None, Constant("NOCHANGE"), None, None, None, 0)

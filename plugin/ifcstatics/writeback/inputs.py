"""Storing an input as `Statics_Input` in a file that is open in IfcOpenShell.

IfcOpenShell's `add_pset` and `edit_pset` are avoided: they alter a set that other elements share, and
keep a property's old type and unit. Here no property is edited, and a set only if all its holders change.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from ifcopenshell import guid

from ifcstatics.errors import InputError, ModelError
from ifcstatics.inputs.values import fold, quantity_named, read_value
from ifcstatics.model.properties import INPUT_SET, is_input_set
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Scalar

_LABEL_LENGTH = 255


def typed_value(name: str, text: str, kind: str | None = None) -> tuple[str, Scalar]:
    """The IFC type and value to store. A quantity stays text, so it reads as typed in any project's units."""
    text = " ".join(text.split())
    try:
        _, value = read_value(name, text, kind)
    except InputError as error:
        raise InputError(f"{name} {error}") from None
    dimension = quantity_named(name, kind).dimension
    if dimension is Dimension.FLAG:
        return "IfcBoolean", bool(value)
    if dimension is Dimension.NUMBER:
        return "IfcReal", float(value)
    if dimension is Dimension.CHOICE:
        return "IfcLabel", str(value)
    if len(text) > _LABEL_LENGTH:
        raise InputError(f"{name} is longer than the {_LABEL_LENGTH} characters that IFC allows; shorten it")
    return "IfcLabel", text


def store_input(
    file: Any, owners: Iterable[int], name: str, text: str | None, kind: str | None = None
) -> None:
    """Set an input on the elements or types of these ids, or remove it where `text` is None.

    Raises InputError or ModelError, and then nothing has changed.
    """
    value = None if text is None else typed_value(name, text, kind)
    name = name if value is None else quantity_named(name, kind).name
    links = _Links(file)
    alike: dict[tuple[int, ...], list[Any]] = defaultdict(list)
    for owner in (_owner(file, step_id) for step_id in sorted(set(owners))):
        # Elements that had the same sets go on sharing one; a type gets its own.
        alike[(owner.id() if _is_type(owner) else 0, *links.sets_of[owner.id()])].append(owner)
    for (_, *set_ids), group in alike.items():
        sets = [file.by_id(set_id) for set_id in set_ids]
        old = list({p.id(): p for each in sets for p in each.HasProperties or ()}.values())
        kept = [prop for prop in old if fold(prop.Name or "") != fold(name)]
        if value is None and len(kept) == len(old):
            continue
        new = [file.createIfcPropertySingleValue(name, None, file.create_entity(*value))] if value else []
        if len(sets) == 1 and (kept or new) and links.holders[set_ids[0]] == {each.id() for each in group}:
            sets[0].HasProperties = [*kept, *new]
            _remove_unused(file, old)
            continue
        if kept or new:
            _attach(file, group, [*(file.create_entity(prop.is_a(), *prop) for prop in kept), *new])
        for each in sets:
            links.detach(each, group)


def stating(file: Any, name: str) -> set[int]:
    """The ids of the elements and types whose own `Statics_Input` holds the input."""
    return {
        holder
        for set_id, holders in _Links(file).holders.items()
        if any(fold(prop.Name or "") == fold(name) for prop in file.by_id(set_id).HasProperties or ())
        for holder in holders
    }


def _owner(file: Any, step_id: int) -> Any:
    try:
        owner = file.by_id(step_id)
    except RuntimeError:
        raise ModelError(f"#{step_id} is no longer in the model; check again") from None
    if not owner.is_a("IfcObject") and not _is_type(owner):
        raise ModelError(
            f"#{step_id} is an {owner.is_a()}, which takes no inputs; choose an element or a type"
        )
    return owner


def _is_type(owner: Any) -> bool:
    return owner.is_a("IfcTypeObject")


def _defined_by(relation: Any) -> tuple[Any, ...]:
    """IFC4 lets one relation carry several sets."""
    definition = relation.RelatingPropertyDefinition
    if definition is None or isinstance(definition, tuple):
        return definition or ()
    return (definition,) if definition.id() else tuple(definition[0] or ())


def _relate(file: Any, elements: list[Any], definition: Any) -> Any:
    history = definition.OwnerHistory or elements[0].OwnerHistory
    return file.createIfcRelDefinesByProperties(guid.new(), history, None, None, elements, definition)


def _attach(file: Any, owners: list[Any], properties: list[Any]) -> None:
    history = owners[0].OwnerHistory if file.schema == "IFC2X3" else None
    new = file.createIfcPropertySet(guid.new(), history, INPUT_SET, None, properties)
    if _is_type(owners[0]):
        owners[0].HasPropertySets = [*(owners[0].HasPropertySets or ()), new]
    else:
        _relate(file, owners, new)


def _remove_unused(file: Any, properties: Iterable[Any]) -> None:
    for prop in properties:
        if not file.get_total_inverses(prop):
            file.remove(prop)


class _Links:
    """Who holds each `Statics_Input`, and through which relations."""

    def __init__(self, file: Any) -> None:
        self._file = file
        self._relations: dict[int, set[int]] = defaultdict(set)
        self.holders: dict[int, set[int]] = defaultdict(set)
        self.sets_of: dict[int, list[int]] = defaultdict(list)
        ours = {each.id() for each in file.by_type("IfcPropertySet") if is_input_set(each.Name)}
        for relation in file.by_type("IfcRelDefinesByProperties") if ours else ():
            for set_id in ours.intersection(each.id() for each in _defined_by(relation)):
                self._relations[set_id].add(relation.id())
                self.holders[set_id].update(each.id() for each in relation.RelatedObjects or ())
        for owner in file.by_type("IfcTypeObject") if ours else ():
            for set_id in ours.intersection(each.id() for each in owner.HasPropertySets or ()):
                self.holders[set_id].add(owner.id())
        for set_id in sorted(self.holders):
            for holder in self.holders[set_id]:
                self.sets_of[holder].append(set_id)

    def detach(self, property_set: Any, owners: list[Any]) -> None:
        set_id, leaving = property_set.id(), {owner.id() for owner in owners}
        for owner in filter(_is_type, owners):
            owner.HasPropertySets = [
                each for each in owner.HasPropertySets or () if each != property_set
            ] or None
        for relation_id in sorted(self._relations[set_id]):
            self._leave(self._file.by_id(relation_id), set_id, leaving)
        self.holders[set_id] -= leaving
        if not self.holders[set_id] and not self._file.get_total_inverses(property_set):
            properties = set(property_set.HasProperties or ())
            self._file.remove(property_set)
            _remove_unused(self._file, properties)

    def _leave(self, relation: Any, set_id: int, leaving: set[int]) -> None:
        related, definitions = relation.RelatedObjects or (), _defined_by(relation)
        gone = [each for each in related if each.id() in leaving]
        if not gone:
            return
        for other in definitions:
            if other.id() != set_id:
                self._relations[other.id()].add(_relate(self._file, gone, other).id())
        if len(gone) < len(related):
            relation.RelatedObjects = [each for each in related if each.id() not in leaving]
            return
        for each in definitions:
            self._relations[each.id()].discard(relation.id())
        self._file.remove(relation)

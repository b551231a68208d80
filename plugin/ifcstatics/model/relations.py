"""The relationships of a model by entity id, gathered in one pass."""

from collections.abc import Iterator
from typing import Any

from ifcstatics_geometry.placement import native


def entities(file: Any, name: str) -> tuple[Any, ...]:
    """Native entities of a class and its subclasses; none where the file's schema lacks the class."""
    try:
        return tuple(native(file).by_type(name))
    except RuntimeError:
        return ()


def ids(value: Any) -> list[int]:
    """The ids in an attribute that holds one entity, several, none, or an IfcPropertySetDefinitionSet."""
    if isinstance(value, tuple):
        return [entity.id() for entity in value if hasattr(entity, "id")]
    if not hasattr(value, "id"):
        return []
    return [value.id()] if value.id() else ids(value.get_argument(0))


class Relations:
    def __init__(self, file: Any) -> None:
        self.type_of: dict[int, int] = {}
        self.material_of: dict[int, int] = {}
        self.property_sets_of: dict[int, list[int]] = {}
        self.with_lost_sets: set[int] = set()
        """Elements tied to property sets that could not be read."""
        self.parts_of: dict[int, list[int]] = {}
        self.whole_of: dict[int, int] = {}
        for related, relating in _links(file, "IfcRelDefinesByType"):
            self.type_of.update(dict.fromkeys(related, relating[0]))
        for related, relating in _links(file, "IfcRelAssociatesMaterial"):
            self.material_of.update(dict.fromkeys(related, relating[0]))
        for relation in entities(file, "IfcRelDefinesByProperties"):
            owners, sets = ids(relation.get_argument(4)), ids(relation.get_argument(5))
            if not sets:
                self.with_lost_sets.update(owners)
            for owner in owners:
                self.property_sets_of.setdefault(owner, []).extend(sets)
        for type_object in entities(file, "IfcTypeObject"):
            self.property_sets_of.setdefault(type_object.id(), []).extend(ids(type_object.get_argument(5)))
        for wholes, parts in _links(file, "IfcRelAggregates"):
            if native(file).by_id(wholes[0]).is_a("IfcElement"):
                self.parts_of.setdefault(wholes[0], []).extend(parts)
                self.whole_of.update(dict.fromkeys(parts, wholes[0]))

    def with_occurrences(self, chosen: set[int]) -> set[int]:
        """The chosen entities, and the occurrences of the types among them."""
        return chosen | {element for element, its_type in self.type_of.items() if its_type in chosen}

    def with_parts(self, chosen: set[int]) -> set[int]:
        """The chosen entities, and their parts at any depth."""
        found = set(chosen)
        pending = [whole for whole in chosen if whole in self.parts_of]
        while pending:
            new = [part for part in self.parts_of.get(pending.pop(), ()) if part not in found]
            found.update(new)
            pending += new
        return found


def _links(file: Any, name: str) -> Iterator[tuple[list[int], list[int]]]:
    """The fifth and sixth attributes, which hold the two sides in each relationship read here."""
    for relation in entities(file, name):
        first, second = ids(relation.get_argument(4)), ids(relation.get_argument(5))
        if first and second:
            yield first, second

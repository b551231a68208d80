"""One open model, with everything that is looked up more than once."""

import sys
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from ifcstatics.files.opening import OpenedModel
from ifcstatics.model.materials import Materials
from ifcstatics.model.measures import ProjectUnits
from ifcstatics.model.properties import Stated, is_input_set, read_input_sets
from ifcstatics.model.relations import Relations, entities, ids
from ifcstatics.report import Element
from ifcstatics_geometry.identity import DAMAGE, Bodies, Solid
from ifcstatics_geometry.measurement import Array, NotMeasurable
from ifcstatics_geometry.mesh import merge
from ifcstatics_geometry.placement import MALFORMED, Placements, Vector, native, rigid_matrix, seen_from

NOTHING_STATED = Stated()
_LOST = Stated(
    faults={
        "Statics_Input": "some of its property sets could not be read, and a Statics_Input may be among "
        "them; check the saved file from the command line, or attach that set on its own"
    }
)


@dataclass(slots=True, eq=False)
class Posed:
    """A distinct solid as one element has it."""

    element: int
    solid: Solid
    up: Vector
    """The world's vertical in the solid's coordinates."""
    move: Array | None = None
    pose: int = 0
    """The id of the entity that poses the body within the element, applied after `move`."""


class Scene:
    def __init__(self, model: OpenedModel) -> None:
        self.file = model.file
        self.native = native(model.file)
        self.units = ProjectUnits.of(model.file)
        self.scale = self.units.length
        self.relations = Relations(model.file)
        self.materials = Materials(model.file, self.units)
        self.placements = Placements(model.file, self.scale)
        self.bodies = Bodies(model.file, self.scale, self.placements, model.damaged)
        self._damaged = model.damaged
        self._input_sets = {
            entity.id(): tuple(ids(entity.get_argument(4)))
            for entity in entities(model.file, "IfcPropertySet")
            if is_input_set(entity.get_argument(2))
        }
        self._elements: dict[int, Element] = {}
        self._stated: dict[tuple[tuple[int, ...], ...], Stated] = {}
        self._distinct: dict[str, Stated] = {}

    def element(self, step_id: int, entity: Any = None) -> Element:
        """Giving the entity, where it is at hand, saves looking it up."""
        if (known := self._elements.get(step_id)) is None:
            entity = self.native.by_id(step_id) if entity is None else entity
            global_id, name = as_text(entity.get_argument(0)), as_text(entity.get_argument(2))
            known = self._elements[step_id] = Element(global_id, name, sys.intern(entity.is_a()), step_id)
        return known

    @property
    def has_stated_inputs(self) -> bool:
        return bool(self._input_sets)

    @cached_property
    def _has_loose_inputs(self) -> bool:
        return not set(chain.from_iterable(self.relations.property_sets_of.values())) >= set(self._input_sets)

    def stated(self, owner: int | None) -> Stated:
        """The `Statics_Input` of an element or type. Equal ones are one object."""
        if not self._input_sets or owner is None:
            return NOTHING_STATED
        if owner in self.relations.with_lost_sets and self._has_loose_inputs:
            return _LOST
        sets = [
            found for found in self.relations.property_sets_of.get(owner, ()) if found in self._input_sets
        ]
        if not sets:
            return NOTHING_STATED
        key = tuple(self._input_sets[found] for found in sets)
        if key not in self._stated:
            stated = read_input_sets(map(self.file.by_id, sets), self.units)
            if broken := self._damaged.intersection([*sets, *(prop for group in key for prop in group)]):
                fault = f"Statics_Input: entity #{min(broken)} {DAMAGE}"
                stated = Stated(stated.values, {**stated.faults, "Statics_Input": fault})
            self._stated[key] = self._distinct.setdefault(repr(stated), stated)
        return self._stated[key]

    def up(self, element: Any) -> Vector:
        try:
            return self.placements.up(element.get_argument(5))
        except MALFORMED as error:
            raise NotMeasurable(
                f"the placement is malformed, so which way is up is unknown ({error})"
            ) from error

    def posed(self, element: Any, patient: bool = False) -> Posed:
        """Raises NotMeasurable."""
        body, pose = self.bodies.of(element)
        solid = self.bodies.solid(body, patient)
        try:
            up = seen_from(pose, self.up(element))
        except MALFORMED as error:
            raise NotMeasurable(f"the body is malformed ({error})") from error
        return Posed(
            element.id(), solid, _unmoved(up, body.move), body.move, 0 if pose is None else pose.id()
        )

    def to_element(self, posed: Posed) -> Array:
        matrix = rigid_matrix(self.native.by_id(posed.pose) if posed.pose else None, self.scale)
        return matrix if posed.move is None else matrix @ posed.move

    def placement(self, element: int) -> Array:
        return self.placements.matrix(self.native.by_id(element).get_argument(5))

    def to_world(self, posed: Posed) -> Array:
        return self.placement(posed.element) @ self.to_element(posed)

    def merged(self, parts: list[Posed]) -> Posed:
        """Several bodies as one, posed as a body of the first part's element."""
        lead = parts[0].element
        from_world = np.linalg.inv(self.placement(lead))
        mesh = merge(part.solid.mesh.transformed(from_world @ self.to_world(part)) for part in parts)
        solid, move = self.bodies.solids.match(mesh)
        return Posed(lead, solid, _unmoved(self.up(self.native.by_id(lead)), move), move)


def _unmoved(up: Vector, move: Array | None) -> Vector:
    if move is None:
        return up
    x, y, z = (np.array(up) @ move[:3, :3]).tolist()
    return x, y, z


def as_text(value: object) -> str:
    """An attribute that should be text, without the lone surrogates that no report could hold."""
    if not isinstance(value, str):
        return ""
    return value if value.isascii() else value.encode("utf-8", "replace").decode()

"""Telling which elements have the same body, so that each distinct one is meshed and measured once."""

import re
from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from ifcstatics_geometry.assembly.sweeps import follows_alignment, is_of_a_draft
from ifcstatics_geometry.measurement import Array, NotMeasurable
from ifcstatics_geometry.mesh import Mesh, inverse
from ifcstatics_geometry.meshing import body_representation, mesh_element
from ifcstatics_geometry.placement import (
    MALFORMED,
    Placements,
    Vector,
    X,
    Z,
    axes,
    native,
    rigid_matrix,
    unit_vector,
)

MAX_BODY_DEPTH = 300
DAMAGE = "holds NaN, is defined twice or refers to something that the file lacks or that was left unread"
SAME_POINT = 2e-5
_SLOW = "the body is swept along an alignment, which is slow to mesh; to have it checked, give its Kind"
_REFERENCE = re.compile(r"'[^']*'|#(\d+)")
_SWEEPS = ("IfcExtrudedAreaSolid", "IfcRevolvedAreaSolid")
Result = TypeVar("Result")


@dataclass(eq=False)
class Solid:
    """A distinct shape, and what has been found out about it."""

    mesh: Mesh
    _known: dict[Hashable, Any] = field(default_factory=dict)

    def examine(self, how: Callable[[Mesh, Array], Result], up: Vector) -> Result:
        """`how(mesh, up)`, worked out once. Whatever goes wrong in it is this body's trouble alone."""
        key = (how, round(up[0], 4), round(up[1], 4), round(up[2], 4))
        if key not in self._known:
            try:
                self._known[key] = how(self.mesh, np.array(up))
            except NotMeasurable as error:
                self._known[key] = error
            except Exception as error:
                self._known[key] = NotMeasurable(f"measuring failed ({type(error).__name__}: {error})")
        if isinstance(known := self._known[key], NotMeasurable):
            raise NotMeasurable(*known.args)
        return known


@dataclass(eq=False, slots=True)
class Body:
    """A body as the file defines it, less its pose. `element` is one of those that have it."""

    element: int
    solid: Solid | None = None
    move: Array | None = None
    """From the solid's coordinates to the body's; None for no move."""
    problem: str = ""
    slow: bool = False


class Solids:
    """Recognises a mesh that is an earlier one moved, as when an exporter bakes the pose into the points."""

    def __init__(self) -> None:
        self._by_outline: dict[Hashable, list[Solid]] = {}

    def match(self, mesh: Mesh) -> tuple[Solid, Array]:
        centred = mesh.vertices - mesh.vertices.mean(axis=0)
        size = round(float(np.sqrt((centred**2).sum(axis=1).mean())), 3)
        similar = self._by_outline.setdefault((len(centred), hash(mesh.faces.tobytes()), size), [])
        for solid in similar[-8:]:
            if (move := _rigid_fit(solid.mesh.vertices, mesh.vertices)) is not None:
                return solid, move
        similar.append(Solid(mesh))
        return similar[-1], np.eye(4)


def _rigid_fit(source: Array, target: Array) -> Array | None:
    """The rotation and shift that carries each point onto its twin (Kabsch), if there is one."""
    a, b = source - source.mean(axis=0), target - target.mean(axis=0)
    left, _, right = np.linalg.svd(b.T @ a)
    rotation = left @ np.diag([1.0, 1.0, np.sign(np.linalg.det(left @ right))]) @ right
    if np.abs(a @ rotation.T - b).max() > SAME_POINT:
        return None
    move = np.eye(4)
    move[:3, :3], move[:3, 3] = rotation, target.mean(axis=0) - rotation @ source.mean(axis=0)
    return move


class Bodies:
    """The distinct bodies of one file. Elements are native entities (see `placement.native`)."""

    def __init__(
        self, file: Any, scale: float, placements: Placements, damaged: Collection[int] = ()
    ) -> None:
        self._file, self._native = file, native(file)
        self._scale, self._placements, self._damaged = scale, placements, damaged
        self.solids = Solids()
        self._bodies: dict[Hashable, Body] = {}
        self._content_of: dict[int, int] = {}
        self._contents: dict[str, int] = {}
        self._openings: dict[int, list[int]] = {}
        for voids in file.by_type("IfcRelVoidsElement"):
            if voids[4] is not None and voids[5] is not None:
                self._openings.setdefault(voids[4].id(), []).append(voids[5].id())

    def items(self, element: Any) -> tuple[Any, ...]:
        shape = element.get_argument(6)
        representations = (shape.get_argument(2) or ()) if shape is not None else ()
        for representation in representations:
            if representation.get_argument(1) == "Body" and (items := representation.get_argument(3)):
                return tuple(items)
        other = body_representation(self._file.by_id(element.id())) if representations else None
        if other is None:
            raise NotMeasurable("no body")
        return tuple(self._native.by_id(other.id()).get_argument(3))

    def of(self, element: Any) -> tuple[Body, Any]:
        """The element's body, and the entity that poses it within the element (or None)."""
        try:
            key, pose = self._key(element)
        except MALFORMED as error:
            raise NotMeasurable(f"the body is malformed ({error})") from error
        if (body := self._bodies.get(key)) is None:
            body = self._bodies[key] = Body(element.id())
        return body, pose

    def solid(self, body: Body, patient: bool = False) -> Solid:
        """Only the `patient` get a body that is swept along an alignment."""
        if body.solid is None and not body.problem:
            try:
                self._mesh(body, patient)
            except NotMeasurable as error:
                body.problem = str(error)
            except MALFORMED as error:
                body.problem = f"the body is malformed ({error})"
        if body.solid is None or (body.slow and not patient):
            raise NotMeasurable(body.problem or _SLOW)
        return body.solid

    def _mesh(self, body: Body, patient: bool) -> None:
        element = self._native.by_id(body.element)
        if is_of_a_draft(items := self.items(element)):
            raise NotMeasurable("the body is swept as in a draft of IFC4X3; export it as IFC4X3_ADD2")
        body.slow = follows_alignment(items)
        if patient or not body.slow:
            pose = rigid_matrix(self.of(element)[1], self._scale)
            mesh = mesh_element(self._file.by_id(body.element)).transformed(inverse(pose))
            body.solid, move = self.solids.match(mesh)
            body.move = None if body.solid.mesh is mesh else move

    def _key(self, element: Any) -> tuple[Hashable, Any]:
        items = self.items(element)
        if self._damaged:
            self._require_sound(element)
        if openings := self._openings.get(element.id()):
            return (self._all(items), *(self._opening_key(element, opening) for opening in openings)), None
        item = items[0]
        name = item.is_a()
        if len(items) == 1 and name == "IfcMappedItem":
            target = item.get_argument(1)
            return (self._content(item.get_argument(0).id()), _stretch(target)), target
        if len(items) == 1 and name in _SWEEPS:
            profile, path = self._content(item.get_argument(0).id()), self._content(item.get_argument(2).id())
            return (name, profile, path, item.get_argument(3)), item.get_argument(1)
        return self._all(items), None

    def _require_sound(self, element: Any) -> None:
        """The entities between an element and its content, which `_content` does not visit."""
        for entity in self._file.traverse(self._file.by_id(element.get_argument(6).id()), max_levels=4):
            if entity.id() in self._damaged and not entity.is_a("IfcRepresentationContext"):
                raise NotMeasurable(_damage(entity.id()))

    def _all(self, items: tuple[Any, ...]) -> tuple[int, ...]:
        return tuple(self._content(item.id()) for item in items)

    def _opening_key(self, element: Any, opening_id: int) -> Hashable:
        opening = self._native.by_id(opening_id)
        host, own = (self._placements.matrix(entity.get_argument(5)) for entity in (element, opening))
        try:
            items = self.items(opening)
        except NotMeasurable:
            return None
        return self._all(items), (np.round(np.linalg.solve(host, own), 6) + 0.0).tobytes()

    def _content(self, entity_id: int, depth: int = 0) -> int:
        """A number that is the same for two entities if they, and all that they refer to, say the same."""
        if (known := self._content_of.get(entity_id)) is not None:
            return known
        if depth > MAX_BODY_DEPTH:
            raise NotMeasurable(f"the body refers to itself or nests deeper than {MAX_BODY_DEPTH}")
        entity = self._native.by_id(entity_id)
        text = entity.to_string(True).partition("=")[2]
        if text.startswith("IFCGEOMETRICREPRESENTATION"):
            text = "context"
        elif entity_id in self._damaged:
            raise NotMeasurable(_damage(entity_id))
        elif "#" in text:
            pieces = _REFERENCE.split(text)
            for index in range(1, len(pieces), 2):
                pieces[index] = f"#{self._content(int(pieces[index]), depth + 1)}" if pieces[index] else "''"
            text = "".join(pieces)
        known = self._content_of[entity_id] = self._contents.setdefault(text, len(self._contents))
        return known


def _damage(entity_id: int) -> str:
    return f"the body's entity #{entity_id} {DAMAGE}"


def _stretch(operator: Any) -> tuple[float, ...]:
    """The operator's scale along its three axes; the second is negative for a mirror."""
    name = operator.is_a()
    uniform = operator.get_argument(3)
    scales = [1.0 if uniform is None else uniform] * 3
    if name.endswith("nonUniform"):
        for axis, position in ((1, 5), (2, 6)) if "3D" in name else ((1, 4),):
            if (scale := operator.get_argument(position)) is not None:
                scales[axis] = scale
    if (second := operator.get_argument(1)) is not None:
        first, third = operator.get_argument(0), operator.get_argument(4) if "3D" in name else None
        y = axes(unit_vector(third, Z), None if first is None else unit_vector(first, X))[1]
        if sum(a * b for a, b in zip(y, unit_vector(second, X), strict=True)) < 0:
            scales[1] = -scales[1]
    return tuple(scales)

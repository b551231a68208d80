"""Going through a model's elements for structures: alone, in chains of pieces, and as aggregates."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping
from typing import Any

from ifcstatics.finding.found import Found, Surroundings
from ifcstatics.finding.hints import ANY_NAME, Hint, Hints
from ifcstatics.finding.identifying import BY_SHAPE, Identified, identify
from ifcstatics.finding.pieces import chains_among
from ifcstatics.kinds import EXTRACTORS
from ifcstatics.kinds.kind import imported
from ifcstatics.model.relations import entities
from ifcstatics.model.scene import Posed, Scene
from ifcstatics.progress import Progress, counted
from ifcstatics_geometry.assembly.plain import is_equipment, is_level, is_straight
from ifcstatics_geometry.measurement import NotMeasurable
from ifcstatics_geometry.placement import MALFORMED, Vector, Z

EXCLUDED = "none"
_SHAPE_CLASSES = ("IfcRoof", "IfcSlab", "IfcMember", "IfcBeam", "IfcBuildingElementProxy")
_SLAB_CLASSES = ("IfcRoof", "IfcSlab", "IfcBuildingElementProxy")
_ENTITY = re.compile(r"(?<=entity) #\d+")
MAX_PARTS = 400
_COS_15_DEGREES = 0.966


class Search:
    def __init__(self, scene: Scene, given: Mapping[int, Hint]) -> None:
        """`given` holds the kinds that the user set, which override detection."""
        self._scene, self._given = scene, given
        self._hints = Hints(scene)
        self._found: dict[int, Found] = {}
        self._pieces: dict[str, list[int]] = defaultdict(list)
        self._hint_of_piece: dict[int, Hint] = {}
        self._identified: dict[Hashable, Identified] = {}
        self._only_named: dict[int, Hint] = {}
        self._class_facts: dict[str, tuple[bool, bool]] = {}
        self.passed_over: Counter[str] = Counter()
        """Elements that looked like a structure and were not taken, by reason."""

    def run(self, progress: Progress) -> list[Found]:
        parts_of = self._scene.relations.parts_of
        wholes = []
        for element in counted(entities(self._scene.file, "IfcElement"), "Finding and measuring", progress):
            hint = self._hint(element)
            if hint and hint.kind not in EXTRACTORS:
                continue
            if element.id() in parts_of and not self._has_body(element):
                wholes.append((element, hint))
            else:
                self._look_at(element, hint)
        for members in self._pieces.values():
            self._join(members)
        for element, hint in wholes:
            self._look_at_whole(element, hint)
        self.passed_over.update(
            f"are named '{hint.word}' but lack the shape or size of any {hint.kind}"
            for element, hint in self._only_named.items()
            if element not in self._found
        )
        return [f for element, f in self._found.items() if element == f.elements[0] and not _is_stray(f)]

    def _hint(self, element: Any, depth: int = 0) -> Hint | None:
        if given := self._given.get(step_id := element.id()):
            return given
        whole = self._scene.relations.whole_of.get(step_id)
        inherited = self._hint(self._scene.native.by_id(whole), depth + 1) if whole and depth < 20 else None
        if inherited and inherited.kind == EXCLUDED:
            return inherited
        if own := self._hints.of(element):
            return own
        return inherited and inherited._replace(
            reason=f"part of an aggregate: {inherited.reason}", word=ANY_NAME
        )

    def _has_body(self, element: Any) -> bool:
        try:
            return bool(self._scene.bodies.items(element))
        except (NotMeasurable, *MALFORMED):
            return False

    def _look_at(self, element: Any, hint: Hint | None) -> None:
        if hint is None and not self._may_be_curved(element):
            return
        patient = hint is not None and (not hint.word or EXTRACTORS[hint.kind].in_pieces)
        try:
            posed = self._scene.posed(element, patient)
        except NotMeasurable as error:
            # An assembly is only a grouping; one left empty by an export is no structure without a body.
            if hint and hint.word != ANY_NAME and not (hint.word and element.is_a("IfcElementAssembly")):
                reason = hint.reason.partition(", and")[0]
                self._take(Found(hint.kind, (element.id(),), reason, problem=str(error)))
            elif str(error) != "no body":
                self.passed_over[f"could not be examined: {_ENTITY.sub('', str(error))}"] += 1
            return
        step_id = posed.element
        ifc_class = self._scene.element(step_id, element).ifc_class
        if hint is None or EXTRACTORS[hint.kind].in_pieces:
            self._pieces[ifc_class].append(step_id)
            if hint:
                self._hint_of_piece[step_id] = hint
        if found := self._identify((step_id,), posed, hint, ifc_class):
            self._take(found)
        elif hint and hint.word != ANY_NAME:
            self._only_named[step_id] = hint

    def _may_be_curved(self, element: Any) -> bool:
        """Slabs that are plainly flat are kept as pieces: several may make a faceted vault."""
        if (facts := self._class_facts.get(element.is_a())) is None:
            facts = self._class_facts[element.is_a()] = (
                any(element.is_a(name) for name in _SHAPE_CLASSES),
                any(element.is_a(name) for name in _SLAB_CLASSES),
            )
        by_shape, slab = facts
        if not by_shape or self._hints.is_fitting(element):
            return False
        try:
            items = self._scene.bodies.items(element)
            if element.is_a() == "IfcBuildingElementProxy" and is_equipment(items):
                return False
            if not is_straight(items) and not is_level(items, self._scene.up(element)):
                return True
        except (NotMeasurable, *MALFORMED):
            return False
        if slab:
            self._pieces[element.is_a()].append(element.id())
        return False

    def _identify(
        self, elements: tuple[int, ...], posed: Posed, hint: Hint | None, ifc_class: str
    ) -> Found | None:
        up = posed.up if hint is None or EXTRACTORS[hint.kind].in_pieces else _roughly(posed.up)
        key = posed.solid, up, hint, ifc_class
        if (seen := self._identified.get(key)) is None:
            seen = self._identified[key] = identify(*key)
        if seen.kind is not None:
            return Found(seen.kind, elements, seen.reason, posed, seen.measurement, seen.problem)
        if seen.problem:
            self.passed_over[seen.problem] += len(elements)
        return None

    def _take(self, found: Found) -> None:
        for element in found.elements:
            self._found[element] = found

    def _together(self, members: list[int], hint: Hint | None) -> Found | None:
        scene = self._scene
        try:
            posed = scene.merged([scene.posed(scene.native.by_id(member), bool(hint)) for member in members])
        except NotMeasurable:
            return None
        found = self._identify(tuple(members), posed, hint, scene.native.by_id(members[0]).is_a())
        if found is None or found.measurement is None:
            return None
        found.reason += f"; {len(members)} elements measured as one"
        return found

    def _join(self, members: list[int]) -> None:
        seeds = {member for member in members if member in self._found or member in self._hint_of_piece}
        for chain in chains_among(self._scene, members, seeds):
            hints = [self._hint_of_piece[member] for member in chain if member in self._hint_of_piece]
            joined = self._together(chain, min(hints, key=lambda hint: bool(hint.word), default=None))
            sound = [found for member in chain if (found := self._found.get(member)) and _is_sound(found)]
            if joined and joined.measurement and (joined.measurement.faithful or not sound):
                self._take(joined)
                continue
            for found in sound:
                size = EXTRACTORS[found.kind].main_dimension
                doubt = (
                    "other curved pieces adjoin it but could not be measured with it, so it may be part of a "
                    f'larger structure; confirm its {size}, or give those pieces Kind = "none"'
                )
                found.surroundings = Surroundings(doubts={size: doubt})

    def _look_at_whole(self, whole: Any, hint: Hint | None) -> None:
        """An aggregate is one structure if its parts give nothing sound, or only something much smaller."""
        parts = [
            part
            for part in sorted(self._scene.relations.with_parts({whole.id()}))
            if self._has_body(self._scene.native.by_id(part))
            and not ((given := self._given.get(part)) and given.kind == EXCLUDED)
        ]
        inside = list({id(found): found for part in parts if (found := self._found.get(part))}.values())
        all_inside = all(set(found.elements) <= set(parts) for found in inside)
        if (hint or inside or whole.is_a("IfcRoof")) and all_inside and 1 < len(parts) <= MAX_PARTS:
            joined = self._together(parts, hint)
            if joined and _outranks(joined, inside):
                self._take(joined)
                inside = [joined]
        if len(inside) == 1 and (hint or set(inside[0].elements) >= set(parts)):
            inside[0].elements += (whole.id(),)
        elif not inside and hint and not hint.word:
            problem = "its parts do not make one such structure" if parts else "no body"
            self._take(Found(hint.kind, (whole.id(),), hint.reason, problem=problem))


def _is_sound(found: Found) -> bool:
    return found.measurement is not None and not found.measurement.limits


def _is_stray(found: Found) -> bool:
    """Without a name or a partner, half an arch is a curved brace or trim."""
    return found.reason.startswith(BY_SHAPE) and getattr(found.measurement, "half", False)


def _outranks(joined: Found, parts: list[Found]) -> bool:
    def size(found: Found) -> float:
        assert found.measurement
        return float(found.measurement.dimensions[EXTRACTORS[found.kind].main_dimension])

    measured = [part for part in parts if part.measurement]
    if not _is_sound(joined):
        return not measured
    return all(size(joined) > 1.1 * size(part) for part in measured if _is_sound(part))


def _roughly(up: Vector) -> Vector:
    """Gradient and cant tilt every sleeper differently; all that is needed is which side is up."""
    if up is Z:
        return Z
    x, y, z = (round(c) + 0.0 if max(map(abs, up)) > _COS_15_DEGREES else round(c, 1) for c in up)
    length = (x * x + y * y + z * z) ** 0.5
    return x / length, y / length, z / length


def add_surroundings(found: list[Found], scene: Scene, is_excluded: Callable[[int], bool]) -> None:
    for kind, extractor in EXTRACTORS.items():
        measured = [each for each in found if each.kind == kind and each.measurement]
        if measured and extractor.surroundings:
            imported(extractor.surroundings)(measured, scene, is_excluded)

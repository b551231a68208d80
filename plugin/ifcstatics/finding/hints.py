"""What an element's class, type and names say it is."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ifcstatics.kinds import EXTRACTORS
from ifcstatics.model.scene import Scene
from ifcstatics.words import plain_words, vocabulary, without_digits

# Doors, walls, furniture and the like may be called "arch" or "Schwelle", but are not what is meant.
_NAMED_CLASSES = (
    *("IfcBuildingElementProxy", "IfcRoof", "IfcSlab", "IfcMember", "IfcBeam", "IfcPlate", "IfcTrackElement"),
    *("IfcElementAssembly", "IfcBuildingElementPart", "IfcCivilElement"),
)
_ACCESSORY = vocabulary("pad pads anchor* screw* bolt* clip* fastening* tür* door* rod rods")
_FITTED_WHOLES = ("IfcCurtainWall", "IfcStair", "IfcRamp", "IfcRailing", "IfcWindow", "IfcDoor", "IfcWall")
_FITTED_TYPES = ("MULLION", "STRINGER")
ANY_NAME = "*"
"""In place of a word: the hint is not about this element in particular, so a miss is no news."""
_UNSET = (None, "NOTDEFINED")


class Hint(NamedTuple):
    kind: str
    reason: str
    word: str = ""
    """The word in a name that the hint rests on; such a hint counts only if the shape confirms it."""


@cache
def _vocabularies() -> dict[str, Any]:
    return {kind: vocabulary(extractor.words) for kind, extractor in EXTRACTORS.items()}


@lru_cache(maxsize=4096)
def _named(text: str) -> Hint | None:
    words = plain_words(text)
    for kind, pattern in _vocabularies().items():
        if (match := pattern.search(words)) and not _ACCESSORY.match(words[match.end() :].lstrip()):
            return Hint(kind, f"named '{match[0]}', and the shape agrees", match[0])
    return None


@dataclass(frozen=True)
class _Class:
    named: bool
    declared: Mapping[str, Hint]
    """By predefined type."""
    predefined_at: int


class Hints:
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._classes: dict[str, _Class] = {}
        self._types: dict[int, tuple[str | None, Hint | None]] = {}

    def of(self, element: Any) -> Hint | None:
        name = element.is_a()
        if (ifc_class := self._classes.get(name)) is None:
            ifc_class = self._classes[name] = self._describe_class(element)
        if not ifc_class.named:
            return None
        predefined, named_by_type = self._of_type(self._scene.relations.type_of.get(element.id()))
        if ifc_class.declared:
            if (own := element.get_argument(ifc_class.predefined_at)) not in _UNSET:
                predefined = own
            if predefined and predefined in ifc_class.declared:
                return ifc_class.declared[predefined]
            if name == "IfcTrackElement" and predefined not in (*_UNSET, "USERDEFINED"):
                return None
        return _first_named(element.get_argument(2), element.get_argument(4)) or named_by_type

    def is_fitting(self, element: Any) -> bool:
        """Mullions, stringers and the like follow a curve without carrying it."""
        relations = self._scene.relations
        whole = relations.whole_of.get(element.id())
        if whole is not None and any(map(self._scene.native.by_id(whole).is_a, _FITTED_WHOLES)):
            return True
        if not element.is_a("IfcMember"):
            return False
        own = element.get_argument(8) if len(element) > 8 else None
        return own in _FITTED_TYPES or self._of_type(relations.type_of.get(element.id()))[0] in _FITTED_TYPES

    def _describe_class(self, element: Any) -> _Class:
        named = element.is_a() == "IfcBuiltElement" or any(element.is_a(name) for name in _NAMED_CLASSES)
        declared = {
            predefined: Hint(kind, f"{name} of predefined type {predefined}")
            for kind, extractor in EXTRACTORS.items()
            for name, predefined in extractor.predefined_types.items()
            if element.is_a(name)
        }
        # PredefinedType (ShapeType for a roof in IFC2X3) is always the last attribute, where there is one.
        count = len(element)
        return _Class(named, declared if count > 8 else {}, count - 1)

    def _of_type(self, type_id: int | None) -> tuple[str | None, Hint | None]:
        if type_id is None:
            return None, None
        if type_id not in self._types:
            entity = self._scene.file.by_id(type_id)
            name, element_type, predefined = (
                getattr(entity, attribute, None) for attribute in ("Name", "ElementType", "PredefinedType")
            )
            self._types[type_id] = predefined, _first_named(name, element_type)
        return self._types[type_id]


def _first_named(*names: object) -> Hint | None:
    for name in names:
        if isinstance(name, str) and (hint := _named(without_digits(name))):
            return hint
    return None

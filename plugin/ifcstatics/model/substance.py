"""An element's material: its IfcMaterial first, then vendors' properties, then its names."""

from collections.abc import Hashable
from functools import lru_cache

from ifcstatics.model.families import family_of
from ifcstatics.model.materials import MaterialFacts, facts_from_text, names_material, vendor_value
from ifcstatics.model.relations import ids
from ifcstatics.model.scene import Scene
from ifcstatics.words import without_digits
from ifcstatics_checks.calculation import Source, Value
from ifcstatics_geometry.placement import MALFORMED

Texts = tuple[tuple[str, str | float], ...]
"""Where each stands, and a material's name or a strength."""
_UNREADABLE = MaterialFacts(
    faults={"MaterialFamily": "the material's definition is malformed; give MaterialFamily"}
)


@lru_cache(maxsize=4096)
def _family_in_name(name: str) -> str | None:
    family = family_of(name)
    # 'Roof with steel ties' must not lend a shell the stiffness of steel; `metal` has no typical values.
    return "metal" if family in ("steel", "aluminium") else family


class Substances:
    """Elements of the same material get the same object."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._texts_of_set: dict[int, Texts] = {}
        self._text_of_property: dict[int, tuple[str, str | float] | None] = {}
        self._of_type: dict[int | None, tuple[Texts, str | None]] = {None: ((), None)}
        self._known: dict[Hashable, MaterialFacts] = {}

    def of(self, element: int) -> MaterialFacts:
        try:
            return self._of(element)
        except (*MALFORMED, RecursionError):
            return _UNREADABLE

    def _of(self, element: int) -> MaterialFacts:
        relations = self._scene.relations
        its_type = relations.type_of.get(element)
        material = relations.material_of.get(element) or relations.material_of.get(its_type or 0)
        if material is None and element in relations.whole_of:
            material = relations.material_of.get(relations.whole_of[element])
        if its_type is not None and its_type not in self._of_type:
            name = self._scene.native.by_id(its_type).get_argument(2)
            self._of_type[its_type] = self._texts(its_type), _family_in_name(name or "")
        type_texts, named = self._of_type[its_type]
        name = self._scene.element(element).name
        key = (
            material,
            self._texts(element) + type_texts,
            _family_in_name(without_digits(name)) or named,
        )
        if key not in self._known:
            self._known[key] = self._combine(*key)
        return self._known[key]

    def _texts(self, owner: int) -> Texts:
        texts: Texts = ()
        for set_id in self._scene.relations.property_sets_of.get(owner, ()):
            if set_id not in self._texts_of_set:
                self._texts_of_set[set_id] = self._read_set(set_id)
            texts += self._texts_of_set[set_id]
        return texts

    def _read_set(self, set_id: int) -> Texts:
        entity = self._scene.native.by_id(set_id)
        if entity.is_a() != "IfcPropertySet" or str(entity.get_argument(2)).startswith("Statics_"):
            return ()
        texts = []
        for prop in ids(entity.get_argument(4)):
            if prop not in self._text_of_property:
                relevant = names_material(self._scene.native.by_id(prop).get_argument(0) or "")
                self._text_of_property[prop] = (
                    vendor_value(self._scene.file.by_id(prop), self._scene.units) if relevant else None
                )
            if text := self._text_of_property[prop]:
                texts.append((f"{entity.get_argument(2)}.{text[0]}", text[1]))
        return tuple(texts)

    def _combine(self, material: int | None, texts: Texts, named: str | None) -> MaterialFacts:
        facts = MaterialFacts() if material is None else self._scene.materials.facts(material)
        values = (
            {"MaterialFamily": Value(named, Source.MATERIAL, "the element's or type's name")} if named else {}
        )
        for where, text in reversed(texts):
            if isinstance(text, str):
                values.update(facts_from_text(text, f"{where} = '{text}'"))
            else:
                values["ConcreteStrength"] = Value(text, Source.MATERIAL, where)
        return MaterialFacts(values | facts.values, facts.faults, facts.name)

"""What a model says of an element's material, in standard places and in vendors' properties."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

from ifcstatics.errors import InputError
from ifcstatics.inputs.values import quantity_named
from ifcstatics.model.families import concrete_strength, family_of, is_lightweight
from ifcstatics.model.measures import MEASURES, ProjectUnits
from ifcstatics.model.properties import nominal_value, read_measure, read_property
from ifcstatics.words import plain_words, vocabulary
from ifcstatics_checks.calculation import Source, Value
from ifcstatics_checks.quantities import Scalar

_INPUT_OF_PROPERTY = {
    "YoungModulus": "ElasticModulus",
    "PoissonRatio": "PoissonRatio",
    "MassDensity": "Density",
    "CompressiveStrength": "ConcreteStrength",
    "SpecificHeatCapacity": "SpecificHeat",
    "ThermalConductivity": "MaxThermalConductivity",
}
_NAMES_A_MATERIAL = vocabulary(
    "*material* materia* *baustoff* werkstoff* anyag* материал* strength_class *festigkeitsklasse "
    "betongüte grade fck"
)
_NAMES_A_FINISH = vocabulary("finish* surface* oberflach* colo*r render* fasten* rail reinforc* rebar")
# Among the materials of one element, metal is mostly reinforcement or fastenings.
_METALS = ("steel", "aluminium", "metal")
_PRECEDENCE = ("timber", "masonry", "concrete", "other", *_METALS)


@dataclass(frozen=True, eq=False)
class MaterialFacts:
    values: dict[str, Value] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)
    """Inputs that the material states but that cannot be taken as they are."""
    name: str = ""


def facts_from_text(text: str, where: str) -> dict[str, Value]:
    found = {"MaterialFamily": family_of(text), "ConcreteStrength": concrete_strength(text)}
    return {name: Value(value, Source.MATERIAL, where) for name, value in found.items() if value}


@lru_cache(maxsize=4096)
def names_material(property_name: str) -> bool:
    words = plain_words(property_name)
    return bool(_NAMES_A_MATERIAL.search(words)) and not _NAMES_A_FINISH.search(words)


def vendor_value(prop: Any, units: ProjectUnits) -> tuple[str, str | float] | None:
    """The name and value of a property that holds one text, or fck with its unit."""
    try:
        if plain_words(prop.Name) == "fck":
            strength = read_property("ConcreteStrength", prop, units)
            return strength and (prop.Name, float(strength[1]))
        text = getattr(nominal_value(prop), "wrappedValue", None)
    except InputError:
        return None
    return (prop.Name, text) if isinstance(text, str) else None


class Materials:
    def __init__(self, file: Any, units: ProjectUnits) -> None:
        self._file, self._units = file, units
        self._known: dict[int, MaterialFacts] = {}
        self._property_sets: dict[int, list[Any]] = {}
        for properties in file.by_type("IfcMaterialProperties"):
            if properties.Material is not None:
                self._property_sets.setdefault(properties.Material.id(), []).append(properties)

    def facts(self, definition_id: int) -> MaterialFacts:
        if definition_id not in self._known:
            self._known[definition_id] = self._read(self._file.by_id(definition_id))
        return self._known[definition_id]

    def _read(self, definition: Any) -> MaterialFacts:
        layers = [(material, size) for material, size in _constituents(definition) if material or size]
        named = [(material, size) for material, size in layers if material is not None]
        if not named:
            return MaterialFacts()

        def rank(entry: tuple[Any, float]) -> tuple[bool, float, int]:
            family = self._family(entry[0])
            return family is None, -entry[1], _PRECEDENCE.index(family) if family else 0

        material, thickness = min(named, key=rank)
        where = f"material '{material.Name}'"
        facts = MaterialFacts(facts_from_text(material.Name or "", where), name=material.Name or "")
        if family := self._family(material):
            facts.values["MaterialFamily"] = Value(family, Source.MATERIAL, where)
        self._read_properties(material, facts)
        if family == "concrete" and is_lightweight(facts.name) and "ElasticModulus" not in facts.values:
            facts.faults["ElasticModulus"] = (
                f"'{facts.name}' is a lightweight concrete; give its ElasticModulus"
            )
        others = [
            other for other, _ in named if other != material and self._family(other) not in (family, *_METALS)
        ]
        if others and not thickness:
            facts.faults["Thickness"] = (
                f"the body holds '{others[0].Name}' besides '{material.Name}'; give the load-bearing "
                "Thickness, and count the other layers in SuperimposedLoad"
            )
        bearing = sum(size for other, size in named if other == material)
        if thickness and bearing < 0.98 * sum(size for _, size in layers):
            facts.faults["Thickness"] = (
                f"the body holds several layers, of which '{material.Name}' is "
                f"{bearing * self._units.length * 1e3:.4g} mm thick; give the load-bearing Thickness, "
                "and count the other layers in SuperimposedLoad"
            )
        return facts

    def _family(self, material: Any) -> str | None:
        sets = " ".join(
            f"{s.is_a()} {getattr(s, 'Name', '')}" for s in self._property_sets.get(material.id(), ())
        )
        texts = (material.Name, getattr(material, "Category", None), sets)
        return next((family for text in texts if (family := family_of(text or ""))), None)

    def _read_properties(self, material: Any, facts: MaterialFacts) -> None:
        for properties in self._property_sets.get(material.id(), ()):
            where = f"{getattr(properties, 'Name', None) or properties.is_a()} of material '{material.Name}'"
            for key, read in self._readers(properties):
                try:
                    if stated := read():
                        facts.values[stated[0]] = Value(stated[1], Source.MATERIAL, where)
                except InputError as error:
                    facts.faults[_INPUT_OF_PROPERTY[key]] = f"{key} in {where} {error}"

    def _readers(self, properties: Any) -> Iterator[tuple[str, Callable[[], tuple[str, Scalar] | None]]]:
        """Exporters write zero for what they do not know, so a zero is passed over."""
        listed = getattr(properties, "Properties", None) or getattr(properties, "ExtendedProperties", None)
        for prop in listed or ():
            unset = not getattr(getattr(prop, "NominalValue", None), "wrappedValue", None)
            if prop.Name in _INPUT_OF_PROPERTY and not unset:
                yield prop.Name, partial(read_property, _INPUT_OF_PROPERTY[prop.Name], prop, self._units)
        # IFC2X3 has these as attributes.
        for key, value in properties.get_info().items():
            if key in _INPUT_OF_PROPERTY and value:
                name = _INPUT_OF_PROPERTY[key]
                measure = MEASURES.get(quantity_named(name).dimension)
                yield (
                    key,
                    partial(
                        read_measure, name, value, measure.ifc_type if measure else "", None, self._units
                    ),
                )


def _constituents(definition: Any) -> list[tuple[Any, float]]:
    """Each material with its layer's thickness, or with zero where it is no layer."""
    if definition is None:
        return []
    if definition.is_a("IfcMaterial"):
        return [(definition, 0.0)]
    if definition.is_a("IfcMaterialLayer"):
        return [(definition.Material, definition.LayerThickness or 0.0)]
    for attribute in ("ForLayerSet", "ForProfileSet", "Material"):
        if hasattr(definition, attribute):
            return _constituents(getattr(definition, attribute))
    for attribute in ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"):
        if hasattr(definition, attribute):
            return [entry for part in getattr(definition, attribute) or () for entry in _constituents(part)]
    return []

"""Gathering a structure's inputs from every place that may state one, strongest first."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ifcstatics.finding.found import Found
from ifcstatics.finding.hints import Hint
from ifcstatics.inputs.rules import Rule
from ifcstatics.inputs.selectors import select_ids
from ifcstatics.kinds import KINDS
from ifcstatics.model.families import is_placeholder
from ifcstatics.model.materials import MaterialFacts
from ifcstatics.model.properties import INPUT_SET, Stated, same_value
from ifcstatics.model.scene import Scene
from ifcstatics.model.substance import Substances
from ifcstatics_checks.calculation import Source, Value


@dataclass
class Gathered:
    values: dict[str, Value] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)
    """What the user stated and cannot be used. Nothing is calculated until it is mended."""
    doubts: dict[str, str] = field(default_factory=dict)
    """What the model leaves in doubt. It is calculated, but cannot pass."""
    notes: list[str] = field(default_factory=list)

    def overlay(self, values: Mapping[str, Value], faults: Mapping[str, str]) -> None:
        for name in (*values, *faults):
            self.faults.pop(name, None)
            self.doubts.pop(name, None)
        self.values.update(values)
        self.faults.update(faults)


class Gatherer:
    def __init__(self, scene: Scene, rules: Sequence[Rule]) -> None:
        self._scene, self.rules = scene, rules
        self._substances = Substances(scene)
        self._picked = {
            index: scene.relations.with_occurrences(select_ids(scene.file, rule.select))
            for index, rule in enumerate(rules)
            if rule.select
        }
        self._reached = {index: scene.relations.with_parts(picked) for index, picked in self._picked.items()}
        self._applied: set[tuple[int, str]] = set()

    def given_kinds(self, everything: Iterable[int]) -> dict[int, Hint]:
        """The kinds that the user set. A rule without a selector sets that of `everything`."""
        hints = {}
        for element, stated in self.stated_inputs():
            if "Kind" in stated.values:
                hints[element] = Hint(str(stated.values["Kind"]), f"Kind in {INPUT_SET}")
        for index, rule in enumerate(self.rules):
            if "Kind" in rule.values:
                hint = Hint(str(rule.values["Kind"]), f"Kind in {rule.where}")
                hints.update(dict.fromkeys(self._picked.get(index, everything), hint))
        return hints

    def stated_inputs(self) -> list[tuple[int, Stated]]:
        """Each occurrence with the `Statics_Input` of its type, then each with its own."""
        scene = self._scene
        if not scene.has_stated_inputs:
            return []
        owners = [*scene.relations.type_of.items(), *((e, e) for e in scene.relations.property_sets_of)]
        every = ((element, scene.stated(owner)) for element, owner in owners)
        return [(element, stated) for element, stated in every if stated.values or stated.faults]

    def carriers(self, names: frozenset[str], everything: Iterable[int]) -> set[int]:
        """The entities that carry any of the inputs."""
        found = {
            e for e, stated in self.stated_inputs() if not names.isdisjoint([*stated.values, *stated.faults])
        }
        for index, rule in enumerate(self.rules):
            if not names.isdisjoint(rule.values):
                found.update(self._picked.get(index, everything))
        return found

    def signature(self, found: Found) -> Hashable:
        """Equal for structures whose inputs are bound to be equal; far cheaper than gathering them."""
        scene, type_of = self._scene, self._scene.relations.type_of
        return (
            found.kind,
            id(found.measurement),
            found.problem,
            id(found.surroundings),
            len(found.attached),
            *[
                (
                    id(scene.stated(element)),
                    id(scene.stated(type_of.get(element))),
                    self._substances.of(element),
                    *[element in reached for reached in self._reached.values()],
                )
                for element in found.elements + found.attached
            ],
        )

    def gather(self, found: Found) -> Gathered:
        kind = KINDS[found.kind]
        gathered = self._from_model(found)
        attached_inputs = kind.extractor.attached_inputs if kind.extractor else ()
        type_of = self._scene.relations.type_of
        for source, owner in ((Source.TYPE, type_of.get), (Source.ELEMENT, int)):
            stated = [self._scene.stated(owner(element)) for element in found.elements]
            stated += [
                _only(self._scene.stated(owner(element)), attached_inputs) for element in found.attached
            ]
            gathered.overlay(*_agreeing(stated, source))
        table = kind.quantities
        for index, rule in enumerate(self.rules):
            reached = self._reached.get(index)
            whole = reached is None or not reached.isdisjoint(found.elements)
            names = table if whole else attached_inputs if reached and reached & set(found.attached) else ()
            values = {n: Value(v, rule.source, rule.where) for n, v in rule.values.items() if n in names}
            self._applied.update((index, name) for name in values)
            gathered.overlay(values, {})
        gathered.values = {name: value for name, value in gathered.values.items() if name in table}
        for name, value in gathered.values.items():
            if value.source is not Source.GEOMETRY and (fault := table[name].fault(value.value)):
                gathered.faults[name] = f"{name} in {value.detail} {fault} for this {kind.name}"
        return gathered

    def _from_model(self, found: Found) -> Gathered:
        substances = list(dict.fromkeys(self._substances.of(element) for element in found.elements))
        material = next((s for s in substances if "MaterialFamily" in s.values), substances[0])
        gathered = Gathered(dict(material.values), doubts={**material.faults, **_mixed(substances)})
        if material.name and "MaterialFamily" not in material.values:
            gathered.notes.append(f"The material '{material.name}' is not known by its name.")
            says_nothing = is_placeholder(material.name) or "ConcreteStrength" in material.values
            if KINDS[found.kind].rests_on_family and not says_nothing:
                gathered.doubts["MaterialFamily"] = (
                    f"'{material.name}' may not be concrete; give MaterialFamily"
                )
        if found.measurement:
            measured = found.measurement.dimensions.items()
            gathered.values.update(
                {name: Value(value, Source.GEOMETRY, "measured") for name, value in measured}
            )
            gathered.notes += found.measurement.notes
        gathered.values.update(found.surroundings.values)
        gathered.doubts.update(found.surroundings.doubts)
        gathered.notes += found.surroundings.notes
        return gathered

    def idle_rules(self) -> list[str]:
        """Warnings, as a load that silently misses its elements would give a false pass."""
        notes = []
        for index, rule in enumerate(self.rules):
            idle = [name for name in rule.values if name != "Kind" and (index, name) not in self._applied]
            if index in self._picked and not self._picked[index]:
                notes.append(f"{rule.where} selects nothing in this model ({rule.select}).")
            elif not rule.values:
                notes.append(f"{rule.where} gives no value.")
            elif idle:
                notes.append(
                    f"{rule.where} gives {', '.join(idle)}, but applies to no structure that takes it."
                )
        return notes


def _only(stated: Stated, names: Sequence[str]) -> Stated:
    return Stated(
        {name: value for name, value in stated.values.items() if name in names},
        {name: fault for name, fault in stated.faults.items() if name in names},
    )


def _agreeing(stated: list[Stated], source: Source) -> tuple[dict[str, Value], dict[str, str]]:
    values: dict[str, Value] = {}
    faults: dict[str, str] = {}
    for each in stated:
        faults.update(each.faults)
        for name, value in each.values.items():
            first = values.setdefault(name, Value(value, source, f"{INPUT_SET} of the {source}"))
            if not same_value(first.value, value):
                faults[name] = (
                    f"{INPUT_SET}.{name} differs between the elements of this structure; make it equal"
                )
    return values, faults


def _mixed(substances: list[MaterialFacts]) -> dict[str, str]:
    names = {name for substance in substances for name in substance.values}
    return {
        name: f"the elements of this structure differ in {name}; give the one that governs"
        for name in sorted(names)
        if len({substance.values[name].value for substance in substances if name in substance.values}) > 1
    }

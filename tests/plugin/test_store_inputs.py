"""Stored inputs are read back by the reader that `check` uses. Expected values are the typed ones in SI."""

import ifcopenshell
import ifcopenshell.validate
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ifcopenshell import guid

from ifcstatics.errors import InputError, ModelError
from ifcstatics.model.measures import ProjectUnits
from ifcstatics.model.properties import is_input_set, read_input_sets
from ifcstatics.model.relations import Relations
from ifcstatics.writeback.inputs import stating, store_input


class Model:
    """Three slabs and two types."""

    def __init__(self, schema="IFC4"):
        self.file = file = ifcopenshell.file(schema=schema)
        maker = file.createIfcOrganization(None, "Maker")
        user = file.createIfcPersonAndOrganization(file.createIfcPerson(None, "Owner"), maker)
        application = file.createIfcApplication(maker, "1", "Modeller", "Modeller")
        self.history = file.createIfcOwnerHistory(user, application, None, "NOCHANGE", None, None, None, 0)
        self.slabs = [self.root("IfcSlab") for _ in range(3)]
        self.types = [self.root("IfcSlabType", PredefinedType="ROOF") for _ in range(2)]

    def root(self, ifc_class, Name="Name", **more):
        return self.file.create_entity(ifc_class, guid.new(), self.history, Name, **more)

    def property(self, name, ifc_type, value, unit=None):
        return self.file.createIfcPropertySingleValue(
            name, None, self.file.create_entity(ifc_type, value), unit
        )

    def set(self, owners, *properties, name="Statics_Input"):
        new = self.root("IfcPropertySet", name, HasProperties=properties)
        for owner in owners:
            if owner in self.types:
                owner.HasPropertySets = [*(owner.HasPropertySets or ()), new]
        if slabs := [owner for owner in owners if owner in self.slabs]:
            self.root("IfcRelDefinesByProperties", RelatedObjects=slabs, RelatingPropertyDefinition=new)
        return new

    def store(self, owners, name, text, kind=None):
        store_input(self.file, [owner.id() for owner in owners], name, text, kind)

    def sets(self, owner):
        return [self.file.by_id(each) for each in Relations(self.file).property_sets_of.get(owner.id(), ())]

    def read(self, owner):
        sets = [each for each in self.sets(owner) if is_input_set(each.Name)]
        stated = read_input_sets(sets, ProjectUnits.of(self.file))
        assert not stated.faults
        return stated.values

    def schema_errors(self):
        logger = ifcopenshell.validate.json_logger()
        ifcopenshell.validate.validate(self.file, logger)
        return logger.statements


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_each_kind_of_value_is_read_back_from_a_valid_file(schema):
    model = Model(schema)
    owners = [model.slabs[0], model.types[0]]
    typed = {"thickness": "2,5 cm", "SnowLoad": "0.8 kN/m²", "RidingFactor": "20 %", "Supports": "Fixed"}
    for name, text in {**typed, "TestLoadVibrates": "yes"}.items():
        model.store(owners, name, text)
    expected = {"Thickness": 0.025, "SnowLoad": 800, "RidingFactor": 0.2, "Supports": "fixed"}
    for owner in owners:
        assert model.read(owner) == pytest.approx({**expected, "TestLoadVibrates": True})
    assert model.read(model.slabs[1]) == {}
    assert model.schema_errors() == []


def test_a_shared_set_is_left_as_it_is_for_its_other_holders():
    model = Model()
    load, span = model.property("SnowLoad", "IfcLabel", "1 kPa"), model.property("Span", "IfcLabel", "9 m")
    shared = model.set([*model.slabs, *model.types], load, span)
    before = [str(shared), str(load), str(span)]
    model.store([model.slabs[0], model.types[0]], "SnowLoad", "2 kPa")
    assert [str(shared), str(load), str(span)] == before
    for owner in (model.slabs[0], model.types[0]):
        assert model.read(owner) == {"SnowLoad": 2000, "Span": 9}
    for owner in (*model.slabs[1:], model.types[1]):
        assert model.read(owner) == {"SnowLoad": 1000, "Span": 9}


def test_a_property_that_another_set_uses_is_kept():
    model = Model()
    load = model.property("SnowLoad", "IfcLabel", "1 kPa")
    own = model.set(model.slabs[:1], load)
    model.set(model.slabs[1:], load)
    model.store(model.slabs[:1], "SnowLoad", "2 kPa")
    assert model.sets(model.slabs[0]) == [own]
    assert [model.read(slab)["SnowLoad"] for slab in model.slabs] == [2000, 1000, 1000]


def test_the_old_type_unit_and_spelling_of_a_property_do_not_survive():
    model = Model()
    millimetre = model.file.createIfcSIUnit(None, "LENGTHUNIT", "MILLI", "METRE")
    model.set(model.slabs, model.property("riding_factor", "IfcInteger", 0), name="statics input")
    model.set(model.slabs, model.property("Span", "IfcLengthMeasure", 9000.0, millimetre))
    model.store(model.slabs, "RidingFactor", "0.27")
    assert model.read(model.slabs[0]) == pytest.approx({"RidingFactor": 0.27, "Span": 9})
    model.store(model.slabs, "Span", "12 m")
    assert model.read(model.slabs[0]) == {"RidingFactor": 0.27, "Span": 12}


def test_other_sets_of_the_same_relation_stay_with_the_element():
    model = Model()
    ours = model.set([], model.property("Span", "IfcLabel", "9 m"))
    theirs = model.set([], model.property("Colour", "IfcLabel", "grey"), name="Finish")
    relation = model.root(
        "IfcRelDefinesByProperties", RelatedObjects=model.slabs, RelatingPropertyDefinition=ours
    )
    # IfcOpenShell 0.8 cannot parse a set of sets, and 0.9 crashes on creating one.
    if ifcopenshell.version.startswith("0.8"):
        relation.RelatingPropertyDefinition = model.file.createIfcPropertySetDefinitionSet([ours, theirs])
    else:
        both = f"IFCPROPERTYSETDEFINITIONSET((#{ours.id()},#{theirs.id()}))"
        reread = ifcopenshell.file.from_string(
            model.file.to_string().replace(f"),#{ours.id()});", f"),{both});")
        )
        model.file, model.slabs, theirs = reread, reread.by_type("IfcSlab"), reread.by_id(theirs.id())
    model.store(model.slabs[:1], "Span", "12 m")
    assert [model.read(slab)["Span"] for slab in model.slabs] == [12, 9, 9]
    assert all(theirs in model.sets(slab) for slab in model.slabs)


def test_removing_the_last_input_leaves_nothing_behind():
    model = Model()
    before = model.file.to_string()
    owners = [*model.slabs, *model.types]
    model.store(owners, "Span", "9 m")
    assert stating(model.file, "span") == {owner.id() for owner in owners}
    model.store(owners, "Span", None)
    assert model.file.to_string() == before


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("Span", "9", "Span cannot be read: 9 has no unit"),
        ("Span", "9 kN", "not a unit of length"),
        ("Span", "-9 m", "must be at least"),
        ("Span", f"9.{'0' * 300} m", "longer than"),
        ("Spam", "9 m", "did you mean Span"),
        ("HKrit", "9 kN", "is a result"),
        ("AxleLoad", "225 kN", "not of arch"),
    ],
)
def test_a_bad_value_changes_nothing(name, text, message):
    model = Model()
    before = model.file.to_string()
    with pytest.raises(InputError, match=message):
        model.store(model.slabs, name, text, "arch")
    assert model.file.to_string() == before


def test_one_bad_owner_changes_nothing():
    model = Model()
    before = model.file.to_string()
    for bad in (9999, model.history.id()):
        with pytest.raises(ModelError, match=f"#{bad} is"):
            store_input(model.file, [model.slabs[0].id(), bad], "Span", "9 m")
    assert model.file.to_string() == before


EDIT = st.tuples(
    st.sets(st.integers(0, 4), min_size=1), st.sampled_from(["Span", "Rise"]), st.none() | st.integers(1, 9)
)


@given(st.lists(EDIT, max_size=8))
def test_edits_act_on_their_owners_alone_and_can_be_undone(edits):
    model = Model()
    owners = [*model.slabs, *model.types]
    model.set(owners, model.property("Span", "IfcLabel", "5 m"))
    before = model.file.to_string()
    expected = [{"Span": 5} for _ in owners]
    for chosen, name, metres in edits:
        model.file.begin_transaction()
        model.store([owners[index] for index in chosen], name, metres and f"{metres} m")
        model.file.end_transaction()
        for index in chosen:
            expected[index] = {
                key: value for key, value in {**expected[index], name: metres}.items() if value
            }
        assert [model.read(owner) for owner in owners] == expected
    kept = [*model.file.by_type("IfcPropertySet"), *model.file.by_type("IfcProperty")]
    assert all(model.file.get_total_inverses(each) for each in kept)
    for _ in edits:
        model.file.undo()
    assert model.file.to_string() == before

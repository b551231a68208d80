"""Inputs from every source, as people type and save them."""

import re

import ifcopenshell
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ifcstatics
from ifcstatics.inputs.units import to_si
from ifcstatics.model.families import family_of
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_samples.authoring import Model
from tests.plugin.support import STRONG, add_sleeper, checked, edited, only_finding, sleeper_file

KGF = 9.80665
LBF = 4.4482216152605


@pytest.mark.parametrize(
    ("text", "dimension", "si"),
    [
        ("2,5 cm", Dimension.LENGTH, 0.025),
        ("8.5ft", Dimension.LENGTH, 2.5908),
        *(
            (f"1.5 {unit}", Dimension.AREA_LOAD, 1500)
            for unit in ("kN/m2", "kN/m²", "kN/m^2", "KN/M2", "kPa")
        ),
        *((f"19 {unit}", Dimension.MOMENT, 19e3) for unit in ("kNm", "kN*m", "kN·m", "kN m", "kN.m", "kN-m")),
        ("5 Nm", Dimension.MOMENT, 5),
        ("10\u00a0000 kgf", Dimension.FORCE, 1e4 * KGF),
        ("0.575 Mp/m", Dimension.LINE_FORCE, 575 * KGF),
        ("86.6 tf/cm**2", Dimension.MODULUS, 86.6e7 * KGF),
        ("30 mpa", Dimension.STRESS, 30e6),
        ("4 ksi", Dimension.STRESS, 4000 * LBF / 0.0254**2),
        ("12 kip*ft", Dimension.MOMENT, 12000 * LBF * 0.3048),
        ("1.2 kcal/m·h·°C", Dimension.CONDUCTIVITY, 1.2 * 1.163),
        ("20 %", Dimension.NUMBER, 0.2),
    ],
)
def test_units_by_their_definitions(text, dimension, si):
    assert to_si(text, dimension) == pytest.approx(si, rel=1e-9)


@given(st.sampled_from([each for each in Dimension if each.si_unit]), st.integers(1, 999))
def test_whatever_is_shown_can_be_typed(dimension, number):
    shown = dimension.show(number * dimension.shown_in_si)
    assert to_si(shown, dimension) == pytest.approx(number * dimension.shown_in_si)
    assert (
        to_si(f"{number} ({dimension.si_unit.replace('/', ')/')}".removesuffix(")") + ")", dimension)
        == number
    )


@pytest.fixture
def track():
    model = Model("Track")
    add_sleeper(model)
    return model


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('AxelLoad = "225 kN"', "AxelLoad is not a known input; did you mean AxleLoad"),
        ("AxleLoad = 225", "AxleLoad .* has no unit"),
        ('AxleLoad = "225 m"', "AxleLoad .* not a unit of force"),
        ('AxleLoad = "22.5 t"', "AxleLoad .* kgf, tf or lbf"),
        ('AxleLoad = "-225 kN"', "AxleLoad .* at least"),
        ('AxleLoad = "1,225 kN"', "AxleLoad .* 1225 or 1.225"),
        ('AxleLoad = "1e999 kN"', "AxleLoad .* finite"),
        ("RidingFactor = nan", "RidingFactor"),
        ("RidingFactor = true", "RidingFactor"),
        ('Supports = "fixd"', "Supports .* did you mean fixed"),
        ('HKrit = "1 MN"', "HKrit is a result"),
        ('select = "IfcSlap"', "did you mean IfcSlab"),
        ('select = "Name=="', "not a selector"),
        ("AxleLoad = 225 kN", "in quotes"),
        ("AxleLoad = “225 kN”", "straight quotes"),
        ('AxleLoad = "225 kN"\naxleload = "200 kN"', "second value"),
    ],
)
def test_a_wrong_rule_names_its_file_and_key(tmp_path, track, line, message):
    (tmp_path / "mine.toml").write_text(f"[[rule]]\n{line}\n", encoding="utf-8")
    with pytest.raises(ifcstatics.InputError, match=rf"(?s)mine\.toml.*{message}"):
        ifcstatics.check(track.file, tmp_path / "mine.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_rules_as_editors_save_them(tmp_path, track, encoding):
    text = '# Prüfung\r\n[[Rule]]\r\nSELECT = "ifcelement"\r\nbedding_modulus = "0,1 N/mm³"\r\n'
    (tmp_path / "r.toml").write_bytes(text.encode(encoding))
    assert only_finding(track, tmp_path / "r.toml").inputs["BeddingModulus"].value == pytest.approx(1e8)


def test_each_source_beats_the_next():
    def modulus(rules=None, **options):
        used = only_finding(model, rules, **options).inputs["ElasticModulus"]
        return round(used.value / 1e9), used.source

    model = Model("Track")
    its_type = model.type("IfcBuildingElementProxy", "Sleeper", model.box(2.6, 0.3, 0.2))
    element = model.element("IfcBuildingElementProxy", "1", its_type)
    assert modulus() == (30, "default")
    model.material("Concrete", its_type, modulus=31e9)
    assert modulus() == (31, "material")
    model.properties(its_type, {"ElasticModulus": "32 GPa"})
    assert modulus() == (32, "type")
    model.properties(element, {"ElasticModulus": ("IfcModulusOfElasticityMeasure", 33e9)})
    assert modulus() == (33, "element")
    rules = [
        {"ElasticModulus": "34 GPa"},
        {"ElasticModulus": "35 GPa"},
        {"select": "IfcWall", "ElasticModulus": "9 GPa"},
    ]
    assert modulus(rules) == (35, "rules")
    assert modulus(rules, overrides={"ElasticModulus": "36 GPa"}) == (36, "set")


def test_a_strength_class_gives_the_modulus_of_en_1992(track):
    track.material("Beton C50/60", track.file.by_type("IfcElement")[0])
    assert only_finding(track).inputs["ElasticModulus"].value == pytest.approx(37e9, abs=0.5e9)  # Table 3.1


def test_a_typed_dimension_replaces_the_measured_one(track):
    measured, typed = only_finding(track), only_finding(track, {"BaseWidth": "15 cm"})
    assert typed.calculation.geometry["BaseWidth"].source == "rules"
    assert typed.results["BallastPressure"] == pytest.approx(
        2 * measured.results["BallastPressure"], rel=0.05
    )


def test_a_property_is_read_in_its_own_unit_else_the_projects():
    model = Model("Track", millimetres=True)
    values = {"AxleLoad": ("IfcForceMeasure", 200.0), "RailCentres": ("IfcLengthMeasure", 1510.0)}
    stored = model.properties(add_sleeper(model), values)
    stored.HasProperties[0].Unit = model.file.create_entity("IfcSIUnit", None, "FORCEUNIT", "KILO", "NEWTON")
    inputs = only_finding(model).inputs
    assert (inputs["AxleLoad"].value, inputs["RailCentres"].value) == pytest.approx((200e3, 1.51))


@pytest.mark.parametrize(
    ("sets", "message"),
    [
        ([{"AxelLoad": "400 kN"}], "did you mean AxleLoad"),
        ([{"AxleLoad": 400}], "has no unit"),
        ([{"AxleLoad": ("IfcLengthMeasure", 400.0)}], "not in a unit of force"),
        ([{"AxleLoad": "400 kN"}, {"AxleLoad": "200 kN"}], "given twice"),
    ],
)
def test_a_bad_stored_input_never_gives_way_to_a_default(track, sets, message):
    for values in sets:
        track.properties(track.file.by_type("IfcElement")[0], values)
    finding = only_finding(track, STRONG)
    assert finding.status == "INCOMPLETE" and message in finding.checks[0].message


def test_strict_needs_every_assumption_confirmed(track):
    finding = only_finding(track, STRONG, strict=True)
    assert finding.status == "INCOMPLETE" and "AxleLoad" in finding.calculation.missing
    lax = only_finding(track, STRONG)
    table = ifcstatics.kinds.KINDS["sleeper"].quantities
    confirmed = {n: table[n].dimension.show(lax.inputs[n].value) for n in finding.calculation.missing}
    assert (lax.status, only_finding(track, STRONG | confirmed, strict=True).status) == ("PASS", "PASS")


def test_a_rule_that_reaches_nothing_is_reported(track):
    rules = [{"select": "IfcWall", "AxleLoad": "400 kN"}, {"SnowLoad": "2 kPa"}]
    first, second = ifcstatics.check(track.file, rules).models[0].notes
    assert "selects nothing" in first and "SnowLoad" in second


@pytest.mark.parametrize(
    ("name", "family"),
    [
        *((name, "concrete") for name in ("Stahlbeton", "Béton armé", "vasbeton", "Calcestruzzo", "C30/37")),
        *((name, "timber") for name in ("wood_spruce", "Brettschichtholz", "GL24h", "Oak", "drewno")),
        *((name, "masonry") for name in ("stone_granite", "Concrete Block", "Kalksandstein", "tégla")),
        *((name, "steel") for name in ("S355", "STEEL/S235JR", "Acier")),
        ("Aluminium 131198", "aluminium"),
        ("Mineral wool", None),
    ],
)
def test_material_families(name, family):
    assert family_of(name) == family


def test_a_vendors_property_names_the_material(track):
    track.properties(
        track.file.by_type("IfcElement")[0], {"Structural Material": "Legno"}, "Materials and Finishes"
    )
    assert only_finding(track).inputs["MaterialFamily"].value == "timber"


def test_a_test_runs_on_any_element_that_carries_its_inputs():
    model = Model("House")
    wall = model.element("IfcWall", "Wall", model.box(4, 0.3, 3))
    readings = {
        "PulseDistance": "2 cm",
        "PulsePeakTime": "100 s",
        "Density": "2000 kg/m3",
        "SpecificHeat": "900 J/kgK",
    }
    model.properties(wall, readings)
    on_wall, typed = only_finding(model), ifcstatics.calc({"Kind": "pulse-test", **readings}).findings[0]
    assert (on_wall.kind, on_wall.results) == ("pulse-test", typed.results) and typed.results


def test_the_selector_offered_for_a_finding_picks_that_finding_alone(track):
    add_sleeper(track, size=(2.6, 0.3, 0.15), y=1)
    add_sleeper(track, "Schwelle", size=(2.4, 0.3, 0.15), y=2)
    its_type = track.type("IfcBuildingElementProxy", "Sleeper 'B70'", track.box(2.5, 0.3, 0.2))
    track.element("IfcBuildingElementProxy", "Sleeper", its_type)
    findings = ifcstatics.check(track.file).findings
    assert len(findings) == 4
    for finding in findings:
        assert only_finding(track, select=finding.selector).elements == finding.elements


def test_inputs_in_a_set_of_property_sets_are_read_or_missed_aloud(tmp_path):
    path = sleeper_file(tmp_path, inputs={"AxleLoad": "900 kN"})
    tie = re.search(rb"(IFCRELDEFINESBYPROPERTIES.*,)(#\d+)\);", path.read_bytes())
    edited(path, tie[0], b"%sIFCPROPERTYSETDEFINITIONSET((%s)));" % tie.groups())
    assert only_finding(path, STRONG).inputs["AxleLoad"].value == 900e3
    assert only_finding(checked(path, STRONG), STRONG).status == "FAIL"
    assert ifcstatics.check(ifcopenshell.open(path), STRONG).status in ("FAIL", "INCOMPLETE")


def test_pasted_blanks_are_read_and_an_empty_rules_file_is_reported(tmp_path, track):
    rules = tmp_path / "r.toml"
    rules.write_text('[[rule]]\u00a0\nAxleLoad\u00a0=\u00a0"200\u00a0kN"\u00a0# pasted\n', encoding="utf-8")
    assert only_finding(track, rules).inputs["AxleLoad"].value == 200e3
    rules.write_text("")
    assert ifcstatics.check(track.file, rules).models[0].notes == ("r.toml gives no value.",)

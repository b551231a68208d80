"""The arch method as a user meets it. The worked example is Kollár's roof at Újpest."""

import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcstatics_checks.arch.quantities import METHOD
from ifcstatics_checks.arch.typed import SECTION_FORMS, typed_arch
from ifcstatics_checks.calculation import Source, Status, Value
from ifcstatics_checks.sections import rectangle
from ifcstatics_checks.worksheet import ImpossibleInput
from tests.checks.support import CM, KGF, TF, run

SIZE = {
    "Span": 19.0,
    "Rise": 3.18,
    "Width": 3.08,
    "Thickness": 0.035,
    "CrownDepth": 0.75,
    "SpringingDepth": 0.15,
}
GEOMETRY = SIZE | {"Section": "parabola", "Edges": "up"}
LOADS = {"ElasticModulus": 86.6 * TF / CM**2, "TotalLoad": 180 * KGF, "Supports": "two-hinged"}
RIB = {"Span": 20.0, "Rise": 4.0, "Width": 0.3, "Thickness": 0.4, "Section": "solid"}


def closed_form(calculation):
    """Less the check that says that the finite elements did not run."""
    return replace(calculation, checks=tuple(c for c in calculation.checks if c.id != "arch-shell-buckling"))


def arch(shape=None, **values):
    return closed_form(run(METHOD, shape, ShellAnalysis=False, **values))


def ujpest(**values):
    return arch(**GEOMETRY | LOADS | values)


def measured(shape, **overrides):
    """As from a model, where the measured dimensions come with the shape."""
    values = {name: Value(value, Source.GEOMETRY) for name, value in SIZE.items()}
    values |= {n: Value(v, Source.RULES) for n, v in (LOADS | {"ShellAnalysis": False} | overrides).items()}
    return closed_form(METHOD.calculate(values, shape))


def named(calculation, id):
    return next(check for check in calculation.checks if check.id == id)


def test_ujpest_against_the_recomputed_example():
    calculation = ujpest()
    results = calculation.results
    assert results["HKrit"] == pytest.approx(30.49 * TF, rel=2e-3)
    assert results["SafetyFactor"] == pytest.approx(3.88, rel=2e-3)
    assert results["LimitMoment"] == pytest.approx(607 * TF * CM, rel=1e-3)
    assert results["ThrustLineOffset"] == 0
    assert (calculation.status, calculation.governing.id) == (Status.PASS, "arch-in-plane-buckling")
    assert round(calculation.utilisation, 2) == 0.77


def test_ujpest_sections():
    rows = {label: values for label, _, values in ujpest().tables[0].rows}
    assert rows["Radius R"] == pytest.approx((14.19, 16.64, 24.73), abs=0.005)
    assert rows["βb"] == pytest.approx((2.88, 2.66, 2.18), abs=0.005)
    assert np.array(rows["J"]) / CM**4 == pytest.approx((5.90e4, 4.97e4, 0.676e4), rel=1e-3)
    # The paper works by slide rule, from radii rounded down.
    assert np.array(rows["J by eq. 62"]) / CM**4 == pytest.approx((5.91e4, 5.01e4, 0.690e4), rel=0.011)


@pytest.mark.parametrize(
    ("values", "tonnes"),
    [({"Supports": "fixed"}, 56.5), ({"Supports": "three-hinged"}, 26.0), ({"EdgesRestrained": True}, 171.9)],
)
def test_ujpest_variants_within_half_a_per_cent(values, tonnes):
    calculation = ujpest(**values)
    assert calculation.results["HKrit"] == pytest.approx(tonnes * TF, rel=5e-3)
    assert calculation.status is Status.PASS


def test_ujpest_by_hand_as_printed():
    results = ujpest(BucklingLength=11.13, AverageInertia=4.67e4 * CM**4, LoadedWidth=3.06).results
    assert (results["HKritByHand"], results["Thrust"]) == pytest.approx((32.2 * TF, 7.82 * TF), rel=1e-3)
    assert results["HKritByHand"] / results["Thrust"] == pytest.approx(4.12, abs=0.005)
    assert results["Gamma1Approximate"] == pytest.approx(0.108, abs=0.001)
    assert "AverageInertia" in ujpest(BucklingLength=11.13).notes[0]


@pytest.mark.parametrize("edges", ["up", "down"])
@pytest.mark.parametrize(
    ("size", "modulus", "tonnes"),
    [
        ((19, 3.18, 3.08, 0.035, 0.4, 0.4), 86.6, 17.7),
        ((30, 6, 2, 0.06, 0.4, 0.4), 300, 142.3),
        ((30, 6, 2, 0.06, 0.8, 0.8), 300, 558.6),
    ],
)
def test_the_arches_of_the_finite_element_comparison(size, modulus, tonnes, edges):
    values = dict(zip(SIZE, size, strict=True))
    results = ujpest(**values, Edges=edges, ElasticModulus=modulus * TF / CM**2).results
    assert results["HKrit"] == pytest.approx(tonnes * TF, rel=3e-3)


def test_springing_stress_by_hand():
    slope, load = np.arctan(4 * 3.18 / 19), 180 * KGF * 3.08
    normal = load * 19**2 / (8 * 3.18) / np.cos(slope)
    area = 0.035 * 3.08 * (1 + 2 / 3 * (0.15 / 1.54) ** 2)
    assert ujpest().results["SpringingStress"] == pytest.approx(normal / area, rel=1e-3)


def test_stress_of_a_rib_under_half_span_snow_by_hand():
    results = arch(**RIB, Supports="three-hinged", TotalLoad=2e4, SnowLoad=2e4).results
    load = 2e4 * 0.3
    moment = load * 20**2 / 64 / (1 - 1 / results["SafetyFactor"])
    normal = load * 20**2 / (16 * 4) * np.hypot(1, 0.4)
    assert results["MaxMoment"] == pytest.approx(moment, rel=2e-3)
    assert results["MaxCompression"] == pytest.approx(normal / 0.12 + moment / 0.008, rel=2e-3)
    assert results["MaxTension"] == pytest.approx(moment / 0.008 - normal / 0.12, rel=2e-3)
    assert results["ShearFactor"] == pytest.approx(1.2)
    assert not {"LimitMoment", "ShearCentre"} & set(results)


def test_shear_centre_of_a_vee_is_at_its_point():
    assert ujpest(Section="vee").results["ShearCentre"] == pytest.approx(-0.375)
    assert ujpest(Section="vee", Edges="down").results["ShearCentre"] == pytest.approx(0.375)


def test_self_weight_counts_unless_total_load_holds_it():
    light = arch(**RIB, Supports="three-hinged", SuperimposedLoad=0.0, SnowLoad=0.0).results["Thrust"]
    x = np.linspace(0, 10, 10001)[1:] - 0.0005
    weights = 2500 * 9.80665 * 0.12 * np.hypot(1, 0.08 * (10 - x)) * 0.001
    assert light == pytest.approx(weights @ x / 4, rel=1e-3)
    replaced = arch(**RIB, TotalLoad=2e4, SuperimposedLoad=5e3)
    assert replaced.results["Thrust"] == pytest.approx(2e4 * 0.3 * 20**2 / 32, rel=1e-4)
    assert any("SuperimposedLoad is not added" in note for note in replaced.notes)


def test_a_rib_says_how_wide_a_strip_it_carries():
    alone, spaced = arch(**RIB, TotalLoad=2e4), arch(**RIB, TotalLoad=2e4, LoadedWidth=6.0)
    assert alone.inputs["LoadedWidth"].source is Source.DEFAULT
    assert any("give LoadedWidth" in note for note in alone.notes)
    assert spaced.utilisation == pytest.approx(20 * alone.utilisation)


def test_a_circular_axis_says_how_far_the_thrust_line_leaves_it():
    calculation = arch(**RIB | {"Rise": 10.0}, Axis="circle", Supports="three-hinged", TotalLoad=2e4)
    # M = q·R²/8 and N = q·R at 30° above the springing, where M/N is largest.
    assert calculation.results["ThrustLineOffset"] == pytest.approx(10 / 8, rel=0.05)
    assert any("thrust line" in note for note in calculation.notes)


def test_a_shell_off_its_thrust_line_fails_by_its_limit_moment():
    values = {"Rise": 9.0, "Axis": "circle", "SpringingDepth": 0.75, "TotalLoad": 1500.0}
    calculation = ujpest(**values, RequiredSafetyFactor=1.0, SnowLoad=0.0)
    assert named(calculation, "arch-in-plane-buckling").status is Status.PASS
    assert named(calculation, "arch-limit-moment").status is Status.FAIL


def test_unknown_snow_is_not_assumed_where_it_cannot_matter():
    calculation = ujpest()
    assert any("give SnowLoad. Even with" in line for line in calculation.not_checked)
    assert "SnowLoad" not in calculation.inputs


def test_unknown_snow_that_matters_is_assumed_and_listed():
    light, stated = ujpest(Density=500.0), ujpest(Density=500.0, SnowLoad=1e3)
    assert (light.status, light.results) == (Status.PASS, stated.results)
    assert light.inputs["SnowLoad"].source is Source.DEFAULT
    assert "SnowLoad" in ujpest(Density=500.0, strict=True).missing
    assert named(ujpest(SnowLoad=160 * KGF), "arch-limit-moment").status is Status.FAIL


def test_assumed_snow_leaves_room_for_self_weight():
    weak = ujpest(AllowableStress=2e6)
    assert weak.status is Status.FAIL
    # The developed shell is a tenth to a fifth larger than its plan.
    assert 1.1 < (180 * KGF - weak.inputs["SnowLoad"].value) / (2500 * KGF * 0.035) < 1.2


def test_a_moment_near_its_limit_is_warned_of():
    assert any("softens" in note for note in ujpest(SnowLoad=1100.0).notes)
    assert not any("softens" in note for note in ujpest(SnowLoad=500.0).notes)


SEMICIRCLE = RIB | {"Span": 10.0, "Rise": 5.0, "Axis": "circle", "LoadedWidth": 6.0, "TotalLoad": 5e4}


def test_a_stress_that_no_ordinary_grade_bears_does_not_pass_for_want_of_a_strength():
    calculation = arch(**SEMICIRCLE)
    assert calculation.results["MaxCompression"] > 1e8
    assert named(calculation, "arch-in-plane-buckling").status is Status.PASS
    assert (calculation.status, calculation.missing) == (Status.INCOMPLETE, ("ConcreteStrength",))
    assert arch(**SEMICIRCLE, ConcreteStrength=5e7).status is Status.FAIL
    assert arch(**SEMICIRCLE, MaterialFamily="steel").status is Status.PASS
    assert arch(**SEMICIRCLE, ElasticModulus=2.1e11).status is Status.PASS


def test_snow_beyond_the_total_load_is_refused():
    with pytest.raises(ImpossibleInput, match="SnowLoad"):
        ujpest(SnowLoad=5e3)


def test_a_total_load_far_below_self_weight_does_not_pass():
    calculation = ujpest(TotalLoad=100.0, Density=7850.0)
    assert (calculation.status, calculation.missing) == (Status.INCOMPLETE, ("TotalLoad",))


def test_strict():
    assert set(ujpest(strict=True).missing) == {"Density", "RequiredSafetyFactor"}
    stated = {"strict": True, "Density": 1800.0, "RequiredSafetyFactor": 3.0}
    assert ujpest(**stated).status is ujpest(**stated, ConcreteStrength=2e7).status is Status.PASS


def test_concrete_strength_is_not_a_steel_ribs():
    calculation = arch(**RIB, MaterialFamily="steel", ConcreteStrength=1e6)
    assert "arch-stress" not in [check.id for check in calculation.checks]
    assert any("Not used, as MaterialFamily is steel" in note for note in calculation.notes)


@pytest.mark.parametrize(
    ("id", "values"),
    [
        ("arch-in-plane-buckling", GEOMETRY | LOADS | {"TotalLoad": 9e3}),
        ("arch-limit-moment", GEOMETRY | LOADS | {"SnowLoad": 1700.0}),
        ("arch-stress", RIB | {"LoadedWidth": 6.0, "ConcreteStrength": 1.2e7}),
        ("arch-deflection", RIB | {"LoadedWidth": 6.0, "DeflectionLimit": 0.005}),
    ],
)
def test_the_remedy_passes_and_is_not_wasteful(id, values):
    thickness = float(re.search(r"Thickness to ([\d.]+) mm", named(arch(**values), id).remedy)[1])
    assert 0.93 < named(arch(**values | {"Thickness": thickness / 1000}), id).utilisation <= 1


def test_where_thickness_cannot_help_less_load_does():
    remedy = named(ujpest(TotalLoad=1e7), "arch-in-plane-buckling").remedy
    assert "does not suffice" in remedy
    divisor = float(re.search(r"by ([\d.]+),", remedy)[1])
    assert 0.99 < named(ujpest(TotalLoad=1e7 / divisor), "arch-in-plane-buckling").utilisation <= 1


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"MaterialFamily": "masonry"}, "masonry"),
        ({"MaterialFamily": "timber"}, "timber"),
        ({"CrownDepth": 1.6, "Span": 40.0}, "not shallow"),
        ({"CrownDepth": 1.5, "Rise": 8.0}, "radius of the axis"),
        ({"Thickness": 0.7}, "not thin"),
        ({"Rise": 0.4}, "snap through"),
        ({"Rise": 12.0, "Axis": "circle"}, "overhangs"),
        ({"Rise": 12.0, "Axis": "circle", "MaterialFamily": "other"}, "overhangs"),
    ],
)
def test_out_of_range_names_the_limit_and_gives_no_numbers(values, words):
    calculation = ujpest(**values)
    assert calculation.status is Status.OUT_OF_RANGE
    assert words in calculation.checks[0].message
    assert not calculation.results


def test_a_pass_that_snap_through_could_undo_is_out_of_range():
    values = RIB | {"Rise": 2.0, "Supports": "three-hinged", "SnowLoad": 0.0}
    roomy = arch(**values, TotalLoad=2e4)
    assert roomy.status is Status.PASS
    assert arch(**values, TotalLoad=0.95 * 2e4 / roomy.utilisation).status is Status.OUT_OF_RANGE


def test_a_timber_rib_and_a_flat_slab_are_in_range():
    assert arch(**RIB, MaterialFamily="timber").status is Status.PASS
    slab = ujpest(Thickness=0.2, CrownDepth=0.0, SpringingDepth=0.0, TotalLoad=6e3).results
    solid = ujpest(Thickness=0.2, Section="solid", TotalLoad=6e3).results
    assert slab["HKrit"] == pytest.approx(solid["HKrit"])
    assert slab["MaxCompression"] == pytest.approx(solid["MaxCompression"])


def test_a_stout_section_without_depth_is_a_solid_rib():
    flat = arch(**RIB | {"Section": "parabola", "CrownDepth": 0.0})
    assert (flat.status, flat.results) == (Status.PASS, arch(**RIB).results)


def test_all_missing_geometry_is_named_at_once():
    assert arch(Span=19.0).missing == ("Rise", "Width", "Thickness", "CrownDepth")


UJPEST = typed_arch(*SIZE.values())
TILTED = UJPEST.midlines @ [[1, 0.05], [0, 1]]
POINTED = np.column_stack([UJPEST.axis[:, 0], UJPEST.axis[:, 1] + 0.2 * (9.5 - abs(UJPEST.axis[:, 0] - 9.5))])


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"limits": ("it is skew",)}, "it is skew"),
        ({"faithful": False}, "leave out"),
        ({"midlines": TILTED}, "not symmetric"),
        ({"axis": POINTED}, "kink"),
        ({"axis": UJPEST.axis * [1, -1]}, "does not rise"),
        ({"axis": UJPEST.axis @ [[1, 0.4], [0, 1]]}, "differ in level"),
    ],
)
def test_measured_shapes_out_of_range(change, words):
    calculation = measured(replace(UJPEST, **change))
    assert (calculation.status, calculation.results) == (Status.OUT_OF_RANGE, {})
    assert words in calculation.checks[0].message


def test_few_coarse_and_noisy_stations_give_the_same_arch():
    noise = np.random.default_rng(1).normal(0, 3e-4, (13, 21, 2))
    axis = UJPEST.axis[::4] + np.pad(noise[1:-1, 0], ((1, 1), (0, 0)))
    coarse = type(UJPEST)(axis, UJPEST.radius[::4], UJPEST.thickness[::4], UJPEST.midlines[::4, ::4] + noise)
    calculation = measured(coarse)
    assert calculation.status is Status.PASS
    assert calculation.results["HKrit"] == pytest.approx(30.49 * TF, rel=0.01)


def test_a_hollow_rib_buckles_by_its_second_moment():
    solid = typed_arch(20, 4, 0.3, 0.4, section="solid")
    hollow = replace(solid, outlines=((rectangle(0.3, 0.4), rectangle(0.2, 0.3)[::-1]),) * len(solid.axis))
    ratio = measured(hollow).results["HKrit"] / measured(solid).results["HKrit"]
    assert ratio == pytest.approx(1 - 0.2 * 0.3**3 / (0.3 * 0.4**3), rel=1e-3)


@pytest.mark.parametrize(
    "override",
    [
        {"Span": 17.0},
        {"Rise": 4.0},
        {"Width": 2.5},
        {"Thickness": 0.05},
        {"CrownDepth": 0.9},
        {"SpringingDepth": 0.6},
        {"Section": "wing"},
        {"Edges": "down"},
        {"Axis": "circle", "SpringingDepth": 0.75},
        {"Section": "solid", "Thickness": 0.2},
    ],
    ids=lambda override: "+".join(override),
)
def test_an_override_gives_the_arch_that_typing_it_would(override):
    changed, typed = measured(UJPEST, **override).results, ujpest(**override).results
    assert set(changed) == set(typed)
    for name in {"HKrit", "Thrust", "ShearCentre"} & set(typed):
        assert changed[name] == pytest.approx(typed[name], rel=1e-3)


def test_a_measured_rib_becomes_a_shell_only_with_its_dimensions():
    rib = typed_arch(19.0, 3.18, 3.08, 0.2, section="solid")
    with pytest.raises(ImpossibleInput, match="CrownDepth"):
        measured(rib, Section="vee")
    shell = {"Section": "vee", "Thickness": 0.035, "CrownDepth": 0.75, "SpringingDepth": 0.15}
    assert measured(rib, **shell).results["HKrit"] == pytest.approx(
        ujpest(**shell).results["HKrit"], rel=1e-3
    )
    assert any("solid rib" in note for note in measured(rib, CrownDepth=0.5).notes)


@settings(max_examples=8)
@given(st.floats(0.05, 10.0), st.floats(0.1, 10.0), st.sampled_from(sorted(SECTION_FORMS)))
def test_other_units_of_length_and_force_give_the_same_verdict(length, stress, section):
    values = {"Section": section, "SnowLoad": 500.0, "AllowableStress": 1e7}
    scaled = {name: value * length for name, value in SIZE.items()}
    scaled |= {
        name: stress * (LOADS | values)[name]
        for name in ("ElasticModulus", "TotalLoad", "SnowLoad", "AllowableStress")
    }
    one, other = ujpest(**values), ujpest(**values | scaled, Density=5.0)
    assert [c.utilisation for c in other.checks] == pytest.approx(
        [c.utilisation for c in one.checks], rel=1e-6
    )
    assert other.results["HKrit"] == pytest.approx(one.results["HKrit"] * stress * length**2, rel=1e-6)
    assert other.results["Deflection"] == pytest.approx(one.results["Deflection"] * length, rel=1e-6)


@settings(max_examples=6)
@given(st.floats(0.2, 5.0), st.floats(1.01, 2.0), st.sampled_from(["parabola", "circle"]))
def test_more_load_never_lowers_a_utilisation(first, more, axis):
    light, heavy = (
        ujpest(Axis=axis, TotalLoad=1500 * scale, SnowLoad=300 * scale, Density=5.0, AllowableStress=1e9)
        for scale in (first, first * more)
    )
    assert all(a.utilisation < b.utilisation for a, b in zip(light.checks, heavy.checks, strict=True))


def test_more_total_load_never_lowers_the_utilisation_while_the_snow_is_unknown():
    found = [ujpest(TotalLoad=load, Density=1500.0).utilisation for load in np.linspace(600.0, 2400.0, 7)]
    assert found == sorted(found)


def test_the_remedy_for_buckling_also_clears_snap_through():
    values = RIB | {"Rise": 2.0, "Thickness": 0.25, "Supports": "three-hinged", "SnowLoad": 0.0}
    values |= {"TotalLoad": 7e4, "ConcreteStrength": 9e7}
    remedy = named(arch(**values), "arch-in-plane-buckling").remedy
    thickness, divisor = (float(number) for number in re.findall(r"\d+\.?\d*", remedy))
    assert arch(**values | {"Thickness": thickness / 1000}).status is Status.PASS
    assert arch(**values | {"TotalLoad": 7e4 / divisor}).status is Status.PASS


def test_an_arch_that_twists_under_its_own_weight_does_not_pass_on_a_smaller_total_load():
    size = dict(zip(SIZE, (30, 6, 2, 0.06, 0.8, 0.8), strict=True))
    # Its weight alone is a thrust of about 84 tf: within a quarter of HKrit, not of the torsional 229 tf.
    calculation = run(
        METHOD,
        **size,
        ElasticModulus=300 * TF / CM**2,
        TotalLoad=1e4,
        Density=25000.0,
        RequiredSafetyFactor=4.0,
    )
    assert (calculation.status, calculation.missing) == (Status.INCOMPLETE, ("TotalLoad",))

"""The finite-element check as a user meets it."""

import re
from dataclasses import replace

import numpy as np
import pytest

from ifcstatics_checks.arch.quantities import METHOD as ARCH
from ifcstatics_checks.calculation import Status
from ifcstatics_checks.sections import rectangle
from ifcstatics_checks.shell import sizing
from ifcstatics_checks.vault.quantities import METHOD as VAULT
from tests.checks.support import TF, run
from tests.shell.cases import NARROW, WIDE, rib, with_section

NAMES = ("Span", "Rise", "Width", "Thickness", "ElasticModulus")
UJPEST = dict(
    zip(NAMES, WIDE, strict=True), CrownDepth=0.75, SpringingDepth=0.15, TotalLoad=1765.2, Edges="up"
)
TWISTING = dict(zip(NAMES, NARROW, strict=True), CrownDepth=0.8, TotalLoad=25e3, Edges="up")
RIB = {"Span": 20.0, "Rise": 4.0, "Width": 0.15, "Thickness": 0.8, "Section": "solid", "LoadedWidth": 5.0}
HALL = {
    "Length": 41.0,
    "Width": 11.8,
    "Rise": 1.93,
    "Thickness": 0.06,
    "Profile": "circle",
    "EdgeBeamDepth": 2.4,
    "EdgeBeamWidth": 0.2,
    "Arrangement": "interior",
    "CrownLoad": 0.253 * TF,
    "SteelArea": 0.01,
    "SteelDepth": 1.8,
}


def shell_check(calculation):
    return next(check for check in calculation.checks if check.id.endswith("shell-buckling"))


def suggested(check, name):
    number, unit = re.search(rf"raise {name} to ([\d.]+) (mm|m)\b", check.remedy).groups()
    return {name: float(number) / (1000 if unit == "mm" else 1)}


def test_an_arch_that_hkrit_alone_would_pass_fails_by_twisting():
    calculation = run(ARCH, **TWISTING)
    results = calculation.results
    assert results["SafetyFactor"] > 3 > results["ShellBucklingFactor"]
    assert (calculation.status, results["ShellBucklingMode"]) == (Status.FAIL, "torsional")
    assert calculation.governing is shell_check(calculation)


def test_switching_it_off_keeps_hkrit_and_says_what_was_not_checked():
    on, off = run(ARCH, **UJPEST), run(ARCH, **UJPEST, ShellAnalysis=False)
    assert (on.status, off.status) == (Status.PASS, Status.INCOMPLETE)
    assert off.results == {name: value for name, value in on.results.items() if not name.startswith("Shell")}
    assert any("NOT CHECKED: torsional" in note for note in off.notes)
    assert any("Torsional, lateral and local buckling" in line for line in off.not_checked)


def test_a_second_run_gives_the_same_bits_and_a_unit_mode_shape():
    first, second = run(ARCH, **UJPEST), run(ARCH, **UJPEST)
    assert (first.results, first.steps) == (second.results, second.steps)
    mode = first.mode_shape
    assert np.array_equal(mode.displacements, second.mode_shape.displacements)
    assert np.linalg.norm(mode.displacements, axis=1).max() == pytest.approx(1)
    assert mode.quads.max() == len(mode.points) - 1


@pytest.mark.parametrize(
    ("method", "values", "name"),
    [
        (ARCH, UJPEST | {"TotalLoad": 3000.0}, "Thickness"),
        (ARCH, RIB | {"SuperimposedLoad": 3000.0}, "Width"),
        (VAULT, HALL | {"RequiredSafetyFactor": 4.0}, "Thickness"),
    ],
)
def test_the_remedy_makes_it_pass(method, values, name):
    check = shell_check(run(method, **values))
    assert check.status is Status.FAIL
    assert shell_check(run(method, **values | suggested(check, name))).status is Status.PASS


def test_a_factor_within_the_mesh_error_of_the_required_one_is_undecided():
    reduced = run(ARCH, **UJPEST).results["ShellReducedFactor"]
    check = shell_check(run(ARCH, **UJPEST, RequiredSafetyFactor=0.9999 * reduced))
    assert check.status is Status.INCOMPLETE and "within the mesh error" in check.message


@pytest.mark.parametrize(("allowed", "reason"), [(12e6, "may miss its local buckles"), (1e4, "no result")])
def test_a_mesh_cut_short_by_memory_passes_nothing(monkeypatch, allowed, reason):
    monkeypatch.setattr(sizing, "MOST_BYTES", allowed)
    check = shell_check(run(ARCH, **UJPEST | {"TotalLoad": 100.0}))
    assert check.status is Status.INCOMPLETE and reason in check.message


@pytest.mark.parametrize(("wall", "status"), [(0.002, Status.OUT_OF_RANGE), (0.012, Status.PASS)])
def test_a_hollow_rib_with_slender_walls_is_not_passed(wall, status):
    shape = with_section(rib(0.6, 0.6), rectangle(0.6, 0.6), rectangle(*[0.6 - 2 * wall] * 2)[::-1]).shape
    calculation = run(ARCH, shape, MaterialFamily="steel", TotalLoad=3000.0, LoadedWidth=5.0)
    assert calculation.results["ShellBucklingFactor"] > 3
    assert shell_check(calculation).status is status


def test_a_rib_is_told_what_its_bearings_must_hold():
    notes = " ".join(run(ARCH, **RIB | {"Width": 0.3}).notes)
    assert "unbraced between its springings" in notes and "the buckling factor falls to" in notes


def test_a_timber_shell_is_not_passed_as_if_it_were_isotropic():
    calculation = run(ARCH, **UJPEST | {"TotalLoad": 100.0}, MaterialFamily="timber")
    assert shell_check(calculation).status is Status.OUT_OF_RANGE


def test_a_shape_that_leaves_something_out_is_not_analysed():
    calculation = run(ARCH, replace(rib().shape, faithful=False))
    assert calculation.status is Status.OUT_OF_RANGE and "ShellBucklingFactor" not in calculation.results


def test_a_vault_shows_both_factors_and_both_sets_of_forces():
    calculation = run(VAULT, **HALL)
    results = calculation.results
    reduced = results["ShellBucklingFactor"] * 0.16 / 0.58
    assert shell_check(calculation).capacity == results["ShellReducedFactor"] == pytest.approx(reduced, 1e-4)
    table = next(table for table in calculation.tables if "Finite elements" in table.columns)
    rows = {name: cells for name, _, cells in table.rows}
    for name in ("TieForce", "NxMax", "NxyMax", "NyMax", "MyCrown", "MyField", "MyEdge"):
        cracked, elastic = rows[name]
        assert cracked == results[name] and 0.5 < elastic / cracked < 2


def test_a_vault_too_short_for_the_closed_forms_is_still_analysed():
    calculation = run(VAULT, **HALL | {"Length": 12.0})
    assert (calculation.status, shell_check(calculation).status) == (Status.OUT_OF_RANGE, Status.PASS)

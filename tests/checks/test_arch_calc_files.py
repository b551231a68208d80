"""The calc files of arches, panels and the two tests, and the working that a report prints for them.

Expected values are those of the papers, recomputed, or closed forms; 0.5% covers their printed rounding.
"""

import math
import re
import tomllib
from pathlib import Path

import pytest

import ifcstatics
from tests.checks.support import CM, TF

FOLDER = Path(__file__).resolve().parents[2] / "ifc_samples" / "calc"
E, T, MASS = 30e9, 0.05, 125.0
KCAL_PER_HOUR = 1.163
DOUBLY_CURVED = {"CriticalLoadFactor": 2 / math.sqrt(3) * E * T**2 / 20**2 / 1e4}
EXPECTED = {
    "arch-ujpest": {
        "HKrit": 30.49 * TF,
        "SafetyFactor": 3.88,
        "LimitMoment": 607 * TF * CM,
        "HKritByHand": 32.2 * TF,
    },
    "arch-solid-rib": {"Thrust": 250e3, "SafetyFactor": 46.1 * 80e6 / 20**3 / 20e3},
    "arch-twisting": {"HKrit": 558.6 * TF},
    "panel-plate": {
        "CriticalLoadFactor": 4 * math.pi**2 * E * T**3 / 12 / 9 / 1e5,
        "NaturalFrequency": math.pi / 18 * math.sqrt(E * T**3 / (3 * MASS)),
    },
    "panel-cylinder": {
        "CriticalLoadFactor": E * T**2 / (math.sqrt(3) * 10) / 1e5,
        "BucklingWaveFrequency": math.sqrt(2 * E * T / MASS) / (20 * math.pi),
    },
    "panel-sphere": DOUBLY_CURVED,
    "panel-hyperbolic-paraboloid": DOUBLY_CURVED,
    "vibration-air-pressure": {"MeasuredCriticalLoad": 6e3 * (1.21 - 1 / 3) / 0.21},
    "vibration-ballast": {"MeasuredCriticalLoad": 6e3 * 2.61 / 0.61},
    "pulse-slag-concrete": {"ThermalConductivity": 0.500 * KCAL_PER_HOUR},
    "pulse-asphalt": {"ThermalConductivity": 0.622 * KCAL_PER_HOUR},
    "pulse-perlite-concrete": {"ThermalConductivity": 0.166 * KCAL_PER_HOUR},
    "pulse-gravel-concrete": {"ThermalConductivity": 1.213 * KCAL_PER_HOUR},
}


def calculate(values):
    return ifcstatics.calc(values).models[0].findings[0].calculation


def content(name):
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def test_every_file_has_its_expected_values():
    kinds = ("arch", "panel", "vibration", "pulse")
    assert {path.stem for kind in kinds for path in FOLDER.glob(f"{kind}-*.toml")} == set(EXPECTED)


@pytest.mark.parametrize("name", EXPECTED)
def test_calc_file(name):
    calculation = calculate(FOLDER / f"{name}.toml")
    assert {key: calculation.results[key] for key in EXPECTED[name]} == pytest.approx(
        EXPECTED[name], rel=5e-3
    )
    failed = [check.id for check in calculation.checks if check.status != "PASS"]
    assert failed == (["arch-shell-buckling"] if name == "arch-twisting" else [])
    assert calculation.status == ("FAIL" if failed else "PASS")
    if name == "arch-ujpest":
        assert round(calculation.utilisation, 2) == 0.77


def test_ujpest_in_us_units():
    metric = content("arch-ujpest") | {"ShellAnalysis": False}
    us = {
        "Span": f"{19 / 0.3048} ft",
        "Thickness": f"{3.5 / 2.54} in",
        "ElasticModulus": f"{86.6 * TF / CM**2 / 6894757.293} ksi",
        "TotalLoad": f"{180 * 9.80665 / 47.88025898} psf",
    }
    assert calculate(metric | us).results == pytest.approx(calculate(metric).results, rel=1e-6)


_PYTHON = str.maketrans({"·": "*", "−": "-", "²": "**2", "³": "**3", "⁴": "**4", "√": "sqrt", "¼": "0.25"})


def evaluate(step):
    """The step's formula, read as a person would, on its terms in SI."""
    text = re.sub(r"(cos|sin) (\{\w+\})", r"\1(\2)", step.formula).replace("/2π", "/(2·π)")
    text = text.format_map({name: f"({value!r})" for name, (value, _) in step.terms.items()})
    names = {"sqrt": math.sqrt, "cos": math.cos, "sin": math.sin, "π": math.pi}
    return eval(text.translate(_PYTHON).replace("^", "**"), names)


CLOSED_FORM = {"ShellAnalysis": False}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("arch-ujpest", CLOSED_FORM | {"SnowLoad": "50 kgf/m2"}),
        (
            "arch-ujpest",
            CLOSED_FORM | {"TotalLoad": None, "Supports": "fixed", "Section": "wing", "Axis": "circle"},
        ),
        ("arch-ujpest", CLOSED_FORM | {"EdgesRestrained": True, "Edges": "down"}),
        ("arch-ujpest", CLOSED_FORM | {"CrownDepth": "0 m", "Thickness": "15 cm", "TotalLoad": None}),
        ("arch-solid-rib", CLOSED_FORM | {"TotalLoad": None, "Supports": "three-hinged"}),
        ("panel-plate", {"PoissonRatio": 0.2}),
        ("panel-hyperbolic-paraboloid", {"MaterialFamily": "steel"}),
        ("vibration-air-pressure", {}),
        ("vibration-ballast", {}),
        ("pulse-asphalt", {}),
    ],
)
def test_every_result_has_its_working_and_every_formula_gives_its_value(name, changes):
    calculation = calculate(
        {key: value for key, value in (content(name) | changes).items() if value is not None}
    )
    assert calculation.results
    assert set(calculation.results.values()) <= {step.value for step in calculation.steps}
    for step in calculation.steps:
        if step.terms:
            # The closed form of a parabola's thrust is shown where it is within 0.02% of the frame's.
            assert evaluate(step) == pytest.approx(step.value, rel=2e-4 if step.symbol == "H" else 1e-9), step

"""Reads a calculation as its reader would: works out each printed formula, and follows each remedy."""

import math
import re
import tomllib
from pathlib import Path

import pytest

import ifcstatics

CALC = Path(__file__).resolve().parents[2] / "ifc_samples" / "calc"
_POWERS = {"²": "**2", "³": "**3", "⁴": "**4", "⁵": "**5", "⁶": "**6"}
_SIGNS = str.maketrans(_POWERS | {"·": "*", "×": "*", "−": "-", "[": "(", "]": ")", "π": "pi", "√": "sqrt"})
_IN_WORDS = re.compile(r"∫|^(the|largest|least|lowest|harmonic|s from) ")


def calc_values(name):
    return tomllib.loads((CALC / f"{name}.toml").read_text(encoding="utf-8"))


def calc(source):
    """A sample calc file by its name, or a mapping of typed values."""
    report = ifcstatics.calc(CALC / f"{source}.toml" if isinstance(source, str) else source)
    return report.models[0].findings[0].calculation


def without(values, *names):
    return {name: value for name, value in values.items() if name not in names}


def named(calculation, id):
    return next(check for check in calculation.checks if check.id == id)


def worked(calculation, symbol):
    """The values of the steps that have this symbol."""
    return [step.value for step in calculation.steps if step.symbol == symbol]


def column(table, name):
    return {label: cells[table.columns.index(name)] for label, _, cells in table.rows}


def _evaluate(text, **unknown):
    text = re.sub(r"\|([^|]+)\|", r"abs(\1)", text.replace("√2", "√(2)")).translate(_SIGNS)
    return eval(text, {"sqrt": math.sqrt, "pi": math.pi}, unknown)


def assert_working_holds(calculation):
    """Every formula that is not given in words evaluates to its step's value."""
    formulas = [step for step in calculation.steps if not _IN_WORDS.search(step.formula)]
    assert formulas
    for step in formulas:
        text = step.formula.format_map({name: f"({value!r})" for name, (value, _) in step.terms.items()})
        if text.startswith("root of "):
            sides = text.removeprefix("root of ").split(" = ")
            left, right = (_evaluate(side, **{step.symbol: step.value}) for side in sides)
        else:
            left, right = _evaluate(text), step.value
        assert left == pytest.approx(right, rel=1e-6, abs=1e-12), step.title


def remedied(method, values, check, loads):
    """The SI values after each of the ways that a failure's remedy offers."""
    dimensions = {quantity.name: quantity.dimension for quantity in method.quantities}
    for way in check.remedy.split(", or "):
        if divisor := re.search(r"all loads divided by ([\d.]+)", way):
            yield values | {name: values[name] / float(divisor[1]) for name in loads if name in values}
        else:
            changes = re.findall(r"([A-Z]\w+) of (?:at least )?([\d.e+-]+)", way)
            assert changes, way
            yield values | {name: float(number) * dimensions[name].shown_in_si for name, number in changes}

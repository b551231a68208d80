"""A finding's values in words."""

from collections.abc import Iterable
from dataclasses import dataclass

from ifcstatics.inputs.values import KIND, quantity_named
from ifcstatics.kinds import KINDS
from ifcstatics.report import Finding
from ifcstatics_checks.calculation import Check, Source, Status, Value
from ifcstatics_checks.quantities import Quantity, Role

_SOURCES = {Source.DEFAULT: "Assumed", Source.GEOMETRY: "Measured"}
_KEY_RESULTS = ("HKrit", "SafetyFactor", "ShellBucklingFactor", "ShellBucklingMode")


@dataclass(frozen=True)
class Row:
    quantity: Quantity
    given: Value | None = None

    @property
    def value(self) -> str:
        return self.quantity.dimension.show(self.given.value) if self.given else ""

    @property
    def source(self) -> str:
        if self.given is None:
            return ""
        return _SOURCES.get(self.given.source, f"From the {self.given.source}")


@dataclass(frozen=True)
class Inputs:
    missing: list[Row]
    geometry: list[Row]
    used: list[Row]
    unused: list[Row]


def status_name(status: Status) -> str:
    return status.replace("_", " ").capitalize()


def percent(utilisation: float | None) -> str:
    if utilisation is None:
        return ""
    # Rounding must not make a failure read as exactly full.
    return ">100%" if 1 < utilisation < 1.005 else f"{utilisation:.0%}"


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:].rstrip('.')}." if text else ""


def comparison(check: Check) -> str:
    if check.demand is None or check.capacity is None:
        return ""
    return f"{check.dimension.show(check.demand)} against {check.dimension.show(check.capacity)}"


def _table(finding: Finding) -> dict[str, Quantity]:
    return {quantity.name: quantity for quantity in KINDS[finding.kind].method.quantities}


def results(finding: Finding) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
    """Names and values: those that are read first, and the rest."""
    table = _table(finding)
    shown = {name: table[name].dimension.show(value) for name, value in finding.results.items()}
    first = [(name, shown.pop(name)) for name in _KEY_RESULTS if name in shown]
    return first, list(shown.items())


def inputs(finding: Finding) -> Inputs:
    calculation = finding.calculation
    table = {name: each for name, each in _table(finding).items() if each.role is not Role.RESULT}
    values = {**calculation.geometry, **calculation.inputs}

    def take(names: Iterable[str]) -> list[Row]:
        return [Row(table.pop(name), values.get(name)) for name in list(names) if name in table]

    return Inputs(
        take(calculation.missing), take(calculation.geometry), take(calculation.inputs), take(table)
    )


def row(finding: Finding | None, name: str) -> Row:
    """Raises InputError for a name that is no input of the finding."""
    if finding is None or name == KIND.name:
        return Row(quantity_named(name))
    quantity = quantity_named(name, finding.kind)
    return Row(quantity, {**finding.calculation.geometry, **finding.inputs}.get(quantity.name))


def hint(quantity: Quantity) -> str:
    """What to type."""
    dimension = quantity.dimension
    if quantity.choices:
        return f"One of {', '.join(quantity.choices)}"
    if dimension.shown_unit:
        return f"With its unit, such as {dimension.shown_unit}"
    return dimension.label.capitalize()


def editable(row: Row) -> str:
    """The value with more digits than are shown, so that confirming it does not change it."""
    if row.given is None or isinstance(row.given.value, bool | str):
        return row.value
    dimension = row.quantity.dimension
    return f"{row.given.value / dimension.shown_in_si:.8g} {dimension.shown_unit}".strip()

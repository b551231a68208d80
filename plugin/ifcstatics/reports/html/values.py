"""Dimensions, inputs and results with their meanings and sources, and how to give those that are lacking."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ifcstatics.kinds import KINDS
from ifcstatics.report import Finding
from ifcstatics.reports.html.text import show
from ifcstatics_checks.calculation import Source, Value
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Quantity, Role

_LONGEST_SELECTOR = 300
_SOURCES = {
    Source.SET: "--set",
    Source.RULES: "Rules",
    Source.ELEMENT: "The element",
    Source.TYPE: "The type",
    Source.GEOMETRY: "Geometry",
    Source.MATERIAL: "Material",
}


@dataclass(frozen=True)
class Row:
    name: str
    meaning: str
    value: str = ""
    source: str = ""
    default: str = ""
    """`Assumed` for a fact that nobody stated, `Default` for an option of the method, else empty."""


class Values:
    def __init__(self, finding: Finding) -> None:
        self._finding = finding
        kind = KINDS.get(finding.kind)
        quantities = kind.method.quantities if kind else ()
        self._table = {each.name: replace(each, meaning=each.meaning.replace("`", "")) for each in quantities}
        calculation = finding.calculation
        self.geometry = self._given(calculation.geometry)
        self.inputs = self._given(calculation.inputs)
        self.results = [
            Row(name, self._quantity(name).meaning, show(value, self._quantity(name).dimension))
            for name, value in calculation.results.items()
        ]
        self.assumed = [row for row in (*self.geometry, *self.inputs) if row.default == "Assumed"]
        self.missing = [Row(name, self._quantity(name).meaning) for name in calculation.missing]

    def _quantity(self, name: str) -> Quantity:
        return self._table.get(name) or Quantity(name, Role.INPUT, Dimension.NUMBER, "In SI units")

    def _given(self, values: Mapping[str, Value]) -> list[Row]:
        return [self._row(self._quantity(name), given) for name, given in values.items()]

    def _row(self, quantity: Quantity, given: Value) -> Row:
        row = quantity.name, quantity.meaning, show(given.value, quantity.dimension)
        if given.source is Source.DEFAULT:
            return Row(*row, given.detail, "Default" if quantity.setting else "Assumed")
        source = self._source(given)
        measurement = self._finding.measurement
        if measurement and given.source is not Source.GEOMETRY and quantity.name in measurement.dimensions:
            source += (
                f"; replaces the measured {show(measurement.dimensions[quantity.name], quantity.dimension)}"
            )
        return Row(*row, source)

    def _source(self, given: Value) -> str:
        if given.source is Source.RULES and not self._finding.structures:
            return "Given"
        if given.detail == "measured":
            return "Measured"
        if given.source is not Source.RULES and given.source in given.detail.lower():
            return given.detail[0].upper() + given.detail[1:]
        return f"{_SOURCES[given.source]}: {given.detail}" if given.detail else _SOURCES[given.source]

    @property
    def lines_to_add(self) -> str:
        """TOML with a gap for each number: a suggested one would be taken for a fact."""
        finding, lines = self._finding, []
        if finding.structures:
            selector = finding.selector if 0 < len(finding.selector) <= _LONGEST_SELECTOR else "…"
            quoted = (
                f"'{selector}'" if selector.isprintable() and "'" not in selector else json.dumps(selector)
            )
            lines += ["[[rule]]", f"select = {quoted}"]
        return "\n".join(
            [*lines, *(f"{row.name} = {_gap(self._quantity(row.name))}" for row in self.missing)]
        )


def _gap(quantity: Quantity) -> str:
    if quantity.choices:
        return f'"…"  # {", ".join(quantity.choices)}'
    if quantity.dimension is Dimension.FLAG:
        return "…  # true or false"
    return f'"… {quantity.dimension.shown_unit}"' if quantity.dimension.shown_unit else "…"

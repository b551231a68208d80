"""Writes reference.md from the quantity table."""

import math
from collections.abc import Iterator
from pathlib import Path

from ifcstatics.kinds import KINDS
from ifcstatics.model.measures import MEASURES
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Quantity, Role

_TITLES = {Role.GEOMETRY: "Geometry", Role.INPUT: "Inputs", Role.RESULT: "Results"}
_PLAIN_TYPES = {
    Dimension.NUMBER: "IfcRatioMeasure",
    Dimension.CHOICE: "IfcLabel",
    Dimension.FLAG: "IfcBoolean",
}
_INTRODUCTION = """\
# Inputs and results

Made from the quantity table by `docs/make_reference.py`. An input may be typed in
[any unit](inputs.md#units) of its dimension; JSON and Python give the SI unit shown. A default marked * is an
option or a constant of the method, which `--strict` accepts. The methods are classical service-load methods,
not a Eurocode verification.
"""


def reference() -> str:
    lines = [_INTRODUCTION, " · ".join(f"[{name}](#{name})" for name in KINDS)]
    for kind in KINDS.values():
        lines += ["", f"## {kind.name}", "", f"{kind.method.citation}."]
        for role, title in _TITLES.items():
            if rows := [quantity for quantity in kind.method.quantities if quantity.role is role]:
                lines += ["", f"### {title}", "", *_table(rows, role is Role.RESULT)]
    return "\n".join(lines) + "\n"


def _table(quantities: list[Quantity], results: bool) -> Iterator[str]:
    heads = ["IFC type"] if results else ["Valid", "Default"]
    yield f"| Name | Meaning | SI unit | {' | '.join(heads)} |"
    yield "|---" * (3 + len(heads)) + "|"
    for quantity in quantities:
        dimension = quantity.dimension
        ifc_type = _PLAIN_TYPES.get(dimension) or MEASURES[dimension].ifc_type
        last = [ifc_type] if results else [_valid(quantity), _default(quantity)]
        cells = [f"`{quantity.name}`", quantity.meaning, dimension.si_unit, *last]
        yield f"| {' | '.join(cell.replace('|', '&#124;') for cell in cells)} |"


def _valid(quantity: Quantity) -> str:
    if quantity.dimension is Dimension.FLAG:
        return "true, false"
    bounds = (("from", quantity.minimum), ("to", quantity.maximum))
    stated = [f"{word} {quantity.dimension.show(bound)}" for word, bound in bounds if math.isfinite(bound)]
    return ", ".join(quantity.choices) or " ".join(stated)


def _default(quantity: Quantity) -> str:
    text = quantity.default_rule if quantity.default is None else quantity.dimension.show(quantity.default)
    return f"{text} *" if text and quantity.setting else text


if __name__ == "__main__":
    Path(__file__).with_name("reference.md").write_text(reference(), encoding="utf-8", newline="\n")

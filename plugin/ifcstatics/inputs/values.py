"""Turning a typed name and value into a row of the quantity table and an SI value."""

import difflib
import re
from collections.abc import Iterable, Mapping
from functools import cache

from ifcstatics.errors import InputError
from ifcstatics.inputs.units import to_si
from ifcstatics.kinds import KINDS
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Quantity, Role, Scalar

KIND = Quantity("Kind", Role.INPUT, Dimension.CHOICE, "Overrides detection", choices=(*KINDS, "none"))
_FLAGS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def fold(name: str) -> str:
    """A name without letter case, spaces, underscores and hyphens."""
    return re.sub(r"[\s_-]+", "", name).casefold()


def suggestion(name: str, known: Iterable[str]) -> str:
    by_fold = {fold(candidate): candidate for candidate in known}
    close = difflib.get_close_matches(fold(name), by_fold, n=1)
    return f"; did you mean {by_fold[close[0]]}?" if close else ""


@cache
def _rows() -> dict[str, dict[str, Quantity]]:
    """By folded name, then by kind."""
    rows: dict[str, dict[str, Quantity]] = {"kind": dict.fromkeys(KINDS, KIND)}
    for kind in KINDS.values():
        for quantity in kind.method.quantities:
            rows.setdefault(fold(quantity.name), {})[kind.name] = quantity
    return rows


def _settable(name: str, kind: str | None) -> list[Quantity]:
    def inputs(rows: Mapping[str, Quantity]) -> list[Quantity]:
        return [q for k, q in rows.items() if kind in (None, k) and q.role is not Role.RESULT]

    rows = _rows().get(fold(name), {})
    if found := inputs(rows):
        return found
    if owners := [k for k, quantity in rows.items() if quantity.role is not Role.RESULT]:
        raise InputError(f"is an input of {' and '.join(owners)}, not of {kind}")
    if rows:
        raise InputError("is a result and cannot be set")
    names = [quantity.name for other in _rows().values() for quantity in inputs(other)]
    raise InputError("is not a known input" + (suggestion(name, names) or "; the reference page lists them"))


def quantity_named(name: str, kind: str | None = None) -> Quantity:
    return _settable(name, kind)[0]


def read_value(name: str, raw: object, kind: str | None = None) -> tuple[str, Scalar]:
    """The table's spelling of the name, and the value in SI. Errors do not repeat the name."""
    quantities = _settable(name, kind)
    if quantities[0].dimension is Dimension.CHOICE:
        choices = [choice for quantity in quantities for choice in quantity.choices]
        return quantities[0].name, _choice(raw, list(dict.fromkeys(choices)))
    return possible(name, _convert(raw, quantities[0].dimension), kind)


def possible(name: str, value: Scalar, kind: str | None = None) -> tuple[str, Scalar]:
    """The SI value, if some kind (or the given one) admits it."""
    quantities = _settable(name, kind)
    faults = [quantity.fault(value) for quantity in quantities]
    if all(faults):
        raise InputError(
            f"is {quantities[0].dimension.show(value)} but {faults[0]}; check the value and unit"
        )
    return quantities[0].name, value


def _choice(raw: object, choices: list[str]) -> str:
    for choice in choices:
        if fold(str(raw)) == fold(choice):
            return choice
    raise InputError(f"is {raw!r} but must be one of {', '.join(choices)}{suggestion(str(raw), choices)}")


def _convert(raw: object, dimension: Dimension) -> Scalar:
    if dimension is Dimension.FLAG:
        if (flag := _FLAGS.get(str(raw).strip().lower())) is None:
            raise InputError(f"is {raw!r} but must be true or false")
        return flag
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise InputError(f"is {raw!r} but must be one {dimension.label}")
    try:
        return to_si(str(raw), dimension)
    except InputError as error:
        raise InputError(f"cannot be read: {error}") from None


def read_values(table: Mapping[str, object], where: str, kind: str | None = None) -> dict[str, Scalar]:
    """All of a table. One error lists every wrong key, so that a file is mended in one go."""
    values: dict[str, Scalar] = {}
    faults = []
    for key, raw in table.items():
        try:
            name, value = read_value(key, raw, kind)
            if values.setdefault(name, value) != value:
                raise InputError(f"gives {name} a second value; keep one")
        except InputError as error:
            faults.append(f"{where}: {key} {error}")
    if faults:
        raise InputError("\n".join(faults))
    return values


def named_kind(table: Mapping[str, object], where: str) -> str | None:
    kinds = read_values({key: raw for key, raw in table.items() if fold(key) == "kind"}, where)
    return str(kinds["Kind"]) if kinds else None

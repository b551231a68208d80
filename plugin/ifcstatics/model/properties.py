"""Reading inputs from properties, each in its own unit or the project's."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ifcstatics.errors import InputError
from ifcstatics.inputs.values import fold, possible, quantity_named, read_value
from ifcstatics.model.measures import MEASURES, ProjectUnits, measure_of_type, read_unit, si_unit
from ifcstatics_checks.quantities import Scalar

INPUT_SET = "Statics_Input"


@dataclass(frozen=True)
class Stated:
    """Values from one place, and for each that could not be read, why."""

    values: Mapping[str, Scalar] = field(default_factory=dict)
    faults: Mapping[str, str] = field(default_factory=dict)


def is_input_set(name: object) -> bool:
    return isinstance(name, str) and fold(name) == fold(INPUT_SET)


def nominal_value(prop: Any) -> Any:
    """The one typed value of a property; None where it is left empty."""
    if prop.is_a("IfcPropertySingleValue"):
        return prop.NominalValue
    if prop.is_a("IfcPropertyEnumeratedValue") and len(prop.EnumerationValues or ()) <= 1:
        return next(iter(prop.EnumerationValues or ()), None)
    raise InputError("must be a single value")


def read_measure(
    name: str, value: float, ifc_type: str, own_unit: Any, units: ProjectUnits
) -> tuple[str, Scalar]:
    """A number of an IFC type as the SI value of the named input."""
    dimension = quantity_named(name).dimension
    measure, wanted = measure_of_type(ifc_type), MEASURES.get(dimension)
    if wanted is None:
        if measure is not None:
            raise InputError(f"is an {ifc_type} but must be a {dimension.label}")
        return read_value(name, value)
    fix = f'store it as text such as "{value:g} {dimension.shown_unit}"'
    fix += f", or as an {wanted.ifc_type}" if wanted.ifc_type != "IfcReal" else ""
    if own_unit is not None:
        try:
            unit = read_unit(own_unit)
        except ValueError as error:
            raise InputError(f"cannot be read: {error}; {fix}") from None
    elif measure is None:
        raise InputError(f"has no unit; {fix}")
    elif measure.unit_type in units.assigned and units.unit(measure) is None:
        raise InputError(f"cannot be read, as the project's {measure.unit_type} is not sound; {fix}")
    else:
        unit = units.unit(measure) or si_unit(measure)
    if unit.exponents != si_unit(wanted).exponents:
        raise InputError(f"is not in a unit of {dimension.label}; {fix}")
    return possible(name, value * unit.in_si)


def read_property(name: str, prop: Any, units: ProjectUnits) -> tuple[str, Scalar] | None:
    typed = nominal_value(prop)
    if typed is None or typed.wrappedValue == "":
        return None
    raw = typed.wrappedValue
    if isinstance(raw, bool) or not isinstance(raw, int | float):
        return read_value(name, raw)
    return read_measure(name, raw, typed.is_a(), getattr(prop, "Unit", None), units)


def read_input_sets(property_sets: Iterable[Any], units: ProjectUnits) -> Stated:
    """All the `Statics_Input` sets of one element or type."""
    values: dict[str, Scalar] = {}
    faults: dict[str, str] = {}
    for property_set in property_sets:
        for prop in property_set.HasProperties or ():
            key = name = prop.Name or ""
            try:
                name = quantity_named(key).name
                read = read_property(name, prop, units)
                if read and not same_value(values.setdefault(name, read[1]), read[1]):
                    show = quantity_named(name).dimension.show
                    raise InputError(f"is given twice, as {show(values[name])} and {show(read[1])}; keep one")
            except InputError as error:
                faults[name] = f"{INPUT_SET}.{key} {error}"
    return Stated({name: value for name, value in values.items() if name not in faults}, faults)


def same_value(first: Scalar, second: Scalar) -> bool:
    if isinstance(first, float) and isinstance(second, float):
        return abs(first - second) <= 1e-9 * abs(first)
    return first == second

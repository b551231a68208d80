"""The properties of a `Statics_Result` set."""

from collections.abc import Sequence
from typing import NamedTuple

from ifcstatics.kinds import KINDS
from ifcstatics.model.measures import MEASURES, Measure, ProjectUnits
from ifcstatics.report import Finding, severity
from ifcstatics.version import __version__
from ifcstatics_checks.calculation import Calculation, Source, Status
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Scalar

RESULT_SET = "Statics_Result"
FORMAT = 1


class Property(NamedTuple):
    name: str
    ifc_type: str
    value: Scalar | int
    own_unit: Measure | None = None
    """Set where the project assigns no unit for the measure, so that the property names its SI unit."""


def rounded(value: float) -> float:
    """Six digits are more than the methods know, and leave out the noise that would rewrite a file."""
    return float(f"{value:.6g}") + 0.0


def result_properties(findings: Sequence[Finding], units: ProjectUnits) -> tuple[Property, ...]:
    """An element in several findings (a shared edge beam, an arch with a test) gets the worst of them."""
    calculations = [finding.calculation for finding in sorted(findings, key=severity)]
    checks = [check for calculation in calculations for check in calculation.checks]
    whole = Calculation("", "", tuple(checks))
    first_worst = next((check for check in checks if check.status is whole.status), None)
    governing = whole.governing if whole.status in (Status.PASS, Status.FAIL) else first_worst
    properties = [
        Property("Status", "IfcLabel", str(whole.status)),
        Property("Passed", "IfcBoolean", whole.status is Status.PASS),
    ]
    if whole.utilisation is not None:
        properties.append(Property("Utilisation", "IfcRatioMeasure", rounded(whole.utilisation)))
    properties.append(Property("GoverningCheck", "IfcLabel", governing.id if governing else "none"))
    ran = [check for check in checks if check.status in (Status.PASS, Status.FAIL)]
    failed = {check.id for check in ran if check.status is Status.FAIL}
    properties += [Property(check.id, "IfcBoolean", check.id not in failed) for check in ran]
    for calculation in calculations:
        dimensions = _dimensions(calculation)
        properties += [_result(n, value, dimensions[n], units) for n, value in calculation.results.items()]
    texts = {
        "Kind": [calculation.kind for calculation in calculations],
        "Method": [calculation.method for calculation in calculations],
        "Assumptions": [text for calculation in calculations for text in assumptions(calculation)],
        "Notes": [text for calculation in calculations for text in remarks(calculation)],
    }
    for name, lines in texts.items():
        text = (" " if name == "Notes" else "; ").join(dict.fromkeys(lines)) or "none"
        properties.append(Property(name, "IfcLabel" if name == "Kind" else "IfcText", text))
    properties += [
        Property("ToolVersion", "IfcLabel", __version__),
        Property("InputHash", "IfcIdentifier", "+".join(sorted({f.input_hash for f in findings}))[:255]),
        Property("Format", "IfcInteger", FORMAT),
    ]
    unique: dict[str, Property] = {}
    for each in properties:
        unique.setdefault(each.name, each)
    return tuple(unique.values())


def _dimensions(calculation: Calculation) -> dict[str, Dimension]:
    return {quantity.name: quantity.dimension for quantity in KINDS[calculation.kind].method.quantities}


def _result(name: str, value: Scalar, dimension: Dimension, units: ProjectUnits) -> Property:
    if isinstance(value, bool | str):
        return Property(name, "IfcBoolean" if isinstance(value, bool) else "IfcLabel", value)
    if dimension is Dimension.NUMBER:
        return Property(name, "IfcRatioMeasure", rounded(value))
    measure = MEASURES[dimension]
    if unit := units.unit(measure):
        return Property(name, measure.ifc_type, rounded(value / unit.in_si))
    return Property(name, measure.ifc_type, rounded(value), measure)


def assumptions(calculation: Calculation) -> list[str]:
    dimensions = _dimensions(calculation)
    return [
        f"{name} = {dimensions[name].show(given.value)}"
        for name, given in {**calculation.geometry, **calculation.inputs}.items()
        if given.source is Source.DEFAULT
    ]


def remarks(calculation: Calculation) -> list[str]:
    """Why it is undecided, what would mend a failure, the notes, and what was not checked."""
    reasons = [
        f"{c.title}: {text.rstrip('.')}." for c in calculation.checks if (text := c.message or c.remedy)
    ]
    unchecked = "; ".join(text.rstrip(".") for text in calculation.not_checked)
    return [*reasons, *calculation.notes, *([f"Not checked: {unchecked}."] if unchecked else [])]

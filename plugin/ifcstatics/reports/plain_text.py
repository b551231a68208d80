"""A finding in a few lines of plain text, for other programs to show."""

from collections.abc import Iterator, Mapping

from ifcstatics.kinds import KINDS
from ifcstatics.report import Finding
from ifcstatics.words import printable
from ifcstatics_checks.calculation import Check, Source, Status
from ifcstatics_checks.quantities import Scalar

NOTHING_TO_CHECK = "nothing to check: no arch, vault or sleeper was found"
_NAMED_ELEMENTS = 10


def reasons(finding: Finding) -> list[str]:
    """Why it does not pass, worst first. Checks that share a reason share a line."""
    titles: dict[tuple[Status, str], list[str]] = {}
    for check in sorted(finding.checks, key=lambda c: (list(Status).index(c.status), -(c.utilisation or 0))):
        if check.status is not Status.PASS:
            titles.setdefault((check.status, _outcome(check)), []).append(check.title)
    return [f"{status} {', '.join(names)}: {outcome}" for (status, outcome), names in titles.items()]


def description(finding: Finding) -> str:
    return "\n".join(map(printable, [*reasons(finding), *_facts(finding)]))


def _outcome(check: Check) -> str:
    parts = []
    if check.demand is not None and check.capacity is not None:
        used = "" if check.utilisation is None else f" (utilisation {check.utilisation:.2f})"
        parts.append(
            f"{check.dimension.show(check.demand)} against {check.dimension.show(check.capacity)}{used}"
        )
    return "; ".join(filter(None, [*parts, check.message, check.remedy]))


def _facts(finding: Finding) -> Iterator[str]:
    calculation = finding.calculation
    quantities = KINDS[finding.kind].quantities

    def listed(values: Mapping[str, Scalar]) -> str:
        return ", ".join(f"{name} {quantities[name].dimension.show(value)}" for name, value in values.items())

    given = {**calculation.geometry, **calculation.inputs}
    elements = finding.elements
    named = [f"{each.name or each.ifc_class} ({each.global_id})" for each in elements[:_NAMED_ELEMENTS]]
    if len(elements) > len(named):
        named.append(f"and {len(elements) - len(named)} more")
    facts = {
        "Geometry": listed(finding.geometry),
        "Results": listed(finding.results),
        "Assumed": listed(
            {name: each.value for name, each in given.items() if each.source is Source.DEFAULT}
        ),
        "Method": calculation.method,
        "Notes": " ".join(finding.notes),
        "Not checked": "; ".join(text.rstrip(".") for text in calculation.not_checked),
        "Elements": ", ".join(named),
    }
    return (f"{title}: {text}" for title, text in facts.items() if text)

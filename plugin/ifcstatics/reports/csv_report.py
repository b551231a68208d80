"""The report as a table with one row for each element, in SI units."""

import csv
import io
import re
from collections.abc import Iterator, Sequence

from ifcstatics.kinds import KINDS
from ifcstatics.report import Element, Finding, ModelReport, Report, severity
from ifcstatics.reports.plain_text import NOTHING_TO_CHECK, reasons
from ifcstatics.words import printable
from ifcstatics_checks.calculation import Calculation, Source, Status
from ifcstatics_checks.quantities import Scalar

_ELEMENT = ("model", "global_id", "name", "ifc_class")
_VERDICT = ("kind", "label", "status", "utilisation", "governing_check", "missing", "assumed", "message")
# Where Excel parts columns by semicolons, one in the text starts a new cell.
_FORMULA = re.compile(r'(?:^|(?<=;))(?=[\s"]*+[=+\-@＝＋－＠])')
_LONGEST_CELL = 32_000


def render(report: Report) -> bytes:
    columns = [*_VERDICT, *sorted({name for finding in report.findings for name in _quantities(finding)})]
    text = io.StringIO(newline="")
    writer = csv.writer(text)
    writer.writerow([*_ELEMENT, *columns])
    for model in report.models:
        writer.writerows(_rows(model, columns))
    # Without the byte order mark Excel does not read UTF-8.
    return text.getvalue().encode("utf-8-sig")


def _rows(model: ModelReport, columns: Sequence[str]) -> Iterator[list[str]]:
    path = _cell(model.path)

    def cells(values: dict[str, Scalar | None]) -> list[str]:
        return [_cell(values.get(column)) for column in columns]

    if model.error is not None:
        yield [path, "", "", "", *cells({"status": "ERROR", "message": model.error})]
    elif not model.findings:
        message = " ".join([f"{NOTHING_TO_CHECK}.", *model.notes])
        yield [path, "", "", "", *cells({"status": Status.INCOMPLETE, "message": message})]
    findings_of: dict[Element, tuple[Finding, ...]] = {}
    for finding in sorted(model.findings, key=severity):
        for element in finding.elements or (Element("", "", "", 0),):
            findings_of[element] = (*findings_of.get(element, ()), finding)
    verdicts = {findings: cells(_verdict(findings)) for findings in set(findings_of.values())}
    for element, findings in findings_of.items():
        yield [path, _cell(element.global_id), _cell(element.name), element.ifc_class, *verdicts[findings]]


def _verdict(findings: Sequence[Finding]) -> dict[str, Scalar | None]:
    """An element in several findings, such as a shared edge beam, gets the worst, which comes first."""
    whole = Calculation("", "", tuple(check for finding in findings for check in finding.checks))
    undecided = next((check for check in whole.checks if check.status is whole.status), None)
    governing = whole.governing if whole.status in (Status.PASS, Status.FAIL) else undecided
    given = [item for f in findings for item in (*f.calculation.geometry.items(), *f.inputs.items())]
    return {
        **{name: value for finding in reversed(findings) for name, value in _quantities(finding).items()},
        "kind": " ".join(dict.fromkeys(finding.kind for finding in findings)),
        "label": findings[0].label,
        "status": whole.status,
        "utilisation": whole.utilisation,
        "governing_check": governing.id if governing else None,
        "missing": " ".join(whole.missing),
        "assumed": " ".join(dict.fromkeys(name for name, each in given if each.source is Source.DEFAULT)),
        "message": " | ".join(dict.fromkeys(text for finding in findings for text in reasons(finding))),
    }


def _quantities(finding: Finding) -> dict[str, Scalar]:
    """Geometry and results by their column's heading."""
    table = KINDS[finding.kind].quantities
    return {
        f"{name} [{unit}]" if (unit := table[name].dimension.si_unit) else name: value
        for name, value in {**finding.geometry, **finding.results}.items()
    }


def _cell(value: Scalar | None) -> str:
    if isinstance(value, str):
        return _FORMULA.sub("'", printable(value[:_LONGEST_CELL]))[:_LONGEST_CELL]
    if isinstance(value, bool):
        return str(value).upper()
    return "" if value is None else f"{value + 0.0:.10g}"

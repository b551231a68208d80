"""The summary that a person reads in the terminal."""

import shutil
import textwrap
from collections import Counter
from collections.abc import Iterator, Mapping

import click

from ifcstatics.kinds import KINDS
from ifcstatics.report import Finding, ModelReport, Report
from ifcstatics.words import printable
from ifcstatics_checks.calculation import Check, Source, Status
from ifcstatics_checks.quantities import Scalar

MAX_FINDINGS = 20
_COLOURS = {
    Status.FAIL: "red",
    Status.INCOMPLETE: "yellow",
    Status.OUT_OF_RANGE: "magenta",
    Status.PASS: "green",
}
# Stands for a blank at which a line must not break. Being unprintable, it never comes from a model.
_TIE = "\0"


def summary_lines(report: Report, verbose: bool) -> Iterator[str]:
    for model in report.models:
        if model.findings or model.error is None:
            yield from _model(model, verbose)
    counts: Counter[Status] = Counter()
    for finding in report.findings:
        counts[finding.status] += len(finding.structures)
    totals = [f"{counts[status]} {_styled(status)}" for status in Status if counts[status]]
    if len(report.models) > 1:
        errors = sum(model.error is not None for model in report.models)
        idle = sum(model.error is None and not model.findings for model in report.models)
        totals += [f"{errors} model(s) with an error"] * bool(errors)
        totals += [f"{idle} model(s) with nothing to check"] * bool(idle)
        yield f"In {len(report.models)} models: {', '.join(totals)}"
    elif totals:
        yield f"In all: {', '.join(totals)}"


def _model(model: ModelReport, verbose: bool) -> Iterator[str]:
    yield click.style(printable(model.path), bold=True)
    shown = model.findings if verbose else model.findings[:MAX_FINDINGS]
    for finding in shown:
        yield from _finding(finding, verbose)
    if len(shown) < len(model.findings):
        yield f"  … and {len(model.findings) - len(shown)} more findings, none worse; --verbose shows them."
    if not model.findings:
        yield "  Nothing to check: no arch, vault or sleeper was found. If one was missed, give its Kind."
    for note in model.notes:
        yield _wrapped(printable(f"Note: {note}"), 2)
    if any(finding.calculation.missing and finding.structures for finding in model.findings):
        yield printable(
            f"  For a rules file with what is missing, run: ifcstatics init {model.path} -o rules.toml"
        )
    if not verbose and any(finding.calculation.not_checked for finding in model.findings):
        yield "  For every check, and for what the methods leave unchecked, add --verbose or --html FILE."
    if model.output:
        yield printable(f"  Wrote {model.output}")


def _finding(finding: Finding, verbose: bool) -> Iterator[str]:
    calculation = finding.calculation
    count = f"{len(finding.structures)} × " if finding.structures else ""
    used = "" if finding.utilisation is None else f", utilisation {finding.utilisation:.2f}"
    yield f"  {_styled(finding.status)}  {count}{finding.kind} '{printable(finding.label)}'{used}"
    headline = KINDS[finding.kind].headline
    values = {**calculation.geometry, **calculation.inputs}
    rows = {
        "Found": printable("; ".join(finding.found_by)),
        "Geometry": _listed(finding, finding.geometry),
        "Results": _listed(finding, {n: v for n, v in finding.results.items() if verbose or n in headline}),
        "Assumed": _listed(finding, {n: v.value for n, v in values.items() if v.source is Source.DEFAULT}),
    }
    for title, text in rows.items():
        if text:
            yield _wrapped(f"{title}: {text}", 4)
    by_message: dict[tuple[Status, str], list[str]] = {}
    for check in finding.checks:
        if verbose or check.status is not Status.PASS:
            by_message.setdefault((check.status, _outcome(check)), []).append(check.title)
    for (status, outcome), titles in by_message.items():
        line = _wrapped(printable(f"{status} {', '.join(titles)}: {outcome}"), 4)
        yield line.replace(status, _styled(status), 1)
    yield from (_wrapped(printable(f"Note: {note}"), 4) for note in finding.notes)
    if verbose:
        yield from (_wrapped(printable(f"Not checked: {text}"), 4) for text in calculation.not_checked)


def _outcome(check: Check) -> str:
    show = check.dimension.show
    if check.demand is None or check.capacity is None:
        return check.message
    used = "" if check.utilisation is None else f" ({check.utilisation:.2f})"
    remark = check.message or check.remedy
    return f"{show(check.demand)} against {show(check.capacity)}{used}{'; ' if remark else ''}{remark}"


def _listed(finding: Finding, values: Mapping[str, Scalar]) -> str:
    table = KINDS[finding.kind].quantities
    return ", ".join(
        f"{n} {table[n].dimension.show(value)}".replace(" ", _TIE) for n, value in values.items()
    )


def _wrapped(text: str, indent: int) -> str:
    width = min(max(shutil.get_terminal_size((110, 24)).columns, 60), 140)
    wrapper = textwrap.TextWrapper(width, " " * indent, " " * (indent + 2), break_on_hyphens=False)
    return wrapper.fill(text).replace(_TIE, " ")


def _styled(status: Status) -> str:
    return click.style(status, fg=_COLOURS[status], bold=True)

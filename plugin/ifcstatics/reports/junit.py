"""The report as JUnit XML: a suite for each model, a test case for each finding."""

from collections import Counter

from ifcstatics.report import Finding, ModelReport, Report
from ifcstatics.reports.plain_text import NOTHING_TO_CHECK, description, reasons
from ifcstatics.reports.xml_text import Node, document, node
from ifcstatics_checks.calculation import Status


def render(report: Report) -> bytes:
    root = node(None, "testsuites", name="ifcstatics")
    for model in report.models:
        _add_suite(root, model)
    _count(root)
    return document(root)


def _add_suite(root: Node, model: ModelReport) -> None:
    path = model.path or "model"
    suite = node(root, "testsuite", name=path, skipped=0)

    def case(name: str) -> Node:
        return node(suite, "testcase", classname=path, name=name, file=path, time=0)

    if model.error is not None:
        node(case("model"), "error", model.error, type="ERROR", message=model.error)
    elif not model.findings:
        text = "\n".join([NOTHING_TO_CHECK, *model.notes])
        node(case("model"), "error", text, type=Status.INCOMPLETE, message=NOTHING_TO_CHECK)
    seen: Counter[str] = Counter()
    for finding in model.findings:
        # GitLab keeps only one of two cases that have the same name.
        seen[name := _name(finding)] += 1
        _add_verdict(case(name if seen[name] == 1 else f"{name} #{seen[name]}"), finding)
    if model.notes:
        node(suite, "system-out", "\n".join(model.notes))
    _count(suite)


def _name(finding: Finding) -> str:
    """Free of status and counts, so that a CI server can follow the case from run to run."""
    first = min((structure.elements[0].global_id for structure in finding.structures), default="")
    return f"{finding.kind} {finding.label}" + (f" ({first})" if first else "")


def _add_verdict(case: Node, finding: Finding) -> None:
    if finding.status is Status.PASS:
        node(case, "system-out", description(finding))
        return
    # An undecided finding is no `skipped`, which CI servers show as green.
    tag = "failure" if finding.status is Status.FAIL else "error"
    message = next(iter(reasons(finding)), finding.status)
    node(case, tag, description(finding), type=finding.status, message=message)


def _count(parent: Node) -> None:
    for total, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
        parent.set(total, str(len(list(parent.iter(tag)))))
    parent.set("time", "0")

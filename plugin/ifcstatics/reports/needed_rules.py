"""The rules file that a model still needs. Every value is commented out, so that none is taken unread."""

import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path

from ifcstatics.inputs.rules import FORMAT
from ifcstatics.kinds import KINDS
from ifcstatics.report import Finding, ModelReport
from ifcstatics.words import printable
from ifcstatics_checks.calculation import Source, Status, Value
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Quantity

_ASCII_UNITS = str.maketrans({"·": "*", "²": "^2", "³": "^3", "⁴": "^4"})
_EXAMPLE = """\
# [[rule]]
# select = 'IfcSlab, Name="Roof"'
# Kind = "vault"
"""


def needed_rules(model: ModelReport) -> str:
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in sorted(model.findings, key=lambda each: each.elements[0].step_id):
        groups.setdefault((finding.kind, finding.selector), []).append(finding)
    lines = [
        *_comment(f"Rules for {Path(model.path).name}. To give a value, remove the # before its name."),
        *_comment("A later rule wins over an earlier one. A quantity with a dimension needs its unit."),
        f"format = {FORMAT}",
    ]
    for findings in groups.values():
        lines += ["", *_rule(findings)]
    if not groups:
        lines += [
            "",
            *_comment("No arch, vault or sleeper was found. To name one that was missed:"),
            _EXAMPLE,
        ]
    return "\n".join(lines).rstrip() + "\n"


def _rule(findings: Sequence[Finding]) -> Iterator[str]:
    first = findings[0]
    table = KINDS[first.kind].quantities
    checks = [check for finding in findings for check in finding.checks]
    count = sum(len(finding.structures) for finding in findings)
    yield from _comment(f"{count} × {first.kind} '{first.label}', now {first.status}")
    yield "[[rule]]"
    yield f"select = {_text(first.selector)}"
    for check in {check.message: check for check in checks if check.status is not Status.PASS}.values():
        yield from _comment(f"{check.status} {check.title}: {check.message or check.remedy}")
    missing = list(dict.fromkeys(name for check in checks for name in check.missing if name in table))
    if missing:
        yield "\n# Needed:"
    for name in missing:
        yield _line(table[name], None)
    assumed = {
        name: given
        for finding in findings
        for name, given in {**finding.calculation.geometry, **finding.inputs}.items()
        if given.source is Source.DEFAULT and name not in missing
    }
    if assumed:
        yield "\n# Assumed; confirm or correct:"
    for name, given in assumed.items():
        yield _line(table[name], given)


def _line(quantity: Quantity, given: Value | None) -> str:
    dimension = quantity.dimension
    shown = f"? {dimension.shown_unit}".strip() if given is None else dimension.show(given.value)
    bare = given is not None and dimension in (Dimension.NUMBER, Dimension.FLAG)
    value = shown if bare else _text(shown.translate(_ASCII_UNITS))
    choices = f" ({', '.join(quantity.choices)})" if quantity.choices else ""
    return f"{f'# {quantity.name} = {value}':<44}  # {quantity.meaning}{choices}"


def _text(text: str) -> str:
    if '"' in text and "'" not in text:
        return f"'{text}'"
    escaped = "".join(c if c.isprintable() and c not in '"\\' else f"\\U{ord(c):08X}" for c in text)
    return f'"{escaped}"'


def _comment(text: str) -> list[str]:
    return textwrap.wrap(printable(text), 110, initial_indent="# ", subsequent_indent="#   ")

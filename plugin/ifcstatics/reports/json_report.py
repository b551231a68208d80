"""The report as JSON, in plain SI numbers."""

import json
from typing import Any

from ifcstatics.report import Finding, ModelReport, Report
from ifcstatics.version import __version__
from ifcstatics_checks.calculation import Check, Value

FORMAT = 1


def render(report: Report) -> bytes:
    # An indent would take the slow encoder, which a railway line cannot afford.
    return json.dumps(report_dict(report), allow_nan=False).encode("ascii") + b"\n"


def report_dict(report: Report) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "tool_version": __version__,
        "models": [_model(model) for model in report.models],
    }


def _model(model: ModelReport) -> dict[str, Any]:
    return {
        "path": model.path,
        "error": model.error,
        "output": model.output,
        "notes": list(model.notes),
        "findings": [_finding(finding) for finding in model.findings],
    }


def _finding(finding: Finding) -> dict[str, Any]:
    calculation = finding.calculation
    return {
        "kind": finding.kind,
        "label": finding.label,
        "status": str(finding.status),
        "utilisation": finding.utilisation,
        "method": calculation.method,
        "found_by": list(finding.found_by),
        "structures": len(finding.structures),
        "elements": [{"global_id": element.global_id, "name": element.name} for element in finding.elements],
        "geometry": finding.geometry,
        "geometry_sources": {name: str(given.source) for name, given in calculation.geometry.items()},
        "fit_error": float(finding.measurement.fit_error) if finding.measurement else None,
        "inputs": {name: _input(given) for name, given in calculation.inputs.items()},
        "results": dict(calculation.results),
        "checks": [_check(check) for check in calculation.checks],
        "notes": [
            *dict.fromkeys(f"{c.title}: {c.message}" for c in calculation.checks if c.message),
            *finding.notes,
        ],
        "not_checked": list(calculation.not_checked),
    }


def _input(given: Value) -> dict[str, Any]:
    return {"value": given.value, "source": str(given.source), "detail": given.detail}


def _check(check: Check) -> dict[str, Any]:
    return {
        "id": check.id,
        "title": check.title,
        "status": str(check.status),
        "demand": check.demand,
        "capacity": check.capacity,
        "unit": check.dimension.si_unit,
        "utilisation": check.utilisation,
        "message": check.message,
        "missing": list(check.missing),
        "remedy": check.remedy,
    }

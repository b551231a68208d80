"""Dimensioned drawings. A kind that has none of its own gets a picture of its measured lines."""

from collections.abc import Callable
from typing import Any

from ifcstatics.kinds import EXTRACTORS
from ifcstatics.report import Finding
from ifcstatics.reports.html.drawings import arch, sketches, sleeper, spatial, vault
from ifcstatics.reports.html.drawings.view import Labels
from ifcstatics.reports.html.svg import Figure

Draw = Callable[[Any, Labels], list[Figure]]

_OF_SHAPES: dict[str, Draw] = {"arch": arch.draw, "vault": vault.draw, "sleeper": sleeper.draw}
_OF_VALUES: dict[str, Draw] = {"shell-panel": sketches.panel, "pulse-test": sketches.pulse}


def drawings(finding: Finding) -> list[Figure]:
    """The structure as it was calculated, or as it was measured where the calculation stopped early."""
    calculation, measurement = finding.calculation, finding.measurement
    labels = Labels({**calculation.geometry, **calculation.inputs})
    if finding.kind in _OF_VALUES:
        return _OF_VALUES[finding.kind](None, labels) if calculation.steps else []
    if finding.kind in _OF_SHAPES:
        subject = calculation.case or (measurement and EXTRACTORS[finding.kind].to_shape(measurement))
        return _OF_SHAPES[finding.kind](subject, labels) if subject else []
    return [spatial.wireframe(measurement.lines)] if measurement and measurement.lines else []

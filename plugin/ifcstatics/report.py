"""The one structure from which every output is made."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from itertools import islice
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from ifcstatics_checks.calculation import Array, Calculation, Check, Status, Value, worst
from ifcstatics_checks.quantities import Scalar

if TYPE_CHECKING:
    from ifcstatics.writeback.stored import WriteBasis
    from ifcstatics_geometry.measurement import Measurement


# Element and Structure are not frozen, as that makes building 100,000 of them four times slower.
@dataclass(slots=True, unsafe_hash=True)
class Element:
    global_id: str
    name: str
    ifc_class: str
    step_id: int


@dataclass(slots=True, eq=False)
class Structure:
    """One arch, vault or sleeper, and the elements it is made of."""

    elements: tuple[Element, ...]
    local_frame: Array | None = None
    """(4, 4), in m: from the structure's frame to the first element's own coordinates. Needs `locate`."""
    world_frame: Array | None = None
    """(4, 4), in m: to the project's coordinates. Needs `locate` and a placement that can be evaluated."""


@dataclass(frozen=True, eq=False)
class Finding:
    """One calculation and every structure it holds for."""

    calculation: Calculation
    structures: tuple[Structure, ...] = ()
    label: str = ""
    """The type's name, else the first element's; for `calc`, the file's."""
    found_by: tuple[str, ...] = ()
    measurement: Measurement | None = None
    input_hash: str = ""
    selector: str = ""
    """A query that picks these elements, for a rule."""

    def __getstate__(self) -> dict[str, Any]:
        """In columns, which travel between processes ten times faster than as many small objects."""
        elements = [element for structure in self.structures for element in structure.elements]
        columns = [list(map(attrgetter(each.name), elements)) for each in fields(Element)]
        rows = [(len(s.elements), s.local_frame, s.world_frame) for s in self.structures]
        return {**vars(self), "structures": (columns, rows)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        columns, rows = state["structures"]
        elements = map(Element, *columns)
        structures = tuple([Structure(tuple(islice(elements, size)), a, b) for size, a, b in rows])
        vars(self).update(state, structures=structures)

    @property
    def elements(self) -> tuple[Element, ...]:
        return tuple({e.step_id: e for structure in self.structures for e in structure.elements}.values())

    @property
    def kind(self) -> str:
        return self.calculation.kind

    @property
    def status(self) -> Status:
        return self.calculation.status

    @property
    def utilisation(self) -> float | None:
        return self.calculation.utilisation

    @property
    def geometry(self) -> dict[str, Scalar]:
        return {name: given.value for name, given in self.calculation.geometry.items()}

    @property
    def inputs(self) -> Mapping[str, Value]:
        return self.calculation.inputs

    @property
    def results(self) -> Mapping[str, Scalar]:
        return self.calculation.results

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.calculation.checks

    @property
    def notes(self) -> tuple[str, ...]:
        return self.calculation.notes


def severity(finding: Finding) -> tuple[int, float]:
    """Sorts findings worst first."""
    return list(Status).index(finding.status), -(finding.utilisation or 0.0)


@dataclass(frozen=True, eq=False)
class ModelReport:
    path: str
    """As given; empty for a file that was already open."""
    findings: tuple[Finding, ...] = ()
    """Worst first."""
    error: str | None = None
    notes: tuple[str, ...] = ()
    schema: str = ""
    project_id: str = ""
    """GlobalId of the IfcProject."""
    output: str | None = None
    """Where the command line wrote the checked model."""
    _basis: WriteBasis | None = field(default=None, repr=False)

    @property
    def exit_code(self) -> int:
        statuses = {finding.status for finding in self.findings}
        if self.error is not None:
            return 2
        return 1 if Status.FAIL in statuses else 0 if statuses == {Status.PASS} else 3


@dataclass(frozen=True, eq=False)
class Report:
    models: tuple[ModelReport, ...]

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for model in self.models for finding in model.findings)

    @property
    def status(self) -> Status:
        """INCOMPLETE also where a model could not be read or had nothing to check."""
        gaps = [Status.INCOMPLETE for model in self.models if model.error is not None or not model.findings]
        return worst([*gaps, *(finding.status for finding in self.findings)])

    @property
    def exit_code(self) -> int:
        codes = {model.exit_code for model in self.models}
        return next((code for code in (2, 1, 3, 0) if code in codes), 3)

    def to_dict(self) -> dict[str, Any]:
        """What `--json` writes."""
        from ifcstatics.reports.json_report import report_dict

        return report_dict(self)

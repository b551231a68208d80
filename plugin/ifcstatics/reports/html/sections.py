"""What the page shows of each model and each finding, and how much of it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import count

from ifcstatics.report import Element, Finding, ModelReport, Report, severity
from ifcstatics.reports.html import working
from ifcstatics.reports.html.charts import chart
from ifcstatics.reports.html.drawings import drawings
from ifcstatics.reports.html.drawings.spatial import buckling_mode
from ifcstatics.reports.html.plan import Plan, plan
from ifcstatics.reports.html.svg import Figure
from ifcstatics.reports.html.text import show
from ifcstatics.reports.html.values import Values
from ifcstatics_checks.calculation import Check, Status
from ifcstatics_checks.dimensions import Dimension

FULL_SECTIONS = 250
"""This many findings, the worst, have drawings, working and diagrams."""
LISTED_ELEMENTS = 12
SEARCHABLE_ELEMENTS = 20_000


@dataclass(eq=False)
class Section:
    number: int
    finding: Finding
    full: bool
    searchable: int
    """How many of its elements the text filter knows."""
    faults: list[str] = field(default_factory=list)

    @cached_property
    def elements(self) -> tuple[Element, ...]:
        return self.finding.elements

    @property
    def listed(self) -> tuple[Element, ...]:
        return self.elements[:LISTED_ELEMENTS]

    @cached_property
    def values(self) -> Values:
        return Values(self.finding)

    @property
    def deciding(self) -> Check | None:
        """The check that gives the finding its status."""
        checks = [check for check in self.finding.checks if check.status is self.finding.status]
        return max(checks, key=lambda check: check.utilisation or 0.0, default=None)

    @property
    def undecided(self) -> bool:
        return self.finding.status in (Status.INCOMPLETE, Status.OUT_OF_RANGE)

    @property
    def fit_error(self) -> str:
        measurement = self.finding.measurement
        if measurement is None:
            return ""
        error = measurement.fit_error
        return "below 0.1 mm" if error < 1e-4 else show(round(error, 4), Dimension.SMALL_LENGTH)

    @property
    def search_text(self) -> str:
        elements = self.elements[: self.searchable]
        words = (word for each in elements for word in (each.name, each.ifc_class, each.global_id))
        return " ".join(dict.fromkeys(words))

    def working(self) -> list[working.Line]:
        return working.lines(self.finding.calculation.steps)

    def drawings(self) -> list[Figure]:
        return self._attempt("The drawing", lambda: drawings(self.finding))

    def diagrams(self) -> list[Figure]:
        calculation = self.finding.calculation
        makers = [(each.title, partial(chart, each)) for each in calculation.diagrams]
        if calculation.mode_shape is not None:
            kind = calculation.results.get("ShellBucklingMode")
            title = f"Buckling mode by finite elements{f': {kind}' if kind else ''}"
            makers.append((title, partial(buckling_mode, calculation.mode_shape, title)))
        return [figure for title, make in makers for figure in self._attempt(title, make)]

    def _attempt(self, what: str, make: Callable[[], Figure | list[Figure]]) -> list[Figure]:
        try:
            made = make()
        except Exception as error:  # A shape that defeats a picture must not cost the verdicts.
            self.faults.append(f"{what} could not be drawn ({type(error).__name__}: {error}).")
            return []
        return made if isinstance(made, list) else [made]


@dataclass(frozen=True, eq=False)
class Chapter:
    number: int
    model: ModelReport
    sections: list[Section]

    @property
    def name(self) -> str:
        if self.model.path:
            return self.model.path
        return "Typed values" if self.sections and not self.sections[0].elements else "The open model"

    @property
    def status(self) -> Status:
        return Report((self.model,)).status

    def shares_selector(self, finding: Finding) -> bool:
        return any(
            other is not finding and other.selector == finding.selector for other in self.model.findings
        )

    def plan(self) -> Plan:
        worst_first = sorted(self.sections, key=lambda section: severity(section.finding))
        return plan({section.number: section.finding for section in worst_first})


def chapters(report: Report) -> list[Chapter]:
    findings = report.findings
    full = set(sorted(findings, key=severity)[:FULL_SECTIONS])
    searchable = SEARCHABLE_ELEMENTS
    if sum(len(each.elements) for finding in findings for each in finding.structures) > searchable:
        searchable = max(LISTED_ELEMENTS, searchable // len(findings))
    numbers = count(1)
    return [
        Chapter(index, model, [Section(next(numbers), f, f in full, searchable) for f in model.findings])
        for index, model in enumerate(report.models, 1)
    ]

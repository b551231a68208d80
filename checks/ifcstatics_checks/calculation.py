"""The outcome of one calculation: values, working, checks and verdict."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Scalar

Array = NDArray[np.float64]


class Status(StrEnum):
    """Listed worst first."""

    FAIL = "FAIL"
    INCOMPLETE = "INCOMPLETE"
    OUT_OF_RANGE = "OUT_OF_RANGE"
    PASS = "PASS"


def worst(statuses: Iterable[Status]) -> Status:
    """The governing status. No checks at all is no pass."""
    present = set(statuses)
    return next((status for status in Status if status in present), Status.INCOMPLETE)


class Source(StrEnum):
    """Where a value came from, strongest first."""

    SET = "set"
    RULES = "rules"
    ELEMENT = "element"
    TYPE = "type"
    GEOMETRY = "geometry"
    MATERIAL = "material"
    DEFAULT = "default"


@dataclass(frozen=True)
class Value:
    """An SI value with its origin; `detail` names the file, property set or reason."""

    value: Scalar
    source: Source
    detail: str = ""


@dataclass(frozen=True)
class Check:
    id: str
    title: str
    status: Status
    demand: float | None = None
    capacity: float | None = None
    dimension: Dimension = Dimension.NUMBER
    message: str = ""
    """Why the check is undecided: the input it lacks or the limit that is exceeded."""
    missing: tuple[str, ...] = ()
    """Inputs that would decide it."""
    remedy: str = ""
    """For a failure, what would make it pass."""

    @property
    def utilisation(self) -> float | None:
        return None if self.demand is None or not self.capacity else self.demand / self.capacity


Term = tuple[float, Dimension]


@dataclass(frozen=True)
class Step:
    """One line of working. In `formula`, `{name}` stands for the term of that name."""

    title: str
    symbol: str
    formula: str
    terms: Mapping[str, Term]
    value: float
    dimension: Dimension
    source: str

    def symbols(self) -> str:
        return self.formula.format_map({name: name for name in self.terms})

    def numbers(self) -> str:
        shown = {}
        for name, (value, dimension) in self.terms.items():
            text = dimension.show(value)
            shown[name] = f"({text})" if dimension.shown_unit or value < 0 else text
        return self.formula.format_map(shown)


@dataclass(frozen=True, eq=False)
class Diagram:
    """Curves over one abscissa, in SI."""

    title: str
    x_label: str
    x: Array
    y_label: str
    dimension: Dimension
    curves: Mapping[str, Array]
    x_dimension: Dimension = Dimension.LENGTH


@dataclass(frozen=True)
class Table:
    """Values side by side: each row has a label, a dimension and one SI value (or None) per column."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, Dimension, tuple[float | None, ...]], ...]


@dataclass(frozen=True, eq=False)
class ModeShape:
    """A buckling mode on a mesh of quadrilaterals in the structure's frame; the largest movement is 1."""

    points: Array
    quads: NDArray[np.int64]
    displacements: Array


@dataclass(frozen=True, eq=False)
class Calculation:
    kind: str
    method: str
    checks: tuple[Check, ...]
    geometry: Mapping[str, Value] = field(default_factory=dict)
    inputs: Mapping[str, Value] = field(default_factory=dict)
    """Only those that the calculation read."""
    results: Mapping[str, Scalar] = field(default_factory=dict)
    steps: tuple[Step, ...] = ()
    diagrams: tuple[Diagram, ...] = ()
    tables: tuple[Table, ...] = ()
    notes: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    case: object | None = None
    """The structure as calculated (`ArchCase`, `VaultCase`, `SleeperShape`), for drawings and export."""
    mode_shape: ModeShape | None = None

    @property
    def status(self) -> Status:
        return worst(check.status for check in self.checks)

    @property
    def governing(self) -> Check | None:
        """The check with the highest utilisation."""
        rated = [check for check in self.checks if check.utilisation is not None]
        return max(rated, key=lambda check: check.utilisation or 0.0, default=None)

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation if self.governing else None

    @property
    def missing(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for check in self.checks for name in check.missing))

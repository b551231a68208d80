"""The sheet a method reads its inputs from and writes its working on."""

import math
from collections.abc import Iterable, Mapping

import numpy as np

from ifcstatics_checks.calculation import (
    Calculation,
    Check,
    Diagram,
    ModeShape,
    Source,
    Status,
    Step,
    Table,
    Term,
    Value,
)
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Quantity, Role, Scalar


class MissingInput(Exception):
    """Values without which the calculation cannot go on."""

    def __init__(self, *names: str) -> None:
        super().__init__(f"needs {', '.join(names)}")
        self.names = names


class ImpossibleInput(ValueError):
    """Values that are each possible but contradict one another. The message names them and the fix."""


class Worksheet:
    """Remembers each input that is read, so that reports list exactly what a verdict rests on."""

    def __init__(self, kind: str, quantities: Iterable[Quantity], given: Mapping[str, Value]) -> None:
        self.kind = kind
        self.quantities = {quantity.name: quantity for quantity in quantities}
        self._given = {name: value for name, value in given.items() if name in self.quantities}
        self._read = {n: v for n, v in self._given.items() if self.quantities[n].role is Role.GEOMETRY}
        self.results: dict[str, Scalar] = {}
        self.checks: list[Check] = []
        self.steps: list[Step] = []
        self.diagrams: list[Diagram] = []
        self.tables: list[Table] = []
        self.notes: list[str] = []
        self.not_checked: list[str] = []
        self.case: object | None = None
        self.mode_shape: ModeShape | None = None

    def has(self, name: str) -> bool:
        """Whether the user or the model gave the value; a default does not count."""
        return self.quantities[name].name in self._given

    def overridden(self, name: str) -> bool:
        """Whether a geometry value was typed rather than measured."""
        return self.has(name) and self._given[name].source is not Source.GEOMETRY

    def require(self, *names: str) -> None:
        """Raise for all the missing values at once, so the user learns of them in one run."""
        if missing := [name for name in names if not self.has(name)]:
            raise MissingInput(*missing)

    def _value(self, name: str) -> Scalar:
        default = self.quantities[name].default
        if name in self._given:
            self._read[name] = self._given[name]
        elif default is not None:
            self._read.setdefault(name, Value(default, Source.DEFAULT))
        elif name not in self._read:
            raise MissingInput(name)
        return self._read[name].value

    def number(self, name: str) -> float:
        """The given value, else the table's default, else MissingInput."""
        return float(self._value(name))

    def choice(self, name: str) -> str:
        return str(self._value(name))

    def flag(self, name: str) -> bool:
        return bool(self._value(name))

    def optional(self, name: str) -> float | None:
        return self.number(name) if self.has(name) else None

    def assume(self, name: str, value: float, reason: str, source: Source = Source.DEFAULT) -> float:
        """The given value, else `value`, recorded with its reason."""
        if not self.has(name):
            self._read[name] = Value(float(value), source, reason)
        return self.number(name)

    def result(self, name: str, value: Scalar) -> None:
        if self.quantities[name].role is not Role.RESULT:
            raise KeyError(f"{name} is not a result of {self.kind}")
        self.results[name] = value if isinstance(value, str | bool) else _finite(name, value)

    def step(
        self, title: str, symbol: str, formula: str, value: Term, source: str, /, **terms: Term
    ) -> float:
        """Record a line of working and return its value."""
        number = _finite(title, value[0])
        plain = {name: (_finite(name, term), dimension) for name, (term, dimension) in terms.items()}
        self.steps.append(Step(title, symbol, formula, plain, number, value[1], source))
        return number

    def diagram(self, diagram: Diagram) -> None:
        if not all(np.isfinite(curve).all() for curve in (diagram.x, *diagram.curves.values())):
            raise FloatingPointError(f"{diagram.title} is not finite")
        self.diagrams.append(diagram)

    def table(self, table: Table) -> None:
        rows = tuple(
            (label, dimension, tuple(None if cell is None else _finite(label, cell) for cell in cells))
            for label, dimension, cells in table.rows
        )
        self.tables.append(Table(table.title, table.columns, rows))

    def compare(
        self, id: str, title: str, demand: float, capacity: float, dimension: Dimension, remedy: str = ""
    ) -> bool:
        """Record a check of two magnitudes and return whether it holds. The remedy is kept on failure."""
        demand, capacity = _finite(title, demand), _finite(title, capacity)
        if demand < 0 or capacity < 0:
            raise FloatingPointError(f"{title} compares a negative value")
        holds = demand <= capacity
        status = Status.PASS if holds else Status.FAIL
        self.checks.append(
            Check(id, title, status, demand, capacity, dimension, remedy="" if holds else remedy)
        )
        return holds

    def incomplete(
        self, id: str, title: str, message: str, missing: tuple[str, ...] = (), demand: Term | None = None
    ) -> None:
        """Record a check that lacks an input; `demand` is what the missing capacity must reach."""
        needed, dimension = (_finite(title, demand[0]), demand[1]) if demand else (None, Dimension.NUMBER)
        self.checks.append(Check(id, title, Status.INCOMPLETE, needed, None, dimension, message, missing))

    def out_of_range(self, id: str, title: str, limit: str) -> None:
        self.checks.append(Check(id, title, Status.OUT_OF_RANGE, message=limit))

    def finish(self, method: str) -> Calculation:
        def read(role: Role) -> dict[str, Value]:
            return {
                n: self._read[n] for n, q in self.quantities.items() if q.role is role and n in self._read
            }

        return Calculation(
            kind=self.kind,
            method=method,
            checks=tuple(self.checks),
            geometry=read(Role.GEOMETRY),
            inputs=read(Role.INPUT),
            results={name: self.results[name] for name in self.quantities if name in self.results},
            steps=tuple(self.steps),
            diagrams=tuple(self.diagrams),
            tables=tuple(self.tables),
            notes=tuple(dict.fromkeys(self.notes)),
            not_checked=tuple(dict.fromkeys(self.not_checked)),
            case=self.case,
            mode_shape=self.mode_shape,
        )


def _finite(name: str, value: float) -> float:
    if not math.isfinite(value):
        raise FloatingPointError(f"{name} is not finite")
    return float(value)

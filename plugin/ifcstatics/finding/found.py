"""A structure that was found, before its inputs are gathered."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ifcstatics.model.scene import Posed
from ifcstatics_checks.calculation import Value
from ifcstatics_geometry.measurement import Measurement


@dataclass(frozen=True)
class Surroundings:
    """What other elements say of a structure."""

    values: Mapping[str, Value] = field(default_factory=dict)
    doubts: Mapping[str, str] = field(default_factory=dict)
    """Inputs that the user must confirm, and why."""
    notes: tuple[str, ...] = ()
    shape_fields: Mapping[str, object] = field(default_factory=dict)
    """Fields of the checks' shape that the body alone does not show."""


ALONE = Surroundings()


@dataclass(slots=True, eq=False)
class Found:
    kind: str
    elements: tuple[int, ...]
    """The first is the one that `posed` belongs to."""
    reason: str
    posed: Posed | None = None
    measurement: Measurement | None = None
    problem: str = ""
    """Why there is no measurement."""
    attached: tuple[int, ...] = ()
    """Elements that share the verdict but do not give the material, such as edge beams."""
    surroundings: Surroundings = ALONE

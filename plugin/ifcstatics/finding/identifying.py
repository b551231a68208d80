"""What one distinct solid is, given what its element says."""

from dataclasses import dataclass

from ifcstatics.finding.hints import Hint
from ifcstatics.kinds import EXTRACTORS
from ifcstatics.kinds.kind import imported
from ifcstatics_geometry.identity import Solid
from ifcstatics_geometry.measurement import Measurement, NotMeasurable
from ifcstatics_geometry.placement import Vector

BY_SHAPE = "found by its shape"


@dataclass(frozen=True)
class Identified:
    kind: str | None
    reason: str = ""
    measurement: Measurement | None = None
    problem: str = ""
    """Why it was not measured; without a kind, why it is passed over."""


def identify(solid: Solid, up: Vector, hint: Hint | None, ifc_class: str) -> Identified:
    """A declared kind, or a name that the shape confirms, gives a structure, measured or not."""
    firm = hint is not None and not hint.word
    kind, reason = (hint.kind, hint.reason) if hint else (None, BY_SHAPE)
    try:
        if not firm and (kind is None or EXTRACTORS[kind].in_pieces):
            seen = solid.examine(imported("ifcstatics_geometry.classify:recognise"), up)
            firm = seen is not None and seen == kind
            if seen and seen != kind:
                kind, reason = seen, BY_SHAPE
        if kind is None:
            return Identified(None)
        measurement = solid.examine(imported(EXTRACTORS[kind].measure), up)
    except NotMeasurable as error:
        if firm:
            return Identified(kind, reason, problem=str(error))
        why = f"look like {kind} bodies but could not be measured: {error}"
        return Identified(None, problem=why if kind and reason == BY_SHAPE else "")
    if hint and not firm and not EXTRACTORS[kind].confirms(measurement, hint.word, ifc_class):
        return Identified(None)
    return Identified(kind, reason, measurement)

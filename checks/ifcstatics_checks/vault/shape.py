"""A vault as the methods see it. Frame: x along the length from one end, y across from the middle, z up."""

from dataclasses import dataclass

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.material import Material


@dataclass(frozen=True)
class EdgeBeam:
    """A rectangle centred on the shell's edge; `centre` is its mid-height above that edge."""

    width: float
    depth: float
    centre: float


@dataclass(frozen=True, eq=False)
class VaultShape:
    length: float
    thickness: float
    midline: Array
    """(m, 2): y and z of the mid-surface, y rising from −b to b, z = 0 at the lower edge."""
    beams: tuple[EdgeBeam | None, EdgeBeam | None] = (None, None)
    """At −b and at +b, each whole even where a neighbour shares it."""
    limits: tuple[str, ...] = ()
    """Reasons, found in measuring, why the closed forms do not describe the body."""
    faithful: bool = True
    """False where this shape leaves out something that matters (openings, skew), so no analysis applies."""
    outer_side: int = 1
    """For the end vault of a row, the index in `beams` of the edge without a neighbour."""


@dataclass(frozen=True, eq=False)
class VaultCase:
    """A vault with every input resolved. All loads act downwards and include self-weight."""

    shape: VaultShape
    material: Material
    arrangement: str
    crown_load: float
    """p0 in N/m² of plan; the load at y is p0 + p1·y²/b²."""
    edge_load_increase: float
    edge_loads: tuple[float, float]
    """G in N/m along each edge: on an edge shared with a neighbour, this vault's half."""
    snow_load: float = 0.0
    """The part of `crown_load` that is snow, N/m²."""

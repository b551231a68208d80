"""What surrounds a vault: edge beams modelled apart, neighbouring vaults, walls, and further bays."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from ifcstatics.finding.found import Found, Surroundings
from ifcstatics.finding.nearby import Nearby, Places, box_of, moved
from ifcstatics.model.relations import entities
from ifcstatics.model.scene import Scene
from ifcstatics_checks.calculation import Source, Value
from ifcstatics_geometry.assembly import edges
from ifcstatics_geometry.assembly.plain import is_equipment
from ifcstatics_geometry.measurement import Array, MeasuredVault, NotMeasurable
from ifcstatics_geometry.mesh import inverse
from ifcstatics_geometry.placement import MALFORMED
from ifcstatics_geometry.vault import measure_vault

_REACH = 1.5


@dataclass(frozen=True, eq=False)
class _Vault:
    found: Found
    measured: MeasuredVault
    to_world: Array

    @classmethod
    def of(cls, found: Found, scene: Scene) -> "_Vault":
        assert found.posed and isinstance(found.measurement, MeasuredVault)
        return cls(found, found.measurement, scene.to_world(found.posed) @ found.measurement.frame)

    @cached_property
    def edges(self) -> Array:
        return moved(edges.edge_points(self.measured), self.to_world)

    def local(self, points: Array) -> Array:
        return moved(points, inverse(self.to_world))

    def boxes(self, bodies: Nearby) -> list[tuple[int, Array]]:
        return [
            (element, box_of(self.local(piece.points))) for element, piece in bodies.near(self.edges, _REACH)
        ]


def describe_surroundings(found: list[Found], scene: Scene, is_excluded: Callable[[int], bool]) -> None:
    vaults = []
    for each in found:
        with suppress(NotMeasurable):
            vaults.append(_Vault.of(each, scene))
    taken = {element for each in found for element in each.elements}

    def others(*classes: str) -> list[Any]:
        return [e for name in classes for e in entities(scene.file, name) if e.id() not in taken]

    beam_like = others("IfcBeam", "IfcMember", "IfcBuildingElementProxy")
    beams = Nearby(scene, (e for e in beam_like if not is_excluded(e.id()) and _may_be_a_beam(e, scene)))
    walls = Nearby(scene, others("IfcWall"))
    vaults = [_with_edge_beams(vault, beams, scene) for vault in vaults]
    places = Places(box_of(vault.edges) for vault in vaults)
    for vault in vaults:
        near = [vaults[index] for index in places.near(vault.edges, _REACH) if vaults[index] is not vault]
        arranged = _arrangement(vault, near, walls)
        doubts = {**vault.found.surroundings.doubts, **_further_bays(vault, near, [beams, walls])}
        vault.found.surroundings = replace(arranged, doubts=doubts)


def _may_be_a_beam(element: Any, scene: Scene) -> bool:
    try:
        return not is_equipment(scene.bodies.items(element))
    except (NotMeasurable, *MALFORMED):
        return False


def _with_edge_beams(vault: _Vault, beams: Nearby, scene: Scene) -> _Vault:
    measured, found = vault.measured, vault.found
    along = [(edges.beam_side(measured, box), beam, box) for beam, box in vault.boxes(beams)]
    chosen = []
    for side in (0, 1):
        here = [(beam, box) for its_side, beam, box in along if its_side == side]
        if measured.beams[side] is None and edges.covers(measured, (box for _, box in here)):
            chosen += [beam for beam, _ in here]
    if not chosen:
        return vault
    assert found.posed
    try:
        posed = scene.merged([found.posed, *(scene.posed(scene.native.by_id(beam)) for beam in chosen)])
        with_beams = posed.solid.examine(measure_vault, posed.up)
    except NotMeasurable as error:
        problem = str(error)
    else:
        length = edges.length_of(measured)
        if (
            with_beams.faithful
            and any(with_beams.beams)
            and abs(edges.length_of(with_beams) / length - 1) < 0.02
        ):
            found.posed, found.measurement = posed, with_beams
            found.attached = tuple(chosen)
            found.reason += "; edge beams modelled apart"
            return _Vault.of(found, scene)
        problem = "; ".join(with_beams.limits) or "they do not match its edges"
    doubt = f"beams run along the edges but could not be measured with the shell ({problem}); give their size"
    found.surroundings = Surroundings(doubts={"EdgeBeamDepth": doubt, "EdgeBeamWidth": doubt})
    return vault


def _arrangement(vault: _Vault, near: list[_Vault], walls: Nearby) -> Surroundings:
    measured = vault.measured
    gaps = dict(met for other in near if (met := edges.neighbour_side(measured, vault.local(other.edges))))
    if gaps:
        _join_twin_beams(vault, gaps)
    if len(gaps) == 2:
        return _arranged("interior", "a vault adjoins each edge")
    if gaps:
        return replace(
            _arranged("end", "a vault adjoins one edge"), shape_fields={"outer_side": 1 - min(gaps)}
        )
    under = [(edges.wall_side(measured, box), box) for _, box in vault.boxes(walls)]
    on_walls = all(edges.covers(measured, (box for at, box in under if at == side)) for side in (0, 1))
    if on_walls and not any(measured.beams):
        return _arranged("on-walls", "a wall stands under each edge")
    return Surroundings()


def _arranged(arrangement: str, why: str) -> Surroundings:
    return Surroundings({"Arrangement": Value(arrangement, Source.GEOMETRY, why)})


def _join_twin_beams(vault: _Vault, gaps: dict[int, float]) -> None:
    """Where each vault of a row has its own beam beside its neighbour's, the shared beam is the two."""
    beams = list(vault.measured.beams)
    for side, gap in gaps.items():
        if (beam := beams[side]) and gap > 0.5 * beam.width:
            beams[side] = replace(beam, width=2 * beam.width)
    if beams != list(vault.measured.beams):
        vault.found.measurement = replace(
            vault.measured,
            beams=(beams[0], beams[1]),
            dimensions={
                **vault.measured.dimensions,
                "EdgeBeamWidth": max(beam.width for beam in beams if beam),
            },
            notes=(
                *vault.measured.notes,
                "An edge beam and its neighbour's beside it count as one shared beam.",
            ),
        )


def _further_bays(vault: _Vault, near: list[_Vault], supports: list[Nearby]) -> dict[str, str]:
    """A long vault cut into lengths would pass far too easily if each were taken as a span."""
    for other in near:
        end = edges.continued_end(vault.measured, vault.local(other.edges))
        boxes = (box for bodies in supports for _, box in vault.boxes(bodies))
        if end is not None and not any(edges.supports_end(vault.measured, end, box) for box in boxes):
            return {
                "Length": "another vault carries on from its end with no wall or beam under the joint; "
                "give Length, the span between diaphragms"
            }
    return {}

"""Choosing the elements that are worth placing and comparing as pieces of one structure."""

from collections.abc import Iterator

import numpy as np

from ifcstatics.model.scene import Scene
from ifcstatics_geometry.assembly.chains import LEVEL_SLOPE, Piece, as_plate, chains
from ifcstatics_geometry.assembly.plain import is_level
from ifcstatics_geometry.measurement import NotMeasurable
from ifcstatics_geometry.placement import MALFORMED

FEWEST_FACETS = 5


def chains_among(scene: Scene, members: list[int], seeds: set[int]) -> Iterator[list[int]]:
    """Chains that hold a seed (something curved or so named), or enough flat slabs to be a vault."""
    if len(members) < (2 if seeds else FEWEST_FACETS):
        return
    level = {member for member in members if _is_level(scene, member)}
    pieces = _pieces(scene, [member for member in members if member not in level])
    slopes = {
        tuple(np.round(piece.normal, 1))
        for piece in pieces.values()
        if piece.normal is not None and np.hypot(*piece.normal[:2]) > LEVEL_SLOPE
    }
    faceted = len(slopes) >= FEWEST_FACETS - 1
    if not seeds and not faceted:
        return
    # Floors are many and slow to mesh; one matters only as the flat crown of a faceted vault.
    if faceted:
        pieces |= _pieces(scene, sorted(level))
    ids = sorted(pieces)
    for chain in chains([pieces[member] for member in ids]):
        elements = [ids[index] for index in chain]
        if len(elements) >= FEWEST_FACETS or not seeds.isdisjoint(elements):
            yield elements


def _is_level(scene: Scene, member: int) -> bool:
    element = scene.native.by_id(member)
    try:
        return is_level(scene.bodies.items(element), scene.up(element))
    except (NotMeasurable, *MALFORMED):
        return False


def _pieces(scene: Scene, members: list[int]) -> dict[int, Piece]:
    pieces = {}
    for member in members:
        try:
            posed = scene.posed(scene.native.by_id(member))
            pieces[member] = Piece(
                posed.solid.mesh, scene.to_world(posed), posed.solid.examine(as_plate, posed.up)
            )
        except NotMeasurable:
            continue
    return pieces

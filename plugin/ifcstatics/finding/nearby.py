"""The bodies of some elements in the project's coordinates, searchable by place."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import shapely

from ifcstatics.model.scene import Posed, Scene
from ifcstatics_geometry.assembly.chains import Piece
from ifcstatics_geometry.measurement import Array, NotMeasurable


def moved(points: Array, matrix: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def box_of(points: Array) -> Array:
    flat = points.reshape(-1, 3)
    return np.array([flat.min(axis=0), flat.max(axis=0)])


class Places:
    """Bounding boxes, searchable in plan."""

    def __init__(self, boxes: Iterable[Array]) -> None:
        self._tree = shapely.STRtree([shapely.box(*box[0, :2], *box[1, :2]) for box in boxes])

    def near(self, points: Array, reach: float) -> list[int]:
        low, high = box_of(points)
        return sorted(self._tree.query(shapely.box(*(low[:2] - reach), *(high[:2] + reach))).tolist())


class Nearby:
    def __init__(self, scene: Scene, elements: Iterable[Any]) -> None:
        self._bodies: list[tuple[Posed, Piece]] = []
        for element in elements:
            try:
                posed = scene.posed(element)
                self._bodies.append((posed, Piece(posed.solid.mesh, scene.to_world(posed))))
            except NotMeasurable:
                continue
        self._places = Places(piece.box for _, piece in self._bodies)

    def near(self, points: Array, reach: float) -> Iterator[tuple[Posed, Piece]]:
        return (self._bodies[index] for index in self._places.near(points, reach))

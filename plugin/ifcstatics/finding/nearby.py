"""The bodies of some elements in the project's coordinates, searchable by place."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np
import shapely

from ifcstatics.model.scene import Scene
from ifcstatics_geometry.assembly.chains import Piece
from ifcstatics_geometry.assembly.stock import stock_of
from ifcstatics_geometry.measurement import Array, NotMeasurable


def moved(points: Array, matrix: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def box_of(points: Array) -> Array:
    flat = points.reshape(-1, 3)
    return np.array([flat.min(axis=0), flat.max(axis=0)])


class Places:
    """Bounding boxes, searchable by place."""

    def __init__(self, boxes: Iterable[Array]) -> None:
        self._boxes = list(boxes)
        self._tree = shapely.STRtree([shapely.box(*box[0, :2], *box[1, :2]) for box in self._boxes])

    def near(self, points: Array, reach: float) -> list[int]:
        low, high = box_of(points) + np.array([[-reach], [reach]])
        found = np.sort(self._tree.query(shapely.box(*low[:2], *high[:2]))).tolist()
        return [i for i in found if self._boxes[i][0, 2] <= high[2] and self._boxes[i][1, 2] >= low[2]]


class Nearby:
    """A body with cuts is meshed in full only once something asks for that place."""

    def __init__(self, scene: Scene, elements: Iterable[Any]) -> None:
        self._scene = scene
        self._pieces: list[tuple[int, Piece]] = []
        self._rough: set[int] = set()
        for element in elements:
            with suppress(NotMeasurable):
                self._pieces.append((element.id(), self._quickly(element.id())))
        self._places = Places(piece.box for _, piece in self._pieces)

    def near(self, points: Array, reach: float) -> Iterator[tuple[int, Piece]]:
        for index in self._places.near(points, reach):
            element, piece = self._pieces[index]
            with suppress(NotMeasurable):
                yield element, self._exactly(element) if element in self._rough else piece

    def _quickly(self, element: int) -> Piece:
        self._scene.bodies.of(self._scene.native.by_id(element))  # Refuses a body that refers to itself.
        if (stock := stock_of(self._scene.file.by_id(element))) is None:
            return self._exactly(element)
        if stock.trimmed:
            self._rough.add(element)
        return Piece(stock.mesh, self._scene.placement(element))

    def _exactly(self, element: int) -> Piece:
        posed = self._scene.posed(self._scene.native.by_id(element))
        return Piece(posed.solid.mesh, self._scene.to_world(posed))

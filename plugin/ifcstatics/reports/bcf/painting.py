"""Painting structures as a camera sees them, far faces first."""

from collections.abc import Iterator, Sequence

import numpy as np
from PIL import Image, ImageDraw

from ifcstatics.reports.bcf.bodies import Placed, Surface
from ifcstatics.reports.bcf.camera import ASPECT, Camera
from ifcstatics_checks.calculation import Array

Colour = tuple[int, int, int]
_Face = tuple[float, list[float], Colour, bool]
"""Distance, corners in pixels, shade, and whether it is outlined."""

_GREY = (208, 211, 216)
_OVERSAMPLING = 2
# As shares of the picture's width: a smaller structure is a stroke, a larger one has every section.
_STROKE, _FINE = 0.015, 0.2
_MOST_SOLIDS = 150


def apparent_sizes(placed: Placed, camera: Camera) -> Array:
    """Of each structure, as a share of the picture's width; zero where it is out of sight."""
    seen = camera.project(placed.in_world(placed.body.corners))
    low, high = seen.min(axis=1), seen.max(axis=1)
    in_sight = (low[:, 2] > 0.1) & (low[:, :2] < 1).all(axis=1) & (high[:, :2] > -1).all(axis=1)
    return np.hypot(*((high - low)[:, :2] / (2, 2 * ASPECT)).T) * in_sight


def paint(
    camera: Camera, subject: Placed, colour: Colour, others: Sequence[Placed], width: int
) -> Image.Image:
    """The others are grey, and never hide the subject."""
    image = Image.new("RGB", (width * _OVERSAMPLING, round(width / ASPECT) * _OVERSAMPLING), "white")
    canvas = _Canvas(image, camera)
    canvas.layer(others, _GREY, may_be_fine=False)
    if subject.body.rows:
        canvas.layer([subject], colour, may_be_fine=True)
    else:
        canvas.crosses(subject, colour)
    return image.reduce(_OVERSAMPLING)


class _Canvas:
    def __init__(self, image: Image.Image, camera: Camera) -> None:
        self._draw = ImageDraw.Draw(image)
        self._size = np.array(image.size)
        self._camera = camera
        light = 0.8 * camera.up - 0.45 * camera.right - 0.4 * camera.forward
        self._light = light / np.linalg.norm(light)

    def layer(self, groups: Sequence[Placed], colour: Colour, may_be_fine: bool) -> None:
        sizes = [apparent_sizes(each, self._camera) for each in groups]
        largest = np.sort(np.concatenate([[0.0], *sizes]))[-_MOST_SOLIDS - 1 :]
        smallest_solid = max(_STROKE, largest[0])
        faces: list[_Face] = []
        for placed, size in zip(groups, sizes, strict=True):
            far = (size > 0) & (size <= smallest_solid)
            if far.any():
                for stroke in np.unique(self._pixels(placed.in_world(placed.body.ends)[far]).round(), axis=0):
                    self._draw.line(stroke.ravel().tolist(), colour, 3)
                    self._dot(stroke.mean(axis=0), colour)
            for index in np.flatnonzero(size > smallest_solid):
                surface = placed.body.fine if may_be_fine and size[index] > _FINE else placed.body.coarse
                faces += self._faces(surface, placed.frames[index], colour)
        edge = tuple(part // 2 for part in colour) if may_be_fine else None
        for _, corners, shade, outlined in sorted(faces, key=lambda face: -face[0]):
            self._draw.polygon(corners, shade, edge if outlined else None)

    def crosses(self, placed: Placed, colour: Colour) -> None:
        reach = self._size[0] / 80
        seen = placed.frames[apparent_sizes(placed, self._camera) > 0, :3, 3]
        for x, y in np.unique(self._pixels(seen).round(), axis=0):
            for slant in (reach, -reach):
                self._draw.line([x - reach, y - slant, x + reach, y + slant], colour, 6)

    def _dot(self, centre: Array, colour: Colour) -> None:
        self._draw.ellipse([*(centre - 2), *(centre + 2)], colour)

    def _pixels(self, points: Array) -> Array:
        return (self._camera.project(points)[..., :2] * (1, -1) + 1) / 2 * self._size

    def _faces(self, surface: Surface, frame: Array, colour: Colour) -> Iterator[_Face]:
        handedness = np.sign(np.linalg.det(frame[:3, :3]))
        for local in (surface.quads, *(cap[None] for cap in surface.caps)):
            corners = local @ frame[:3, :3].T + frame[:3, 3]
            centres = corners.mean(axis=1)
            spokes = corners - centres[:, None]
            normals = handedness * np.cross(spokes, np.roll(spokes, -1, axis=1)).sum(axis=1)
            facing = (normals * (self._camera.eye - centres)).sum(axis=1) > 0
            lit = normals[facing] @ self._light / np.linalg.norm(normals[facing], axis=1)
            shades = np.outer(0.7 + 0.3 * lit, colour) + 60 * np.maximum(lit, 0)[:, None] ** 4
            if colour == _GREY:
                shades = (shades + 2 * 235) / 3
            for distance, pixels, shade in zip(
                np.linalg.norm(centres[facing] - self._camera.eye, axis=1).tolist(),
                self._pixels(corners[facing]).reshape(-1, 2 * local.shape[1]).tolist(),
                np.minimum(shades, 235).astype(int).tolist(),
                strict=True,
            ):
                yield distance, pixels, tuple(shade), local is not surface.quads

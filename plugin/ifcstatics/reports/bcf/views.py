"""A topic's cameras and their snapshots."""

import io

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ifcstatics.report import Finding
from ifcstatics.reports.bcf.bodies import Neighbourhood, Placed
from ifcstatics.reports.bcf.camera import Camera, framing
from ifcstatics.reports.bcf.painting import apparent_sizes, paint
from ifcstatics.reports.colours import rgb

_WIDTH = 960
_TOO_SMALL = 0.12
"""A structure that takes less of the picture's width also gets a close-up."""


def views_of(
    finding: Finding, subject: Placed, neighbours: Neighbourhood
) -> list[tuple[Camera | None, bytes]]:
    """All the structures; then, if they are too far apart to be made out, one of them."""
    colour = rgb(finding.status)
    caption = f"{finding.status}  {finding.kind}"
    if len(finding.structures) > 1:
        caption += f" ({len(finding.structures)})"
    remark = "" if subject.body.rows else "The shape was not measured; a cross marks the element's origin."
    if not len(subject.frames):
        alone = Placed(subject.body, np.eye(4)[None])
        picture = paint(_camera(alone), alone, colour, (), _WIDTH)
        return [(None, _png(picture, caption, remark or "Its place in the model is not known."))]
    camera = _camera(subject)
    others = neighbours.around(subject.centres.mean(axis=0), without=subject)
    picture = paint(camera, subject, colour, others, _WIDTH)
    if len(subject.frames) == 1 or apparent_sizes(subject, camera).max() >= _TOO_SMALL:
        return [(camera, _png(picture, caption, remark))]
    first = subject.only(0)
    close = _camera(first)
    close_up = paint(close, first, colour, neighbours.around(first.centres[0]), _WIDTH)
    if subject.body.rows:
        _add_inset(picture, close_up)
    return [(camera, _png(picture, caption, remark)), (close, _png(close_up, caption, remark))]


def _camera(placed: Placed) -> Camera:
    return framing(placed.in_world(placed.body.corners).reshape(-1, 3), placed.frames[0, :3, 0])


def _add_inset(picture: Image.Image, close_up: Image.Image) -> None:
    """In the corner where it hides least. The caption has the top left."""
    inset = close_up.reduce(3)
    ImageDraw.Draw(inset).rectangle([0, 0, inset.width - 1, inset.height - 1], outline="grey")
    right, bottom = picture.width - inset.width, picture.height - inset.height
    colourful = np.ptp(np.asarray(picture), axis=2) > 30
    corner = min(
        ((right, 0), (right, bottom), (0, bottom)),
        key=lambda at: colourful[at[1] : at[1] + inset.height, at[0] : at[0] + inset.width].sum(),
    )
    picture.paste(inset, corner)


def _png(picture: Image.Image, caption: str, remark: str) -> bytes:
    """The caption holds no name from the model, as Pillow's font knows few letters."""
    draw = ImageDraw.Draw(picture)
    for top, size, text in ((8, 20, caption), (34, 16, remark)):
        draw.text((14, top), text, "black", ImageFont.load_default(size), stroke_width=2, stroke_fill="white")
    content = io.BytesIO()
    picture.save(content, "PNG")
    return content.getvalue()

"""The range of Dulácska's method."""

import math
from collections.abc import Iterator

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.vault.geometry import Layout, height_above, stands
from ifcstatics_checks.vault.shape import EdgeBeam

_SLACK = 1.001
"""A vault drawn exactly on a limit is measured a little to either side of it."""
_LIKE = 0.05

_show = Dimension.LENGTH.show


def _alike(first: EdgeBeam | None, second: EdgeBeam | None) -> bool:
    if first is None or second is None:
        return first is second
    return (
        math.isclose(first.width, second.width, rel_tol=_LIKE)
        and math.isclose(first.depth, second.depth, rel_tol=_LIKE)
        and abs(first.centre - second.centre) <= _LIKE * first.depth
    )


def _beam_limits(layout: Layout) -> Iterator[str]:
    if layout.arrangement not in ("end", "on-walls") and not _alike(*layout.beams):
        yield "the two edge beams differ, and the method is for symmetric vaults"
    outer, inner = layout.beams
    # Only a free beam that stands has a rule of its own; any other must lie below the compressed top.
    free = layout.arrangement in ("single", "single-upstand", "end") and stands(outer)
    others = [outer, inner] if not free else [inner] if layout.arrangement == "end" else []
    if (top := max(map(height_above, others), default=0.0)) > layout.rise:
        yield (
            f"an edge beam reaches {_show(top)} above the springing, higher than the crown, "
            f"for which Arrangement {layout.arrangement} has no rule"
        )


def exceeded_limits(layout: Layout, family: str, steel_depth: float) -> Iterator[str]:
    """Every limit of the method that the vault exceeds, in words."""
    shape, b, f = layout.shape, layout.half_width, layout.rise
    if family != "concrete":
        yield f"the method is for reinforced concrete, and MaterialFamily is {family}"
    yield from shape.limits
    if shape.length * _SLACK < 4 * b:
        yield f"too short: Length {_show(shape.length)} is less than twice the Width, {_show(4 * b)} (45)"
    h = max(steel_depth, *(height_above(beam) for beam in shape.beams if stands(beam)), 0.0)
    if b + h > shape.length / 2.82 * _SLACK:
        yield (
            f"too deep for its length: b + h = {_show(b + h)} exceeds Length/2.82 = "
            f"{_show(shape.length / 2.82)} (49)"
        )
    if f <= b / 10:
        yield f"too flat: Rise {_show(f)} is not above a twentieth of the Width, b/10 = {_show(b / 10)}"
    if layout.half_angle > math.pi / 4 * _SLACK:
        yield f"too steep: the circle's half-angle ω = {math.degrees(layout.half_angle):.1f}° exceeds 45°"
    elif not shape.faithful and not shape.limits:
        yield "the measured section leaves out part of the body's form"
    yield from _beam_limits(layout)

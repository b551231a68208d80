"""The range of the method. Each function yields the limits that an arch exceeds, in words."""

from collections.abc import Iterator

import numpy as np

from ifcstatics_checks.arch.analysis import Analysis
from ifcstatics_checks.arch.flattening import halves
from ifcstatics_checks.arch.shape import ArchShape
from ifcstatics_checks.arch.stations import depths, heights, widths

SHELL_RADIUS_TO_DEPTH = 8.0
RIB_RADIUS_TO_DEPTH = 4.0
DEPTH_TO_HALF_WIDTH = 1.0
GIRTH_TO_WIDTH = 1.6
THICKNESS_TO_WIDTH = 0.2
ASYMMETRY = 0.1
STEP_TO_SPAN = 0.25
KINK = np.radians(10.0)
SNAP_THROUGH_LOSS = 0.25

MASONRY = (
    "a masonry arch takes no tension and fails by forming hinges; an elastic buckling factor says nothing "
    "of it, so it needs a thrust-line or mechanism analysis"
)


def axis_limits(shape: ArchShape) -> Iterator[str]:
    x, z = shape.axis.T
    if (np.diff(x) < -1e-4 * abs(x[-1])).any() or x[-1] <= 0:
        yield "the axis overhangs its springings; a circular arch may rise by half its span at most"
    elif heights(shape.axis).max() <= max(-heights(shape.axis).min(), 0.0):
        yield "the axis does not rise above its springings, so it is not an arch"
    elif abs(z[-1]) > STEP_TO_SPAN * x[-1]:
        yield (
            f"the springings differ in level by {abs(z[-1]) / x[-1]:.2f} of the span, more than "
            f"{STEP_TO_SPAN:g}; it may be only part of an arch"
        )


def section_limits(shape: ArchShape, family: str) -> Iterator[str]:
    least = RIB_RADIUS_TO_DEPTH if shape.midlines is None else SHELL_RADIUS_TO_DEPTH
    slenderness = float((np.abs(shape.radius) / np.maximum(depths(shape), 1e-12)).min())
    if slenderness < least:
        yield f"the radius of the axis is {slenderness:.3g} times the section's depth, less than {least:g}"
    if shape.midlines is not None:
        yield from _shell_limits(shape, family)


def _shell_limits(shape: ArchShape, family: str) -> Iterator[str]:
    assert shape.midlines is not None
    depth, width = depths(shape), widths(shape)
    if family == "timber" and (depth > shape.thickness).any():
        yield "a thin timber shell is far softer across the grain than along it; the method is isotropic"
    steepness = float((2 * depth / width).max())
    girth = float((np.linalg.norm(np.diff(shape.midlines, axis=1), axis=2).sum(axis=1) / width).max())
    if steepness > DEPTH_TO_HALF_WIDTH * (1 + 1e-9):
        yield f"the section is not shallow: its depth is {steepness:.3g} of its half-width, more than 1"
    elif girth > GIRTH_TO_WIDTH:
        yield f"the section is not shallow: its girth is {girth:.3g} of its width, more than {GIRTH_TO_WIDTH}"
    stoutness = float((shape.thickness / width).max())
    if stoutness > THICKNESS_TO_WIDTH:
        yield (
            f"the shell is not thin: Thickness is {stoutness:.3g} of Width, more than {THICKNESS_TO_WIDTH}; "
            'for a rib, set Section = "solid"'
        )
    mismatch = np.array([np.abs(np.subtract(*halves(midline))).max() for midline in shape.midlines])
    asymmetry = float((mismatch / np.maximum(depth.max(), 2 * shape.thickness)).max())
    if asymmetry > ASYMMETRY:
        yield f"the section is not symmetric: its halves differ by {asymmetry:.0%} of its depth, over 10%"
    if (kink := _kink(shape)) > KINK and (depth > shape.thickness).any():
        yield (
            f"the axis has a kink of {np.degrees(kink):.0f}°, more than 10°; the section flattens there by "
            "more than its radius tells"
        )


def _kink(shape: ArchShape) -> float:
    """The largest turn of the axis over two neighbouring stations beyond what their radii explain."""
    steps = np.diff(shape.axis, axis=0)
    lengths, turns = np.hypot(*steps.T), np.abs(np.diff(np.arctan2(steps[:, 1], steps[:, 0])))
    excess = turns - (lengths[:-1] + lengths[1:]) / 2 / np.abs(shape.radius[1:-1])
    return float(np.convolve(excess, [1.0, 1.0]).max())


def snap_through_loss(analysis: Analysis) -> float:
    """The part of HKrit that the sinking of the crown can cost: a bound on large-displacement solutions.

    A crown hinge lets the arch buckle in the shape in which it sinks, hence the square root.
    """
    drop = max(analysis.crown_drop, 0.0)
    return 1.25 * (drop**0.5 if analysis.case.supports == "three-hinged" else drop)


def response_limits(analysis: Analysis) -> Iterator[str]:
    if analysis.classical.thrust <= 0:
        yield "the load causes no thrust, so the body does not act as an arch"
    elif snap_through_loss(analysis) > SNAP_THROUGH_LOSS:
        yield (
            f"the arch is too flat for its section: at HKrit its shortening would lower the crown by "
            f"{analysis.crown_drop:.0%} of the rise, so it may snap through more than "
            f"{SNAP_THROUGH_LOSS:.0%} below HKrit"
        )

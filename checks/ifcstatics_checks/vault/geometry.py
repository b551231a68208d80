"""The vault's shape and arrangement: typed, or measured and overridden."""

from dataclasses import dataclass, replace

import numpy as np

from ifcstatics_checks.calculation import Source
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.vault.shape import EdgeBeam, VaultShape
from ifcstatics_checks.vault.typed import edge_beam, half_angle, profile_midline, typed_shape
from ifcstatics_checks.worksheet import ImpossibleInput, Worksheet

_BEAM = ("EdgeBeamWidth", "EdgeBeamDepth")
STEEL_DEPTH_SHARE = 0.75
"""Of the beam's depth, where the steel of the paper's market hall lies."""
_USUAL_BEAM_WIDTH = 0.2


@dataclass(frozen=True)
class Layout:
    shape: VaultShape
    arrangement: str
    half_width: float
    rise: float
    half_angle: float
    """ω of a circle; 0 for a parabola."""

    @property
    def beams(self) -> tuple[EdgeBeam | None, EdgeBeam | None]:
        """The outer one first."""
        return self.shape.beams[self.shape.outer_side], self.shape.beams[1 - self.shape.outer_side]

    @property
    def shares(self) -> tuple[float, float]:
        """How much of each beam is this vault's, the outer one first."""
        return {"interior": (0.5, 0.5), "end": (1.0, 0.5)}.get(self.arrangement, (1.0, 1.0))


def stands(beam: EdgeBeam | None) -> bool:
    """Whether less than a quarter of the beam lies below the shell's edge."""
    return beam is not None and beam.centre > beam.depth / 4


def height_above(beam: EdgeBeam | None) -> float:
    return max(beam.centre + beam.depth / 2, 0.0) if beam else 0.0


def depth_below(beam: EdgeBeam | None) -> float:
    return max(beam.depth / 2 - beam.centre, 0.0) if beam else 0.0


def _assume_choice(sheet: Worksheet, name: str, choice: str) -> str:
    sheet.quantities[name] = replace(sheet.quantities[name], default=choice)
    return sheet.choice(name)


def _typed_beam(sheet: Worksheet) -> EdgeBeam | None:
    width, depth = (sheet.optional(name) for name in _BEAM)
    if not width and not depth:
        return None
    sheet.require(*_BEAM)
    if not width or not depth:
        sheet.notes.append("EdgeBeamWidth or EdgeBeamDepth is zero, so the vault has no edge beams.")
        return None
    return edge_beam(
        width, depth, sheet.has("Arrangement") and sheet.choice("Arrangement") == "single-upstand"
    )


def _resized_beam(sheet: Worksheet, beam: EdgeBeam | None) -> EdgeBeam | None:
    """A beam grows away from the shell: down if it hangs, up if it stands."""
    if beam is None:
        return _typed_beam(sheet) if any(sheet.overridden(name) for name in _BEAM) else None
    width = sheet.number("EdgeBeamWidth") if sheet.overridden("EdgeBeamWidth") else beam.width
    depth = sheet.number("EdgeBeamDepth") if sheet.overridden("EdgeBeamDepth") else beam.depth
    if not width or not depth:
        return None
    centre = beam.centre + (depth - beam.depth) / 2 * (1 if stands(beam) else -1)
    return EdgeBeam(width, depth, min(max(centre, -depth / 2), depth / 2) if depth < beam.depth else centre)


def _closest_profile(shape: VaultShape, width: float, rise: float) -> str:
    def misfit(profile: str) -> float:
        return float(np.abs(np.interp(y, *profile_midline(width, rise, profile).T) - z).max())

    y, z = shape.midline.T
    return min(("parabola", "circle"), key=misfit)


def _overridden(sheet: Worksheet, shape: VaultShape) -> VaultShape:
    width, rise = (float(extent) for extent in np.ptp(shape.midline, axis=0))
    measured = {"Length": shape.length, "Width": width, "Rise": rise, "Thickness": shape.thickness}
    size = {name: sheet.assume(name, value, "measured", Source.GEOMETRY) for name, value in measured.items()}
    if sheet.has("Profile"):
        profile = sheet.choice("Profile")
    else:
        profile = _assume_choice(sheet, "Profile", _closest_profile(shape, width, rise))
    midline = shape.midline
    if sheet.overridden("Profile") or sheet.overridden("Width") or sheet.overridden("Rise"):
        if shape.limits:
            midline = midline * [size["Width"] / width, size["Rise"] / rise if rise else 1.0]
        else:
            midline = profile_midline(size["Width"], size["Rise"], profile)
    beams = _resized_beam(sheet, shape.beams[0]), _resized_beam(sheet, shape.beams[1])
    return replace(shape, length=size["Length"], thickness=size["Thickness"], midline=midline, beams=beams)


def _assumed_beam(sheet: Worksheet, thickness: float) -> EdgeBeam | None:
    """Typed steel below the shell lies in a beam, even where its size is left out."""
    hangs = not sheet.has("Arrangement") or sheet.choice("Arrangement") in ("interior", "single", "end")
    if any(map(sheet.has, _BEAM)) or not hangs or (sheet.optional("SteelDepth") or 0.0) <= thickness:
        return None
    depth = sheet.number("SteelDepth") / STEEL_DEPTH_SHARE
    sheet.notes.append(
        "The edge beams' size is assumed, for the finite elements and for their weight where there is no "
        "EdgeBeamLoad; give EdgeBeamDepth and EdgeBeamWidth."
    )
    return edge_beam(
        sheet.assume("EdgeBeamWidth", _USUAL_BEAM_WIDTH, "as in the paper's market hall"),
        sheet.assume("EdgeBeamDepth", depth, "4/3 of SteelDepth, as in the paper's market hall"),
    )


def _typed(sheet: Worksheet) -> VaultShape:
    names = ("Length", "Width", "Rise", "Thickness")
    sheet.require(*names)
    length, width, rise, thickness = (sheet.number(name) for name in names)
    beam = _typed_beam(sheet) or _assumed_beam(sheet, thickness)
    return typed_shape(length, width, rise, thickness, sheet.choice("Profile"), beam)


def _read_arrangement(sheet: Worksheet, shape: VaultShape) -> str:
    standing = all(stands(beam) for beam in shape.beams)
    arrangement = _assume_choice(sheet, "Arrangement", "single-upstand" if standing else "single")
    if arrangement == "single" and standing:
        sheet.notes.append("The edge beams stand up, so Arrangement single is calculated as single-upstand.")
        return "single-upstand"
    if arrangement == "single-upstand" and not any(stands(beam) for beam in shape.beams):
        if not any(shape.beams):
            sheet.require(*_BEAM)
        raise ImpossibleInput(
            "Arrangement single-upstand needs edge beams that stand up, and this vault has none; use single"
        )
    return arrangement


def read_layout(sheet: Worksheet, measured: VaultShape | None) -> Layout:
    shape = _typed(sheet) if measured is None else _overridden(sheet, measured)
    half_width, rise = sheet.number("Width") / 2, sheet.number("Rise")
    if (measured is None or sheet.overridden("Thickness")) and shape.thickness >= half_width:
        raise ImpossibleInput(
            f"Thickness {Dimension.SMALL_LENGTH.show(shape.thickness)} is no shell at a Width of "
            f"{Dimension.LENGTH.show(2 * half_width)}; check both and their units"
        )
    angle = half_angle(half_width, rise) if sheet.choice("Profile") == "circle" else 0.0
    if angle > np.pi / 2 + 1e-9 and (measured is None or shape.midline is not measured.midline):
        # More than half a circle overhangs its own edges, which no mid-line with rising y describes.
        shape = replace(shape, faithful=False)
    return Layout(shape, _read_arrangement(sheet, shape), half_width, rise, angle)

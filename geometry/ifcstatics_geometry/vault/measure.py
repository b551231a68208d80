"""Puts a vault's profile and its survey along the length together."""

import numpy as np

from ifcstatics_geometry import frames
from ifcstatics_geometry.measurement import Array, MeasuredBeam, MeasuredVault
from ifcstatics_geometry.mesh import LINEAR_DEFLECTION, Mesh
from ifcstatics_geometry.regions import grown, polygons_of, rings_of
from ifcstatics_geometry.sections import Plane
from ifcstatics_geometry.strips import Strip, strip_of
from ifcstatics_geometry.vault.barrel import Barrel, find_barrel
from ifcstatics_geometry.vault.lengthwise import survey
from ifcstatics_geometry.vault.profile import Profile, profile_of

MOST_SLOPE = np.radians(3)
# As shares of the width, of the rise and of the thickness.
MOST_EAVES_DIFFERENCE = 0.01
MOST_MISFIT = 0.025
MOST_THICKNESS_RANGE = 0.2


def measure_vault(mesh: Mesh, up: Array) -> MeasuredVault:
    """`up` is the world's vertical in the mesh's coordinates."""
    up = frames.unit(np.asarray(up, dtype=np.float64))
    barrel = find_barrel(frames.cleaned(mesh), up)
    region, strip = barrel.bay, barrel.strip
    if barrel.bays == 1 and barrel.slicer.is_exact:
        region = barrel.slicer.cut(Plane.at_x(barrel.breaks[barrel.typical :][:2].mean()), exact=True)
        strip = strip_of(region, roof=True) or strip
    profile = profile_of(region, strip)
    along = survey(barrel, slack=strip.thickness / 10 + max(profile.facet_depth, LINEAR_DEFLECTION))
    start, length = barrel.breaks[0], float(np.ptp(barrel.breaks))
    origin = np.array([profile.midline[[0, -1], 0].mean(), profile.midline[[0, -1], 1].min()])
    midline = profile.midline - origin
    dimensions = _dimensions(midline, profile, length, strip.thickness)
    unlike = [*_body_limits(barrel, up), *along.limits, *profile.limits, *_thickness_limits(strip, profile)]
    notes = [*along.notes, *barrel.slicer.notes]
    if profile.facet_depth > strip.thickness / 10:
        notes.append(f"The shell is faceted, up to {1000 * profile.facet_depth:.0f} mm off its smooth curve.")
    rings = [np.vstack([ring, ring[:1]]) - origin for ring in rings_of(region)]
    crown = midline[midline[:, 1].argmax()]
    return MeasuredVault(
        frame=frames.shifted(barrel.frame, start, *origin),
        dimensions=dimensions,
        fit_error=max(
            profile.misfit, profile.facet_depth, along.deviation, (strip.thickest - strip.thinnest) / 2
        ),
        limits=(*unlike, *_profile_limits(midline, profile, barrel)),
        faithful=not unlike,
        notes=tuple(notes),
        lines=(
            np.array([[0.0, *crown], [length, *crown]]),
            *(np.insert(ring, 0, x, axis=1) for x in (0.0, length / 2, length) for ring in rings),
        ),
        midline=midline,
        beams=profile.beams,
    )


def _rise(midline: Array) -> float:
    """Above the chord between the edges, at the summit between the sampled points."""
    above = midline[:, 1] - np.interp(midline[:, 0], midline[[0, -1], 0], midline[[0, -1], 1])
    return float(above.max())


def _dimensions(midline: Array, profile: Profile, length: float, thickness: float) -> dict[str, float | str]:
    dimensions: dict[str, float | str] = {
        "Length": length,
        "Width": float(midline[-1, 0] - midline[0, 0]),
        "Rise": _rise(midline),
        "Thickness": thickness,
        "Profile": profile.name,
    }
    if beams := [beam for beam in profile.beams if beam]:
        dimensions["EdgeBeamDepth"] = min(beam.depth for beam in beams)
        dimensions["EdgeBeamWidth"] = min(beam.width for beam in beams)
    return dimensions


def _body_limits(barrel: Barrel, up: Array) -> list[str]:
    limits = []
    if barrel.bays > 1:
        limits.append(f"the body holds a row of {barrel.bays} vaults; model each as an element of its own")
    elif (pieces := len(polygons_of(grown(barrel.bay, barrel.slicer.gap / 2)))) > 1:
        limits.append(f"long openings or gaps part the cross-section into {pieces} pieces")
    elif barrel.is_hollow:
        limits.append("the cross-section is hollow or closed")
    slope = np.arcsin(abs(barrel.frame[:3, 0] @ up))
    if slope > MOST_SLOPE:
        limits.append(f"the vault slopes by {np.degrees(slope):.1f}° along its length")
    return limits


def _thickness_limits(strip: Strip, profile: Profile) -> list[str]:
    # Facets of the two faces that are out of step make the thickness ripple by their depth.
    ripple = min(2 * profile.facet_depth, strip.thickness / 4)
    if strip.thickest - strip.thinnest <= MOST_THICKNESS_RANGE * strip.thickness + ripple:
        return []
    return [f"the thickness varies from {1000 * strip.thinnest:.0f} to {1000 * strip.thickest:.0f} mm"]


def _profile_limits(midline: Array, profile: Profile, barrel: Barrel) -> list[str]:
    limits = []
    eaves = abs(midline[-1, 1] - midline[0, 1])
    if eaves > MOST_EAVES_DIFFERENCE * np.ptp(midline[:, 0]):
        limits.append(f"the vault is not symmetric: its edges are {eaves:.3f} m apart in height")
    elif not _alike(*profile.beams):
        limits.append("the vault is not symmetric: its two edge beams differ, or it has only one")
    if np.ptp(midline[:, 0]) > 1.005 * (midline[-1, 0] - midline[0, 0]):
        limits.append("the vault is a horseshoe: it is wider than its edges are apart")
    if profile.misfit > MOST_MISFIT * _rise(midline):
        limits.append(
            f"the profile is neither a parabola nor a circle: it is {profile.misfit:.3f} m off the nearer"
        )
    slabs = barrel.slicer.mesh.piece_of_face.max() + 1
    if slabs >= 5 and profile.facet_depth > barrel.strip.thickness / 2:
        limits.append(
            f"the roof is a folded plate: its flat slabs are {profile.facet_depth:.3f} m off the curve"
        )
    return limits


def _alike(left: MeasuredBeam | None, right: MeasuredBeam | None) -> bool:
    if left is None or right is None:
        return left is right
    depths = max(abs(left.depth - right.depth), abs(left.centre - right.centre))
    return depths < 0.05 * left.depth and abs(left.width - right.width) < 0.1 * left.width

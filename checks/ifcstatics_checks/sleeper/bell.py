"""The equations of the 1963 paper: bell-shaped ballast pressure, and riding on a hump.

Numbers in brackets are the paper's. Sagging is positive.
"""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array

LIFT_OFF = 0.115
"""The |r|/b at which a tamped end lifts off the ballast (Appendix I)."""


@dataclass(frozen=True)
class Track:
    """Two tamped lengths b, joined by an untamped bar d, on their ballast."""

    length: float
    rail_centres: float
    tamped_length: float
    end_stiffness: float
    """EI1, N·m²."""
    bar_stiffness: float
    """EI2, N·m²."""
    spring: float
    """D, N/m."""
    compliance: float
    """ψ, 1/(N·m)."""
    concentration: float

    @property
    def bar_length(self) -> float:
        return self.length - 2 * self.tamped_length

    @property
    def eccentricity(self) -> float:
        """e: how far the rail stands inboard of the middle of its tamped length, in m."""
        return (self.length - self.rail_centres - self.tamped_length) / 2


@dataclass(frozen=True)
class Seat:
    """A rail load S, its eccentricity e and the share δ of it that the hump carries."""

    load: float
    eccentricity: float
    riding: float


def spring_constant(bedding_modulus: float, width: float, tamped_length: float) -> float:
    """D = C·v·b, in N/m."""
    return bedding_modulus * width * tamped_length


def estimated_compliance(spring: float, tamped_length: float) -> float:
    """ψ = 17/(D·b²), the rotation of a tamped length per moment, in 1/(N·m) (21)."""
    return 17 / (spring * tamped_length**2)


def measured_compliance(load: float, offset: float, settlement: float) -> float:
    """ψ = Δy/(G·e²) from a plate test, in 1/(N·m) (25)."""
    return settlement / (load * offset**2)


def shape_constant(concentration: float) -> float:
    """c = 3/28 − 4ρ/105."""
    return 3 / 28 - 4 * concentration / 105


def end_rotation(track: Track, seat: Seat) -> float:
    """T: the rotation of a tamped length's inner end if it were hinged there, in rad (12)."""
    b, e, delta = track.tamped_length, seat.eccentricity, seat.riding
    bell = (1 - delta) * shape_constant(track.concentration) + 0.75 * delta
    bending = (e**2 / 2 - bell * b**2 / 4) / track.end_stiffness
    return seat.load * ((e - delta * b / 2) * track.compliance + bending)


def hump_refinement(track: Track, spacing: float, hump_spring: float) -> float:
    """Δm: what the hump's own spring D1 adds to 2EI1 times the denominator of (2), in m (27, 28)."""
    b, d, a, psi = track.tamped_length, track.bar_length, spacing, track.compliance
    ei1, ei2 = track.end_stiffness, track.bar_stiffness
    p0 = (d**2 - a**2) / (2 * ei2 * psi * b**2 + 8 * ei2 / hump_spring + (d - a) ** 2 * (d + 2 * a) / 3)
    return (ei1 * psi * b - ei1 / ei2 * (d**2 - a**2) / 4) * p0


def straight_joint_moment(track: Track, seat: Seat, spacing: float, refinement: float = 0.0) -> float:
    """MB, the moment at the inner end of a tamped length on straight track, in N·m (2)."""
    b, d = track.tamped_length, track.bar_length
    bar_rotation = seat.riding * seat.load * (d**2 - spacing**2) / (8 * track.bar_stiffness)
    flexibility = (
        track.compliance + (b + refinement) / (2 * track.end_stiffness) + d / (2 * track.bar_stiffness)
    )
    return (end_rotation(track, seat) + bar_rotation) / flexibility


def shifted_eccentricity(eccentricity: float, load: float, overturning: float) -> float:
    """eh = e − h·H/Sb: the lateral force's moment h·H moves the rail load outwards, in m."""
    return eccentricity - overturning / load


def hump_shares(bar_length: float, force: float, offset: float) -> tuple[float, float]:
    """δ·Sb and δ'·Sj: what a hump force R, z off centre, takes from the outer and inner end, in N."""
    return force * (0.5 + offset / bar_length), force * (0.5 - offset / bar_length)


def flexibilities(track: Track) -> tuple[float, float]:
    """m11 and m12, in m (20)."""
    b, d = track.tamped_length, track.bar_length
    turning = 2 * track.end_stiffness * track.compliance
    bar = track.end_stiffness / track.bar_stiffness * d
    coupling = (turning * b - shape_constant(track.concentration) * b**2) / (2 * d)
    return turning + b + 2 * bar / 3 + coupling, bar / 3 - coupling


def tilt(track: Track, outer: Seat, inner: Seat) -> float:
    """γ: the slope from the unequal settlement of the two ends, in rad (18)."""
    difference = (1 - outer.riding) * outer.load - (1 - inner.riding) * inner.load
    return difference / (track.spring * track.rail_centres)


def joint_gaps(track: Track, outer: Seat, inner: Seat, offset: float) -> tuple[float, float]:
    """The kinks φb + φd ± γ at the two joints if they were hinges, in rad (17, 22)."""

    def gap(seat: Seat, z: float) -> float:
        half = track.bar_length / 2
        bar = seat.riding * seat.load * (half - z) * (half + z / 3) / (2 * track.bar_stiffness)
        return end_rotation(track, seat) + bar

    slope = tilt(track, outer, inner)
    return gap(outer, offset) + slope, gap(inner, -offset) - slope


def curved_joint_moments(track: Track, outer: Seat, inner: Seat, offset: float) -> tuple[float, float]:
    """MB and MJ in a curve, in N·m (19, with the minus that the printed (22) lacks)."""
    m11, m12 = flexibilities(track)
    first, second = joint_gaps(track, outer, inner, offset)
    scale = 2 * track.end_stiffness / (m11**2 - m12**2)
    return scale * (m11 * first - m12 * second), scale * (m11 * second - m12 * first)


def pressure_offset(track: Track, seat: Seat, joint_moment: float) -> float:
    """r: how far the ballast's resultant lies inboard of the middle of the tamped length, in m (3)."""
    lever = seat.eccentricity - seat.riding * track.tamped_length / 2 - joint_moment / seat.load
    return lever / (1 - seat.riding)


def no_tension_limit(concentration: float) -> float:
    """The |r|/b beyond which the pressure (1) turns negative at one end."""
    return (15 - 8 * concentration) / 30


def pressure_coefficients(concentration: float, offset_ratio: float) -> tuple[float, float, float, float]:
    """β1 to β4 of the pressure (1), for x = r/b."""
    rho, x = concentration, offset_ratio
    return (
        40 * (2 * rho - 3),
        40 * (3 * x + 4 * rho - 6),
        6 * (30 * x + 16 * rho - 25),
        2 * (30 * x + 8 * rho - 15),
    )


def end_forces(track: Track, seat: Seat, joint_moment: float, distance: Array) -> tuple[Array, Array, Array]:
    """Pressure (N/m), shear (N) and moment (N·m) at distances from the outer end (1, 4, 5)."""
    b = track.tamped_length
    x = pressure_offset(track, seat, joint_moment) / b
    beta1, beta2, beta3, beta4 = pressure_coefficients(track.concentration, x)
    xi, carried = distance / b, (1 - seat.riding) * seat.load
    past_rail = np.maximum(distance - (b / 2 + seat.eccentricity), 0.0)
    pressure = carried / b * xi * (((beta1 * xi - beta2) * xi + beta3) * xi - beta4)
    shear = carried * xi**2 * (((beta1 / 5 * xi - beta2 / 4) * xi + beta3 / 3) * xi - beta4 / 2)
    moment = carried * b * xi**3 * (((beta1 / 30 * xi - beta2 / 20) * xi + beta3 / 12) * xi - beta4 / 6)
    return pressure, shear - seat.load * (past_rail > 0), moment - seat.load * past_rail


def bar_forces(
    length: float, joint_moments: tuple[float, float], humps: tuple[tuple[float, float], ...], distance: Array
) -> tuple[Array, Array]:
    """Shear (N) and moment (N·m) along the bar, under upward forces given as (distance, force) (5c, 23, 24).

    The shear includes (MJ − MB)/d, which the printed (23) leaves out.
    """
    first, second = joint_moments
    start = (second - first - sum(force * (length - at) for at, force in humps)) / length
    shear, moment = np.full_like(distance, start), first + start * distance
    for at, force in humps:
        shear += force * (distance > at)
        moment += force * np.maximum(distance - at, 0.0)
    return shear, moment

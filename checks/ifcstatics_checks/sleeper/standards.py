"""Design moments after UIC 713 and AS 1085.14.

The standards themselves were not read: these formulas reproduce a published comparison of the two.
"""

SEAT_LOAD_PER_AXLE = 0.5 * 1.5 * 0.5 * 1.35
"""S over the axle load: one wheel, speed, the share on one sleeper, uneven support."""

UIC_SEAT_HOGGING, UIC_CENTRE_SAGGING = 0.5, 0.7
AS_SEAT_HOGGING = 0.67


def uic_seat_load(seat_load: float) -> float:
    """R = 1.6·S, in N."""
    return 1.6 * seat_load


def uic_seat_moment(load: float, length: float, rail_centres: float, foot: float, height: float) -> float:
    """R·[(L − t)/2 − (rail foot + seat height)/2]/4, in N·m."""
    return load * ((length - rail_centres) / 2 - (foot + height) / 2) / 4


def centre_moment(load: float, length: float, rail_centres: float) -> float:
    """−R·(2t − L)/4, from uniform support along the whole sleeper, in N·m; the same in both standards."""
    return -load * (2 * rail_centres - length) / 4


def as_seat_load(axle_load: float) -> float:
    """R = 2.5 × 0.52 × half the axle load, in N."""
    return 2.5 * 0.52 * axle_load / 2


def as_seat_moment(load: float, length: float, rail_centres: float) -> float:
    """R·(L − t)/8, in N·m."""
    return load * (length - rail_centres) / 8


def as_centre_sagging(load: float, length: float, rail_centres: float) -> float:
    """0.05·R·(L − t), in N·m."""
    return 0.05 * load * (length - rail_centres)


def uniform_pressure(load: float, length: float, rail_centres: float, width: float) -> float:
    """R/(v·(L − t)): the even pressure that both seat formulas assume, in Pa."""
    return load / (width * (length - rail_centres))

"""The load cases of the bell method, with their working."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array, Table, Term
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.sleeper import bell, stations
from ifcstatics_checks.sleeper.actions import Actions, LoadCase, envelope_of_cases, grid
from ifcstatics_checks.sleeper.bell_ends import record_end, seat_terms
from ifcstatics_checks.sleeper.inputs import PAPER, Curve, OutsideRange, Sleeper
from ifcstatics_checks.symbols import Working
from ifcstatics_checks.worksheet import ImpossibleInput, Worksheet

_ROTATION = "{S}·[({e} − {δ}·{b}/2)·{ψ} − ((1 − {δ})·{c} + 0.75·{δ})·{b}²/(4·{EI1}) + {e}²/(2·{EI1})]"
_STRAIGHT = "[{T} + {δ}·{S}·({d}² − {a}²)/(8·{EI2})] / [{ψ} + ({b} + {Δm})/(2·{EI1}) + {d}/(2·{EI2})]"
_REFINEMENT = (
    "[{EI1}·{ψ}·{b} − ({EI1}/{EI2})·({d}² − {a}²)/4]·({d}² − {a}²) / "
    "[2·{EI2}·{ψ}·{b}² + 8·{EI2}/{D1} + ({d} − {a})²·({d} + 2·{a})/3]"
)


@dataclass(frozen=True)
class Solution:
    """One case with its two redundant moments known; the outer rail comes first."""

    name: str
    seats: tuple[bell.Seat, bell.Seat]
    joint_moments: tuple[float, float]
    humps: tuple[tuple[float, float], ...]
    """Upward forces on the bar, as (distance from its start, force)."""


def _symbols(track: bell.Track) -> dict[str, Term]:
    return {
        "L": (track.length, D.LENGTH),
        "t": (track.rail_centres, D.LENGTH),
        "b": (track.tamped_length, D.LENGTH),
        "EI1": (track.end_stiffness, D.BENDING_STIFFNESS),
        "EI2": (track.bar_stiffness, D.BENDING_STIFFNESS),
        "D": (track.spring, D.LINE_FORCE),
        "ψ": (track.compliance, D.ROTATION_PER_MOMENT),
        "ρ": (track.concentration, D.NUMBER),
    }


def _rotation(working: Working, title: str, symbol: str, track: bell.Track, seat: bell.Seat) -> None:
    working.step(
        title, symbol, _ROTATION, (bell.end_rotation(track, seat), D.NUMBER), "12", **seat_terms(seat)
    )


def _read_riding(working: Working, sleeper: Sleeper) -> tuple[float, float]:
    """The hump's spacing a and the refinement Δm."""
    sheet, track, shape = working.sheet, sleeper.track, sleeper.shape
    spacing = sheet.assume("RidingSpacing", track.bar_length / 3, "a third of the untamped length")
    if spacing > track.bar_length * (1 + 1e-9):
        raise ImpossibleInput(
            f"RidingSpacing {D.LENGTH.show(spacing)} must be at most the untamped length "
            f"{D.LENGTH.show(track.bar_length)}, which is Length − 2 × TampedLength"
        )
    if not sheet.flag("RidingRefinement"):
        return spacing, 0.0
    width = float(stations.between(shape, shape.sole_width, track.tamped_length, track.length / 2).mean())
    spring = bell.spring_constant(sleeper.bedding / 2, width, track.bar_length / 2)
    value = bell.hump_refinement(track, spacing, spring), D.LENGTH
    terms = {"a": (spacing, D.LENGTH), "D1": (spring, D.LINE_FORCE)}
    return spacing, working.step("The hump's own stiffness", "Δm", _REFINEMENT, value, "27, 28", **terms)


def _straight(working: Working, sleeper: Sleeper, riding: float) -> Solution:
    track, name = sleeper.track, "Straight, riding" if riding else "Straight"
    spacing, refinement = _read_riding(working, sleeper) if riding else (0.0, 0.0)
    seat = bell.Seat(sleeper.seat_load, track.eccentricity, riding)
    _rotation(working, f"{name}: rotation of a hinged end", "T", track, seat)
    moment = working.step(
        f"{name}: moment at the inner end of b",
        "MB",
        _STRAIGHT if refinement else _STRAIGHT.replace("({b} + {Δm})", "{b}"),
        (bell.straight_joint_moment(track, seat, spacing, refinement), D.MOMENT),
        "2",
        a=(spacing, D.LENGTH),
    )
    force, first = riding * seat.load, (track.bar_length - spacing) / 2
    if riding:
        centre = moment - force * first, D.MOMENT
        working.step(f"{name}: centre moment", "Mc", "{MB} − {δ}·{S}·({d} − {a})/2", centre, "5c")
    return Solution(name, (seat, seat), (moment, moment), ((first, force), (first + spacing, force)))


def _curve_seats(sleeper: Sleeper, curve: Curve, force: float) -> tuple[bell.Seat, bell.Seat]:
    track = sleeper.track
    heavy, light = sleeper.seat_load + curve.imbalance, sleeper.seat_load - curve.imbalance
    outer_share, inner_share = bell.hump_shares(track.bar_length, force, curve.hump_offset)
    if outer_share >= heavy or inner_share >= light:
        raise OutsideRange(
            f"in the curve a hump force of {D.FORCE.show(force)} takes the whole load off one end; "
            "check CurveRidingForce and LoadImbalance"
        )
    shifted = bell.shifted_eccentricity(track.eccentricity, heavy, curve.overturning)
    return bell.Seat(heavy, shifted, outer_share / heavy), bell.Seat(
        light, track.eccentricity, inner_share / light
    )


def _curved(working: Working, sleeper: Sleeper, curve: Curve, force: float) -> Solution:
    track, name, z = sleeper.track, "Curve, riding" if force else "Curve", curve.hump_offset
    outer, inner = _curve_seats(sleeper, curve, force)
    working.symbols |= {
        "Sb": (outer.load, D.FORCE),
        "Sj": (inner.load, D.FORCE),
        "δb": (outer.riding, D.NUMBER),
        "δj": (inner.riding, D.NUMBER),
        "R": (force, D.FORCE),
        "z": (z, D.LENGTH),
        "e": (track.eccentricity, D.LENGTH),
        "hH": (curve.overturning, D.MOMENT),
    }
    working.step(
        f"{name}: eccentricity of the outer load", "eh", "{e} − {hH}/{Sb}", (outer.eccentricity, D.LENGTH)
    )
    _rotation(working, f"{name}: rotation of the hinged outer end", "Tb", track, outer)
    _rotation(working, f"{name}: rotation of the hinged inner end", "Tj", track, inner)
    formula = "[(1 − {δb})·{Sb} − (1 − {δj})·{Sj}]/({D}·{t})"
    working.step(f"{name}: tilt", "γ", formula, (bell.tilt(track, outer, inner), D.NUMBER), "18")
    first, second = bell.joint_gaps(track, outer, inner, z)
    formula = "{Tb} + {δb}·{Sb}·({d}/2 − {z})·({d}/2 + {z}/3)/(2·{EI2}) + {γ}"
    working.step(f"{name}: kink at the outer hinge", "φb", formula, (first, D.NUMBER), "17, 22")
    formula = "{Tj} + {δj}·{Sj}·({d}/2 + {z})·({d}/2 − {z}/3)/(2·{EI2}) − {γ}"
    working.step(f"{name}: kink at the inner hinge", "φj", formula, (second, D.NUMBER), "17, 22")
    moments = bell.curved_joint_moments(track, outer, inner, z)
    for side, symbol, own, other, moment in (
        ("outer", "MB", "{φb}", "{φj}", moments[0]),
        ("inner", "MJ", "{φj}", "{φb}", moments[1]),
    ):
        formula = "2·{EI1}·({m11}·" + own + " − {m12}·" + other + ")/({m11}² − {m12}²)"
        working.step(f"{name}: moment at the {side} joint", symbol, formula, (moment, D.MOMENT), "19")
    if force:
        d = track.bar_length
        centre = -(force * (d**2 / 4 - z**2) - moments[0] * (d / 2 + z) - moments[1] * (d / 2 - z)) / d
        formula = "−[{R}·({d}²/4 − {z}²) − {MB}·({d}/2 + {z}) − {MJ}·({d}/2 − {z})]/{d}"
        working.step(f"{name}: moment over the hump", "Mc", formula, (centre, D.MOMENT), "24")
    return Solution(name, (outer, inner), moments, ((track.bar_length / 2 - z, force),))


def _solutions(working: Working, sleeper: Sleeper) -> list[Solution]:
    track = sleeper.track
    working.step("Untamped length", "d", "{L} − 2·{b}", (track.bar_length, D.LENGTH))
    working.step("Eccentricity of the rail", "e", "({L} − {t} − {b})/2", (track.eccentricity, D.LENGTH))
    working.step(
        "Shape constant", "c", "3/28 − 4·{ρ}/105", (bell.shape_constant(track.concentration), D.NUMBER)
    )
    ridings = sorted({0.0, working.sheet.number("RidingFactor")})
    solutions = [_straight(working, sleeper, riding) for riding in ridings]
    if curve := sleeper.curve:
        m11, m12 = bell.flexibilities(track)
        formula = "2·{EI1}·{ψ}·(1 + {b}/(2·{d})) + {b} + 2·({EI1}/{EI2})·{d}/3 − {c}·{b}²/(2·{d})"
        working.step("Flexibility of a joint", "m11", formula, (m11, D.LENGTH), "20a")
        formula = "−{EI1}·{ψ}·{b}/{d} + ({EI1}/{EI2})·{d}/3 + {c}·{b}²/(2·{d})"
        working.step("Flexibility between the joints", "m12", formula, (m12, D.LENGTH), "20b")
        if abs(m12) >= m11:
            raise OutsideRange(
                "the sleeper is too flexible on its ballast for the curve equations (m11 ≤ |m12|); "
                "use SleeperMethod winkler"
            )
        solutions += [_curved(working, sleeper, curve, force) for force in sorted({0.0, curve.hump_force})]
    return solutions


def _rails(track: bell.Track, solution: Solution) -> tuple[float, float]:
    outer, inner = (track.tamped_length / 2 + seat.eccentricity for seat in solution.seats)
    return outer, track.length - inner


def load_case(sleeper: Sleeper, solution: Solution, x: Array) -> LoadCase:
    track, b = sleeper.track, sleeper.track.tamped_length
    forces = np.zeros((3, len(x)))
    left, right = x < b, x > track.length - b
    forces[:, left] = bell.end_forces(track, solution.seats[0], solution.joint_moments[0], x[left])
    forces[:, right] = bell.end_forces(
        track, solution.seats[1], solution.joint_moments[1], track.length - x[right]
    )
    forces[1, right] *= -1
    bar = ~(left | right)
    forces[1:, bar] = bell.bar_forces(track.bar_length, solution.joint_moments, solution.humps, x[bar] - b)
    return LoadCase(
        solution.name, x, forces[0] / sleeper.sole_width, forces[1], forces[2], _rails(track, solution)
    )


def _table(sleeper: Sleeper, solutions: list[Solution], cases: list[LoadCase]) -> Table:
    track, x = sleeper.track, cases[0].x
    bar = np.abs(x - track.length / 2) < track.bar_length / 2
    hair = 2 * stations.HAIR * track.length

    def seat_shear(side: int) -> tuple[float, ...]:
        return tuple(float(np.interp(case.rails[0] + side * hair, x, case.shear)) for case in cases)

    rows = (
        ("MB, outer joint", D.MOMENT, tuple(solution.joint_moments[0] for solution in solutions)),
        ("MJ, inner joint", D.MOMENT, tuple(solution.joint_moments[1] for solution in solutions)),
        ("Least moment in the middle", D.MOMENT, tuple(float(case.moment[bar].min()) for case in cases)),
        ("Peak at the outer seat", D.MOMENT, tuple(float(np.interp(c.rails[0], x, c.moment)) for c in cases)),
        ("Peak at the inner seat", D.MOMENT, tuple(float(np.interp(c.rails[1], x, c.moment)) for c in cases)),
        ("Shear outboard of the outer rail", D.FORCE, seat_shear(-1)),
        ("Shear inboard of the outer rail", D.FORCE, seat_shear(1)),
        ("Ballast pressure", D.STRESS, tuple(float(case.pressure.max()) for case in cases)),
    )
    return Table("Load cases of the bell method", tuple(case.name for case in cases), rows)


def bell_actions(sheet: Worksheet, sleeper: Sleeper) -> Actions:
    """With and without riding, on straight track and in the curve. Raises OutsideRange."""
    track, working = sleeper.track, Working(sheet, PAPER, _symbols(sleeper.track))
    solutions = _solutions(working, sleeper)
    for solution in solutions:
        ends = dict.fromkeys(zip(solution.seats, solution.joint_moments, strict=True))
        sides = (", outer end", ", inner end") if len(ends) > 1 else ("",)
        for (seat, moment), side in zip(ends, sides, strict=True):
            record_end(working, track, solution.name, side, seat, moment)
    humps = [track.tamped_length + at for solution in solutions for at, _ in solution.humps]
    x = grid(sleeper, [_rails(track, solution)[0] for solution in solutions], [track.tamped_length, *humps])
    cases = [load_case(sleeper, solution, x) for solution in solutions]
    sheet.table(_table(sleeper, solutions, cases))
    return envelope_of_cases(sleeper, cases, track.bar_length / 2)

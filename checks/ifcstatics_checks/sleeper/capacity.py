"""What the sleeper and its ballast can bear, set against a method's actions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifcstatics_checks.calculation import Array, Source
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.sleeper import stations
from ifcstatics_checks.sleeper.actions import Actions
from ifcstatics_checks.sleeper.inputs import Sleeper
from ifcstatics_checks.sleeper.prestress import Prestress, lower_tensile_strength, section_modulus
from ifcstatics_checks.sleeper.shape import SleeperShape
from ifcstatics_checks.virtual_work import round_up
from ifcstatics_checks.worksheet import ImpossibleInput, Worksheet

_PRESTRESS = ("PrestressForce", "PrestressHeight", "FlexuralTensileStrength")
_STATED = {
    "SeatMomentCapacity": ("sleeper-seat-moment", "Sagging at the rail seat"),
    "CentreMomentCapacity": ("sleeper-centre-moment", "Hogging at the centre"),
    "SeatHoggingCapacity": ("sleeper-seat-hogging", "Hogging at the rail seat"),
    "CentreSaggingCapacity": ("sleeper-centre-sagging", "Sagging at the centre"),
}
_REQUIRED = ("SeatMomentCapacity", "CentreMomentCapacity")


@dataclass(frozen=True)
class Rating:
    id: str
    title: str
    demand: float
    capacity: float
    dimension: D
    remedy: str


def _stated_demands(actions: Actions) -> dict[str, float]:
    moments = (actions.seat, -actions.centre, -actions.seat_hogging, actions.centre_sagging)
    return {name: max(moment, 0.0) + 0.0 for name, moment in zip(_STATED, moments, strict=True)}


def _at_least(name: str, value: float, dimension: D) -> str:
    return f"{name} of at least {dimension.show(round_up(value))}"


def _station_moments(shape: SleeperShape, actions: Actions, sagging: bool) -> tuple[Array, Array]:
    """Stations and the moment of one sign. The end faces carry none, and may have no section."""
    inside = np.abs(actions.x / shape.x[-1] - 0.5) < 0.5 - 1e-6
    return actions.x[inside], np.maximum(actions.highest if sagging else -actions.lowest, 0.0)[inside]


def bending_stress(shape: SleeperShape, actions: Actions) -> tuple[float, float, float]:
    """Position, moment and least section modulus of the station where M/W is largest."""
    x, sagging = _station_moments(shape, actions, True)
    moment = np.maximum(sagging, _station_moments(shape, actions, False)[1])
    modulus = np.minimum(section_modulus(shape, x, True), section_modulus(shape, x, False))
    worst = int(np.argmax(moment / modulus))
    return float(x[worst]), float(moment[worst]), float(modulus[worst])


def _cracking(shape: SleeperShape, prestress: Prestress, actions: Actions, sagging: bool) -> Rating:
    x, moment = _station_moments(shape, actions, sagging)
    capacity, modulus = prestress.cracking_moment(shape, x, sagging), section_modulus(shape, x, sagging)
    tension = prestress.tensile_strength + (moment - capacity) / modulus
    remedy = f"concrete with a {_at_least('FlexuralTensileStrength', float(tension.max()), D.STRESS)}"
    per_force = replace(prestress, force=1.0, tensile_strength=0.0).cracking_moment(shape, x, sagging)
    if (per_force > 0).all():
        force = float(((moment - prestress.tensile_strength * modulus) / per_force).max())
        remedy = f"a {_at_least('PrestressForce', force, D.FORCE)}, or {remedy}"
    face = "bottom" if sagging else "top"
    cracked_at_rest = bool((capacity <= 0).any())
    worst = int(np.argmax(tension if cracked_at_rest else moment / capacity))
    id, title = (
        f"sleeper-{face}-cracking",
        f"Cracking of the {face} face, {D.LENGTH.show(x[worst])} from the end",
    )
    if cracked_at_rest:
        return Rating(
            id, title, max(float(tension[worst]), 0.0), prestress.tensile_strength, D.STRESS, remedy
        )
    return Rating(id, title, float(moment[worst]), float(capacity[worst]), D.MOMENT, remedy)


@dataclass(frozen=True)
class Capacity:
    """Every capacity that was given in full; each is checked."""

    shape: SleeperShape
    stated: dict[str, float]
    prestress: Prestress | None
    bending_strength: float | None
    ballast_pressure: float | None

    def ratings(self, actions: Actions) -> Iterator[Rating]:
        demands = _stated_demands(actions)
        for name, capacity in self.stated.items():
            remedy = f"a sleeper with a {_at_least(name, demands[name], D.MOMENT)}"
            yield Rating(*_STATED[name], demands[name], capacity, D.MOMENT, remedy)
        if self.prestress:
            yield from (_cracking(self.shape, self.prestress, actions, sagging) for sagging in (True, False))
        if self.bending_strength:
            x, moment, modulus = bending_stress(self.shape, actions)
            title = f"Bending stress, {D.LENGTH.show(x)} from the end"
            remedy = f"a material with a {_at_least('BendingStrength', moment / modulus, D.STRESS)}"
            yield Rating(
                "sleeper-bending-stress", title, moment / modulus, self.bending_strength, D.STRESS, remedy
            )
        if self.ballast_pressure:
            remedy = (
                f"ballast with an {_at_least('AllowableBallastPressure', actions.pressure, D.STRESS)}, "
                f"or all loads divided by {round_up(actions.pressure / self.ballast_pressure):g}"
            )
            title = "Ballast pressure"
            yield Rating(
                "sleeper-ballast-pressure", title, actions.pressure, self.ballast_pressure, D.STRESS, remedy
            )


def _lacking_heights(sheet: Worksheet, shape: SleeperShape) -> list[str]:
    return [] if shape.heights_known else [n for n in ("SeatHeight", "CentreHeight") if not sheet.has(n)]


def _read_prestress(sheet: Worksheet, sleeper: Sleeper) -> Prestress | None:
    given = [name for name in _PRESTRESS if sheet.has(name)]
    if not given:
        return None
    if (family := sheet.choice("MaterialFamily")) != "concrete":
        sheet.notes.append(f"Not used, as the sleeper is {family} and not concrete: {', '.join(given)}.")
        return None
    known = [*given, "FlexuralTensileStrength"] if sheet.has("ConcreteStrength") else given
    shape = sleeper.shape
    if missing := [name for name in _PRESTRESS if name not in known] + _lacking_heights(sheet, shape):
        message = f"the cracking moment also needs {', '.join(missing)}"
        sheet.incomplete("sleeper-cracking", "Cracking of the prestressed concrete", message, tuple(missing))
        return None
    if not sheet.has("FlexuralTensileStrength"):
        strength = lower_tensile_strength(sheet.number("ConcreteStrength"))
        sheet.assume("FlexuralTensileStrength", strength, "fctk,0.05 of ConcreteStrength", Source.MATERIAL)
    force, height, strength = (sheet.number(name) for name in _PRESTRESS)
    bottom = stations.undersides(shape)
    for distance in (sleeper.overhang, sleeper.track.length / 2):
        low, high = (stations.at(shape, level, distance) for level in (bottom, bottom + shape.height))
        if not low <= height <= high:
            raise ImpossibleInput(
                f"PrestressHeight {D.SMALL_LENGTH.show(height)} is outside the section, which reaches from "
                f"{D.SMALL_LENGTH.show(low)} to {D.SMALL_LENGTH.show(high)} above the sole"
            )
    sheet.not_checked.append("Losses and anchorage of the prestress, and compression of the concrete.")
    return Prestress(force, height, strength, sleeper.overhang / 2)


def _read_bending_strength(sheet: Worksheet, shape: SleeperShape) -> float | None:
    strength = sheet.optional("BendingStrength")
    if strength and (missing := _lacking_heights(sheet, shape)):
        message = f"a stress cannot be had from inertias alone; it needs {', '.join(missing)}"
        sheet.incomplete("sleeper-bending-stress", "Bending stress", message, tuple(missing))
        return None
    return strength


def read_capacity(sheet: Worksheet, sleeper: Sleeper) -> Capacity:
    """A capacity that is given in part is recorded as an INCOMPLETE check."""
    return Capacity(
        sleeper.shape,
        {name: sheet.number(name) for name in _STATED if sheet.has(name)},
        _read_prestress(sheet, sleeper),
        _read_bending_strength(sheet, sleeper.shape),
        sheet.optional("AllowableBallastPressure"),
    )


def _record_cracking_moments(sheet: Worksheet, sleeper: Sleeper, prestress: Prestress) -> None:
    shape = sleeper.shape
    for place, sign, distance in (
        ("Seat", "sagging", sleeper.overhang),
        ("Centre", "hogging", sleeper.track.length / 2),
    ):
        x, sagging = np.array([distance]), sign == "sagging"
        moment = sheet.step(
            f"Cracking moment, {sign} at the {place.lower()}",
            "Mcr",
            "({f} + {P}/{A})·{W} + {P}·{e}",
            (prestress.cracking_moment(shape, x, sagging)[0], D.MOMENT),
            "uncracked section",
            f=(prestress.tensile_strength, D.STRESS),
            P=(prestress.force, D.FORCE),
            A=(float(np.interp(distance, shape.x, shape.area)), D.AREA),
            W=(section_modulus(shape, x, sagging)[0], D.SECTION_MODULUS),
            e=(prestress.eccentricity(shape, x, sagging)[0], D.SMALL_LENGTH),
        )
        sheet.result(f"{place}CrackingMoment", moment)


def _record_unrated(sheet: Worksheet, capacity: Capacity, actions: Actions) -> None:
    """Say what is needed where no capacity covers a moment."""
    concrete = sheet.choice("MaterialFamily") == "concrete"
    instead = "PrestressForce, PrestressHeight and FlexuralTensileStrength" if concrete else "BendingStrength"
    for name, demand in _stated_demands(actions).items():
        if name in capacity.stated:
            continue
        id, title = _STATED[name]
        if name in _REQUIRED:
            need = _at_least(name, demand, D.MOMENT) if demand else name
            sheet.incomplete(id, title, f"needs a {need}, or else {instead}", (name,), (demand, D.MOMENT))
        elif demand:
            sheet.not_checked.append(
                f"{title} needs a {_at_least(name, demand, D.MOMENT)}; give it to check."
            )


def check_capacity(sheet: Worksheet, sleeper: Sleeper, capacity: Capacity, actions: Actions) -> None:
    if sleeper.shape.heights_known:
        x, moment, modulus = bending_stress(sleeper.shape, actions)
        title = f"Largest bending stress, {D.LENGTH.show(x)} from the end"
        terms = {"M": (moment, D.MOMENT), "W": (modulus, D.SECTION_MODULUS)}
        stress = sheet.step(title, "σ", "{M}/{W}", (moment / modulus, D.STRESS), "uncracked section", **terms)
        sheet.result("BendingStress", stress)
    if capacity.prestress:
        _record_cracking_moments(sheet, sleeper, capacity.prestress)
    for rating in capacity.ratings(actions):
        sheet.compare(
            rating.id, rating.title, rating.demand, rating.capacity, rating.dimension, rating.remedy
        )
    if not capacity.prestress and not capacity.bending_strength:
        _record_unrated(sheet, capacity, actions)
    if not capacity.ballast_pressure:
        sheet.not_checked.append(
            "Ballast pressure is reported only; give AllowableBallastPressure to check it."
        )

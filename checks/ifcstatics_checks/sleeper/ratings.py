"""What the sleeper and its ballast can bear, set against a method's actions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.sleeper.actions import Actions
from ifcstatics_checks.sleeper.prestress import (
    COMPRESSION_SHARE,
    Prestress,
    section_modulus,
)
from ifcstatics_checks.sleeper.shape import SleeperShape
from ifcstatics_checks.virtual_work import round_up

STATED = {
    "SeatMomentCapacity": ("sleeper-seat-moment", "Sagging at the rail seat"),
    "CentreMomentCapacity": ("sleeper-centre-moment", "Hogging at the centre"),
    "SeatHoggingCapacity": ("sleeper-seat-hogging", "Hogging at the rail seat"),
    "CentreSaggingCapacity": ("sleeper-centre-sagging", "Sagging at the centre"),
}


@dataclass(frozen=True)
class Rating:
    id: str
    title: str
    demand: float
    capacity: float
    dimension: D
    remedy: str


def stated_demands(actions: Actions) -> dict[str, float]:
    moments = (actions.seat, -actions.centre, -actions.seat_hogging, actions.centre_sagging)
    return {name: max(moment, 0.0) + 0.0 for name, moment in zip(STATED, moments, strict=True)}


def at_least(name: str, value: float, dimension: D) -> str:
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
    remedy = f"concrete with a {at_least('FlexuralTensileStrength', float(tension.max()), D.STRESS)}"
    per_force = replace(prestress, force=1.0, tensile_strength=0.0).cracking_moment(shape, x, sagging)
    if (per_force > 0).all():
        force = float(((moment - prestress.tensile_strength * modulus) / per_force).max())
        remedy = f"a {at_least('PrestressForce', force, D.FORCE)}, or {remedy}"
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


def _crushing(shape: SleeperShape, prestress: Prestress, actions: Actions, strength: float) -> Rating:
    (x, sagging), (_, hogging) = (_station_moments(shape, actions, sign) for sign in (True, False))
    stress = np.maximum(*(prestress.compression(shape, x, moment) for moment in (sagging, -hogging)))
    worst = int(np.argmax(stress))
    demand = float(stress[worst])
    title = f"Compression of the concrete against 0.6·fck, {D.LENGTH.show(x[worst])} from the end"
    needed = at_least("ConcreteStrength", demand / COMPRESSION_SHARE, D.STRESS)
    remedy = f"a {needed}, at the same ElasticModulus"
    return Rating("sleeper-compression", title, demand, COMPRESSION_SHARE * strength, D.STRESS, remedy)


@dataclass(frozen=True)
class Capacity:
    """Every capacity that was given in full; each is checked."""

    shape: SleeperShape
    stated: dict[str, float]
    prestress: Prestress | None
    bending_strength: float | None
    ballast_pressure: float | None

    def ratings(self, actions: Actions) -> Iterator[Rating]:
        demands = stated_demands(actions)
        for name, capacity in self.stated.items():
            remedy = f"a sleeper with a {at_least(name, demands[name], D.MOMENT)}"
            yield Rating(*STATED[name], demands[name], capacity, D.MOMENT, remedy)
        if self.prestress:
            yield from (_cracking(self.shape, self.prestress, actions, sagging) for sagging in (True, False))
            if self.prestress.concrete_strength:
                yield _crushing(self.shape, self.prestress, actions, self.prestress.concrete_strength)
        if self.bending_strength:
            x, moment, modulus = bending_stress(self.shape, actions)
            title = f"Bending stress, {D.LENGTH.show(x)} from the end"
            remedy = f"a material with a {at_least('BendingStrength', moment / modulus, D.STRESS)}"
            yield Rating(
                "sleeper-bending-stress", title, moment / modulus, self.bending_strength, D.STRESS, remedy
            )
        if self.ballast_pressure:
            remedy = (
                f"ballast with an {at_least('AllowableBallastPressure', actions.pressure, D.STRESS)}, "
                f"or all loads divided by {round_up(actions.pressure / self.ballast_pressure):g}"
            )
            title = "Ballast pressure"
            yield Rating(
                "sleeper-ballast-pressure", title, actions.pressure, self.ballast_pressure, D.STRESS, remedy
            )

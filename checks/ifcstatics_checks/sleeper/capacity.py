"""Reads the capacities, records their checks, and says which are lacking."""

import numpy as np

from ifcstatics_checks.calculation import Source
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.sleeper import stations
from ifcstatics_checks.sleeper.actions import Actions
from ifcstatics_checks.sleeper.inputs import Sleeper
from ifcstatics_checks.sleeper.prestress import Prestress, lower_tensile_strength, section_modulus
from ifcstatics_checks.sleeper.ratings import STATED, Capacity, at_least, bending_stress, stated_demands
from ifcstatics_checks.sleeper.shape import SleeperShape
from ifcstatics_checks.worksheet import ImpossibleInput, Worksheet

_PRESTRESS = ("PrestressForce", "PrestressHeight", "FlexuralTensileStrength")
_REQUIRED = ("SeatMomentCapacity", "CentreMomentCapacity")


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
    sheet.not_checked.append("Losses and anchorage of the prestress.")
    if not sheet.has("ConcreteStrength"):
        sheet.not_checked.append("Compression of the concrete; give ConcreteStrength to check it.")
    return Prestress(force, height, strength, sleeper.overhang / 2, sheet.optional("ConcreteStrength"))


def _read_bending_strength(sheet: Worksheet, shape: SleeperShape) -> float | None:
    strength = sheet.optional("BendingStrength")
    if strength and (missing := _lacking_heights(sheet, shape)):
        message = f"a stress cannot be had from inertias alone; it needs {', '.join(missing)}"
        sheet.incomplete("sleeper-bending-stress", "Bending stress", message, tuple(missing))
        return None
    if strength and not sheet.has("MaterialFamily") and not sheet.has("ElasticModulus"):
        sheet.notes.append("The stiffness is that of concrete; for timber or composite, give MaterialFamily.")
    return strength


def read_capacity(sheet: Worksheet, sleeper: Sleeper) -> Capacity:
    """A capacity that is given in part is recorded as an INCOMPLETE check."""
    return Capacity(
        sleeper.shape,
        {name: sheet.number(name) for name in STATED if sheet.has(name)},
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
    for name, demand in stated_demands(actions).items():
        if name in capacity.stated:
            continue
        id, title = STATED[name]
        if name in _REQUIRED:
            need = at_least(name, demand, D.MOMENT) if demand else name
            sheet.incomplete(id, title, f"needs a {need}, or else {instead}", (name,), (demand, D.MOMENT))
        elif demand:
            sheet.not_checked.append(f"{title} needs a {at_least(name, demand, D.MOMENT)}; give it to check.")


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

"""The allowable stress of an arch or panel, and what can be said of a stress without one."""

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Quantity, Role
from ifcstatics_checks.virtual_work import round_up
from ifcstatics_checks.worksheet import Worksheet

# The limit of linear creep in EN 1992-1-1, 7.2 (3).
ALLOWABLE_SHARE_OF_STRENGTH = 0.45
# About what a strong ordinary grade allows: C50/60, S355, 6082-T6, GL32. They never make a check pass.
_CEILINGS = {"concrete": 22.5e6, "steel": 240e6, "metal": 240e6, "aluminium": 160e6, "timber": 20e6}
_CEILING_STRAIN = 0.005
_STIFFER_THAN_CONCRETE = 60e9
_STRESS = Dimension.STRESS

STRENGTH_QUANTITIES = (
    Quantity(
        "AllowableStress",
        Role.INPUT,
        _STRESS,
        "Allowable stress under service loads, for any material; for concrete, in compression",
        1e4,
        3e9,
    ),
    Quantity(
        "AllowableConcreteStress",
        Role.INPUT,
        _STRESS,
        "Allowable compressive stress of concrete",
        1e5,
        3e8,
        default_rule="0.45 of ConcreteStrength, where that is given",
        setting=True,
    ),
)


def read_allowable_stress(sheet: Worksheet) -> float | None:
    """The lowest allowable stress that is given for this material, else a share of ConcreteStrength."""
    family = sheet.choice("MaterialFamily")
    of_concrete = [name for name in ("AllowableConcreteStress", "ConcreteStrength") if sheet.has(name)]
    if family != "concrete" and of_concrete:
        sheet.notes.append(f"Not used, as MaterialFamily is {family}: {', '.join(of_concrete)}.")
    names = ("AllowableStress", "AllowableConcreteStress") if family == "concrete" else ("AllowableStress",)
    if given := [sheet.number(name) for name in names if sheet.has(name)]:
        return min(given)
    if family == "concrete" and of_concrete:
        share = ALLOWABLE_SHARE_OF_STRENGTH
        allowable = share * sheet.number("ConcreteStrength")
        return sheet.assume("AllowableConcreteStress", allowable, f"{share} of ConcreteStrength")
    return None


def stronger_material(stress: float) -> str:
    return f"use a material whose allowable stress is {_STRESS.show(round_up(stress))}"


def record_without_strength(sheet: Worksheet, id: str, title: str, stress: float) -> None:
    """A stress is then only reported, unless it is so high that a pass would mislead."""
    family, modulus = sheet.choice("MaterialFamily"), sheet.number("ElasticModulus")
    if not sheet.has("MaterialFamily") and modulus > _STIFFER_THAN_CONCRETE:
        family = "metal"
    name = "ConcreteStrength" if family == "concrete" else "AllowableStress"
    wanted = "ConcreteStrength or AllowableStress" if family == "concrete" else name
    ceiling = _CEILINGS.get(family, _CEILING_STRAIN * modulus)
    if stress <= ceiling:
        sheet.not_checked.append(
            f"Strength: the stress of {_STRESS.show(stress)} is reported only; give {wanted} to check it."
        )
        return
    message = (
        f"needs {wanted}: the stress of {_STRESS.show(stress)} is more than ordinary grades of this material "
        f"allow (about {_STRESS.show(ceiling)})"
    )
    sheet.incomplete(id, title, message, (name,), (stress, _STRESS))

"""How a quantity is declared, and the quantities that every structure shares."""

import math
from dataclasses import dataclass
from enum import StrEnum

from ifcstatics_checks.dimensions import Dimension

Scalar = float | str | bool


class Role(StrEnum):
    GEOMETRY = "geometry"
    INPUT = "input"
    RESULT = "result"


@dataclass(frozen=True)
class Quantity:
    """One row of the quantity table. Bounds are inclusive and in SI."""

    name: str
    role: Role
    dimension: Dimension
    meaning: str
    minimum: float = -math.inf
    maximum: float = math.inf
    choices: tuple[str, ...] = ()
    default: Scalar | None = None
    default_rule: str = ""
    """In words, a default that is worked out from other values (see `Worksheet.assume`)."""
    setting: bool = False
    """An option or constant of the method, not a fact about the structure: strict mode takes its default."""

    def fault(self, value: Scalar) -> str | None:
        """Why the value is impossible for this quantity, or None."""
        if self.dimension is Dimension.CHOICE:
            return None if value in self.choices else f"must be one of {', '.join(self.choices)}"
        if self.dimension is Dimension.FLAG:
            return None if isinstance(value, bool) else "must be true or false"
        if isinstance(value, str | bool) or not math.isfinite(value):
            return "must be a finite number"
        # A value typed exactly on a bound may miss it by the rounding of a unit conversion.
        slack = 1e-12 * abs(value)
        if value + slack < self.minimum:
            return f"must be at least {self.dimension.show(self.minimum)}"
        if value - slack > self.maximum:
            return f"must be at most {self.dimension.show(self.maximum)}"
        return None


MATERIAL_FAMILIES = ("concrete", "steel", "aluminium", "metal", "timber", "masonry", "other")

COMMON = (
    Quantity(
        "MaterialFamily",
        Role.INPUT,
        Dimension.CHOICE,
        "What the structure is made of; `metal` is any other or unnamed metal",
        choices=MATERIAL_FAMILIES,
        default="concrete",
        setting=True,
    ),
    Quantity(
        "ElasticModulus",
        Role.INPUT,
        Dimension.MODULUS,
        "Young's modulus E",
        1e8,
        1e12,
        default_rule="from ConcreteStrength, else 30 GPa for concrete, 210 for steel, 70 for aluminium, "
        "11 for timber",
    ),
    Quantity(
        "PoissonRatio",
        Role.INPUT,
        Dimension.NUMBER,
        "Poisson's ratio ν",
        0.0,
        0.49,
        default_rule="0.3 for metals, else 0 as in the papers",
        setting=True,
    ),
    Quantity(
        "Density",
        Role.INPUT,
        Dimension.DENSITY,
        "Mass density ρ",
        5.0,
        25000.0,
        default_rule="2500 kg/m³ for concrete, 7850 for steel, 2700 for aluminium, 500 for timber",
    ),
    Quantity(
        "ConcreteStrength", Role.INPUT, Dimension.STRESS, "Characteristic cylinder strength fck", 1e6, 3e8
    ),
)


def required_safety_factor(default: float) -> Quantity:
    return Quantity(
        "RequiredSafetyFactor",
        Role.INPUT,
        Dimension.NUMBER,
        "Least factor against buckling; the default is this project's choice, the papers set none",
        1.0,
        1000.0,
        default=default,
    )

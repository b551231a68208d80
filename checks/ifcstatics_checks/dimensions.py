"""Physical dimensions, with the unit each is shown in."""

import math
from enum import Enum

GRAVITY = 9.80665


class Dimension(Enum):
    """A kind of value: its name in messages, its SI unit, the unit shown to people and that unit in SI."""

    NUMBER = ("plain number", "", "", 1.0)
    CHOICE = ("choice", "", "", 1.0)
    FLAG = ("true or false", "", "", 1.0)
    ANGLE = ("angle", "rad", "deg", math.pi / 180)
    LENGTH = ("length", "m", "m", 1.0)
    SMALL_LENGTH = ("length", "m", "mm", 1e-3)
    AREA = ("area", "m²", "cm²", 1e-4)
    AREA_PER_LENGTH = ("area per length", "m²/m", "cm²/m", 1e-4)
    SECTION_MODULUS = ("section modulus", "m³", "cm³", 1e-6)
    INERTIA = ("second moment of area", "m⁴", "cm⁴", 1e-8)
    PER_LENGTH = ("curvature", "1/m", "1/m", 1.0)
    FORCE = ("force", "N", "kN", 1e3)
    LINE_FORCE = ("force per length", "N/m", "kN/m", 1e3)
    AREA_LOAD = ("force per area", "N/m²", "kN/m²", 1e3)
    STRESS = ("stress", "Pa", "MPa", 1e6)
    MODULUS = ("elastic modulus", "Pa", "GPa", 1e9)
    BEDDING = ("force per volume", "N/m³", "MN/m³", 1e6)
    MOMENT = ("moment", "N·m", "kN·m", 1e3)
    LINE_MOMENT = ("moment per length", "N·m/m", "kN·m/m", 1e3)
    BENDING_STIFFNESS = ("bending stiffness", "N·m²", "kN·m²", 1e3)
    ROTATION_PER_MOMENT = ("rotation per moment", "1/(N·m)", "1/(MN·m)", 1e-6)
    ENERGY = ("energy", "J", "kJ", 1e3)
    DENSITY = ("mass density", "kg/m³", "kg/m³", 1.0)
    TIME = ("time", "s", "s", 1.0)
    FREQUENCY = ("frequency", "Hz", "Hz", 1.0)
    SPECIFIC_HEAT = ("specific heat", "J/(kg·K)", "J/(kg·K)", 1.0)
    DIFFUSIVITY = ("thermal diffusivity", "m²/s", "mm²/s", 1e-6)
    CONDUCTIVITY = ("thermal conductivity", "W/(m·K)", "W/(m·K)", 1.0)
    UNIT_WEIGHT = ("weight per volume", "N/m³", "kN/m³", 1e3)

    def __init__(self, label: str, si_unit: str, shown_unit: str, shown_in_si: float) -> None:
        self.label = label
        self.si_unit = si_unit
        self.shown_unit = shown_unit
        self.shown_in_si = shown_in_si

    def show(self, value: float | str | bool) -> str:
        """An SI value as an engineer writes it, to four significant digits: 299000.0 is '299 kN'."""
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, str):
            return value
        rounded = float(f"{value / self.shown_in_si:.4g}") + 0.0  # adding zero clears a negative zero
        return f"{rounded:.7g} {self.shown_unit}".rstrip()

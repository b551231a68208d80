"""IFC's measure types and units for each dimension, and the size in SI of a project's units."""

from dataclasses import dataclass
from typing import Any

from ifcstatics.errors import ModelError
from ifcstatics_checks.dimensions import Dimension


@dataclass(frozen=True)
class Measure:
    ifc_type: str
    unit_type: str
    si_unit: str | tuple[tuple[str, int], ...]
    """The name of an IfcSIUnit, or the names and exponents of a derived unit."""


def _derived(ifc_type: str, unit_type: str, **exponents: int) -> Measure:
    return Measure(ifc_type, unit_type, tuple(exponents.items()))


_LENGTH = Measure("IfcLengthMeasure", "LENGTHUNIT", "METRE")
MEASURES = {
    Dimension.ANGLE: Measure("IfcPlaneAngleMeasure", "PLANEANGLEUNIT", "RADIAN"),
    Dimension.LENGTH: _LENGTH,
    Dimension.SMALL_LENGTH: _LENGTH,
    Dimension.AREA: Measure("IfcAreaMeasure", "AREAUNIT", "SQUARE_METRE"),
    Dimension.AREA_PER_LENGTH: _derived("IfcReal", "USERDEFINED", SQUARE_METRE=1, METRE=-1),
    Dimension.SECTION_MODULUS: _derived("IfcSectionModulusMeasure", "SECTIONMODULUSUNIT", METRE=3),
    Dimension.INERTIA: _derived("IfcMomentOfInertiaMeasure", "MOMENTOFINERTIAUNIT", METRE=4),
    Dimension.PER_LENGTH: _derived("IfcCurvatureMeasure", "CURVATUREUNIT", METRE=-1),
    Dimension.FORCE: Measure("IfcForceMeasure", "FORCEUNIT", "NEWTON"),
    Dimension.LINE_FORCE: _derived("IfcLinearForceMeasure", "LINEARFORCEUNIT", NEWTON=1, METRE=-1),
    Dimension.AREA_LOAD: _derived("IfcPlanarForceMeasure", "PLANARFORCEUNIT", NEWTON=1, METRE=-2),
    Dimension.STRESS: Measure("IfcPressureMeasure", "PRESSUREUNIT", "PASCAL"),
    Dimension.MODULUS: _derived(
        "IfcModulusOfElasticityMeasure", "MODULUSOFELASTICITYUNIT", NEWTON=1, METRE=-2
    ),
    Dimension.BEDDING: _derived(
        "IfcModulusOfSubgradeReactionMeasure", "MODULUSOFSUBGRADEREACTIONUNIT", NEWTON=1, METRE=-3
    ),
    Dimension.UNIT_WEIGHT: _derived("IfcReal", "USERDEFINED", NEWTON=1, METRE=-3),
    Dimension.MOMENT: _derived("IfcTorqueMeasure", "TORQUEUNIT", NEWTON=1, METRE=1),
    Dimension.LINE_MOMENT: _derived("IfcLinearMomentMeasure", "LINEARMOMENTUNIT", JOULE=1, METRE=-1),
    Dimension.BENDING_STIFFNESS: _derived("IfcReal", "USERDEFINED", NEWTON=1, METRE=2),
    Dimension.ROTATION_PER_MOMENT: _derived("IfcReal", "USERDEFINED", NEWTON=-1, METRE=-1),
    Dimension.ENERGY: Measure("IfcEnergyMeasure", "ENERGYUNIT", "JOULE"),
    Dimension.DENSITY: _derived("IfcMassDensityMeasure", "MASSDENSITYUNIT", GRAM=1, METRE=-3),
    Dimension.TIME: Measure("IfcTimeMeasure", "TIMEUNIT", "SECOND"),
    Dimension.FREQUENCY: Measure("IfcFrequencyMeasure", "FREQUENCYUNIT", "HERTZ"),
    Dimension.SPECIFIC_HEAT: _derived(
        "IfcSpecificHeatCapacityMeasure", "SPECIFICHEATCAPACITYUNIT", JOULE=1, GRAM=-1, KELVIN=-1
    ),
    Dimension.DIFFUSIVITY: _derived("IfcReal", "USERDEFINED", METRE=2, SECOND=-1),
    Dimension.CONDUCTIVITY: _derived(
        "IfcThermalConductivityMeasure", "THERMALCONDUCTANCEUNIT", WATT=1, METRE=-1, KELVIN=-1
    ),
}


@dataclass(frozen=True)
class BaseUnit:
    unit_type: str
    exponents: tuple[int, int, int, int]
    """Of length, mass, time and temperature."""
    prefix: str | None = None


BASE_UNITS = {
    "METRE": BaseUnit("LENGTHUNIT", (1, 0, 0, 0)),
    "SQUARE_METRE": BaseUnit("AREAUNIT", (2, 0, 0, 0)),
    "CUBIC_METRE": BaseUnit("VOLUMEUNIT", (3, 0, 0, 0)),
    "GRAM": BaseUnit("MASSUNIT", (0, 1, 0, 0), "KILO"),
    "SECOND": BaseUnit("TIMEUNIT", (0, 0, 1, 0)),
    "KELVIN": BaseUnit("THERMODYNAMICTEMPERATUREUNIT", (0, 0, 0, 1)),
    "DEGREE_CELSIUS": BaseUnit("THERMODYNAMICTEMPERATUREUNIT", (0, 0, 0, 1)),
    "RADIAN": BaseUnit("PLANEANGLEUNIT", (0, 0, 0, 0)),
    "NEWTON": BaseUnit("FORCEUNIT", (1, 1, -2, 0)),
    "PASCAL": BaseUnit("PRESSUREUNIT", (-1, 1, -2, 0)),
    "JOULE": BaseUnit("ENERGYUNIT", (2, 1, -2, 0)),
    "WATT": BaseUnit("POWERUNIT", (2, 1, -3, 0)),
    "HERTZ": BaseUnit("FREQUENCYUNIT", (0, 0, -1, 0)),
}
_PREFIXES = dict(
    zip(
        "EXA PETA TERA GIGA MEGA KILO HECTO DECA DECI CENTI MILLI MICRO NANO PICO FEMTO ATTO".split(),  # noqa: SIM905
        (18, 15, 12, 9, 6, 3, 2, 1, -1, -2, -3, -6, -9, -12, -15, -18),
        strict=True,
    )
)
_BY_TYPE = {measure.ifc_type: measure for measure in MEASURES.values() if measure.ifc_type != "IfcReal"}
_BY_TYPE |= dict.fromkeys(("IfcPositiveLengthMeasure", "IfcNonNegativeLengthMeasure"), _LENGTH)

Exponents = tuple[int, ...]


@dataclass(frozen=True)
class Unit:
    in_si: float
    exponents: Exponents


def _product(factors: list[tuple[Unit, int]]) -> Unit:
    size = 1.0
    for unit, power in factors:
        size *= unit.in_si**power
    return Unit(size, tuple(sum(unit.exponents[i] * power for unit, power in factors) for i in range(4)))


def si_unit(measure: Measure) -> Unit:
    powers = ((measure.si_unit, 1),) if isinstance(measure.si_unit, str) else measure.si_unit
    return _product([(Unit(1.0, BASE_UNITS[name].exponents), power) for name, power in powers])


def measure_of_type(ifc_type: str) -> Measure | None:
    return _BY_TYPE.get(ifc_type)


def read_unit(entity: Any, depth: int = 0) -> Unit:
    """Raises ValueError for a unit that cannot be reduced to SI."""
    try:
        if entity.is_a("IfcSIUnit"):
            base = BASE_UNITS[entity.Name]
            power = base.exponents[0] if entity.Name.endswith("METRE") else 1
            tens = power * _PREFIXES.get(entity.Prefix, 0) - _PREFIXES.get(base.prefix or "", 0)
            return Unit(10.0**tens, base.exponents)
        if depth < 16 and entity.is_a("IfcDerivedUnit"):
            return _product([(read_unit(part.Unit, depth + 1), part.Exponent) for part in entity.Elements])
        if depth < 16 and entity.is_a("IfcConversionBasedUnit"):
            factor = entity.ConversionFactor
            base_unit = read_unit(factor.UnitComponent, depth + 1)
            if factor.ValueComponent.wrappedValue > 0:
                return Unit(factor.ValueComponent.wrappedValue * base_unit.in_si, base_unit.exponents)
    except (AttributeError, KeyError, TypeError, RuntimeError, OverflowError):
        pass
    raise ValueError(f"its unit #{entity.id()} cannot be reduced to SI")


@dataclass(frozen=True)
class ProjectUnits:
    """The units that a project assigns, by unit type; None for one that cannot be read."""

    assigned: dict[str, Unit | None]

    @classmethod
    def of(cls, file: Any) -> "ProjectUnits":
        assigned: dict[str, Unit | None] = {}
        for project in file.by_type("IfcProject")[:1]:
            for entity in getattr(project.UnitsInContext, "Units", None) or ():
                if unit_type := getattr(entity, "UnitType", None):
                    try:
                        assigned.setdefault(unit_type, read_unit(entity))
                    except ValueError:
                        assigned.setdefault(unit_type, None)
        return cls(assigned)

    def unit(self, measure: Measure) -> Unit | None:
        """The assigned unit, if there is one and it has the measure's dimension."""
        unit = None if measure.unit_type == "USERDEFINED" else self.assigned.get(measure.unit_type)
        return unit if unit and unit.exponents == si_unit(measure).exponents else None

    @property
    def length(self) -> float:
        if unit := self.unit(_LENGTH):
            return unit.in_si
        if "LENGTHUNIT" in self.assigned:
            raise ModelError("the project's length unit cannot be reduced to metres; export the model again")
        return 1.0

"""The quantities of a heat-pulse test."""

from dataclasses import replace

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.method import Method
from ifcstatics_checks.quantities import COMMON, Quantity, Role

_SMALL, _TIME, _CONDUCTIVITY = Dimension.SMALL_LENGTH, Dimension.TIME, Dimension.CONDUCTIVITY
# A typical density would make a measurement a guess, so here it has no default.
_DENSITY = next(replace(quantity, default_rule="") for quantity in COMMON if quantity.name == "Density")

METHOD = Method(
    "pulse-test",
    "G. Ring, Hővezetőképesség mérése építőanyagokon impulzus módszerrel "
    "(measuring the thermal conductivity of building materials by a pulse)",
    (
        Quantity(
            "PulseDistance", Role.INPUT, _SMALL, "Distance r from the heat source to the sensor", 1e-4, 2.0
        ),
        Quantity(
            "PulsePeakTime", Role.INPUT, _TIME, "Time T from the start of the pulse to the peak", 1e-3, 1e7
        ),
        Quantity(
            "PulseDuration",
            Role.INPUT,
            _TIME,
            "How long the source heats; more than 2% of PulsePeakTime is out of range",
            0.0,
            1e7,
        ),
        Quantity(
            "SpecimenSize",
            Role.INPUT,
            _SMALL,
            "Least size of the body; under 20 cm or 5 PulseDistance is out of range",
            1e-3,
            1e3,
        ),
        _DENSITY,
        Quantity("SpecificHeat", Role.INPUT, Dimension.SPECIFIC_HEAT, "Specific heat capacity c", 50.0, 2e4),
        Quantity(
            "MaxThermalConductivity",
            Role.INPUT,
            _CONDUCTIVITY,
            "Highest conductivity allowed; without it, a model's Pset_MaterialThermal is used",
            1e-4,
            1e4,
        ),
        Quantity("ThermalDiffusivity", Role.RESULT, Dimension.DIFFUSIVITY, "Measured thermal diffusivity a"),
        Quantity("ThermalConductivity", Role.RESULT, _CONDUCTIVITY, "Measured thermal conductivity λ"),
    ),
    "ifcstatics_checks.pulse.check",
)

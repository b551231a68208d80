"""Thermal conductivity from the time at which a heat pulse peaks."""

from collections.abc import Iterator

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.virtual_work import round_up
from ifcstatics_checks.worksheet import Worksheet

DURATION_TO_PEAK_TIME = 0.02
LEAST_SIZE = 0.2
SIZE_TO_DISTANCE = 5.0

_CHECK = ("pulse-test-conductivity", "Thermal conductivity")
_SMALL, _TIME, _CONDUCTIVITY = Dimension.SMALL_LENGTH, Dimension.TIME, Dimension.CONDUCTIVITY


def thermal_diffusivity(distance: float, peak_time: float) -> float:
    """a = r²/(6T) in m²/s (Ring, eq. 1)."""
    return distance**2 / (6 * peak_time)


def thermal_conductivity(diffusivity: float, density: float, specific_heat: float) -> float:
    """λ = a·ρ·c in W/(m·K) (Ring, eq. 2)."""
    return diffusivity * density * specific_heat


def check(sheet: Worksheet, shape: None = None) -> None:
    if not (sheet.has("PulseDistance") and sheet.has("PulsePeakTime")):
        sheet.require("PulseDistance", "PulsePeakTime", "Density", "SpecificHeat")
    distance, time = sheet.number("PulseDistance"), sheet.number("PulsePeakTime")
    if beyond := list(_limits(sheet, distance, time)):
        sheet.out_of_range(*_CHECK, "; ".join(beyond))
        return
    sheet.not_checked.append("Other moisture contents and temperatures than those of the test, and layers.")

    diffusivity = (thermal_diffusivity(distance, time), Dimension.DIFFUSIVITY)
    readings = {"r": (distance, _SMALL), "T": (time, _TIME)}
    sheet.step("Thermal diffusivity", "a", "{r}²/(6·{T})", diffusivity, "Ring, eq. 1", **readings)
    sheet.result("ThermalDiffusivity", diffusivity[0])

    sheet.require("Density", "SpecificHeat")
    density, heat = sheet.number("Density"), sheet.number("SpecificHeat")
    conductivity = sheet.step(
        "Thermal conductivity",
        "λ",
        "{a}·{ρ}·{c}",
        (thermal_conductivity(diffusivity[0], density, heat), _CONDUCTIVITY),
        "Ring, eq. 2",
        a=diffusivity,
        ρ=(density, Dimension.DENSITY),
        c=(heat, Dimension.SPECIFIC_HEAT),
    )
    sheet.result("ThermalConductivity", conductivity)

    limit = sheet.optional("MaxThermalConductivity")
    if limit is None:
        message = "needs MaxThermalConductivity to compare with"
        sheet.incomplete(*_CHECK, message, ("MaxThermalConductivity",), (conductivity, _CONDUCTIVITY))
        return
    remedy = f"use a better insulator, or design for {_CONDUCTIVITY.show(round_up(conductivity))}"
    sheet.compare(*_CHECK, conductivity, limit, _CONDUCTIVITY, remedy)


def _limits(sheet: Worksheet, distance: float, time: float) -> Iterator[str]:
    duration, longest = sheet.optional("PulseDuration"), DURATION_TO_PEAK_TIME * time
    if duration is None:
        sheet.not_checked.append(f"That the pulse lasted {_TIME.show(longest)} at most; give PulseDuration.")
    elif duration > longest:
        yield f"the pulse of {_TIME.show(duration)} is longer than 2% of PulsePeakTime, {_TIME.show(longest)}"
    size, least = sheet.optional("SpecimenSize"), max(LEAST_SIZE, SIZE_TO_DISTANCE * distance)
    if size is None:
        sheet.not_checked.append(f"That the body is {_SMALL.show(least)} across at least; give SpecimenSize.")
    elif size < least * (1 - 1e-9):
        yield f"the body is {_SMALL.show(size)} across, less than {_SMALL.show(least)}"

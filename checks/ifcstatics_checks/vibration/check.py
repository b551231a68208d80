"""The critical load from the frequencies under two loads: n = n0·√(1 − q/qkrit) (eq. 13 of the paper)."""

import numpy as np

from ifcstatics_checks.calculation import Diagram
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.virtual_work import round_up
from ifcstatics_checks.worksheet import ImpossibleInput, Worksheet

READING_ERROR = 0.01

_CHECK = ("vibration-test-buckling", "Buckling load from two frequencies")
_LOAD, _NUMBER, _FREQUENCY = Dimension.AREA_LOAD, Dimension.NUMBER, Dimension.FREQUENCY


def critical_load_with_moving_mass(light: float, heavy: float, ratio: float) -> float:
    """qkrit = q2·(ρ − 1)/(ρ − q2/q1) in N/m², with ρ = (n1/n2)² (eq. 14)."""
    return heavy * (ratio - 1) / (ratio - heavy / light)


def critical_load_under_pressure(light: float, heavy: float, ratio: float) -> float:
    """qkrit = q2·(ρ − q1/q2)/(ρ − 1) in N/m², where the test load has no moving mass (eq. 15)."""
    return heavy * (ratio - light / heavy) / (ratio - 1)


def check(sheet: Worksheet, shape: None = None) -> None:
    sheet.require("TestLoad1", "TestFrequency1", "TestLoad2", "TestFrequency2", "TestLoadVibrates")
    readings = sorted((sheet.number(f"TestLoad{i}"), sheet.number(f"TestFrequency{i}")) for i in (1, 2))
    (light, first), (heavy, second) = readings
    vibrates = sheet.flag("TestLoadVibrates")
    if light == heavy:
        raise ImpossibleInput("TestLoad1 and TestLoad2 are equal; the test needs two different loads")
    if vibrates and light == 0:
        raise ImpossibleInput("a test load of 0 has no mass; include self-weight in TestLoad1 and TestLoad2")
    ratio, least = (first / second) ** 2, heavy / light if vibrates else 1.0
    # Readings that lie on the bound may pass it by the rounding of a division.
    if ratio <= least * (1 + 1e-9):
        bound = f"the ratio of the loads, {least:.4g}" if vibrates else "1"
        reason = f"the readings imply no critical load: (n1/n2)² is {ratio:.4g} and must exceed {bound}"
        sheet.out_of_range(*_CHECK, f"{reason}; measure again under a heavier test load")
        return

    frequencies = {"n1": (first, _FREQUENCY), "n2": (second, _FREQUENCY)}
    title = "Ratio of the frequencies under the lighter and the heavier load, squared"
    sheet.step(title, "ρ", "({n1}/{n2})²", (ratio, _NUMBER), "vibration test, eq. 13", **frequencies)
    critical, low = _record_critical_loads(sheet, light, heavy, ratio, vibrates)
    _compare(sheet, low, heavy)

    loads = np.linspace(light, critical, 81)
    mass = loads / light if vibrates else 1.0
    curve = first * np.sqrt(np.maximum(critical - loads, 0.0) / (critical - light) / mass)
    sheet.diagram(
        Diagram("Frequency against load", "Load", loads, "Frequency", _FREQUENCY, {"n": curve}, _LOAD)
    )
    sheet.not_checked += [
        "That the shell buckles in the shape in which it vibrated; another buckle may come sooner.",
        "Strength, cracking and creep between the test load and the critical load.",
    ]


def _record_critical_loads(
    sheet: Worksheet, light: float, heavy: float, ratio: float, vibrates: bool
) -> tuple[float, float]:
    if vibrates:
        equation, formula, number = critical_load_with_moving_mass, "{q2}·({ρ} − 1)/({ρ} − {q2}/{q1})", 14
        zero, pole, below, above = 1.0, heavy / light, "1", "{q2}/{q1}"
    else:
        equation, formula, number = critical_load_under_pressure, "{q2}·({ρ} − {q1}/{q2})/({ρ} − 1)", 15
        zero, pole, below, above = light / heavy, 1.0, "{q1}/{q2}", "1"
    source, loads = f"vibration test, eq. {number}", {"q1": (light, _LOAD), "q2": (heavy, _LOAD)}

    def record(name: str, title: str, symbol: str, rho: float) -> float:
        load = (equation(light, heavy, rho), _LOAD)
        sheet.result(name, sheet.step(title, symbol, formula, load, source, **loads, ρ=(rho, _NUMBER)))
        return load[0]

    critical = record("MeasuredCriticalLoad", "Upper critical load", "qkrit", ratio)
    worse = ratio / (1 - READING_ERROR) ** 2
    low = record("MeasuredCriticalLoadLow", "The same with n2 lower by 1%", "qlow", worse)
    sensitivity = sheet.step(
        "Per cent on qkrit for 1% on one frequency, |∂ ln qkrit/∂ ln n|",
        "s",
        f"2·{{ρ}}·({above} − {below})/(({{ρ}} − {above})·({{ρ}} − {below}))",
        (2 * ratio * (pole - zero) / ((ratio - pole) * (ratio - zero)), _NUMBER),
        source,
        ρ=(ratio, _NUMBER),
        **loads,
    )
    sheet.result("FrequencySensitivity", sensitivity)
    if sensitivity > 10:
        sheet.notes.append(
            f"MeasuredCriticalLoad is uncertain: 1% on a frequency lowers it by {1 - low / critical:.0%}. "
            "A heavier test load would narrow it."
        )
    return critical, low


def _compare(sheet: Worksheet, low: float, heavy: float) -> None:
    share = sheet.number("ImperfectionFactor")
    capacity = sheet.step(
        "Critical load reduced for imperfection",
        "qr",
        "{k}·{qlow}",
        (share * low, _LOAD),
        "Dulácska, eq. 70",
        k=(share, _NUMBER),
        qlow=(low, _LOAD),
    )
    required = sheet.number("RequiredSafetyFactor")
    allowed = capacity / required
    if not sheet.has("TotalLoad") and not sheet.has("RequiredSafetyFactor"):
        message = f"needs TotalLoad, the service load to compare with; up to {_LOAD.show(allowed)} would pass"
        sheet.incomplete(*_CHECK, message, ("TotalLoad",))
        return
    load = sheet.assume("TotalLoad", heavy, "the heavier test load")
    remedy = f"divide TotalLoad by {round_up(load / allowed):g}, or stiffen the shell and test it again"
    sheet.compare(*_CHECK, required * load, capacity, _LOAD, remedy)

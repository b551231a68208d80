"""Deflection by virtual work, with the quantities and the check that every kind of structure shares."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Quantity, Role
from ifcstatics_checks.worksheet import Worksheet

_SMALL = Dimension.SMALL_LENGTH
_SOURCE = "virtual work"

DEFLECTION_QUANTITIES = (
    Quantity(
        "DeflectionLimit",
        Role.INPUT,
        _SMALL,
        "Largest deflection allowed; without it the deflection is reported and not checked",
        1e-7,
        10.0,
    ),
    Quantity("Deflection", Role.RESULT, _SMALL, "Short-term deflection under the service load, downwards"),
    Quantity("DeflectionBending", Role.RESULT, _SMALL, "Share of Deflection from bending"),
    Quantity("DeflectionShear", Role.RESULT, _SMALL, "Share of Deflection from shear"),
    Quantity("DeflectionAxial", Role.RESULT, _SMALL, "Share of Deflection from axial force"),
    Quantity("ShearFactor", Role.RESULT, Dimension.NUMBER, "Shear factor κ of the section at mid-span"),
    Quantity(
        "ShearCentre",
        Role.RESULT,
        _SMALL,
        "Height of a thin open section's shear centre above its centroid at mid-span",
    ),
)

Action = tuple[Array, Array, Array | float]
"""An internal force under the real load, the same under the unit load, and the stiffness against it."""


@dataclass(frozen=True)
class Deflection:
    """The three shares, in m."""

    axial: float
    shear: float
    bending: float

    @property
    def total(self) -> float:
        return self.axial + self.shear + self.bending


def _work(s: Array, action: Action | None) -> float:
    if action is None:
        return 0.0
    real, unit, stiffness = action
    strain = real / stiffness
    products = strain[:-1] * (2 * unit[:-1] + unit[1:]) + strain[1:] * (unit[:-1] + 2 * unit[1:])
    return float(np.diff(s) @ products / 6)


def deflection(
    s: Array, *, bending: Action, shear: Action | None = None, axial: Action | None = None
) -> Deflection:
    """∫(N·n/EA + κ·V·v/GA + M·m/EI) ds in m, from values at the rising stations `s`.

    `bending` is (M, m, EI), `shear` is (V, v, GA/κ) and `axial` is (N, n, EA). The integral is exact for
    diagrams that are straight between stations; give a station twice where a diagram jumps.
    """
    return Deflection(_work(s, axial), _work(s, shear), _work(s, bending))


def record_deflection(
    sheet: Worksheet,
    shares: Deflection,
    where: str,
    *,
    shear_factor: float,
    shear_centre: float | None = None,
    remedy: str = "",
) -> None:
    """Record the results and their working, and check `<kind>-deflection` where DeflectionLimit is given.

    `where` ends the title "Deflection ...". `shear_centre` is its height above the centroid.
    """
    factor = (shear_factor, Dimension.NUMBER)
    sheet.result("ShearFactor", sheet.step("Shear factor", "κ", "(A/I²)·∫S²/t² dA", factor, _SOURCE))
    if shear_centre is not None:
        title, source = "Shear centre above the centroid", "sectorial coordinate ω"
        sheet.result(
            "ShearCentre", sheet.step(title, "zM", "−∫ω·y·t ds / Iz", (shear_centre, _SMALL), source)
        )
    terms = {}
    for name, cause, symbol, formula, value in (
        ("DeflectionAxial", "axial force", "δN", "∫N·n/EA ds", shares.axial),
        ("DeflectionShear", "shear", "δV", "∫κ·V·v/GA ds", shares.shear),
        ("DeflectionBending", "bending", "δM", "∫M·m/EI ds", shares.bending),
    ):
        terms[symbol] = (value, _SMALL)
        sheet.result(name, sheet.step(f"Deflection from {cause}", symbol, formula, terms[symbol], _SOURCE))
    title = f"Deflection {where}"
    total = sheet.step(title, "δ", "{δN} + {δV} + {δM}", (shares.total, _SMALL), _SOURCE, **terms)
    sheet.result("Deflection", total)

    limit = sheet.optional("DeflectionLimit")
    if limit is None:
        sheet.not_checked.append("Deflection is reported only; give DeflectionLimit to check it.")
        return
    stiffer = f"make it {round_up(abs(total) / limit):g} times as stiff, by its sections or ElasticModulus"
    sheet.compare(f"{sheet.kind}-deflection", title, abs(total), limit, _SMALL, remedy or stiffer)
    sheet.not_checked.append(
        "Creep and shrinkage are not in the deflection, unless ElasticModulus holds them."
    )


def round_up(value: float) -> float:
    """The next value above with three significant digits, so that a remedy holds as it is printed."""
    if value <= 0:
        return 0.0
    unit = 10.0 ** (np.floor(np.log10(value)) - 2)
    return float(f"{(np.floor(value / unit * (1 + 1e-9)) + 1) * unit:.3g}")

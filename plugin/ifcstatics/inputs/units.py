"""Reading a typed quantity such as '2,5 cm' or '225 kN' into SI."""

import re
import unicodedata
from functools import cache
from typing import Any

from ifcstatics.errors import InputError
from ifcstatics_checks.dimensions import Dimension

_NUMBER = re.compile(r"([-+]?(?:\d|[.,]\d)(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*(?:[eE][-+]?\d+)?)\s*(.*)", re.S)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_PLAINLY = str.maketrans("·²³⁴", "*234", "^")
_FORCES = "[kM]?N|da[N]|kgf|tf|[kM]p|kip|lbf"
# Only units of this trade: in Pint's full list 'Nm' is a yarn count, 'mpa' a milli-year and 'Mp' a poise.
_DEFINITIONS = """
m = [length] = meter = metre = meters = metres
kg = [mass]
s = [time] = sec = second = seconds
K = [temperature] = degC = kelvin
rad = [angle] = radian
deg = 0.017453292519943295 * rad = degree = degrees
percent = 0.01
mm = 1e-3 * m
cm = 1e-2 * m
dm = 0.1 * m
km = 1e3 * m
inch = 0.0254 * m = in = inches
ft = 12 * inch = foot = feet
yd = 3 * ft
ms = 1e-3 * s
min = 60 * s = minute = minutes
h = 3600 * s = hr = hour = hours
Hz = 1 / s
kHz = 1e3 * Hz
g = 1e-3 * kg
t = 1e3 * kg = tonne = tonnes
lb = 0.45359237 * kg = lbs = lbm
N = kg * m / s ** 2 = newton
daN = 10 * N
kN = 1e3 * N = kilonewton
MN = 1e6 * N
GN = 1e9 * N
kgf = 9.80665 * N = kp
tf = 1e3 * kgf = Mp
lbf = 0.45359237 * kgf
kip = 1e3 * lbf = kips
Pa = N / m ** 2 = pascal
kPa = 1e3 * Pa
MPa = 1e6 * Pa
GPa = 1e9 * Pa
bar = 1e5 * Pa
psi = lbf / inch ** 2
ksi = 1e3 * psi
psf = lbf / ft ** 2
ksf = 1e3 * psf
plf = lbf / ft
klf = 1e3 * plf
pci = lbf / inch ** 3
pcf = lb / ft ** 3
J = N * m
kJ = 1e3 * J
W = J / s
kW = 1e3 * W
cal = 4.1868 * J
kcal = 1e3 * cal
Btu = 1055.05585262 * J
degF = K / 1.8
"""


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    for line in _DEFINITIONS.strip().splitlines():
        registry.define(line)
    return registry


@cache
def _spellings() -> dict[str, str]:
    """Each unit under its exact name, and in lower case too, so that 'KN' and 'mpa' read as meant."""
    parts = (part.strip() for line in _DEFINITIONS.strip().splitlines() for part in line.split("="))
    names = [part for part in parts if part.isalpha()]
    return {name.lower(): name for name in names if name != "MN"} | {name: name for name in names}


def split_number(text: str) -> tuple[float, str]:
    """The number at the start of the text, and what follows it."""
    match = _NUMBER.fullmatch(text.strip().replace("−", "-").translate({0xA0: " ", 0x202F: " ", 0x2009: " "}))
    if not match:
        raise InputError(f"{text!r} does not start with a number")
    digits = re.sub(r"[ '’]", "", match[1])
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            f"{match[1]!r} could mean {digits.replace(',', '')} or {digits.replace(',', '.')}; "
            "write one of these"
        )
    if re.fullmatch(r"[-+]?\d{1,3}(,\d{3})+(\.\d+|(,\d{3})+)", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[-+]?\d{1,3}(\.\d{3})+,\d+", digits):
        digits = digits.replace(".", "")
    try:
        return float(digits.replace(",", ".")), match[2]
    except ValueError:
        raise InputError(f"{match[1]!r} is not a number; write it like 1234.5") from None


def _factors(word: str) -> list[str]:
    """A word as known units: 'kNm' is kN·m, and 'mK' and 'kgK' are products too."""
    known = _spellings()
    if name := known.get(word) or known.get(word.lower()):
        return [name]
    product = re.fullmatch(rf"({_FORCES})(m|cm|mm|ft|in)|(m|kg|mh)(K|degC)", word, re.I)
    if product and product[1] not in ("mN", "mn"):
        return [
            unit
            for part in product.groups()
            if part
            for unit in (["m", "h"] if part == "mh" else _factors(part))
        ]
    raise InputError(f"the unit {word!r} is not known")


@cache
def _unit(text: str) -> Any:
    """As engineers write them, everything after a slash divides: kcal/m·h·K."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda match: "^" + match[0].translate(_SUPERSCRIPTS), text)
    text = (
        unicodedata.normalize("NFKC", text).replace("**", "^").replace("°C", " degC").replace("°F", " degF")
    )
    text = text.replace("°", "deg").replace("%", "percent")
    unit = _registry().Quantity(1.0)
    for index, group in enumerate(text.split("/")):
        group = group.strip().removeprefix("(").removesuffix(")")
        if index == 0 and group in ("", "1"):
            continue
        terms = re.split(r"[\s*·⋅×.]+|-(?=[A-Za-z])", re.sub(r"\s*\^\s*", "^", group))
        for term in terms:
            match = re.fullmatch(r"([A-Za-z]+)(?:\^?(-?\d))?", term)
            if not match:
                raise InputError(f"{text.strip()!r} is not one unit")
            factors = [_registry().Quantity(1.0, name) for name in _factors(match[1])]
            factors[-1] **= int(match[2] or 1)
            for factor in factors:
                unit = unit / factor if index else unit * factor
    return unit.to_root_units()


def to_si(text: str, dimension: Dimension) -> float:
    number, unit_text = split_number(text)
    example = f'"{number:g} {dimension.shown_unit}"' if dimension.shown_unit else f"{number:g}"
    if not unit_text:
        if dimension is Dimension.NUMBER:
            return number
        raise InputError(f"{text.strip()} has no unit; write it like {example}")
    if unit_text.translate(_PLAINLY) == dimension.shown_unit.translate(_PLAINLY) != "":
        return number * dimension.shown_in_si  # The usual case does without Pint's slow import.
    try:
        unit = _unit(unit_text)
    except InputError as error:
        raise InputError(f"{error}; write it like {example}") from None
    wanted = _unit(dimension.si_unit).dimensionality
    if unit.dimensionality != wanted:
        as_weight = (unit * _unit("m/s2")).dimensionality == wanted
        fix = "for a weight write kgf, tf or lbf" if as_weight else f"write it like {example}"
        raise InputError(f"{unit_text!r} is not a unit of {dimension.label}; {fix}")
    return number * float(unit.magnitude)

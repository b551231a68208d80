"""The colour of a finding."""

from ifcstatics.report import Finding
from ifcstatics.reports.colours import STATUS_COLOURS
from ifcstatics_checks.calculation import Status

from .details import status_name

Colour = tuple[float, float, float, float]
_BANDS = ((0.5, "#c6dbef"), (0.75, "#6baed6"), (0.9, "#2171b5"), (1.0, "#08306b"))


def _srgb(code: str) -> Colour:
    red, green, blue = (byte / 255 for byte in bytes.fromhex(code[1:]))
    return red, green, blue, 1.0


def linear(code: str) -> Colour:
    """The viewport's colours are linear; those of the reports and the panel are sRGB."""
    red, green, blue, alpha = (
        c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in _srgb(code)
    )
    return red, green, blue, alpha


def colour_of(finding: Finding, mode: str) -> Colour:
    """Only a pass is graded: a low utilisation of an undecided finding must not look safe."""
    if mode == "UTILISATION" and finding.status is Status.PASS:
        used = finding.utilisation or 0.0
        return linear(next((code for limit, code in _BANDS if used <= limit), _BANDS[-1][1]))
    return linear(STATUS_COLOURS[finding.status])


def legend(mode: str) -> list[tuple[str, Colour]]:
    entries = [(status_name(status), _srgb(STATUS_COLOURS[status])) for status in Status]
    if mode == "UTILISATION":
        entries[-1:] = [(f"Up to {limit:.0%}", _srgb(code)) for limit, code in reversed(_BANDS)]
    return entries

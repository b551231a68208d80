"""Numbers, statuses and foreign text as the page shows them."""

import math
import re

from ifcstatics_checks.calculation import Status
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Scalar

MARKS = {Status.FAIL: "✕", Status.INCOMPLETE: "?", Status.OUT_OF_RANGE: "!", Status.PASS: "✓"}
MEANINGS = {
    Status.FAIL: "A check does not hold.",
    Status.INCOMPLETE: "Undecided: an input or a measurement is lacking.",
    Status.OUT_OF_RANGE: "Undecided: outside the range of the method.",
    Status.PASS: "Every check that ran holds.",
}

# Controls, lone surrogates, non-characters, and the codes that would reverse the text that follows a name.
_UNPRINTABLE = re.compile(
    "[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_EXPONENT = re.compile(r"(?<=\d)e([-+]\d+)")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("\ufffd", text)


def typeset(number: str) -> str:
    """'-1.2e-05 m' as '−1.2×10⁻⁵ m'."""
    return _EXPONENT.sub(lambda match: "×10" + str(int(match[1])).translate(_RAISED), number).replace(
        "-", "−"
    )


def show(value: Scalar | None, dimension: Dimension = Dimension.NUMBER) -> str:
    if isinstance(value, str | bool):
        return dimension.show(value)
    return "–" if value is None or not math.isfinite(value) else typeset(dimension.show(value))


def ratio(utilisation: float | None) -> str:
    """Two decimals, rounded up where a failure would otherwise read as 1.00."""
    if utilisation is None or not math.isfinite(utilisation):
        return "–"
    if 1 < utilisation < 1.01:
        return f"{math.ceil(utilisation * 1000) / 1000:.3f}"
    return f"{utilisation:.2f}" if utilisation < 1000 else show(utilisation)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 'es' if noun.endswith(('ch', 'sh', 's', 'x')) else 's'}"


def sentence(text: str) -> str:
    """With a full stop, and a capital unless it starts with a symbol."""
    first = text.partition(" ")[0]
    plain = first.isascii() and first.islower() and first.isalpha() and first != "ifcstatics"
    if plain and (len(first) > 3 or first in ("a", "an", "the", "no", "not", "its", "it")):
        text = text[0].upper() + text[1:]
    return text if text.endswith((".", "?", "!")) else f"{text}."


def status_words(status: Status) -> str:
    return status.replace("_", " ")

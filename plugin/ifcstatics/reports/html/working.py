"""The working as it is written by hand: symbols = numbers with units = result."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from string import Formatter

from markupsafe import Markup, escape

from ifcstatics.reports.html.text import show, typeset
from ifcstatics_checks.calculation import Step

_NAME = re.compile(r"([^\W\d_²³¹⁰-⁹][^\W_²³¹⁰-⁹]*)")
_INDEXED = re.compile(r"(EI|[^\W\d])([A-Za-z0-9,₀-₉λ]{1,6})(′?)")
_NUMBERED = re.compile(r"[^\W\d]\d")
_WORD = re.compile(r"(?!.(?:req|max|min|adm|lim)$)[a-z]{4,}")
_POWER = re.compile(r"\^([\d.]+|[¼½¾⅓⅔])")
_LONGEST_PRODUCT = 40
_PRODUCTS = frozenset({"βb", "EI", "EA", "EJ", "GA"})


@dataclass(frozen=True)
class Line:
    title: str
    source: str
    symbol: Markup
    symbols: Markup
    numbers: Markup
    """Empty where it would only repeat the symbols or the result."""
    result: str


def lines(steps: Sequence[Step]) -> list[Line]:
    known = frozenset(name for step in steps for name in (step.symbol, *step.terms))
    return [_line(step, known) for step in steps]


def _line(step: Step, known: frozenset[str]) -> Line:
    symbols, numbers = [], []
    for literal, name, _, _ in Formatter().parse(step.formula):
        symbols.append(_prose(literal, known))
        numbers.append(symbols[-1])
        if name is not None:
            symbols.append(_symbol(name) if _INDEXED.fullmatch(name) else _prose(name, known))
            numbers.append(_number(step, name))
    repeats = symbols == numbers or (len(symbols) == 2 and not symbols[0])
    return Line(
        step.title,
        step.source,
        _symbol(step.symbol),
        _formula(symbols),
        Markup() if repeats else _formula(numbers),
        show(step.value, step.dimension),
    )


def _formula(parts: list[Markup]) -> Markup:
    """It wraps at a plus or minus, and inside a product only where that is long."""
    words = _POWER.sub(r"<sup>\1</sup>", "".join(parts)).split(" ")
    return Markup(" ".join(w.replace("·(", "<wbr>·(") if len(w) > _LONGEST_PRODUCT else w for w in words))


def _number(step: Step, name: str) -> Markup:
    number = typeset(replace(step, formula=f"{{{name}}}").numbers())
    if "×" in number and not number.startswith("("):
        number = f"({number})"
    return escape(number.replace(" ", "\u00a0"))


@lru_cache(4096)
def _symbol(name: str) -> Markup:
    """'σkr' with its index lowered. Words and products stay as they are."""
    match = _INDEXED.fullmatch(name)
    if not match or name in _PRODUCTS or _WORD.fullmatch(name):
        return escape(name)
    return Markup("{}<sub>{}</sub>{}").format(*match.groups())


@lru_cache(4096)
def _prose(text: str, known: frozenset[str]) -> Markup:
    """The text between a formula's terms, which may name symbols too."""
    parts = (
        _symbol(part) if part in known or _NUMBERED.fullmatch(part) else part for part in _NAME.split(text)
    )
    return Markup().join(parts)

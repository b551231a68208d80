"""Lines of working that name their terms once."""

from ifcstatics_checks.calculation import Term
from ifcstatics_checks.worksheet import Worksheet


class Working:
    """Writes steps whose terms are the symbols known so far; each step's own symbol joins them."""

    def __init__(self, sheet: Worksheet, source: str, symbols: dict[str, Term], prefix: str = "") -> None:
        self.sheet = sheet
        self.source = source
        self.symbols = symbols
        self.prefix = prefix

    def step(
        self, title: str, symbol: str, formula: str, value: Term, equation: str = "", /, **more: Term
    ) -> float:
        self.symbols.update(more)
        terms = {name: term for name, term in self.symbols.items() if f"{{{name}}}" in formula}
        self.symbols[symbol] = value
        source = f"{self.source} ({equation})" if equation else self.source
        return self.sheet.step(self.prefix + title, symbol, formula, value, source, **terms)

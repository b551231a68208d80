"""Rules: values for the elements that a selector picks."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ifcstatics.errors import InputError
from ifcstatics.inputs.selectors import require_valid
from ifcstatics.inputs.tomlfile import read_toml
from ifcstatics.inputs.values import fold, read_values
from ifcstatics_checks.calculation import Source
from ifcstatics_checks.quantities import Scalar

FORMAT = 1
RulesSource = str | os.PathLike[str] | Mapping[str, Any]
"""A rules file, or its content as a mapping, or one rule as a mapping."""


@dataclass(frozen=True)
class Rule:
    select: str | None
    values: Mapping[str, Scalar]
    source: Source
    where: str


def load_rules(
    sources: RulesSource | Iterable[RulesSource] | None, overrides: Mapping[str, object] | None = None
) -> tuple[Rule, ...]:
    """Weakest first; the overrides of `--set` are the last rule."""
    if isinstance(sources, str | os.PathLike | Mapping):
        sources = [sources]
    rules = [rule for source in sources or () for rule in _rules_of(source)]
    if overrides:
        rules.append(Rule(None, read_values(overrides, "--set"), Source.SET, "--set"))
    return tuple(rules)


def _rules_of(source: RulesSource) -> list[Rule]:
    if isinstance(source, Mapping):
        name = label = "rules"
        document = source if any(fold(key) == "rule" for key in source) else {"rule": [source]}
    else:
        name, label, document = str(source), Path(source).name, read_toml(Path(source))
    tables: list[Any] = []
    for key, content in document.items():
        if fold(key) == "format":
            require_known_format(content, name)
        elif fold(key) in ("rule", "rules") and isinstance(content, list | Mapping):
            if tables:
                raise InputError(f"{name}: spells [[rule]] in two ways, which loses their order; use one")
            tables = content if isinstance(content, list) else [content]
        else:
            raise InputError(f"{name}: {key} stands outside a rule; put a line [[rule]] above it")
    if not tables:  # Stands as a rule without values, so that the report says that it gave nothing.
        return [Rule(None, {}, Source.RULES, label)]
    return [_rule(table, f"{name}, rule {n}", f"{label}, rule {n}") for n, table in enumerate(tables, 1)]


def require_known_format(version: object, where: str) -> None:
    if version != FORMAT:
        raise InputError(
            f"{where}: has format {version!r}, but this release reads {FORMAT}; upgrade ifcstatics"
        )


def _rule(table: Any, where: str, label: str) -> Rule:
    if not isinstance(table, Mapping):
        raise InputError(f"{where}: is not a table; start each rule with a line [[rule]]")
    selectors = [raw for key, raw in table.items() if fold(key) == "select"]
    if len(selectors) > 1 or not all(isinstance(query, str) for query in selectors):
        raise InputError(f'{where}: select must be one text, like select = "IfcTrackElement"')
    select = require_valid(selectors[0], f"{where}: select") if selectors else None
    rest = {key: raw for key, raw in table.items() if fold(key) != "select"}
    return Rule(select, read_values(rest, where), Source.RULES, label)

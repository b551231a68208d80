"""What a check is asked to do, validated before any model is opened."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from ifcstatics.inputs.rules import Rule, RulesSource, load_rules
from ifcstatics.inputs.selectors import require_valid


@dataclass(frozen=True)
class Options:
    rules: tuple[Rule, ...] = ()
    select: str | None = None
    strict: bool = False
    locate: bool = False


def read_options(
    rules: RulesSource | Iterable[RulesSource] | None,
    overrides: Mapping[str, object] | None,
    select: str | None,
    strict: bool,
    locate: bool,
) -> Options:
    query = None if select is None else require_valid(select, "--select")
    return Options(load_rules(rules, overrides), query, strict, locate)

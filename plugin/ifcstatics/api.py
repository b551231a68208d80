"""The functions that programs call."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from ifcstatics.errors import InputError, ModelError
from ifcstatics.inputs.rules import RulesSource, require_known_format
from ifcstatics.inputs.tomlfile import read_toml
from ifcstatics.inputs.values import fold, named_kind, read_values
from ifcstatics.kinds import KINDS
from ifcstatics.options import Options, read_options
from ifcstatics.progress import Progress, silent
from ifcstatics.report import Finding, ModelReport, Report
from ifcstatics_checks.calculation import Source, Value
from ifcstatics_checks.worksheet import ImpossibleInput

FilePath = str | os.PathLike[str]


def check(
    model: Any,
    rules: RulesSource | Iterable[RulesSource] | None = None,
    *,
    overrides: Mapping[str, object] | None = None,
    select: str | None = None,
    strict: bool = False,
    locate: bool = False,
    progress: Progress | None = None,
) -> Report:
    """Check a model, given as a path or an open `ifcopenshell.file`. Nothing is changed.

    `rules` is a rules file, its content as a mapping, one rule as a mapping, or a list of these.
    `overrides`, `select` and `strict` are `--set`, `--select` and `--strict`. With `locate`, each
    structure also gets its frames, which drawings need. Raises InputError or ModelError.
    """
    options = read_options(rules, overrides, select, strict, locate)
    try:
        return Report((check_with(model, options, progress or silent),))
    except ModelError as error:
        raise ModelError(
            f"{model if isinstance(model, str | os.PathLike) else 'the model'}: {error}"
        ) from error


def check_with(model: Any, options: Options, progress: Progress) -> ModelReport:
    import ifcopenshell

    from ifcstatics.files.opening import OpenedModel, open_model
    from ifcstatics.pipeline import check_model

    if isinstance(model, ifcopenshell.file):
        return check_model(OpenedModel(model, model.schema_identifier), "", options, progress)
    if not isinstance(model, str | os.PathLike):
        raise InputError(f"the model must be a path or an ifcopenshell.file, not {type(model).__name__}")
    progress("Reading", 0, 1)
    report = check_model(open_model(Path(model)), os.fspath(model), options, progress)
    assert report._basis
    return replace(report, _basis=replace(report._basis, source=Path(model).absolute()))


def write(report: Report, target: Any = None) -> Path | None:
    """Write the results of `check` as `Statics_Result`, and return the path written.

    `target` is a path (by default MODEL.checked.ifc; the model's own path works in place), or the
    open `ifcopenshell.file` that was checked. Raises ModelError, and then nothing has changed.
    """
    basis = report.models[0]._basis if len(report.models) == 1 else None
    if basis is None:
        raise InputError("only the report of one checked model can be written")
    model = report.models[0]
    if target is not None and not isinstance(target, str | os.PathLike):
        from ifcstatics.writeback.live import write_into

        write_into(target, model, basis.scope)
        return None
    if basis.source is None:
        raise InputError("this report is of an open file; write into that file, then save it")
    from ifcstatics.writeback.splice import write_file

    return write_file(model, basis, basis.source, None if target is None else Path(target))


def calc(values: FilePath | Mapping[str, object], *, strict: bool = False) -> Report:
    """Run one check on typed numbers: a calc file, or its content as a mapping. Raises InputError."""
    if isinstance(values, Mapping):
        path, where, label, table = "", "values", "values", dict(values)
    else:
        path = where = os.fspath(values)
        label, table = Path(values).name, read_toml(Path(values))
    for key in [key for key in table if fold(key) == "format"]:
        require_known_format(table.pop(key), where)
    kind = named_kind(table, where)
    if kind not in KINDS:
        rules_file = "; this looks like a rules file, which is for `check --rules`" if "rule" in table else ""
        raise InputError(
            f'{where}: needs a line such as Kind = "arch" (one of {", ".join(KINDS)}){rules_file}'
        )
    given = {
        name: Value(value, Source.RULES, label) for name, value in read_values(table, where, kind).items()
    }
    try:
        calculation = KINDS[kind].method.calculate(given, None, strict)
    except ImpossibleInput as error:
        raise InputError(f"{where}: {error}") from None
    return Report((ModelReport(path, (Finding(calculation, label=label),)),))

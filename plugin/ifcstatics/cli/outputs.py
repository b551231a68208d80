"""Where the reports of a run go. Their paths are checked before the work starts."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from importlib import import_module
from pathlib import Path

import click

from ifcstatics.cli.console import complain, put_bytes
from ifcstatics.errors import IfcStaticsError, InputError
from ifcstatics.files.atomic import write_atomically
from ifcstatics.report import Report
from ifcstatics.reports.terminal import summary_lines

STANDARD_OUTPUT = "-"
_RENDERERS = {"json": "json_report", "csv": "csv_report"}
_MODEL_SUFFIXES = (".ifc", ".ifczip")


def identity(path: Path) -> str:
    return os.path.normcase(os.path.realpath(path))


def require_folder_of(path: Path, option: str) -> None:
    if path.is_dir():
        raise InputError(f"{option} {path} is a folder; give a file name")
    if not path.absolute().parent.is_dir():
        raise InputError(f"{option} {path}: the folder {path.parent} does not exist; make it first")


def require_no_model(path: Path, option: str) -> None:
    """`check --json a.ifc b.ifc` is an easy slip, and would cost the user a model."""
    if path.suffix.lower() in _MODEL_SUFFIXES:
        raise InputError(f"{option} {path} names a model, which would be overwritten; give another file")


class Outputs:
    def __init__(self, targets: Mapping[str, str | None], protected: Iterable[Path]) -> None:
        self._targets = {name: target for name, target in targets.items() if target is not None}
        if list(self._targets.values()).count(STANDARD_OUTPUT) > 1:
            raise InputError("only one report can go to standard output (-); give the others a file")
        taken = {identity(path) for path in protected}
        for name, target in self._targets.items():
            if target != STANDARD_OUTPUT:
                require_folder_of(Path(target), f"--{name}")
                require_no_model(Path(target), f"--{name}")
                if identity(Path(target)) in taken and not Path(target).is_char_device():
                    raise InputError(
                        f"--{name} {target} is also read or written by this run; give another file"
                    )
                taken.add(identity(Path(target)))

    @property
    def draws(self) -> bool:
        return "html" in self._targets or "bcf" in self._targets

    def deliver(self, report: Report, verbose: bool) -> int:
        """Write the reports, show the summary and return the exit code."""
        errors = [f"{model.path}: {model.error}" for model in report.models if model.error is not None]
        for name, target in self._targets.items():
            try:
                content = import_module(f"ifcstatics.reports.{_RENDERERS.get(name, name)}").render(report)
                if target == STANDARD_OUTPUT:
                    put_bytes(content)
                else:
                    write_atomically(Path(target), content)
            except IfcStaticsError as error:
                errors.append(str(error))
        # A reader that has seen enough, such as `head`, must not change the exit code.
        with suppress(BrokenPipeError):
            if lines := list(summary_lines(report, verbose)):
                click.echo("\n".join(lines), err=STANDARD_OUTPUT in self._targets.values())
        for message in errors:
            complain(message)
        return 2 if errors else report.exit_code

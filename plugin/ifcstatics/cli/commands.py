"""The commands and their options."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from ifcstatics.version import __version__

_EXIT_CODES = """\b
Exit codes:
  0  something was checked and everything passes
  1  something fails
  2  a bad call, a bad rules file, or a model that cannot be read or written
  3  nothing fails, but something is undecided, or there was nothing to check
"""
_REPORTS = {
    "json": "the results as JSON, in SI units",
    "html": "a calculation report",
    "bcf": "a BCF topic for each finding that does not pass",
    "junit": "JUnit XML",
    "csv": "a table with one row per element",
}
_SCHEMAS = {"json": "report.schema.json", "ids": "statics-passed.ids"}
_PATH = click.Path(path_type=Path, readable=False)
Command = Callable[..., Any]

_strict = click.option("--strict", is_flag=True, help="A pass that rests on an assumed value is INCOMPLETE.")


def _input_options(command: Command) -> Command:
    command = click.option(
        "--select", metavar="QUERY", help="Only these elements (IfcOpenShell's selector)."
    )(command)
    command = click.option(
        "--set", "settings", multiple=True, metavar="NAME=VALUE", help='An input, such as "AxleLoad=225 kN".'
    )(command)
    return click.option(
        "--rules", multiple=True, type=_PATH, metavar="FILE.toml", help="A rules file; later ones win."
    )(command)


def _report_options(*names: str) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for name in reversed(names):
            command = click.option(f"--{name}", metavar="FILE", help=f"Write {_REPORTS[name]}.")(command)
        return command

    return decorate


@click.group(context_settings={"help_option_names": ["-h", "--help"]}, epilog=_EXIT_CODES)
@click.version_option(__version__, prog_name="ifcstatics")
def commands() -> None:
    """Find shell arches, barrel vaults and railway sleepers in IFC models, and check them."""


@commands.command(epilog=_EXIT_CODES)
@click.argument("models", nargs=-1, required=True, metavar="MODEL...")
@click.option("-o", "--output", metavar="OUT", help="Where to write the model; for several, a folder.")
@click.option("--in-place", is_flag=True, help="Write the results into the model itself.")
@click.option("--no-write", is_flag=True, help="Write no model.")
@_input_options
@_strict
@_report_options(*_REPORTS)
@click.option("-j", "--jobs", type=click.IntRange(min=1), default=1, metavar="N", help="Models at a time.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")
@click.option(
    "--timeout", type=click.FloatRange(0, 1e6, min_open=True), metavar="SECONDS", help="Limit for each model."
)
@click.option("-v", "--verbose", is_flag=True, help="Show every finding, result and check.")
def check(**arguments: Any) -> int:
    """Check models and write the results into a copy of each, MODEL.checked.ifc.

    A MODEL is an .ifc or .ifczip file, a folder or a pattern. A report's FILE may be - for standard output.
    """
    from ifcstatics.cli.checking import run_check

    reports = {name: arguments.pop(name) for name in _REPORTS}
    return run_check(reports=reports, **arguments)


@commands.command()
@click.argument("model", type=_PATH)
@click.option("-o", "--output", default="-", metavar="FILE.toml", help="Where to write; else it is printed.")
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
@_input_options
def init(**arguments: Any) -> int:
    """Write a commented rules file with what a model still needs."""
    from ifcstatics.cli.checking import run_init

    return run_init(**arguments)


@commands.command(epilog=_EXIT_CODES)
@click.argument("file", type=_PATH, metavar="FILE.toml")
@_strict
@_report_options("json", "html")
def calc(file: Path, strict: bool, **reports: str | None) -> int:
    """Run a check on typed numbers, without a model."""
    from ifcstatics import api
    from ifcstatics.cli.outputs import Outputs

    outputs = Outputs(reports, protected=[file])
    return outputs.deliver(api.calc(file, strict=strict), verbose=True)


@commands.command()
@click.argument("folder", type=_PATH)
@click.option("--force", is_flag=True, help="Replace samples that have been changed.")
def samples(folder: Path, force: bool) -> int:
    """Write the sample models, their rules files and the worked examples into a folder."""
    from ifcstatics.cli.samples import write_samples

    return write_samples(folder, force)


@commands.command("export-fe")
@click.argument("model", type=_PATH)
@click.option("-o", "--output", required=True, type=_PATH, metavar="FOLDER", help="Where to write the decks.")
@_input_options
def export_fe(**arguments: Any) -> int:
    """Write a CalculiX deck of each distinct arch and vault."""
    from ifcstatics.cli.checking import run_export

    return run_export(**arguments)


@commands.command()
@click.argument("name", type=click.Choice(list(_SCHEMAS)))
def schema(name: str) -> int:
    """Print the JSON Schema of --json, or the IDS that requires a pass."""
    from importlib.resources import files

    from ifcstatics.cli.console import put_bytes

    put_bytes(files("ifcstatics").joinpath("schemas", _SCHEMAS[name]).read_bytes())
    return 0

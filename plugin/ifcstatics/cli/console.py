"""Writing to the terminal. Text from a model must not be able to steer it."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from ifcstatics.errors import ModelError
from ifcstatics.progress import Progress, silent
from ifcstatics.words import printable


def complain(message: str) -> None:
    lines = "\n       ".join(printable(line) for line in message.split("\n"))
    click.echo(f"{click.style('Error:', fg='red', bold=True)} {lines}", err=True)


def say(message: str, err: bool = False) -> None:
    click.echo(printable(message), err=err)


def put_bytes(content: bytes) -> None:
    try:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    except OSError as error:
        raise ModelError(f"cannot write to standard output: {error.strerror or error}") from error


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Shown on a terminal only, and gone when the work is done."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import progress as bars
    from rich.console import Console

    columns = bars.SpinnerColumn(), bars.TextColumn("{task.description}", markup=False), bars.BarColumn()
    with bars.Progress(
        *columns, bars.TimeElapsedColumn(), console=Console(stderr=True), transient=True
    ) as bar:
        task = bar.add_task("Starting", total=None)
        yield lambda stage, done, total: bar.update(
            task, description=printable(stage), completed=done, total=max(total, done + 1)
        )

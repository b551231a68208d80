"""The command line. Each command imports its work when run, so that `--help` answers at once."""

import gc
import io
import os
import sys

import click

from ifcstatics.cli.commands import commands
from ifcstatics.cli.console import complain
from ifcstatics.errors import IfcStaticsError

_INTERRUPTED = 130


def main() -> None:
    # The matrices are small: threads only slow the start, and make the last digits depend on the machine.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    gc.set_threshold(500_000)  # A large report is many objects and no cycles.
    sys.exit(_run())


def _run() -> int:
    try:
        return int(
            commands.main(prog_name="ifcstatics", standalone_mode=False, windows_expand_args=False) or 0
        )
    except click.ClickException as error:
        error.show()
    except (click.Abort, KeyboardInterrupt):
        complain("interrupted; every file is either as it was or complete")
        return _INTERRUPTED
    except IfcStaticsError as error:
        complain(str(error))
    except Exception as error:  # Python's own exit code, 1, would read as a failed check.
        complain(f"ifcstatics failed ({type(error).__name__}: {error}); please report it")
    return 2

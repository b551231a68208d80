"""One model's share of a run: check it and write it. Jobs and their results can be sent between processes."""

import ctypes
import sys
from dataclasses import dataclass, replace
from pathlib import Path

from ifcstatics.api import check_with, write
from ifcstatics.errors import IfcStaticsError
from ifcstatics.options import Options
from ifcstatics.progress import Progress, silent
from ifcstatics.report import ModelReport, Report


@dataclass(frozen=True)
class Job:
    path: Path
    output: Path | None
    """None writes nothing."""
    options: Options


def run_job(job: Job, progress: Progress = silent) -> ModelReport:
    """Whatever goes wrong becomes the model's error. Findings are kept if only the writing fails."""
    model = ModelReport(str(job.path))
    try:
        model = check_with(job.path, job.options, progress)
        _release_memory()
        if job.output is not None:
            progress("Writing", 0, 1)
            write(Report((model,)), job.output)
            model = replace(model, output=str(job.output))
    except IfcStaticsError as error:
        model = replace(model, error=str(error))
    except MemoryError:
        model = replace(
            model, error="there is not enough memory for this model; use fewer --jobs, or split it"
        )
    except Exception as error:
        message = f"ifcstatics failed on this model ({type(error).__name__}: {error}); please report it"
        model = replace(model, error=message)
    return replace(model, _basis=None)


def _release_memory() -> None:
    """glibc keeps what the closed model used, and would map the bytes to be written on top of it."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)

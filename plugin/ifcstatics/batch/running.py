"""Running a batch and leaving nothing behind, however it ends."""

from __future__ import annotations

import os
import re
import signal
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from ifcstatics.errors import InputError

if TYPE_CHECKING:
    from ifcstatics.job import Job
    from ifcstatics.progress import Progress
    from ifcstatics.report import Report

# How files.atomic names what it is writing.
_TEMPORARY = re.compile(r"\.(.{1,64})\.[0-9a-f]{8}\.tmp", re.S)
_OWN_STREAM = re.compile(r"/dev/(std(in|out|err)|fd/\d+)|/proc/self/fd/\d+")


def run_batch(
    jobs: Sequence[Job], *, processes: int, timeout: float | None, scheduler: str | None, progress: Progress
) -> Report:
    """One report, in the jobs' order. A crash, a kill or a time-out in one model is that model's error.

    `processes` children work at once; with a `scheduler`, one for each thread of its workers.
    """
    from ifcstatics.batch.task import Task
    from ifcstatics.report import Report

    _require_usable(jobs, processes, timeout)
    tasks = [Task.of(job, timeout) for job in jobs]
    with _termination_as_exit():
        try:
            if scheduler is None:
                from ifcstatics.batch.local import run_locally

                return Report(tuple(run_locally(tasks, processes, progress)))
            from ifcstatics.batch.cluster import run_on_cluster

            return Report(tuple(run_on_cluster(tasks, scheduler, progress)))
        finally:
            _remove_temporaries(job.output for job in jobs if job.output is not None)


def _require_usable(jobs: Sequence[Job], processes: int, timeout: float | None) -> None:
    if processes < 1:
        raise InputError(f"--jobs is {processes}; it must be 1 or more")
    if timeout is not None and not timeout > 0:
        raise InputError(f"--timeout is {timeout:g}; it must be a number of seconds above 0")
    for path in (path for job in jobs for path in (job.path, job.output) if path is not None):
        if _OWN_STREAM.fullmatch(path.as_posix()):
            raise InputError(f"{path} cannot be handed to another process; use a file")


@contextmanager
def _termination_as_exit() -> Iterator[None]:
    """A cancelled CI job is sent SIGTERM, which would otherwise skip the cleaning up."""

    def leave(number: int, frame: object) -> None:
        raise SystemExit(128 + number)

    ours = threading.current_thread() is threading.main_thread()
    ours = ours and signal.getsignal(signal.SIGTERM) is signal.SIG_DFL
    if ours:
        signal.signal(signal.SIGTERM, leave)
    try:
        yield
    finally:
        if ours:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _remove_temporaries(outputs: Iterable[Path]) -> None:
    """Removes what killed children were writing. Long names share a prefix, so all must have ended."""
    names: dict[Path, set[str]] = defaultdict(set)
    for output in outputs:
        target = Path(os.path.realpath(output))
        names[target.parent].add(target.name[:64])
    for folder, ours in names.items():
        with suppress(OSError):
            for entry in folder.iterdir():
                if (match := _TEMPORARY.fullmatch(entry.name)) and match[1] in ours:
                    with suppress(OSError):
                        entry.unlink()

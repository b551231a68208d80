"""A job as it travels to a child process."""

from __future__ import annotations

import pickle
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ifcstatics.report import ModelReport

if TYPE_CHECKING:
    from ifcstatics.job import Job

MODELS = "Checking models"
"""The stage under which a batch tells its progress."""
_FOR_EVER = 1e6
"""Seconds. Longer waits overflow the timers of some systems."""


@dataclass(frozen=True)
class Task:
    path: str
    job: bytes
    """Pickled, so that a Dask worker need not load IfcOpenShell to pass it on."""
    folder: str | None
    """Where the job's relative paths start; None if it has none."""
    timeout: float | None

    @classmethod
    def of(cls, job: Job, timeout: float | None) -> Task:
        absolute = all(path is None or path.is_absolute() for path in (job.path, job.output))
        limit = timeout if timeout is not None and timeout < _FOR_EVER else None
        return cls(str(job.path), pickle.dumps(job), None if absolute else str(Path.cwd()), limit)

    def failed(self, why: str) -> ModelReport:
        return ModelReport(self.path, error=why)

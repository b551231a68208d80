import os
import time
from pathlib import Path

import pytest

from ifcstatics.batch import run_batch
from ifcstatics.job import Job
from ifcstatics.options import Options
from ifcstatics.progress import silent
from tests.reports.small_models import STRONG, WEAK, track

ROOT = Path(__file__).resolve().parents[2]
posix_only = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


def job(name, options=None, inputs=(STRONG, WEAK)):
    """A model in the current folder."""
    return Job(track(inputs).save(Path(f"{name}.ifc")), Path(f"{name}.checked.ifc"), options or Options())


def run(jobs, processes=1, timeout=None, scheduler=None, progress=silent):
    return run_batch(jobs, processes=processes, timeout=timeout, scheduler=scheduler, progress=progress)


def files(folder=Path()):
    return sorted(path.name for path in folder.iterdir())


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)


def signature(path):
    """What `mishaps.sign` left: child, parent and BLAS threads."""
    wait_for(path.exists)
    return tuple(map(int, path.read_text().split()))


def is_running(pid):
    psutil = pytest.importorskip("psutil")
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False

"""Against a real `dask scheduler` and `dask worker` processes on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from ifcstatics import InputError, Report
from ifcstatics.batch import cluster as clustering
from ifcstatics.job import run_job
from tests.batch import mishaps
from tests.batch.mishaps import Mishap
from tests.batch.support import ROOT, files, is_running, job, posix_only, run, signature, wait_for

distributed = pytest.importorskip("distributed")
pytestmark = posix_only
_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


class Cluster:
    """Its processes run in a folder of their own, away from the models."""

    def __init__(self, folder):
        self.folder, self.processes = folder, []

    def start(self):
        card = self.folder / "scheduler.json"
        self.scheduler = self._dask("scheduler", "--port", "0", "--scheduler-file", card)
        wait_for(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        self.address = json.loads(card.read_text())["address"]

    def add_workers(self, count):
        workers = [self._dask("worker", self.address, "--nthreads", "1", "--no-nanny") for _ in range(count)]
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(count, timeout=120)
        return workers

    def _dask(self, *arguments):
        with (self.folder / "log").open("ab") as log:
            process = subprocess.Popen(
                [sys.executable, "-m", "dask", *arguments, *_LOOPBACK],
                cwd=self.folder,
                env=os.environ | {"PYTHONPATH": str(ROOT), "TMPDIR": str(self.folder)},
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self.processes.append(process)
        return process

    def stop(self):
        for process in self.processes:
            process.kill()
            process.wait()


def _started(folder):
    cluster = Cluster(folder)
    try:
        cluster.start()
        yield cluster
    finally:
        cluster.stop()


@pytest.fixture
def bare(tmp_path_factory):
    yield from _started(tmp_path_factory.mktemp("cluster"))


@pytest.fixture(scope="module")
def working(tmp_path_factory):
    for cluster in _started(tmp_path_factory.mktemp("cluster")):
        cluster.add_workers(1)
        yield cluster


def test_a_worker_killed_in_the_middle_of_a_write_changes_nothing(bare, tmp_path):
    workers = bare.add_workers(2)
    stalling = job("m0", Mishap(mishaps.while_writing, mishaps.stall_once, tmp_path / "sign"))
    jobs = [stalling, *(job(f"m{n}") for n in range(1, 6))]
    with ThreadPoolExecutor() as threads:
        running = threads.submit(run, jobs, scheduler=bare.address)
        _, worker, _ = signature(tmp_path / "sign")
        assert worker in [each.pid for each in workers]
        assert any(name.startswith(".m0.") for name in files())
        os.killpg(worker, signal.SIGKILL)  # With its child, as when a machine is lost.
        report = running.result(180)
    written = {name: Path(name).read_bytes() for name in files()}
    assert list(written) == sorted(path.name for each in jobs for path in (each.path, each.output))
    alone = Report(tuple(run_job(job(f"m{n}")) for n in range(6)))
    assert report.to_dict() == alone.to_dict()
    assert written == {name: Path(name).read_bytes() for name in files()}


def test_a_crash_on_a_worker_is_one_models_error_and_no_child_stays(working, tmp_path):
    jobs = [job("crash", Mishap(mishaps.crash)), job("sound", Mishap(mishaps.sign, tmp_path / "sign"))]
    crashed, sound = run(jobs, scheduler=working.address).models
    assert "crashed (SIGABRT)" in crashed.error
    assert (sound.path, sound.output, sound.error) == ("sound.ifc", "sound.checked.ifc", None)
    assert not is_running(signature(tmp_path / "sign")[0])


def test_an_interrupt_ends_the_work_on_the_cluster(working, tmp_path):
    def interrupt(stage, done, total):
        if (tmp_path / "sign").exists():
            raise KeyboardInterrupt

    stalling = job("a", Mishap(mishaps.while_writing, mishaps.stall_once, tmp_path / "sign"))
    with pytest.raises(KeyboardInterrupt):
        run([stalling], scheduler=working.address, progress=interrupt)
    assert not is_running(signature(tmp_path / "sign")[0])
    assert files() == ["a.ifc"]


def test_a_worker_with_another_release_gives_no_result(working, monkeypatch):
    monkeypatch.setattr(clustering, "__version__", "0.0.0")
    (model,) = run([job("a")], scheduler=working.address).models
    assert "every worker need ifcstatics 0.0.0" in model.error
    assert files() == ["a.ifc"]


def test_no_worker_at_first_is_refused_and_none_later_ends_the_run(bare, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(clustering, "WORKER_SECONDS", 0.2)
        with pytest.raises(InputError, match="has no worker; start one"):
            run([job("a")], scheduler=bare.address)
    (worker,) = bare.add_workers(1)
    monkeypatch.setattr(clustering, "RETURN_SECONDS", 1.0)
    (model,) = run([job("a")], scheduler=bare.address, progress=lambda *_: worker.kill()).models
    assert "all its workers" in model.error


def test_a_scheduler_that_dies_ends_the_run(bare):
    bare.add_workers(1)
    (model,) = run([job("a")], scheduler=bare.address, progress=lambda *_: bare.scheduler.kill()).models
    assert "scheduler" in model.error


def test_an_address_without_a_scheduler_is_refused(monkeypatch, capfd):
    monkeypatch.setattr(clustering, "CONNECT_SECONDS", 0.3)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        port = reserved.getsockname()[1]
        for address in (f"tcp://127.0.0.1:{port}", f"nonsense://127.0.0.1:{port}"):
            with pytest.raises(InputError, match="no Dask scheduler answers"):
                run([job("a")], scheduler=address)
    assert capfd.readouterr() == ("", "")
    with pytest.raises(InputError, match="is empty"):
        run([], scheduler="")


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"ifcstatics\[dask\]"):
        run([], scheduler="unused")

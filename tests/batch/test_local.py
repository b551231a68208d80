import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from ifcstatics import InputError, Report
from ifcstatics.job import Job, run_job
from ifcstatics.options import Options
from tests.batch import mishaps
from tests.batch.mishaps import Mishap
from tests.batch.support import ROOT, files, is_running, job, posix_only, run, signature, wait_for
from tests.reports.small_models import STRONG, WEAK


def test_children_give_what_one_process_gives_in_the_order_of_the_jobs():
    jobs = [job(f"m{n}", inputs=[STRONG] * n + [WEAK]) for n in (30, 0, 2, 1)]
    jobs.insert(1, Job(Path("gone.ifc"), Path("gone.checked.ifc"), Options()))
    calls = []
    report = run(jobs, processes=2, progress=lambda *call: calls.append((*call, threading.current_thread())))
    written = {name: Path(name).read_bytes() for name in files()}
    assert report.to_dict() == Report(tuple(map(run_job, jobs))).to_dict()
    assert written == {name: Path(name).read_bytes() for name in files()}
    assert [model.exit_code for model in report.models] == [1, 2, 1, 1, 1]
    assert calls == [("Checking models", done, 5, threading.current_thread()) for done in range(5)]


def test_a_child_is_used_again_with_one_blas_thread_and_is_never_heard(tmp_path, monkeypatch, capfd):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    # Neither a start-up hook that prints nor a user's module with a standard name may disturb the child.
    (tmp_path / "sitecustomize.py").write_text("print('hook', end='', flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    Path("pickle.py").write_text("raise SystemExit")
    first, last = tmp_path / "first", tmp_path / "last"
    actions = [Mishap(mishaps.sign, first), Mishap(mishaps.chatter), Mishap(mishaps.sign, last)]
    report = run([job(f"m{n}", action) for n, action in enumerate(actions)])
    assert [model.error for model in report.models] == [None] * 3
    child, _, threads = signature(first)
    assert signature(last)[0] == child
    assert threads == 1
    assert not is_running(child)
    assert capfd.readouterr() == ("", "")


@posix_only
def test_a_crash_or_a_kill_is_one_models_error_and_leaves_no_file(temporary):
    long_name = "x" * 70
    jobs = [
        job("crash", Mishap(mishaps.crash)),
        job(f"{long_name}1", Mishap(mishaps.while_writing, mishaps.killed)),
        job(f"{long_name}2"),
    ]
    jobs[1].output.write_text("the last run's output")
    Path(".other.ifc.0123abcd.tmp").write_text("another run is writing this")
    before = files()
    crashed, killed, sound = run(jobs).models
    assert "crashed (SIGABRT)" in crashed.error
    assert "killed (SIGKILL) while writing" in killed.error
    assert (sound.error, len(sound.findings)) == (None, 2)
    assert jobs[1].output.read_text() == "the last run's output"
    assert files() == sorted([*before, jobs[2].output.name])
    assert files(temporary) == []


@posix_only
def test_a_time_out_ends_native_code_and_the_rest_finish(temporary):
    late, sound = run([job("late", Mishap(mishaps.hang_in_native_code)), job("sound")], timeout=5).models
    assert late.error.startswith("timed out after 5 s")
    assert sound.error is None
    assert files() == ["late.ifc", "sound.checked.ifc", "sound.ifc"]
    assert files(temporary) == []


def test_a_single_model_tells_its_stages_and_progress_can_end_the_run(temporary):
    stages = []

    def progress(stage, done, total):
        stages.append(stage)
        if stage == "Writing":
            raise LookupError

    with pytest.raises(LookupError):
        run([job("a", Mishap(mishaps.while_writing, mishaps.stall_once, Path("../sign")))], progress=progress)
    assert stages[0] == "Reading"
    assert files() == ["a.ifc"]
    assert files(temporary) == []


def test_a_child_that_cannot_start_says_why(tmp_path, monkeypatch):
    one = job("a")
    (tmp_path / "numpy.py").write_text("raise ImportError('a broken installation')")
    with monkeypatch.context() as patch:
        patch.syspath_prepend(tmp_path)
        assert "could not start (ImportError: a broken installation)" in run([one]).models[0].error
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    assert "could not start" in run([one]).models[0].error


_PARENT = """
import sys
from tests.batch import mishaps
from tests.batch.support import job, run
run([job("a", mishaps.Mishap(mishaps.while_writing, mishaps.stall_once, sys.argv[1])), job("b")])
"""


@posix_only
@pytest.mark.parametrize(("name", "whole_group"), [("SIGINT", True), ("SIGTERM", False), ("SIGKILL", False)])
def test_ending_the_parent_in_the_middle_of_a_write_leaves_nothing(
    name, whole_group, tmp_path, temporary, monkeypatch
):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    # A test runner started in the background hands down an ignored SIGINT.
    program = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler){_PARENT}"
    parent = subprocess.Popen([sys.executable, "-c", program, tmp_path / "sign"], start_new_session=True)
    try:
        child, *_ = signature(tmp_path / "sign")
        assert any(each.endswith(".tmp") for each in files())
        (os.killpg if whole_group else os.kill)(parent.pid, getattr(signal, name))
        assert parent.wait(60) != 0
    finally:
        parent.kill()
    wait_for(lambda: not is_running(child), 30)
    assert files() == ["a.ifc", "b.ifc"]
    assert files(temporary) == []


@pytest.mark.parametrize("options", [{"processes": 0}, {"timeout": 0}, {"timeout": float("nan")}])
def test_impossible_limits_are_refused(options):
    with pytest.raises(InputError, match="must be"):
        run([], **options)


def test_the_parents_own_streams_are_refused_as_a_child_has_others():
    with pytest.raises(InputError, match="use a file"):
        run([Job(Path("a.ifc"), Path("/dev/stdout"), Options())])

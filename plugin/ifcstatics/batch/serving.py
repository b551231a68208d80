"""What a child process does: read tasks from its parent and send back progress and reports."""

import _thread
import faulthandler
import gc
import os
import pickle
import shutil
import signal
import socket
import sys
import threading
import time
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from typing import BinaryIO

from ifcstatics.batch.task import Task
from ifcstatics.job import run_job
from ifcstatics.progress import Progress
from ifcstatics.report import ModelReport

_GRACE = 5.0


def serve(requests: BinaryIO, replies: BinaryIO, scratch: str) -> None:
    def send(message: object) -> None:
        pickle.dump(message, replies, pickle.HIGHEST_PROTOCOL)
        replies.flush()

    # Ctrl-C reaches every process on the terminal; the parent alone decides what it means.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _unwind)
    tasks: SimpleQueue[Task | None] = SimpleQueue()
    try:
        threading.Thread(target=_listen, args=(requests, tasks), daemon=True).start()
        import_module("ifcstatics.pipeline")  # Before the first model's clock starts.
        send("ready")
        while task := tasks.get():
            # On a railway line the collector would rescan a million live objects; once a model is enough.
            gc.disable()
            send(_run(task, lambda stage, done, total: send((stage, done, total))))
            gc.enable()
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _unwind(number: int, frame: object) -> None:
    """Ends by an exception, so that a half-written file is removed on the way out."""
    raise SystemExit(128 + number)


def _listen(requests: BinaryIO, tasks: SimpleQueue[Task | None]) -> None:
    """The pipe closes when the parent dies. An orphan must stop, as its model may be run again elsewhere."""
    with suppress(Exception):
        while True:
            tasks.put(pickle.load(requests))
    if sys.platform == "win32":
        _thread.interrupt_main(signal.SIGTERM)
    else:
        # Only a real signal wakes a thread that waits for a disk.
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGTERM)
    tasks.put(None)
    time.sleep(_GRACE)
    os._exit(1)


def _run(task: Task, progress: Progress) -> ModelReport:
    if task.folder is not None:
        try:
            os.chdir(task.folder)
        except OSError as error:
            return task.failed(
                f"the folder {task.folder} cannot be reached on {socket.gethostname()} ({error.strerror}); "
                "every worker needs the models at the same paths"
            )
    if task.timeout is not None:
        # The parent keeps the time. This ends an orphan stuck in native code, where no Python thread runs.
        faulthandler.dump_traceback_later(task.timeout + _GRACE, exit=True)
    try:
        return run_job(pickle.loads(task.job), progress)
    finally:
        faulthandler.cancel_dump_traceback_later()

"""One child process, seen from its parent.

It is a fresh interpreter on every system. `multiprocessing` would import the caller's main module again,
could not set the environment before numpy loads, and refuses to start children from a Dask worker.
"""

import os
import pickle
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

from ifcstatics.batch.task import Task
from ifcstatics.progress import Progress
from ifcstatics.report import ModelReport

_ONE_THREAD = dict.fromkeys(
    (
        "OMP_NUM_THREADS",
        "OPENBLAS_NUM_THREADS",
        "MKL_NUM_THREADS",
        "BLIS_NUM_THREADS",
        "VECLIB_MAXIMUM_THREADS",
    ),
    "1",
)
_GREETING = b"ifcstatics replies follow\n"
# Takes the pipes for itself before any library is loaded; whatever is printed then goes to the log.
_PROGRAM = f"""
import os, sys
requests, replies = open(os.dup(0), "rb"), open(os.dup(1), "wb")
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
os.dup2(2, 1)
replies.write({_GREETING!r})
scratch, *sys.path[:] = sys.argv[1:]
from ifcstatics.batch.serving import serve
try:
    serve(requests, replies, scratch)
except SystemExit as end:
    os._exit(end.code)
"""


class Child:
    def __init__(self) -> None:
        """Raises OSError where no process can be started."""
        # The child's temporary files go here, so that they can be removed after a kill.
        self._scratch = tempfile.mkdtemp(prefix="ifcstatics-")
        self._log = Path(self._scratch, "output.log")
        try:
            with self._log.open("wb") as log:
                self._process = subprocess.Popen(
                    [
                        sys.executable,
                        "-c",
                        _PROGRAM,
                        self._scratch,
                        *(str(Path(p).absolute()) for p in sys.path),
                    ],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                    env=os.environ | _ONE_THREAD | {"TMPDIR": self._scratch},
                )
        except BaseException:
            shutil.rmtree(self._scratch, ignore_errors=True)
            raise
        self._ready = False
        self._replies: SimpleQueue[Any] = SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def run(self, task: Task, progress: Progress) -> ModelReport:
        if not self._ready and self._replies.get() is None:
            last_words = self._last_words()
            return task.failed(f"the process for this model could not start ({last_words or self._ending()})")
        self._ready = True
        assert self._process.stdin
        with suppress(OSError, ValueError):  # A dead child shows as the end of its replies.
            self._process.stdin.write(pickle.dumps(task))
            self._process.stdin.flush()
        deadline = None if task.timeout is None else time.monotonic() + task.timeout
        stage = ""
        while True:
            try:
                reply = self._replies.get(timeout=deadline and max(0.0, deadline - time.monotonic()))
            except Empty:
                self.end()
                return task.failed(
                    f"timed out after {task.timeout:g} s{stage}; raise --timeout, or split the model"
                )
            if isinstance(reply, ModelReport):
                return reply
            if reply is None:
                return task.failed(self._death(stage))
            stage = f" while {reply[0].lower()}"
            progress(*reply)

    def end(self) -> None:
        """May be called from any thread, and more than once."""
        self._process.kill()
        self._process.wait()
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.close()
        shutil.rmtree(self._scratch, ignore_errors=True)

    def _listen(self) -> None:
        assert self._process.stdout
        with suppress(Exception), self._process.stdout as replies:
            # A start-up hook of the interpreter may have printed before the greeting.
            if any(line.endswith(_GREETING) for line in replies):
                while True:
                    self._replies.put(pickle.load(replies))
        self._replies.put(None)

    def _death(self, stage: str) -> str:
        ending = self._ending()
        if ending in ("SIGKILL", "SIGTERM"):
            return (
                f"the process for this model was killed ({ending}){stage}; "
                "if memory ran out, use fewer --jobs or split the model"
            )
        return (
            f"the process for this model crashed ({ending}){stage}; "
            "export the model again, or leave out the element at fault with --select"
        )

    def _ending(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        self.end()
        code = self._process.returncode
        with suppress(ValueError):
            return signal.Signals(-code if code < 0 else code - 128).name
        return f"exit code {code:#x}" if code > 255 else f"exit code {code}"

    def _last_words(self) -> str:
        lines = []
        with suppress(OSError):
            lines = self._log.read_text(errors="replace").strip().splitlines()
        self._ending()
        return lines[-1][:200] if lines else ""

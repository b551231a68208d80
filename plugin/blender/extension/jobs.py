"""Running `worker.py`.

A process and not a thread, which Blender does not support: the window stays live, cancelling is immediate,
and a crash in the geometry kernel cannot take unsaved work with it.
"""

import os
import pickle
import subprocess
import sys
import tempfile
import weakref
from pathlib import Path
from typing import Any

from ifcstatics.errors import IfcStaticsError


class Job:
    def __init__(self, title: str, task: str, model: bytes = b"", **arguments: object) -> None:
        self.title = title
        scratch = tempfile.TemporaryDirectory(prefix="ifcstatics-", ignore_cleanup_errors=True)
        self._folder = Path(scratch.name)
        (self._folder / "model.ifc").write_bytes(model)
        (self._folder / "request").write_bytes(pickle.dumps((task, arguments)))
        (self._folder / "progress").touch()
        with (self._folder / "log").open("wb") as log:
            self._process = subprocess.Popen(
                [sys.executable, "-P", Path(__file__).with_name("worker.py"), self._folder],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                # The extensions' packages are on Blender's path only.
                env=os.environ | {"PYTHONPATH": os.pathsep.join(str(each) for each in sys.path if each)},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        self.end = weakref.finalize(self, _end, self._process, scratch)
        """Stops the process and removes its files. Also runs when Blender quits."""

    @property
    def is_done(self) -> bool:
        return self._process.poll() is not None

    def progress(self) -> tuple[str, float]:
        """The stage and the share of it that is done."""
        lines = (self._folder / "progress").read_text("utf-8", "replace").split("\n")[:-1]
        if not lines:
            return self.title, 0.0
        stage, done, total = lines[-1].split("\t")
        return stage, int(done) / max(int(total), 1)

    def result(self) -> Any:
        """Waits for the end. Raises IfcStaticsError."""
        try:
            code = self._process.wait()
            if code or not (self._folder / "answer").exists():
                last_words = (self._folder / "log").read_text("utf-8", "replace").strip().splitlines()[-1:]
                cause = "; ".join([f"exit code {code}", *(line[:200] for line in last_words)])
                raise IfcStaticsError(
                    f"The work broke off at '{self.progress()[0]}' ({cause}). The project is unharmed."
                )
            answer = pickle.loads((self._folder / "answer").read_bytes())
        finally:
            self.end()
        if isinstance(answer, IfcStaticsError):
            raise answer
        return answer


def _end(process: subprocess.Popen[bytes], scratch: tempfile.TemporaryDirectory[str]) -> None:
    process.kill()
    process.wait()
    scratch.cleanup()

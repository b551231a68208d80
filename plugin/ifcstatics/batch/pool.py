"""Children that are used again, so that a small model does not pay for the imports."""

import threading

from ifcstatics.batch.child import Child
from ifcstatics.batch.task import Task
from ifcstatics.progress import Progress
from ifcstatics.report import ModelReport


class Pool:
    """Holds as many children as threads call `run` at once."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[Child] = []
        self._busy: set[Child] = set()
        self._closed = False

    def run(self, task: Task, progress: Progress) -> ModelReport:
        try:
            child = self._take()
        except OSError as error:
            return task.failed(f"the process for this model could not start ({error}); use fewer --jobs")
        if child is None:
            return task.failed("the run was stopped before this model")
        try:
            return child.run(task, progress)
        finally:
            with self._lock:
                self._busy.discard(child)
                self._idle.append(child)

    def end_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().end()

    def close(self) -> None:
        """Kills every child; calls of `run` then return at once."""
        with self._lock:
            self._closed = True
            for child in (*self._busy, *self._idle):
                child.end()

    def _take(self) -> Child | None:
        with self._lock:
            if self._closed:
                return None
            while self._idle and not self._idle[-1].alive:
                self._idle.pop().end()
            child = self._idle.pop() if self._idle else Child()
            self._busy.add(child)
            return child

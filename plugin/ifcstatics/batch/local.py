"""A batch on this machine."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from queue import Empty, SimpleQueue

from ifcstatics.batch.pool import Pool
from ifcstatics.batch.task import MODELS, Task
from ifcstatics.progress import Progress, silent
from ifcstatics.report import ModelReport


def run_locally(tasks: Sequence[Task], processes: int, progress: Progress) -> list[ModelReport]:
    """`progress` is called in the caller's thread: with the stages of a single model, else with a count."""
    events: SimpleQueue[tuple[str, int, int] | None] = SimpleQueue()
    single = len(tasks) == 1
    forward: Progress = (lambda stage, done, total: events.put((stage, done, total))) if single else silent
    pool, threads = Pool(), ThreadPoolExecutor(processes)
    try:
        futures = [threads.submit(pool.run, task, forward) for task in tasks]
        for future in futures:
            future.add_done_callback(lambda _: events.put(None))
        for done in range(len(tasks)):
            if not single:
                progress(MODELS, done, len(tasks))
            while event := _next(events):
                progress(*event)
        return [future.result() for future in futures]
    finally:
        pool.close()
        threads.shutdown(cancel_futures=True)


def _next(events: SimpleQueue[tuple[str, int, int] | None]) -> tuple[str, int, int] | None:
    while True:
        # On Windows, Ctrl-C does not interrupt a wait without end.
        with suppress(Empty):
            return events.get(timeout=0.2)

"""A batch on a Dask cluster."""

import logging
import pickle
import time
import uuid
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from typing import Any

from ifcstatics.batch import remote
from ifcstatics.batch.task import MODELS, Task
from ifcstatics.errors import InputError
from ifcstatics.progress import Progress
from ifcstatics.report import ModelReport
from ifcstatics.version import __version__

CONNECT_SECONDS = 5.0
"""For the scheduler to answer."""
WORKER_SECONDS = 5.0
"""For a first worker to join."""
RETURN_SECONDS = 60.0
"""For a worker to come back once all are gone."""
_TRANSFER_SECONDS = 60.0


def run_on_cluster(tasks: Sequence[Task], address: str, progress: Progress) -> list[ModelReport]:
    batch = uuid.uuid4().hex
    with _connection(address) as client:
        try:
            return _collect(client, batch, tasks, progress)
        finally:
            # Dask cannot end a task that is running; its child has to be killed.
            with suppress(Exception):
                client.run(remote.stop, batch, on_error="ignore", callback_timeout=CONNECT_SECONDS)


@contextmanager
def _connection(address: str) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask; install it with: pip install 'ifcstatics[dask]'") from None
    if not address.strip():
        raise InputError("--scheduler is empty; give an address such as tcp://127.0.0.1:8786")
    with _quiet():
        try:
            client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            raise InputError(
                f"no Dask scheduler answers at {address} ({_first_line(error)}); "
                "start one with `dask scheduler` and give the address it prints"
            ) from error
        try:
            try:
                client.wait_for_workers(1, timeout=WORKER_SECONDS)
            except TimeoutError:
                raise InputError(
                    f"the Dask scheduler at {address} has no worker; start one with `dask worker {address}`"
                ) from None
            yield client
        finally:
            with suppress(Exception):
                client.close(timeout=CONNECT_SECONDS)


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs a traceback for each fault that we report in a line."""
    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL + 1)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        logger.setLevel(level)


def _collect(client: Any, batch: str, tasks: Sequence[Task], progress: Progress) -> list[ModelReport]:
    finished: SimpleQueue[Any] = SimpleQueue()
    waiting = {}
    for index, task in enumerate(tasks):
        key = f"ifcstatics-{batch}-{index}"
        future = client.submit(remote.run_task, batch, __version__, pickle.dumps(task), key=key)
        waiting[key] = index, future
        future.add_done_callback(finished.put)
    reports: dict[int, ModelReport] = {}
    last_sign = time.monotonic()
    while waiting and client.status == "running":
        progress(MODELS, len(reports), len(tasks))
        try:
            future = finished.get(timeout=0.5)
        except Empty:
            with suppress(Exception):
                if client.nthreads(callback_timeout=CONNECT_SECONDS):
                    last_sign = time.monotonic()
            if time.monotonic() - last_sign > RETURN_SECONDS:
                break
            continue
        index, _ = waiting[future.key]
        try:
            reports[index] = pickle.loads(future.result(timeout=_TRANSFER_SECONDS))
        except TimeoutError:
            # Its worker died holding the result, and Dask runs the model again.
            future.add_done_callback(finished.put)
            continue
        except Exception as error:
            reports[index] = tasks[index].failed(_explained(error))
        del waiting[future.key]
        future.release()
        last_sign = time.monotonic()
    lost = "the Dask cluster lost its scheduler or all its workers; start them and run again"
    return [reports.get(index) or task.failed(lost) for index, task in enumerate(tasks)]


def _explained(error: Exception) -> str:
    from concurrent.futures import CancelledError

    from distributed import KilledWorker

    if isinstance(error, KilledWorker):
        return "several Dask workers died while they held this model; see their logs"
    if isinstance(error, CancelledError | OSError):
        return "the connection to the Dask scheduler was lost; start it and run again"
    return (
        f"the Dask cluster could not run this model ({_first_line(error)}); "
        f"the scheduler and every worker need ifcstatics {__version__}"
    )


def _first_line(error: Exception) -> str:
    return next(iter(str(error).strip().splitlines()), type(error).__name__)[:200]

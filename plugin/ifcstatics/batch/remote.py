"""What runs on a Dask worker."""

import pickle
import socket
import threading

from ifcstatics.batch.pool import Pool
from ifcstatics.progress import silent
from ifcstatics.version import __version__

_IDLE_SECONDS = 60.0
_lock = threading.Lock()
_pools: dict[str, Pool] = {}
_timers: dict[str, threading.Timer] = {}


def run_task(batch: str, version: str, task: bytes) -> bytes:
    """A pickled Task in, a pickled ModelReport out. Plain arguments let another release refuse them."""
    if version != __version__:
        raise RuntimeError(f"{socket.gethostname()} has ifcstatics {__version__}, not {version}")
    pool = _pool(batch)
    try:
        return pickle.dumps(pool.run(pickle.loads(task), silent))
    finally:
        # A client that was killed never calls `stop`.
        timer = threading.Timer(_IDLE_SECONDS, pool.end_idle)
        timer.daemon = True
        with _lock:
            if batch in _timers:
                _timers[batch].cancel()
            _timers[batch] = timer
            timer.start()


def stop(batch: str) -> None:
    """The closed pool is kept, to refuse a task that was already on its way."""
    _pool(batch).close()
    with _lock:
        if batch in _timers:
            _timers.pop(batch).cancel()


def _pool(batch: str) -> Pool:
    with _lock:
        return _pools.setdefault(batch, Pool())

"""Options that make something happen in the child process that unpickles them."""

import ctypes
import os
import signal
import tempfile
import time
from pathlib import Path

from ifcstatics.options import Options


class Mishap:
    def __init__(self, action, *arguments):
        self._call = action, arguments

    def __reduce__(self):
        return _happen, self._call


def _happen(action, arguments):
    action(*arguments)
    return Options()


def crash():
    os.abort()


def killed():
    os.kill(os.getpid(), signal.SIGKILL)


def hang_in_native_code():
    """PyDLL keeps the interpreter's lock, as IfcOpenShell does."""
    tempfile.mkdtemp()
    ctypes.PyDLL(None).sleep(300)


def chatter():
    os.write(1, b"native chatter\n")
    os.write(2, b"native complaint\n")


def sign(path):
    """Leaves the ids of the child and its parent, and its BLAS setting."""
    draft = Path(f"{path}.draft")
    draft.write_text(f"{os.getpid()} {os.getppid()} {os.environ['OPENBLAS_NUM_THREADS']}")
    draft.replace(path)


def stall_once(path):
    if not Path(path).exists():
        sign(path)
        time.sleep(300)


def while_writing(action, *arguments):
    """Acts when the next output lies in its temporary file."""
    fsync = os.fsync

    def once(descriptor):
        os.fsync = fsync
        action(*arguments)

    os.fsync = once

"""No traceback reaches the user."""

import traceback
from collections.abc import Iterator
from contextlib import contextmanager

import bpy

from .session import SESSION
from .worker import explain


@contextmanager
def guarded() -> Iterator[None]:
    """An error becomes the panel's message."""
    try:
        yield
    except Exception as error:
        SESSION.error = explain(error)
        if bpy.app.debug_python:
            traceback.print_exc()

"""Writing a file so that a full disk or a kill leaves what was there."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ifcstatics.errors import ModelError


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A stream whose content takes the place of `path` once the block ends without error."""
    try:
        if path.exists() and not path.is_file():
            # A device or pipe must be written to, not replaced; a folder fails here with its own message.
            with path.open("wb") as stream:
                yield stream
        else:
            with _through_temporary(Path(os.path.realpath(path))) as stream:
                yield stream
    except OSError as error:
        raise ModelError(
            f"cannot write {path}: {error.strerror or error}. Nothing was changed; "
            "choose a folder that exists, is writable and has room."
        ) from error


@contextmanager
def _through_temporary(target: Path) -> Iterator[BinaryIO]:
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError("the file is read-only")
    temporary = target.with_name(f".{target.name[:64]}.{secrets.token_hex(4)}.tmp")
    try:
        with temporary.open("xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_atomically(path: Path, content: bytes) -> None:
    with replacing(path) as stream:
        stream.write(content)


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ModelError(
            f"cannot make the folder {path}: {error.strerror or error}; choose another"
        ) from error

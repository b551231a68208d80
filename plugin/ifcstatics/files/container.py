"""The bytes of a model, from and to a plain file or an .ifczip."""

import shutil
import zipfile
import zlib
from collections.abc import Iterable
from copy import copy
from pathlib import Path
from typing import BinaryIO

from ifcstatics.errors import ModelError
from ifcstatics.files.atomic import replacing
from ifcstatics.files.step import require_step_header

MAX_BYTES = 4 << 30
_HEAD_BYTES = 1 << 16
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError)


def is_archive(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(2) == b"PK"


def default_output(path: Path) -> Path:
    suffix = ".ifczip" if path.suffix.lower() in (".ifczip", ".zip") else ".ifc"
    return path.with_name(f"{path.stem}.checked{suffix}")


def read_model_bytes(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise ModelError("this is not a file; give an .ifc or .ifczip file")
        _require_size(path.stat().st_size, "the file")
        if not is_archive(path):
            with path.open("rb") as stream:
                require_step_header(stream.read(_HEAD_BYTES))
            return path.read_bytes()
        with zipfile.ZipFile(path) as archive:
            _require_size(sum(member.file_size for member in archive.infolist()), "unzipped, the archive")
            member = _model_member(archive)
            with archive.open(member) as packed:
                require_step_header(packed.read(_HEAD_BYTES))
            with archive.open(member) as packed:
                return packed.read(member.file_size + 1)
    except OSError as error:
        raise ModelError(f"cannot read the file: {error.strerror or error}; check the path") from error
    except _ZIP_ERRORS as error:
        raise ModelError(
            f"the archive is cut short, damaged or encrypted ({error}); export or copy it again"
        ) from error


def _require_size(size: int, what: str) -> None:
    if size > MAX_BYTES:
        raise ModelError(
            f"{what} holds {size / 2**30:.1f} GiB, over the limit of {MAX_BYTES >> 30} GiB; "
            "export the model in parts"
        )


def _model_member(archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    members = [m for m in archive.infolist() if not m.is_dir() and not m.filename.startswith("__MACOSX/")]
    models = [m for m in members if m.filename.lower().endswith((".ifc", ".ifcxml"))]
    if len(models) == 1:
        return models[0]
    names = [m.filename for m in models or members]
    listed = ", ".join(names[:10]) + (", …" if len(names) > 10 else "") if names else "nothing"
    if models:
        raise ModelError(f"the archive holds {len(models)} models ({listed}); unzip it and check each")
    raise ModelError(f"the archive holds no .ifc file, only {listed}; zip the model itself")


def write_model_bytes(chunks: Iterable[bytes | memoryview], source: Path, output: Path) -> None:
    """The output's name decides whether it is zipped. Other members of a source archive are kept."""
    with replacing(output) as stream:
        zipped = is_archive(source)
        in_place = output.exists() and output.samefile(source)
        if zipped if in_place else output.suffix.lower() in (".ifczip", ".zip"):
            _write_archive(chunks, source, zipped, stream)
        else:
            stream.writelines(chunks)


def _write_archive(
    chunks: Iterable[bytes | memoryview], source: Path, zipped: bool, stream: BinaryIO
) -> None:
    content = b"".join(chunks)
    with zipfile.ZipFile(stream, "w") as new:
        if not zipped:
            # ZipInfo's fixed date keeps two runs identical.
            new.writestr(zipfile.ZipInfo(f"{source.stem}.ifc"), content, zipfile.ZIP_DEFLATED)
            return
        try:
            with zipfile.ZipFile(source) as old:
                new.comment = old.comment
                model = _model_member(old)
                for member in old.infolist():
                    if member is model:
                        new.writestr(copy(member), content)
                    else:
                        with old.open(member) as packed, new.open(copy(member), "w") as repacked:
                            shutil.copyfileobj(packed, repacked)
        except _ZIP_ERRORS as error:
            raise ModelError(f"cannot copy the archive ({error}); write a plain .ifc with -o") from error

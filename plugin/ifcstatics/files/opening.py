"""Opening a model from disk."""

import hashlib
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ifcopenshell

from ifcstatics.errors import ModelError
from ifcstatics.files.container import is_archive, read_model_bytes
from ifcstatics.files.normalise import normalise

_DAMAGED = re.compile(r"(?:used by instance|Overwriting instance with name) #(\d+)")
_UNKNOWN = re.compile(r"Entity with name '(\w+)' not found in schema")


@dataclass(frozen=True)
class OpenedModel:
    file: Any
    schema: str
    digest: str = ""
    damaged: frozenset[int] = frozenset()
    """Entities that cannot be trusted (see `identity.DAMAGE`); a body built on one is not measured."""
    notes: tuple[str, ...] = ()


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def open_model(path: Path) -> OpenedModel:
    original = read_model_bytes(path)
    digest = digest_of(original)
    copy = normalise(original)
    schema, damaged = copy.schema, copy.non_finite
    ifcopenshell.get_log()  # Reading the log empties it of earlier files' messages.
    try:
        if copy.data == original and not is_archive(path):
            del original, copy
            file = ifcopenshell.open(path, ".ifc")
        else:
            with tempfile.TemporaryDirectory(prefix="ifcstatics-", ignore_cleanup_errors=True) as folder:
                scratch = Path(folder, "model.ifc")
                scratch.write_bytes(copy.data)
                del original, copy
                file = ifcopenshell.open(scratch)
    except OSError as error:
        raise ModelError(
            f"cannot make a working copy: {error}; free some room in the temporary folder"
        ) from error
    except (ifcopenshell.Error, RuntimeError) as error:
        cause = next(iter(ifcopenshell.get_log().splitlines()), str(error))
        cause = re.sub(r"^(\[[^]]*\] )+", "", cause)[:200]
        raise ModelError(f"the file is not valid IFC ({cause}); export it again") from error
    log = ifcopenshell.get_log()
    _supply_positions(file)
    unknown = sorted(set(_UNKNOWN.findall(log)))
    listed = ", ".join(unknown[:8]) + (", …" if len(unknown) > 8 else "")
    notes = (f"Entities of classes that are not known were left unread: {listed}.",) if unknown else ()
    return OpenedModel(file, schema, digest, damaged.union(map(int, _DAMAGED.findall(log))), notes)


def _supply_positions(file: Any) -> None:
    """IFC2X3 demands the positions that IFC4 lets default, and its kernel drops a body that lacks one."""
    if file.schema != "IFC2X3":
        return
    for ifc_class, axes in (("IfcParameterizedProfileDef", 2), ("IfcSweptAreaSolid", 3)):
        for entity in file.by_type(ifc_class):
            if entity.Position is None:
                origin = file.create_entity("IfcCartesianPoint", (0.0,) * axes)
                entity.Position = file.create_entity(f"IfcAxis2Placement{axes}D", origin)

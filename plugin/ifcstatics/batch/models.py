"""The models that files, folders and globs stand for."""

import glob
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ifcstatics.errors import InputError

_SUFFIX = re.compile(r"\.ifc(zip)?$", re.I)
_OUTPUT = re.compile(r"\.checked\.ifc(zip)?$", re.I)


def find_models(arguments: Sequence[str]) -> list[Path]:
    """In the arguments' order, each model once. A missing file stays, to become that model's error."""
    models: dict[str, Path] = {}
    for argument in arguments:
        for path in _models_of(argument):
            models.setdefault(os.path.normcase(os.path.realpath(path)), path)
    return list(models.values())


def _models_of(argument: str) -> list[Path]:
    if not argument:
        raise InputError("a model's name is empty; give a file, a folder or a pattern such as *.ifc")
    if os.path.isdir(argument):  # noqa: PTH112 - pathlib raises on a path that is too long or not ours to see
        matches, what = [Path(argument)], f"the folder {argument} holds"
    elif not os.path.lexists(argument) and re.search(r"[*?]|\[.+\]", argument):
        matches, what = _matches(argument), f"the pattern {argument} matches"
    else:
        return [Path(argument)]
    seen: set[str] = set()
    found = sorted({path for match in matches for path in _models_under(match, seen)})
    models = [path for path in found if not _OUTPUT.search(path.name)]
    if not models:
        outputs = " other than *.checked.ifc outputs, which are checked only when named" if found else ""
        raise InputError(f"{what} no .ifc or .ifczip file{outputs}")
    return models


def _matches(pattern: str) -> list[Path]:
    any_case = _SUFFIX.sub(
        lambda end: "." + "".join(f"[{c.lower()}{c.upper()}]" for c in end[0][1:]), pattern
    )
    # Unlike Path.glob, this takes absolute patterns and leaves out hidden files, as a shell does.
    return sorted(map(Path, glob.glob(os.path.expanduser(any_case), recursive=True)))  # noqa: PTH111, PTH207


def _models_under(path: Path, seen: set[str]) -> Iterator[Path]:
    if not os.path.isdir(path):  # noqa: PTH112
        if _SUFFIX.search(path.name):
            yield path
    elif (folder := os.path.realpath(path)) not in seen:
        seen.add(folder)
        try:
            entries = sorted(path.iterdir())
        except OSError:
            yield path  # Becomes an error, so that the models in it are not missed in silence.
            return
        for entry in entries:
            if not entry.name.startswith("."):
                yield from _models_under(entry, seen)

"""Where each checked model is written."""

import os
from collections.abc import Sequence
from pathlib import Path

from ifcstatics.cli.outputs import STANDARD_OUTPUT, identity, require_folder_of
from ifcstatics.errors import InputError
from ifcstatics.files.atomic import make_folder
from ifcstatics.files.container import default_output


def plan_targets(
    models: Sequence[Path], output: str | None, in_place: bool, no_write: bool, several: bool
) -> dict[Path, Path | None]:
    """`several` says that the call could have named more than one model, so that OUT is a folder."""
    if (output is not None) + in_place + no_write > 1:
        raise InputError("-o, --in-place and --no-write exclude one another; give one")
    if no_write or in_place:
        return {model: model if in_place else None for model in models}
    if output is None:
        return _apart({model: default_output(model) for model in models})
    if output in ("", STANDARD_OUTPUT):
        raise InputError("-o needs the name of a file or folder; only reports go to standard output")
    target = Path(output)
    named_as_model = target.suffix.lower() in (".ifc", ".ifczip") and not target.is_dir()
    if named_as_model and len(models) > 1:
        raise InputError(f"-o {output} is one file, but there are {len(models)} models; give a folder")
    if named_as_model or not (several or target.is_dir() or output.endswith(("/", os.sep))):
        require_folder_of(target, "-o")
        return {models[0]: target}
    targets = _apart(_into_folder(models, target))
    for folder in {path.parent for path in targets.values() if path}:
        make_folder(folder)
    return targets


def _into_folder(models: Sequence[Path], folder: Path) -> dict[Path, Path]:
    """Side by side, unless two have one name: then in subfolders like those they came from."""
    names = {model: default_output(model).name for model in models}
    if len({name.casefold() for name in names.values()}) == len(models):
        return {model: folder / name for model, name in names.items()}
    homes = {model: Path(os.path.realpath(model.parent)) for model in models}
    try:
        common = os.path.commonpath(list(homes.values()))
    except ValueError:
        raise InputError("models of one name lie on different drives; check them in separate runs") from None
    return {model: folder / homes[model].relative_to(common) / name for model, name in names.items()}


def _apart(targets: dict[Path, Path]) -> dict[Path, Path | None]:
    """A shell's *.ifc also names the outputs of the last run; those are rewritten, not checked."""
    sources: dict[str, Path] = {}
    for model, target in targets.items():
        if (other := sources.setdefault(identity(target), model)) != model:
            raise InputError(f"{other} and {model} would both be written to {target}; rename one")
    return {model: target for model, target in targets.items() if identity(model) not in sources}

"""Handing out the samples."""

from pathlib import Path

from ifcstatics.cli.console import say
from ifcstatics.errors import InputError
from ifcstatics.files.atomic import make_folder, write_atomically
from ifcstatics_samples import sample_files


def write_samples(folder: Path, force: bool) -> int:
    contents = {folder / name: source.read_bytes() for name, source in sample_files().items()}
    changed = [
        str(path) for path, content in contents.items() if path.is_file() and path.read_bytes() != content
    ]
    if changed and not force:
        raise InputError(
            f"{', '.join(changed)}: differs from the sample; choose another folder, or give --force"
        )
    for path, content in contents.items():
        make_folder(path.parent)
        write_atomically(path, content)
    models = [path.name for path in contents if path.suffix == ".ifc"]
    say(f"Wrote {', '.join(models)} into {folder}, and the worked examples into {folder / 'calc'}.")
    return 0

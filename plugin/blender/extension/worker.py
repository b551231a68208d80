"""Long work, run as a process of its own: `python worker.py FOLDER`. `jobs.Job` is the other end."""

import pickle
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

import ifcstatics
from ifcstatics.errors import IfcStaticsError


def explain(error: Exception) -> str:
    if isinstance(error, IfcStaticsError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory for this; check a selection instead."
    if isinstance(error, OSError):
        return f"{error.filename or 'A file'} cannot be used: {error.strerror or error}."
    return f"ifcstatics failed ({type(error).__name__}: {error}); please report it."


def _check(folder: Path, **options: Any) -> ifcstatics.Report:
    model = folder / "model.ifc"
    with (folder / "progress").open("a", encoding="utf-8", buffering=1) as log:
        try:
            return ifcstatics.check(
                model, locate=True, progress=lambda *step: print(*step, sep="\t", file=log), **options
            )
        except ifcstatics.ModelError as error:
            raise ifcstatics.ModelError(str(error).replace(str(model), "The project")) from None


def _render(folder: Path, report: ifcstatics.Report, form: str) -> bytes:
    return import_module(f"ifcstatics.reports.{form}").render(report)


def main(folder: Path) -> None:
    try:
        task, arguments = pickle.loads((folder / "request").read_bytes())
        tasks: dict[str, Any] = {"check": _check, "render": _render}
        answer = pickle.dumps(tasks[task](folder, **arguments))
    except Exception as error:
        answer = pickle.dumps(IfcStaticsError(explain(error)))
    (folder / "answer").write_bytes(answer)


if __name__ == "__main__":
    main(Path(sys.argv[1]))

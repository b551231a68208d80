"""The sample models, and the code that builds them: `python -m ifcstatics_samples FOLDER`."""

from pathlib import Path


def sample_files() -> dict[str, Path]:
    """Each file by the name under which it is handed out."""
    package = Path(__file__).parent
    # A wheel carries the files inside the package; in a checkout they lie beside it.
    root = package / "data" if (package / "data").is_dir() else package.parent
    models = {path.name: path for path in sorted((root / "models").glob("*.*"))}
    return models | {f"calc/{path.name}": path for path in sorted((root / "calc").glob("*.toml"))}

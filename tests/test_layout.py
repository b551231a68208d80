import ast
from pathlib import Path

import pytest

import ifcstatics

ROOT = Path(__file__).resolve().parents[1]


def imported_by(folder):
    names = set()
    for path in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                names.add(node.module)
    return {name.partition(".")[0] for name in names}


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("checks", {"ifcstatics", "ifcstatics_geometry", "ifcopenshell", "bpy"}),
        ("geometry", {"ifcstatics", "ifcstatics_checks", "bpy"}),
        ("plugin/ifcstatics", {"bpy", "bonsai"}),
    ],
)
def test_imports_go_one_way(folder, forbidden):
    imported = imported_by(folder)
    assert "numpy" in imported and not imported & forbidden


def test_every_public_name_can_be_imported():
    assert all(getattr(ifcstatics, name) for name in ifcstatics.__all__)

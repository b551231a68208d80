import subprocess
import sys
from pathlib import Path

import pytest

from ifcstatics import InputError
from ifcstatics.batch import find_models


def make(*names):
    for name in names:
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).touch()


def found(*arguments):
    return [path.as_posix() for path in find_models(arguments)]


def test_a_folder_is_searched_to_any_depth_in_any_letter_case():
    make("site/b.IFC", "site/a.ifc", "site/deep/er/c.IfcZip", "site/notes.txt", "site/a.ifc.bak")
    assert found("site") == ["site/a.ifc", "site/b.IFC", "site/deep/er/c.IfcZip"]


@pytest.mark.parametrize("argument", ["site", "site/*", "site/**/*.ifc", "s?te"])
def test_outputs_and_hidden_files_are_no_models(argument):
    make("site/a.ifc", "site/a.checked.ifc", "site/b.Checked.IFCZIP", "site/.a.checked.ifc.0123abcd.tmp")
    make("site/._a.ifc", "site/.git/old.ifc")
    assert found(argument) == ["site/a.ifc"]


def test_a_file_that_is_named_is_taken_whatever_it_is():
    make("a.checked.ifc", "model.step")
    assert found("model.step", "gone.ifc", "a.checked.ifc") == ["model.step", "gone.ifc", "a.checked.ifc"]


def test_a_pattern_takes_any_case_of_the_suffix_and_only_its_own_depth():
    make("b.IFC", "a.ifc", "c.ifczip", "deep/d.ifc")
    assert found("*.ifc") == ["a.ifc", "b.IFC"]
    assert found("**/*.ifc") == ["a.ifc", "b.IFC", "deep/d.ifc"]
    assert find_models([str(Path.cwd() / "*.ifczip")]) == [Path.cwd() / "c.ifczip"]


def test_a_name_that_exists_is_no_pattern():
    make("hall[1].ifc", "hall1.ifc", "rev[2]/a.ifc")
    assert found("hall[1].ifc", "rev[2]") == ["hall[1].ifc", "rev[2]/a.ifc"]


def test_arguments_keep_their_order_and_a_model_comes_once():
    make("a.ifc", "b.ifc", "site/c.ifc")
    Path("link.ifc").symlink_to("a.ifc")
    Path("site/loop").symlink_to(Path.cwd())
    assert found("b.ifc", ".", "site/../a.ifc") == ["b.ifc", "a.ifc", "site/c.ifc"]


def test_a_folder_that_cannot_be_listed_is_not_passed_over(monkeypatch):
    make("site/a.ifc", "site/locked/b.ifc")
    listing = Path.iterdir

    def refusing(path):
        if path.name == "locked":
            raise PermissionError
        return listing(path)

    monkeypatch.setattr(Path, "iterdir", refusing)
    assert found("site") == ["site/a.ifc", "site/locked"]


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("empty", "the folder empty holds no .ifc"),
        ("*.ifczip", r"the pattern \*.ifczip matches no"),
        ("done", "checked only when named"),
        ("", "is empty"),
    ],
)
def test_an_argument_without_models_is_refused(argument, message):
    make("a.ifc", "empty/notes.txt", "done/a.checked.ifc")
    with pytest.raises(InputError, match=message):
        find_models(["a.ifc", argument])


def test_importing_the_package_loads_nothing_heavy():
    program = "import sys, ifcstatics.batch; print({'numpy', 'ifcopenshell', 'distributed'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"

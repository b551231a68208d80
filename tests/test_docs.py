import re
import runpy
import shutil
import tomllib
from pathlib import Path

import pytest

from ifcstatics.inputs.rules import load_rules

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", ROOT / "ifc_samples" / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", text_of(page))


def test_the_reference_is_that_of_the_quantity_table():
    made = runpy.run_path(ROOT / "docs" / "make_reference.py")["reference"]()
    assert text_of("docs/reference.md") == made, "run python docs/make_reference.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https:)([\w./-]*)(?:#([\w-]+))?\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", text_of(target))
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_ci_runs_the_readmes_test_command():
    assert blocks("README.md", "sh")[1] in text_of(".ci/run")


def test_the_rules_example_is_read():
    (example,) = blocks("docs/inputs.md", "toml")
    assert load_rules(tomllib.loads(example))[0].values["AxleLoad"] == 225e3


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "ifc_samples" / "models", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    exec(blocks("docs/python.md", "python")[0], {})
    assert capsys.readouterr().out.startswith("PASS 6 Újpest") and (tmp_path / "roof.checked.ifc").exists()

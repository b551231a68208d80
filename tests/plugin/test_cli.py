"""The command line, run as a user runs it."""

import json
import os
import re
import subprocess
import sys

import pytest

import ifcstatics
from ifcstatics.cli import _run
from tests.plugin.support import MODELS, ROOT, STRONG, WEAK, edited, results_in, run, sleeper_file


@pytest.mark.parametrize(
    ("inputs", "count", "code"), [(STRONG, 1, 0), (WEAK, 1, 1), (None, 1, 3), (None, 0, 3)]
)
def test_exit_codes_and_the_default_output(tmp_path, inputs, count, code):
    done = run("check", sleeper_file(tmp_path, count, inputs=inputs))
    assert (done.returncode, done.stderr) == (code, "")
    assert len(results_in(tmp_path / "model.checked.ifc")) == count
    assert "\x1b" not in done.stdout


def test_json_on_standard_output_stands_alone(tmp_path):
    path = sleeper_file(tmp_path, inputs=WEAK)
    done = run("check", path, "--no-write", "--json", "-", "--set", "CentreMomentCapacity=20 kNm")
    (finding,) = json.loads(done.stdout)["models"][0]["findings"]
    assert finding["inputs"]["CentreMomentCapacity"]["value"] == 20e3
    assert (finding["status"], finding["inputs"]["CentreMomentCapacity"]["source"]) == ("PASS", "set")
    assert done.returncode == 0 and "PASS" in done.stderr and list(tmp_path.iterdir()) == [path]


def test_a_folder_gives_every_report_and_one_bad_model_is_its_own_error(tmp_path):
    for folder in ("a", "b"):
        sleeper_file(tmp_path / "in" / folder, inputs=WEAK)
    (tmp_path / "in" / "cut.ifc").write_text("ISO-10303-21;\nHEADER;")
    formats = ("json", "html", "bcf", "junit", "csv")
    done = run(
        "check", "in", "-o", "out", "--jobs", 2, *(f"--{name}=r.{name}" for name in formats), cwd=tmp_path
    )
    assert done.returncode == 2 and "cut.ifc: the file is cut short" in done.stderr
    written = sorted(path.relative_to(tmp_path).as_posix() for path in tmp_path.glob("out/**/*.ifc"))
    assert written == ["out/a/model.checked.ifc", "out/b/model.checked.ifc"]
    assert all((tmp_path / f"r.{name}").stat().st_size > 100 for name in formats)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("check model.ifc --in-place --no-write", "exclude one another"),
        ("check model.ifc --json model.ifc", "names a model"),
        ("check model.ifc --rules r.toml --json r.toml", "also read or written"),
        ("check model.ifc --rules r.toml -o r.toml", "is a rules file"),
        ("check model.ifc --json - --csv -", "only one report"),
        ("check model.ifc --html nowhere/r.html", "does not exist"),
        ("check model.ifc -o nowhere/out.ifc", "does not exist"),
        ("check model.ifc --set AxleLoad", "Name=VALUE"),
        ("check model.ifc --set AxleLoad=225", "has no unit"),
        ("check model.ifc --rules none.toml", "none.toml: cannot be read"),
        ("check model.ifc other.ifc -o out.ifc", "give a folder"),
        ("check model.ifc --jobs 0", "--jobs"),
        ("calc r.toml", "looks like a rules file"),
        ("samples model.ifc", "cannot make the folder"),
    ],
)
def test_a_bad_call_says_why_and_touches_nothing(tmp_path, monkeypatch, capsys, arguments, message):
    sleeper_file(tmp_path)
    (tmp_path / "r.toml").write_text("[[rule]]\n")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["ifcstatics", *arguments.split()])
    assert _run() == 2
    assert message in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_name_cannot_steer_the_terminal(tmp_path):
    path = edited(sleeper_file(tmp_path), b"Sleeper 1", rb"Sleeper \X\1B]0;x\X\07\X\0APASS")
    done = run("check", path, "--no-write", env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert done.returncode == 3 and r"Sleeper \x1b]0;x\x07\nPASS" in done.stdout


def test_progress_shows_on_a_terminal(tmp_path):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "ifcstatics", "check", sleeper_file(tmp_path), "--no-write"]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=theirs, env=os.environ | {"TERM": "xterm"}
    ):
        shown = b""
        while b"Starting" not in shown:
            shown += os.read(ours, 4096)
        assert b"\x1b[" in shown
    os.close(ours), os.close(theirs)


def test_the_file_from_init_needs_only_its_blanks_filled(tmp_path):
    path, rules = edited(sleeper_file(tmp_path), b"Sleeper 1", b"Sleeper ''1'' \\X\\0A"), tmp_path / "r.toml"
    assert run("init", path, "-o", rules).returncode == 0
    assert ifcstatics.check(path, rules).status == "INCOMPLETE"
    text = rules.read_text(encoding="utf-8")
    rules.write_text(re.sub(r"(?m)^# (\w+ = )", r"\1", text).replace("?", "30"), encoding="utf-8")
    assert ifcstatics.check(path, rules, strict=True).status == "PASS"
    again = run("init", path, "-o", rules)
    assert (
        again.returncode == 2 and "--force" in again.stderr and "?" not in rules.read_text(encoding="utf-8")
    )


def test_samples_then_calc(tmp_path):
    assert run("samples", tmp_path / "s").returncode == 0
    assert (tmp_path / "s" / "ujpest-roof.ifc").read_bytes() == (MODELS / "ujpest-roof.ifc").read_bytes()
    done = run(
        "calc", tmp_path / "s" / "calc" / "sleeper-mav.toml", "--json", "-", "--html", tmp_path / "r.html"
    )
    (finding,) = json.loads(done.stdout)["models"][0]["findings"]
    assert (done.returncode, finding["elements"]) == (0, [])
    (tmp_path / "s" / "heavy-snow.toml").write_text("# mine")
    assert run("samples", tmp_path / "s").returncode == 2


def test_export_fe_writes_one_deck_for_each_distinct_shell(tmp_path):
    assert run("export-fe", MODELS / "ujpest-roof.ifc", "-o", tmp_path / "fe").returncode == 0
    (deck,) = (tmp_path / "fe").iterdir()
    assert deck.name == "ujpest-roof-arch-1.inp" and "*BUCKLE" in deck.read_text()


def test_schema_prints_the_shipped_file():
    shipped = ROOT / "plugin" / "ifcstatics" / "schemas" / "report.schema.json"
    assert json.loads(run("schema", "json").stdout) == json.loads(shipped.read_bytes())


def test_help_loads_nothing_heavy():
    done = run("--help", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = set(re.findall(r"\| +(\w+)", done.stderr))
    assert "click" in imported and not imported & {"ifcopenshell", "scipy", "matplotlib", "numpy", "pint"}

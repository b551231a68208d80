"""Installs the zip into the user folder that test_extension.py made, and replaces the adapter."""

import inspect
import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import bpy
import pytest

from tests.blender.inside.drawing import draw_panels
from tests.blender.inside.stand_in import StandIn

ROOT = Path(__file__).parents[3]
MODELS = ROOT / "ifc_samples/models"
PACKAGE = "bl_ext.user_default.ifcstatics"


@pytest.fixture(scope="session", autouse=True)
def installed(tmp_path_factory):
    assert bpy.utils.user_resource("EXTENSIONS").startswith(os.environ["BLENDER_USER_RESOURCES"])
    sys.path[:] = [each for each in sys.path if Path(each).parent != ROOT]
    # Neither Blender nor Bonsai has these, so they must not be needed, here or in the worker.
    absent = tmp_path_factory.mktemp("absent")
    for name in ("click", "rich", "matplotlib"):
        (absent / f"{name}.py").write_text(f"raise ModuleNotFoundError('Blender has no {name}')")
    sys.path.insert(0, str(absent))
    archive = os.environ["IFCSTATICS_ZIP"]
    bpy.ops.extensions.package_install_files(filepath=archive, repo="user_default", enable_on_install=True)
    assert PACKAGE in bpy.context.preferences.addons
    # Blender puts the extensions' packages first only at its next start, and this environment has a scipy.
    sys.path.sort(key=lambda each: not each.startswith(os.environ["BLENDER_USER_RESOURCES"]))


class Blender:
    package = PACKAGE
    ops = bpy.ops.ifcstatics

    def __init__(self, bonsai, folder):
        self.bonsai, self.folder = bonsai, folder
        self.session = self.module("session").SESSION

    @staticmethod
    def module(name):
        return sys.modules[f"{PACKAGE}.{name}"]

    @property
    def view(self):
        return bpy.context.window_manager.ifcstatics

    @property
    def findings(self):
        return self.session.results.findings

    def open(self, name):
        self.bonsai.open(shutil.copy(MODELS / name, self.folder))
        return self.bonsai.file

    def check(self, **options):
        assert self.ops.check(wait=True, **options) == {"FINISHED"}
        return self.findings

    def objects(self, finding):
        return [self.bonsai.object_of(self.bonsai.file.by_id(each.step_id)) for each in finding.elements]

    def select(self, objects):
        for obj in bpy.context.view_layer.objects:
            obj.select_set(obj in objects)

    def tick(self):
        """What Blender does between two redraws; it runs no timers without a window."""
        bpy.context.view_layer.update()
        assert self.module("watch").tick() > 0

    def wait(self):
        deadline = time.monotonic() + 300
        while self.session.job and time.monotonic() < deadline:
            time.sleep(0.02)
            self.tick()

    def panels(self):
        self.tick()
        return draw_panels()

    def command_line(self, *arguments):
        """The findings of `ifcstatics check`, from the environment's own installation."""
        program = [sys.executable, "-c", "from ifcstatics.cli import main; main()"]
        output = subprocess.run([*program, "check", *arguments, "--json", "-"], capture_output=True).stdout
        return json.loads(output)["models"][0]["findings"]


@pytest.fixture
def blender(monkeypatch, tmp_path):
    bonsai, adapter = StandIn(), Blender.module("adapter")
    for name, function in inspect.getmembers(adapter, inspect.isfunction):
        if function.__module__ == adapter.__name__ and not name.startswith("_"):
            monkeypatch.setattr(adapter, name, getattr(bonsai, name))
    bpy.ops.wm.read_homefile(use_empty=True)
    return Blender(bonsai, tmp_path)


@pytest.fixture
def track(blender):
    """The MÁV track panel, checked: 20 sleepers of one type, which pass."""
    blender.open("mav-track-panel.ifc")
    blender.check()
    return blender

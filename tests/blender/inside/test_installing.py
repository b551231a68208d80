import importlib
import os
import subprocess
import sys
from pathlib import Path

import bl_pkg
import bpy

from tests.blender.inside.drawing import draw_panels


def test_blender_finds_the_zip_valid():
    validator = Path(bl_pkg.__file__).parent / "cli/blender_ext.py"
    subprocess.run([sys.executable, validator, "validate", os.environ["IFCSTATICS_ZIP"]], check=True)


def test_the_installed_copy_is_what_runs(blender):
    ours = (blender.package, "ifcstatics", "ifcstatics_checks", "ifcstatics_geometry")
    for name in (*ours, "scipy", "pint", "jinja2"):
        assert importlib.import_module(name).__file__.startswith(os.environ["BLENDER_USER_RESOURCES"]), name
    assert blender.session.job is None


def test_without_bonsai_the_panel_says_what_to_do():
    """With the real adapter."""
    (main,) = draw_panels().values()
    assert "Install and enable Bonsai" in main.text and not main.buttons
    assert not any(getattr(bpy.ops.ifcstatics, name).poll() for name in dir(bpy.ops.ifcstatics))


def test_without_a_project_the_panel_says_what_to_do(blender):
    (main,) = blender.panels().values()
    assert "Open an IFC project" in main.text
    assert not blender.ops.check.poll()


def test_it_loads_without_ifcopenshell(blender):
    """Which comes with Bonsai."""
    program = f"""
import os, sys, bpy
sys.modules.update(ifcopenshell=None, shapely=None, PIL=None, markupsafe=None, typing_extensions=None)
bpy.ops.preferences.addon_enable(module={blender.package!r})
os._exit(0 if hasattr(bpy.types, "IFCSTATICS_PT_main") and "scipy" not in sys.modules else 1)
"""
    assert subprocess.run([sys.executable, "-c", program], timeout=120).returncode == 0

"""Builds the zip for this machine, and runs the tests of `inside` on it in real Blender."""

import importlib.util
import os
import subprocess
import sys
import tomllib
import zipfile
from email import message_from_bytes
from importlib.metadata import version
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
# The versions in Blender 4.2 and in Bonsai of December 2024, the oldest that the extension is for.
BROUGHT = {"numpy": "1.24.3", "markupsafe": "2.1.5", "typing-extensions": "4.12.2"}
NEVER = {
    "numpy",
    "ifcopenshell",
    "shapely",
    "pillow",
    "lark",
    "bcf-client",
    "markupsafe",
    "typing-extensions",
}
# The bpy package may hang while the interpreter shuts down.
RUN_PYTEST = "import os, sys, pytest; code = pytest.main(sys.argv[1:]); sys.stdout.flush(); os._exit(code)"

pytestmark = pytest.mark.skipif(
    importlib.util.find_spec("bpy") is None, reason="needs Blender as the bpy package (Python 3.11)"
)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zip")
    python = "{}.{}".format(*sys.version_info)
    command = [sys.executable, ROOT / "plugin/blender/build.py", "--platform=host", "--python", python]
    subprocess.run([*command, "-o", folder], check=True, timeout=600)
    (archive,) = folder.iterdir()
    return archive


def test_the_wheels_are_complete_and_leave_those_of_bonsai_alone(built):
    wheels = {}
    with zipfile.ZipFile(built) as archive:
        for name in tomllib.loads(archive.read("blender_manifest.toml").decode())["wheels"]:
            with zipfile.ZipFile(archive.open(name.removeprefix("./"))) as wheel:
                path = next(each for each in wheel.namelist() if each.endswith(".dist-info/METADATA"))
                metadata = message_from_bytes(wheel.read(path))
                wheels[canonicalize_name(metadata["Name"])] = metadata
    assert {"ifcstatics", "scipy"} <= set(wheels) and not NEVER & set(wheels)
    brought = BROUGHT if sys.version_info < (3, 13) else BROUGHT | {"numpy": version("numpy")}
    versions = brought | {name: metadata["Version"] for name, metadata in wheels.items()}
    for name, metadata in wheels.items():
        for needed in map(Requirement, metadata.get_all("Requires-Dist", ())):
            key = canonicalize_name(needed.name)
            # Our own wheel also serves the command line; what Blender needs of it is shown by running it.
            if (name == "ifcstatics" and key not in wheels) or (
                needed.marker and not needed.marker.evaluate({"extra": ""})
            ):
                continue
            assert versions[key] in needed.specifier, f"{name} needs {needed}"


def test_in_blender(built, tmp_path):
    (tmp_path / "user").mkdir()
    environment = os.environ | {
        "BLENDER_USER_RESOURCES": str(tmp_path / "user"),
        "IFCSTATICS_ZIP": str(built),
        "OMP_NUM_THREADS": "1",
        # A plugin might import the environment's scipy before the zip's is there.
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PYTEST_ADDOPTS": "",
    }
    inside = HERE / "inside"
    options = [f"--confcutdir={inside}", f"--basetemp={tmp_path / 'tests'}", "-p", "no:cacheprovider"]
    command = [sys.executable, "-c", RUN_PYTEST, inside, "--tb=short", "-v", "--durations=5", *options]
    assert subprocess.run(command, cwd=tmp_path, env=environment, timeout=1500).returncode == 0

"""Build the Blender extension's zips: `python plugin/blender/build.py`. Needs pip, but not Blender."""

import argparse
import json
import platform
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
# Blender's name of each platform, and the wheel tags that suit it.
PLATFORMS = {
    "linux-x64": ("manylinux_2_28_x86_64", "manylinux2014_x86_64"),
    "windows-x64": ("win_amd64",),
    "macos-x64": ("macosx_11_0_x86_64",),
    "macos-arm64": ("macosx_12_0_arm64",),
}
# The Blender releases that have each Python: from the first, to before the second.
PYTHONS = {"3.11": ("4.2.0", "5.1.0"), "3.13": ("5.1.0", "")}
NO_BLENDER = {("macos-x64", "3.13")}


def pip(*arguments: object) -> None:
    command = [sys.executable, "-m", "pip", *map(str, arguments), "--quiet", "--no-deps"]
    if subprocess.run(command, check=False).returncode:
        sys.exit(f"pip {arguments[0]} failed; the build needs pip in this Python, and its package index.")


def manifest(version: str, target: str, python: str, wheels: list[Path]) -> str:
    first, beyond = PYTHONS[python]
    fields = {
        "version": version,
        "blender_version_min": first,
        "blender_version_max": beyond,
        "platforms": [target],
        "wheels": [f"./wheels/{wheel.name}" for wheel in wheels],
    }
    lines = "".join(f"{key} = {json.dumps(value)}\n" for key, value in fields.items() if value)
    return lines + (HERE / "manifest.toml").read_text(encoding="utf-8")


def build(own_wheel: Path, target: str, python: str, output: Path) -> Path:
    folder = own_wheel.parent / f"{target}-{python}"
    tags = [f"--platform={tag}" for tag in PLATFORMS[target]]
    listed = tomllib.loads((HERE / "wheels.toml").read_text(encoding="utf-8"))
    wanted = [*listed["always"], *listed[python]]
    pip("download", *wanted, "-d", folder, "--only-binary=:all:", "--python-version", python, *tags)
    wheels = [own_wheel, *sorted(folder.glob("*.whl"))]
    version = own_wheel.name.split("-")[1]
    name = f"ifcstatics-{version}-py{python.replace('.', '')}-{target}.zip"
    with zipfile.ZipFile(output / name, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        archive.writestr("blender_manifest.toml", manifest(version, target, python, wheels))
        for source in sorted((HERE / "extension").rglob("*.py")):
            archive.write(source, source.relative_to(HERE / "extension"))
        for licence in sorted(ROOT.glob("COPYING*")):
            archive.write(licence, licence.name)
        for wheel in wheels:
            archive.write(wheel, f"wheels/{wheel.name}", zipfile.ZIP_STORED)
    return output / name


def host_platform() -> str:
    system = {"Darwin": "macos"}.get(platform.system(), platform.system().lower())
    return f"{system}-{'arm64' if platform.machine().lower() in ('arm64', 'aarch64') else 'x64'}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "dist", help="folder for the zips")
    parser.add_argument("--platform", choices=[*PLATFORMS, "host"], help="only this platform")
    parser.add_argument("--python", choices=PYTHONS, help="only for Blenders with this Python")
    options = parser.parse_args()
    chosen = host_platform() if options.platform == "host" else options.platform
    builds = [
        (target, python)
        for python in PYTHONS
        for target in PLATFORMS
        if chosen in (None, target)
        and options.python in (None, python)
        and (target, python) not in NO_BLENDER
    ]
    if not builds:
        parser.error(f"there is no Blender for {chosen} with Python {options.python or ' or '.join(PYTHONS)}")
    try:
        options.output.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            pip("wheel", ROOT, "-w", scratch)
            (own_wheel,) = Path(scratch).glob("*.whl")
            for target, python in builds:
                made = build(own_wheel, target, python, options.output)
                print(f"{made} ({made.stat().st_size / 1e6:.0f} MB)")
    except OSError as error:
        sys.exit(f"cannot write to {options.output}: {error.strerror or error}; choose another with -o")


if __name__ == "__main__":
    main()

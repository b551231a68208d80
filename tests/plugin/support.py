"""Small models, and ways to run the product and read what it wrote."""

import re
import subprocess
import sys
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.validate

import ifcstatics
from ifcstatics_samples.authoring import Model

ROOT = Path(__file__).resolve().parents[2]
MODELS = ROOT / "ifc_samples" / "models"
STRONG = {"SeatMomentCapacity": "30 kN*m", "CentreMomentCapacity": "30 kN*m"}
WEAK = {"SeatMomentCapacity": "30 kN*m", "CentreMomentCapacity": "3 kN*m"}
WITHOUT_SHELL = {"ShellAnalysis": "false"}


def add_sleeper(model, name="Sleeper", size=(2.6, 0.3, 0.2), y=0.0):
    return model.element("IfcBuildingElementProxy", name, model.box(*size), (0, y, 0))


def sleeper_file(folder, count=1, schema="IFC4", inputs=None, name="model.ifc"):
    model = Model("Track", schema)
    for index in range(count):
        sleeper = add_sleeper(model, f"Sleeper {index + 1}", y=0.6 * index)
        if inputs:
            model.properties(sleeper, inputs)
    return model.save(folder / name)


def edited(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))
    return path


def only_finding(model, rules=None, **options):
    (finding,) = ifcstatics.check(getattr(model, "file", model), rules, **options).findings
    return finding


def checked(path, rules=None, output=None, **options):
    return ifcstatics.write(ifcstatics.check(path, rules, **options), output)


def results_in(path):
    """Each element's Statics_Result by its name, as IfcOpenShell reads it."""
    file = ifcopenshell.open(path)
    sets = {
        e.Name: ifcopenshell.util.element.get_pset(e, "Statics_Result") for e in file.by_type("IfcElement")
    }
    return {name: found for name, found in sets.items() if found}


def schema_errors(path, rules=False):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), logger, express_rules=rules)
    return [statement["message"] for statement in logger.statements]


def assert_only_added(original, output):
    """The output is the original with one run of bytes put in before its last ENDSEC."""
    end = original.rindex(b"ENDSEC")
    assert output.startswith(original[:end]) and output.endswith(original[end:])
    assert re.fullmatch(rb"(#\d+=IFC[ -~]*;\r?\n)*", output[end : end + len(output) - len(original)])


def run(*arguments, **options):
    command = [sys.executable, "-m", "ifcstatics", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)
    assert "Traceback" not in done.stderr and "please report" not in done.stdout + done.stderr
    return done

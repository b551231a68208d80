"""Run a deck in CalculiX."""

import os
import re
import subprocess
from pathlib import Path


def buckling_factors(deck, folder):
    """The factors that `ccx` finds on one thread, rising."""
    (Path(folder) / "model.inp").write_text(deck)
    environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    run = subprocess.run(
        ["ccx", "model"], cwd=folder, env=environment, capture_output=True, text=True, timeout=900
    )
    assert run.returncode == 0 and "*ERROR" not in run.stdout, run.stdout[-2000:]
    table = (Path(folder) / "model.dat").read_text()
    return sorted(map(float, re.findall(r"^\s+\d+\s+(\S+E[+-]\d+)\s*$", table, re.MULTILINE)))

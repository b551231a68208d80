"""The built-in shell analysis against CalculiX on Kollár's arch at Újpest.

Run `python benchmarks/shell_vs_calculix.py` with `ccx` on the PATH, on Linux or macOS. It exits with 1 if
the built-in analysis takes more than half of CalculiX's time at equal accuracy, or 500 MB of memory.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")  # read when numpy loads, and by ccx

import itertools
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.arch.typed import typed_arch
from ifcstatics_checks.material import Material
from ifcstatics_checks.shell import calculix
from ifcstatics_checks.shell.analysis import analyse, softening_of, statics
from ifcstatics_checks.shell.arch_model import ArchShell

ACCURACY = 0.01
MOST_TIME = 0.5
MOST_MEGABYTES = 500
REPEATS = 7
# A tenth of the real load: below a factor of 5, CalculiX would move its shift and solve twice.
ARCH = ArchCase(
    typed_arch(19.0, 3.18, 3.08, 0.035, 0.75, 0.15),
    Material("concrete", 8.493e9, 0.0, 2500.0),
    "two-hinged",
    plan_load=176.52,
    loaded_width=3.08,
    with_self_weight=False,
    snow_load=0.0,
)

Mesh = tuple[int, int]
Timed = tuple[float, float]
"""A buckling factor and the CPU seconds it took."""


def built_in(mesh: Mesh) -> Timed:
    """From the measured shape: smoothing, meshing, statics and the lowest mode."""
    start = time.process_time()
    model = ArchShell(ARCH).model(mesh[:1], mesh[1:])
    system, static = statics(model)
    factors, _ = system.buckling(softening_of(model, system, static, model.restraints), 1)
    return float(factors[0]), time.process_time() - start


def whole_check() -> Timed:
    start = time.process_time()
    return analyse(ARCH).fine.factor, time.process_time() - start


def run_ccx(deck: str) -> Timed:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "arch.inp").write_text(deck)
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run(["ccx", "arch"], cwd=folder, check=True, capture_output=True)
        seconds = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
        return float(re.findall(r"\S+E[+-]\d+", Path(folder, "arch.dat").read_text())[0]), seconds


def in_calculix(mesh: Mesh) -> Timed:
    """From a finished deck that asks for one mode and no mode shape. The default tolerance is 2% out."""
    deck = calculix.shell_deck(ArchShell(ARCH).model(mesh[:1], mesh[1:], calculix.QUADRATIC), "Benchmark")
    return run_ccx(re.sub(r"\*BUCKLE\n.*", "*BUCKLE\n1, 1e-3", deck).replace("*NODE FILE\nU\n", ""))


def coarsest(solve: Callable[[Mesh], Timed], meshes: list[Mesh], converged: float) -> Mesh:
    """The mesh of fewest elements that comes within ACCURACY."""
    rising = sorted(meshes, key=lambda mesh: (mesh[0] * mesh[1], mesh[1]))
    return next(mesh for mesh in rising if abs(solve(mesh)[0] / converged - 1) <= ACCURACY)


def race(*runners: Callable[[], Timed]) -> list[Timed]:
    """The best of several runs, taken in turns so that a busy spell slows all alike."""
    rounds = [[runner() for runner in runners] for _ in range(REPEATS)]
    return [min(runs, key=lambda run: run[1]) for runs in zip(*rounds, strict=True)]


def fresh_process() -> tuple[float, float]:
    """CPU seconds and peak megabytes of starting Python and running the whole check. Call it first."""
    subprocess.run([sys.executable, __file__, "--once"], check=True)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return sum(usage[:2]), usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


def main() -> int:
    if not shutil.which("ccx"):
        sys.exit("ccx is not on the PATH; on Debian, install calculix-ccx")
    cold, megabytes = fresh_process()
    limits = built_in((40, 10))[0], in_calculix((96, 16))[0]
    ours = coarsest(built_in, list(itertools.product(range(3, 17), range(1, 5))), limits[0])
    theirs = coarsest(in_calculix, list(itertools.product(range(12, 49, 2), range(3, 11))), limits[1])
    runners = {
        "built-in, {} × {} MITC16".format(*ours): partial(built_in, ours),
        "CalculiX, {} × {} C3D20R".format(*theirs): partial(in_calculix, theirs),
        "built-in, the whole check": whole_check,
        "CalculiX, the exported deck": partial(run_ccx, calculix.deck(ARCH)),
    }
    runs = race(*runners.values())
    print(f"Converged factors: built-in {limits[0]:.3f}, CalculiX {limits[1]:.3f}")
    for name, (factor, seconds), limit in zip(runners, runs, itertools.cycle(limits)):
        print(f"{name:30} {factor:.3f} ({factor / limit - 1:+.2%})  {seconds:.3f} s")
    ratio = runs[0][1] / runs[1][1]
    print(f"Time ratio at equal accuracy:  {ratio:.2f} (at most {MOST_TIME})")
    print(f"Whole check over the deck:     {runs[2][1] / runs[3][1]:.2f}")
    print(f"Whole check in a new process:  {cold:.2f} s, {megabytes:.0f} MB (under {MOST_MEGABYTES})")
    return int(ratio > MOST_TIME or megabytes >= MOST_MEGABYTES)


if __name__ == "__main__":
    if sys.argv[1:] == ["--once"]:
        whole_check()
    else:
        sys.exit(main())

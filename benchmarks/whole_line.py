"""Checks railway lines from the command line, against IfcOpenShell merely opening and saving them.

Whole processes are timed, start-up included. Memory is the peak of the summed resident sizes of a command
and its children. Exits with 1 if a target is missed. Needs psutil.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil
from railway_line import RULES, write_line

TIME_TARGET, MEMORY_TARGET = 1.2, 1.5
LINES = {"mapped": (1, True), "200 types": (200, True), "unmapped": (1, False)}
_OPEN_AND_SAVE = "import sys, ifcopenshell; ifcopenshell.open(sys.argv[1]).write(sys.argv[2])"


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost_of(*arguments: object) -> Cost:
    start, peak = time.perf_counter(), 0
    process = psutil.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    family, samples = [process], 0
    while process.poll() is None:
        with suppress(psutil.Error):
            if samples % 10 == 0:
                family = [process, *process.children(recursive=True)]
            peak = max(peak, sum(member.memory_info().rss for member in family))
        samples += 1
        time.sleep(0.02)
    if process.returncode:
        sys.exit(f"{arguments} ended with {process.returncode}")
    return Cost(time.perf_counter() - start, peak / 1e6)


def compare(folder: Path, sleepers: int, types: int, mapped: bool, repeats: int) -> tuple[Cost, Cost]:
    """Our cost and the baseline's: the medians of runs taken in turn."""
    model, output, report = folder / "line.ifc", folder / "out.ifc", folder / "report.json"
    write_line(model, sleepers, types, mapped)
    check = (
        "-m",
        "ifcstatics",
        "check",
        model,
        "-o",
        output,
        "--rules",
        folder / "rules.toml",
        "--json",
        report,
    )
    runs = [(cost_of(*check), cost_of("-c", _OPEN_AND_SAVE, model, output)) for _ in range(repeats)]
    findings = json.loads(report.read_bytes())["models"][0]["findings"]
    if (len(findings), sum(len(finding["elements"]) for finding in findings)) != (types, sleepers):
        sys.exit("not every sleeper was checked")
    ours, baseline = (
        Cost(*map(statistics.median, zip(*side, strict=True))) for side in zip(*runs, strict=True)
    )
    return ours, baseline


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sleepers", type=int, default=100_000)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--lines", nargs="+", choices=LINES, default=list(LINES))
    options = parser.parse_args()
    missed = []
    print("| Line | Time | × baseline | Memory | × baseline | Time × a tenth | Memory × a tenth |")
    print("|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        Path(name, "rules.toml").write_text(RULES)
        for line in options.lines:
            tenth, _ = compare(Path(name), options.sleepers // 10, *LINES[line], options.repeats)
            ours, baseline = compare(Path(name), options.sleepers, *LINES[line], options.repeats)
            slower, larger = ours.seconds / baseline.seconds, ours.megabytes / baseline.megabytes
            growth = ours.seconds / tenth.seconds, ours.megabytes / tenth.megabytes
            print(
                f"| {line} | {ours.seconds:.1f} s | {slower:.2f} | {ours.megabytes:.0f} MB | {larger:.2f} "
                f"| {growth[0]:.1f} | {growth[1]:.1f} |",
                flush=True,
            )
            if max(growth) > 10 or (line == "mapped" and (slower > TIME_TARGET or larger > MEMORY_TARGET)):
                missed.append(line)
    print(f"Missed: {', '.join(missed)}" if missed else "Every target holds.")
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())

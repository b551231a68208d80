"""The commands that read models."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from ifcstatics.batch import find_models, run_batch
from ifcstatics.cli.console import progress_bar, put_bytes, say
from ifcstatics.cli.outputs import STANDARD_OUTPUT, Outputs, identity, require_folder_of, require_no_model
from ifcstatics.cli.targets import plan_targets
from ifcstatics.errors import InputError, ModelError
from ifcstatics.files.atomic import make_folder, write_atomically
from ifcstatics.job import Job
from ifcstatics.options import read_options
from ifcstatics.report import ModelReport


def run_check(
    *,
    models: Sequence[str],
    output: str | None,
    in_place: bool,
    no_write: bool,
    rules: Sequence[Path],
    settings: Sequence[str],
    select: str | None,
    strict: bool,
    reports: Mapping[str, str | None],
    jobs: int,
    scheduler: str | None,
    timeout: float | None,
    verbose: bool,
) -> int:
    paths = find_models(models)
    written = [Path(output)] if output else []
    if {identity(path) for path in written} & {identity(path) for path in rules}:
        raise InputError(f"-o {output} is a rules file of this run; give another file")
    outputs = Outputs(reports, protected=[*paths, *rules, *written])
    options = read_options(rules, _overrides(settings), select, strict, locate=outputs.draws)
    several = len(models) > 1 or paths != [Path(models[0])]
    targets = plan_targets(paths, output, in_place, no_write, several)
    work = [Job(path, target, options) for path, target in targets.items()]
    with progress_bar() as progress:
        report = run_batch(work, processes=jobs, timeout=timeout, scheduler=scheduler, progress=progress)
    return outputs.deliver(report, verbose)


def run_init(
    *,
    model: Path,
    output: str,
    force: bool,
    rules: Sequence[Path],
    settings: Sequence[str],
    select: str | None,
) -> int:
    from ifcstatics.reports.needed_rules import needed_rules

    target = Path(output)
    if output != STANDARD_OUTPUT:
        require_folder_of(target, "-o")
        require_no_model(target, "-o")
    content = needed_rules(_read(model, rules, _overrides(settings), select)).encode("utf-8")
    if output == STANDARD_OUTPUT:
        put_bytes(content)
        return 0
    if not force and target.is_file() and target.read_bytes() not in (b"", content):
        raise InputError(f"{target} exists; give another name, or --force to replace it")
    write_atomically(target, content)
    say(f"Wrote {target}. Fill it in, then run: ifcstatics check {model} --rules {target}")
    return 0


def run_export(
    *, model: Path, output: Path, rules: Sequence[Path], settings: Sequence[str], select: str | None
) -> int:
    from ifcstatics_checks.shell.calculix import deck

    report = _read(model, rules, _overrides(settings), select)
    shells = [finding for finding in report.findings if finding.kind in ("arch", "vault")]
    if not shells:
        say(f"{model} has no arch or vault to export.")
        return 3
    make_folder(output)
    # CalculiX takes its job's name from the file's, and stumbles on blanks, dots and accents.
    stem = "".join(c if c.isascii() and c.isalnum() else "-" for c in model.stem)
    left_out = 0
    for number, finding in enumerate(sorted(shells, key=lambda each: each.elements[0].step_id), 1):
        path = output / f"{stem}-{finding.kind}-{number}.inp"
        try:
            if finding.calculation.case is None:
                raise ValueError("; ".join(check.message for check in finding.checks if check.message))
            write_atomically(path, deck(finding.calculation.case).encode("utf-8"))
            say(f"Wrote {path}: {finding.label}")
        except ValueError as error:
            left_out += 1
            say(f"No deck of {finding.label}: {error}")
    return 3 if left_out else 0


def _read(
    model: Path, rules: Sequence[Path], overrides: Mapping[str, str], select: str | None
) -> ModelReport:
    job = Job(model, None, read_options(rules, overrides, select, strict=False, locate=False))
    with progress_bar() as progress:
        (report,) = run_batch([job], processes=1, timeout=None, scheduler=None, progress=progress).models
    if report.error is not None:
        raise ModelError(f"{model}: {report.error}")
    return report


def _overrides(settings: Sequence[str]) -> dict[str, str]:
    """A name given twice takes its later value."""
    overrides = {}
    for setting in settings:
        name, equals, value = setting.partition("=")
        if not equals or not name.strip():
            raise InputError(f'--set {setting}: write it as Name=VALUE, like --set "AxleLoad=225 kN"')
        overrides[name.strip()] = value.strip().strip("\"'")
    return overrides

"""What would make a structure that buckles too early pass."""

import math
from collections.abc import Callable
from dataclasses import replace

from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.dimensions import GRAVITY, Dimension
from ifcstatics_checks.shell.analysis import Analysis, first_mesh
from ifcstatics_checks.shell.curves import distances
from ifcstatics_checks.shell.quantities import TORSIONAL
from ifcstatics_checks.shell.solver import AnalysisError
from ifcstatics_checks.vault.shape import VaultCase
from ifcstatics_checks.virtual_work import round_up

_TRIALS = 4
_MOST_GROWTH = 5.0
_MARGIN = 1.04
"""Trials use the first mesh alone, which is slightly too stiff."""
_CLOSE_ENOUGH = 1.2


def _grown_arch(case: ArchCase, name: str, ratio: float) -> ArchCase:
    shape, scale = case.shape, [ratio, 1.0] if name == "Width" else [1.0, ratio]
    outlines = tuple(tuple(ring * scale for ring in rings) for rings in shape.outlines)
    return replace(case, shape=replace(shape, thickness=shape.thickness * scale[1], outlines=outlines))


def _grown_vault(case: VaultCase, ratio: float) -> VaultCase:
    shape = case.shape
    added = (ratio - 1) * shape.thickness * case.material.density * GRAVITY
    # On plan a sloping shell weighs more. For a parabola that excess grows as y², with a mean of a third.
    excess = distances(shape.midline)[-1] / (shape.midline[-1, 0] - shape.midline[0, 0]) - 1
    return replace(
        case,
        shape=replace(shape, thickness=shape.thickness * ratio),
        crown_load=case.crown_load + added,
        edge_load_increase=case.edge_load_increase + 3 * excess * added,
    )


def _enough(factor_at: Callable[[float], float], size: float, factor: float, target: float) -> float | None:
    """A size that was tried and reaches the target, found by secants on logarithmic scales."""
    limit, power, best = _MOST_GROWTH * size, 2.0, math.inf
    for _ in range(_TRIALS):
        trial = round_up(min(size * (1.03 * target / factor) ** (1 / power), limit))
        if trial == size:
            break
        reached = factor_at(trial)
        if reached >= target:
            best = min(best, trial)
            if reached <= _CLOSE_ENOUGH * target:
                break
        power = min(max(math.log(reached / factor) / math.log(trial / size), 0.3), 4.0)
        size, factor = trial, reached
    return best if math.isfinite(best) else None


def remedy(case: ArchCase | VaultCase, analysis: Analysis, required: float, sizes: dict[str, float]) -> str:
    """`sizes` holds the Thickness and Width that the user knows the structure by."""
    rib = isinstance(case, ArchCase) and case.shape.midlines is None
    name = "Width" if rib and analysis.fine.mode == TORSIONAL else "Thickness"
    safe = analysis.fine.reduced * (1 - min(analysis.error, 0.9))
    lighter = f"divide every load, self-weight included, by {round_up(required / safe):g}"

    def factor_at(size: float) -> float:
        ratio = size / sizes[name]
        grown = _grown_arch(case, name, ratio) if isinstance(case, ArchCase) else _grown_vault(case, ratio)
        return first_mesh(grown).solution.reduced

    try:
        target = required * (_MARGIN + 2 * analysis.error)
        size = _enough(factor_at, sizes[name], analysis.fine.reduced, target)
    except AnalysisError:
        size = None
    if size is None:
        return f"{lighter}, or change the form; no {name} that was tried suffices"
    same_total = isinstance(case, ArchCase) and not case.with_self_weight
    conditions = "at the same TotalLoad" if same_total else "its added weight included"
    if name == "Width":
        conditions += ", with the same LoadedWidth"
    return f"raise {name} to {Dimension.SMALL_LENGTH.show(size)} ({conditions}), or {lighter}"

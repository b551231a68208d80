"""What would make a failing check of an arch pass."""

import math
from collections.abc import Callable
from dataclasses import replace

from ifcstatics_checks.arch.analysis import Analysis
from ifcstatics_checks.arch.limits import response_limits, section_limits
from ifcstatics_checks.arch.resize import with_thickness
from ifcstatics_checks.arch.stations import crown_index
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.virtual_work import round_up

_FACTORS = (1.5, 2.5, 5.0)
_HALVINGS = 6


def remedy(analysis: Analysis, utilisation: Callable[[Analysis], float]) -> str:
    """The thickness, or else the load, at which `utilisation` is 1 at most. Empty if it is so already."""
    now = utilisation(analysis)
    if now <= 1:
        return ""
    lighter = f"divide every load, self-weight included, by {round_up(now):g}"
    thickness = _least_thickness(analysis, utilisation)
    if thickness is None:
        return (
            f"{lighter}, or change the form; more Thickness alone does not suffice within the method's range"
        )
    weight = "its added weight included" if analysis.case.with_self_weight else "at the same TotalLoad"
    return f"raise Thickness to {Dimension.SMALL_LENGTH.show(thickness)} ({weight}), or {lighter}"


def _least_thickness(analysis: Analysis, utilisation: Callable[[Analysis], float]) -> float | None:
    case = analysis.case

    def trial(thickness: float) -> Analysis:
        return Analysis(replace(case, shape=with_thickness(case.shape, thickness)), analysis.required_factor)

    low = present = float(case.shape.thickness[crown_index(case.shape)])
    for factor in _FACTORS:
        high = round_up(present * factor)
        if utilisation(enough := trial(high)) <= 1:
            break
        low = high
    else:
        return None
    for _ in range(_HALVINGS):
        middle = round_up(math.sqrt(low * high))
        if utilisation(candidate := trial(middle)) <= 1:
            high, enough = middle, candidate
        else:
            low = middle
    beyond = [*section_limits(enough.case.shape, case.material.family), *response_limits(enough)]
    return None if beyond else high

"""The forces across the section."""

from collections.abc import Callable

import numpy as np

from ifcstatics_checks.calculation import Array, Diagram
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.vault.analysis import Analysis
from ifcstatics_checks.vault.arrangements import State
from ifcstatics_checks.vault.section import stations, transverse_force, transverse_moment
from ifcstatics_checks.worksheet import Worksheet


def draw(sheet: Worksheet, analysis: Analysis, outer_side: int) -> None:
    outer, inner = analysis.states[0], analysis.states[-1]
    left, right = (inner, outer) if outer_side else (outer, inner)
    y = np.union1d(stations(outer), [state.s * side for state in analysis.states for side in (1 - 1e-9, 1.0)])

    def longitudinal(state: State, y: Array) -> Array:
        return np.where(y < state.s, -state.nx, 0.0)

    def shear(state: State, y: Array) -> Array:
        gains = state is outer or inner.transverse.ny1 > 0
        return state.nxy * np.minimum(y / state.s, 1.0) + analysis.additions[0] * gains

    curves: tuple[tuple[str, str, str, D, Callable[[State, Array], Array]], ...] = (
        ("Longitudinal force at mid-span", "nx", "tension positive", D.LINE_FORCE, longitudinal),
        ("Shear at the diaphragm", "nxy", "magnitude", D.LINE_FORCE, shear),
        ("Transverse force", "ny", "tension positive", D.LINE_FORCE, transverse_force),
        ("Transverse moment", "my", "sagging positive", D.LINE_MOMENT, transverse_moment),
    )
    across = np.concatenate([-y[::-1], y])
    for title, symbol, sign, dimension, curve in curves:
        values = np.concatenate([curve(left, y)[::-1], curve(right, y)])
        sheet.diagram(
            Diagram(
                title, "Distance from the crown", across, f"{symbol}, {sign}", dimension, {symbol: values}
            )
        )

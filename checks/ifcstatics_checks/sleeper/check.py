"""Checks a sleeper: runs every method, lets the chosen one decide, and shows the others beside it."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from ifcstatics_checks.calculation import Diagram, Table
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.sleeper.actions import Actions, LoadCase, envelope_of_methods
from ifcstatics_checks.sleeper.bell_cases import bell_actions
from ifcstatics_checks.sleeper.capacity import check_capacity, read_capacity
from ifcstatics_checks.sleeper.deflection import check_deflection
from ifcstatics_checks.sleeper.inputs import PAPER, OutsideRange, Sleeper, read_sleeper
from ifcstatics_checks.sleeper.ratings import Capacity
from ifcstatics_checks.sleeper.shape import SleeperShape
from ifcstatics_checks.sleeper.standard_cases import as_actions, uic_actions
from ifcstatics_checks.sleeper.winkler_cases import winkler_actions
from ifcstatics_checks.worksheet import Worksheet

_METHODS: dict[str, Callable[[Worksheet, Sleeper], Actions]] = {
    "bell": bell_actions,
    "winkler": winkler_actions,
    "uic713": uic_actions,
    "as1085": as_actions,
}

# The result, its field of Actions, its title and its symbol.
_RESULTS = (
    ("SeatMoment", "seat", "Sagging moment at the rail seat", "Ms"),
    ("SeatMomentRounded", "seat_rounded", "The same, rounded by the baseplate", "Ms,r"),
    ("CentreMoment", "centre", "Hogging moment at the centre", "Mc"),
    ("SeatHoggingMoment", "seat_hogging", "Hogging moment at the rail seat", "Ms,neg"),
    ("CentreSaggingMoment", "centre_sagging", "Sagging moment at the centre", "Mc,pos"),
    ("MaxShear", "shear", "Shear force", "V"),
    ("BallastPressure", "pressure", "Ballast pressure", "p"),
)
_SOLVED = (
    "largest M under a rail load",
    "largest M 60 mm either side of a rail load",
    "least M between the rails",
    "least M at a rail seat, at most 0",
    "largest M in the middle, at least 0",
    "largest |V|",
    "largest q/v",
)
_DISTRIBUTED = {
    "bell": ("integrating the bell-shaped pressure in every load case", f"{PAPER} (1, 4, 5, 24)"),
    "winkler": ("solving (EI·w'')'' + C·v·w = rail loads numerically", "Winkler, Zimmermann"),
    "envelope": ("taking the worst of the four methods", "the table of methods"),
}


def _run_methods(sheet: Worksheet, sleeper: Sleeper, chosen: str) -> dict[str, Actions]:
    """Raises OutsideRange only for a method that decides; another is left out, with a note."""
    methods = {}
    for name, run in _METHODS.items():
        steps, notes = len(sheet.steps), len(sheet.notes)
        try:
            methods[name] = run(sheet, sleeper)
        except OutsideRange as limit:
            if chosen in (name, "envelope"):
                raise OutsideRange(f"{limit} (SleeperMethod {name})") from None
            del sheet.steps[steps:], sheet.notes[notes:]
            sheet.notes.append(f"The {name} method is left out of the comparison: {limit}.")
    return methods


def _record_results(sheet: Worksheet, actions: Actions, chosen: str) -> None:
    """The standards' formulas are on the sheet already."""
    for (name, field, title, symbol), what in zip(_RESULTS, _SOLVED, strict=True):
        value = getattr(actions, field)
        if chosen in _DISTRIBUTED:
            how, source = _DISTRIBUTED[chosen]
            sheet.step(title, symbol, f"{what}, by {how}", (value, sheet.quantities[name].dimension), source)
        sheet.result(name, value)


def _compare_methods(
    sheet: Worksheet,
    methods: Mapping[str, Actions],
    judged: Mapping[str, Actions],
    capacity: Capacity,
    chosen: str,
) -> None:
    rows = [
        (
            title,
            sheet.quantities[name].dimension,
            tuple(getattr(methods.get(m), field, None) for m in _METHODS),
        )
        for name, field, title, _ in _RESULTS
    ]
    ratings = {name: list(capacity.ratings(actions)) for name, actions in judged.items()}
    utilisations = {
        name: max((r.demand / r.capacity for r in rated if r.capacity), default=None)
        for name, rated in ratings.items()
    }
    if any(ratings.values()):
        rows.append(("Utilisation", D.NUMBER, tuple(utilisations.get(name) for name in _METHODS)))
    sheet.table(Table("The methods side by side", tuple(_METHODS), tuple(rows)))
    failing = [
        f"{name} (utilisation {utilisation:.2f})"
        for name, utilisation in utilisations.items()
        if chosen not in (name, "envelope") and utilisation is not None and utilisation > 1
    ]
    if failing:
        sheet.notes.append(f"SleeperMethod {chosen} decides; the sleeper would fail by {', '.join(failing)}.")


def _draw(sheet: Worksheet, cases: Sequence[LoadCase]) -> None:
    x = np.unique(np.concatenate([case.x for case in cases]))
    for title, label, dimension, field in (
        ("Ballast pressure along the sleeper", "Pressure", D.STRESS, "pressure"),
        ("Shear along the sleeper", "Shear force", D.FORCE, "shear"),
        ("Moment along the sleeper", "Moment, sagging positive", D.MOMENT, "moment"),
    ):
        curves = {case.name: np.interp(x, case.x, getattr(case, field)) for case in cases}
        sheet.diagram(Diagram(title, "Distance from the end", x, label, dimension, curves))


def _judge(sheet: Worksheet, sleeper: Sleeper, methods: Mapping[str, Actions], chosen: str) -> None:
    def deciding(actions: Mapping[str, Actions]) -> Actions:
        return envelope_of_methods(list(actions.values())) if chosen == "envelope" else actions[chosen]

    _record_results(sheet, deciding(methods), chosen)
    rounded = sheet.flag("UseRoundedPeak")
    judged = {name: actions.rounded() if rounded else actions for name, actions in methods.items()}
    capacity = read_capacity(sheet, sleeper)
    check_capacity(sheet, sleeper, capacity, deciding(judged))
    _compare_methods(sheet, methods, judged, capacity, chosen)

    # The standards give two design moments and no distribution, so the other methods stand in.
    cases = [case for actions in methods.values() for case in actions.cases]
    if cases:
        _draw(sheet, cases)
        check_deflection(sheet, sleeper, deciding(methods).cases or cases)
    elif sheet.optional("DeflectionLimit"):
        sheet.out_of_range(
            "sleeper-deflection", "Deflection", "both bell and winkler are outside their range"
        )
    if chosen not in _DISTRIBUTED:
        sheet.notes.append(
            f"The {chosen} formulas follow a published comparison, not the standard's text. They take no "
            "account of curve, riding and bedding, which serve the other methods and the deflection."
        )
    if chosen == "winkler":
        sheet.notes.append("The winkler method beds the whole sole evenly; it takes no account of riding.")
    sheet.not_checked.append("Shear strength, fatigue, impact, the fastenings and wear of the rail seat.")


def check(sheet: Worksheet, shape: SleeperShape | None) -> None:
    try:
        sleeper = read_sleeper(sheet, shape)
        chosen = sheet.choice("SleeperMethod")
        methods = _run_methods(sheet, sleeper, chosen)
    except OutsideRange as limit:
        sheet.steps.clear()
        sheet.tables.clear()
        sheet.out_of_range("sleeper-range", "Range of the method", str(limit))
        return
    _judge(sheet, sleeper, methods, chosen)

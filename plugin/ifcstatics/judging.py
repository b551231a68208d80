"""From a found structure and its gathered inputs to a calculation, once for each distinct case."""

import hashlib
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any

import numpy as np

from ifcstatics.finding.found import Found
from ifcstatics.gathering import Gathered
from ifcstatics.kinds import KINDS
from ifcstatics.kinds.kind import Kind
from ifcstatics_checks.calculation import Calculation, Check, Source, Status, Value
from ifcstatics_checks.quantities import Role
from ifcstatics_checks.worksheet import ImpossibleInput
from ifcstatics_geometry.measurement import Suspicion


def fingerprint(value: Any) -> str:
    """A digest that ignores the last digits, in which two measurements of one shape differ."""
    digest = hashlib.sha256()

    def add(item: Any) -> None:
        if is_dataclass(item):
            add([getattr(item, each.name) for each in fields(item)])
        elif isinstance(item, Mapping):
            add(sorted(item.items()))
        elif isinstance(item, tuple | list):
            digest.update(b"(%d" % len(item))
            for part in item:
                add(part)
        elif isinstance(item, np.ndarray):
            largest = float(np.abs(item).max(initial=0.0)) or 1.0
            # The odd offset keeps round dimensions off the boundaries between two steps.
            digest.update(np.floor(item / largest * 1e5 + 0.4142).astype(np.int64).tobytes())
            add(largest)
        else:
            digest.update(
                (f"{item:.6g};" if isinstance(item, float) else f"{item};").encode("utf-8", "replace")
            )

    add(value)
    return digest.hexdigest()[:16]


class Judge:
    def __init__(self, strict: bool) -> None:
        self._strict = strict
        self._known: dict[str, tuple[Calculation, str]] = {}

    def judge(self, found: Found, gathered: Gathered) -> tuple[Calculation, str]:
        """The calculation, and the digest of the shape and values that it rests on."""
        kind = KINDS[found.kind]
        shape = None
        if found.measurement and kind.extractor:
            around = found.surroundings
            overruled = any(gathered.values[name].value != seen.value for name, seen in around.values.items())
            shape = replace(
                kind.extractor.to_shape(found.measurement), **{} if overruled else around.shape_fields
            )
        form = fingerprint(shape)
        suspicions = found.measurement.suspicions if found.measurement else ()
        case = fingerprint([kind.name, form, gathered, found.problem, suspicions])
        if case not in self._known:
            calculation = _with_doubts(self._calculate(kind, shape, found.problem, gathered), gathered.doubts)
            for suspicion in suspicions:
                if suspicion.name not in gathered.values and suspicion.name in calculation.inputs:
                    calculation = self._with_suspicion(calculation, suspicion, shape, gathered)
            calculation = replace(calculation, notes=(*gathered.notes, *calculation.notes))
            used = {
                name: given.value for name, given in {**calculation.geometry, **calculation.inputs}.items()
            }
            self._known[case] = calculation, fingerprint([kind.name, form, used, self._strict])
        return self._known[case]

    def _with_suspicion(
        self, calculation: Calculation, suspicion: Suspicion, shape: Any, gathered: Gathered
    ) -> Calculation:
        """A pass on the default stands only if the structure also passes with the suspected value."""
        name, value, why = suspicion.name, suspicion.value, suspicion.why
        note = f"{why}; if so, give {name} as {value}"
        if calculation.status is Status.PASS:
            values = {**gathered.values, name: Value(value, Source.GEOMETRY, why)}
            other = self._calculate(KINDS[calculation.kind], shape, "", replace(gathered, values=values))
            if other.status is not Status.PASS:
                return _with_doubts(
                    calculation, {name: f"{why}, and as {value} it would be {other.status}; give {name}"}
                )
            note = f"{why}; it also passes with {name} as {value}"
        return replace(calculation, notes=(_sentence(note), *calculation.notes))

    def _calculate(self, kind: Kind, shape: Any, problem: str, gathered: Gathered) -> Calculation:
        names = {quantity.name for quantity in kind.method.quantities if quantity.role is Role.GEOMETRY}
        geometry = {name: value for name, value in gathered.values.items() if name in names}

        def undecided(id: str, title: str, message: str, missing: tuple[str, ...] = ()) -> Calculation:
            check = Check(f"{kind.name}-{id}", title, Status.INCOMPLETE, message=message, missing=missing)
            return Calculation(kind.name, kind.method.citation, (check,), geometry)

        if gathered.faults:
            known = {quantity.name for quantity in kind.method.quantities}
            missing = tuple(name for name in gathered.faults if name in known)
            return undecided("inputs", "Inputs", "; ".join(gathered.faults.values()), missing)
        if problem and not geometry:
            fix = 'mend the body, give its dimensions as inputs, or set Kind = "none"'
            return undecided("geometry", "Geometry", f"not measured: {problem}; {fix}")
        try:
            calculation = kind.method.calculate(gathered.values, shape, self._strict)
        except ImpossibleInput as error:
            return undecided("inputs", "Inputs", str(error))
        except Exception as error:  # One bad element must not stop the rest.
            message = (
                f"ifcstatics failed on this structure ({type(error).__name__}: {error}); please report it"
            )
            return undecided("calculation", "Calculation", message)
        if problem:
            note = f"The body was not measured ({problem}); the dimensions are the typed ones."
            return replace(calculation, notes=(note, *calculation.notes))
        return calculation


def _with_doubts(calculation: Calculation, doubts: Mapping[str, str]) -> Calculation:
    """A doubt matters unless it is about a value that was never used, or no answer could give a pass."""
    if any(check.status is Status.OUT_OF_RANGE for check in calculation.checks):
        return replace(
            calculation, notes=(*calculation.notes, *map(_sentence, dict.fromkeys(doubts.values())))
        )
    used: dict[str, Value] = {**calculation.geometry, **calculation.inputs}
    roles = {quantity.name: quantity.role for quantity in KINDS[calculation.kind].method.quantities}
    open_ = {name: why for name, why in doubts.items() if name in used or roles.get(name) is Role.GEOMETRY}
    unused = (why for name, why in doubts.items() if name in roles and name not in open_)
    calculation = replace(calculation, notes=(*calculation.notes, *map(_sentence, unused)))
    if not open_:
        return calculation
    message = "; ".join(dict.fromkeys(open_.values()))
    check = Check(
        f"{calculation.kind}-model", "Model", Status.INCOMPLETE, message=message, missing=tuple(open_)
    )
    return replace(calculation, checks=(*calculation.checks, check))


def _sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."

"""A method of checking one kind of structure, and the one way in which any is run."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any

import numpy as np

from ifcstatics_checks.calculation import Calculation, Source, Status, Value
from ifcstatics_checks.quantities import Quantity
from ifcstatics_checks.worksheet import MissingInput, Worksheet


@dataclass(frozen=True)
class Method:
    kind: str
    citation: str
    quantities: tuple[Quantity, ...]
    module: str
    """Holds `check(sheet, shape)`. Imported on first use, so that reading the table costs no scipy."""

    def calculate(self, given: Mapping[str, Value], shape: Any = None, strict: bool = False) -> Calculation:
        """Run on a measured shape, or on typed geometry where it is None. May raise ImpossibleInput."""
        check: Callable[[Worksheet, Any], None] = import_module(self.module).check
        sheet = Worksheet(self.kind, self.quantities, given)
        try:
            check(sheet, shape)
        except MissingInput as error:
            sheet.incomplete(f"{self.kind}-inputs", "Inputs", str(error), error.names)
        except (ArithmeticError, np.linalg.LinAlgError) as error:
            message = f"the calculation has no result for these values ({error}); check their sizes and units"
            sheet.incomplete(f"{self.kind}-calculation", "Calculation", message)
        calculation = sheet.finish(self.citation)
        return self._without_assumptions(calculation) if strict else calculation

    def _without_assumptions(self, calculation: Calculation) -> Calculation:
        settings = {quantity.name for quantity in self.quantities if quantity.setting}
        values = {**calculation.geometry, **calculation.inputs}
        assumed = tuple(n for n, v in values.items() if v.source is Source.DEFAULT and n not in settings)
        if not assumed:
            return calculation
        message = f"holds on assumed values only; strict mode needs {', '.join(assumed)}"
        checks = tuple(
            replace(check, status=Status.INCOMPLETE, message=message, missing=assumed)
            if check.status is Status.PASS
            else check
            for check in calculation.checks
        )
        return replace(calculation, checks=checks)

"""The checks of a vault: main steel, concrete and buckling."""

from collections.abc import Callable

from ifcstatics_checks.calculation import Source
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.symbols import Working
from ifcstatics_checks.vault import equations as eq
from ifcstatics_checks.vault.analysis import Analysis, least
from ifcstatics_checks.virtual_work import round_up

STEEL, CONCRETE = "AllowableSteelStress", "AllowableConcreteStress"
_CONCRETE_SHARE = 0.45
_CROWN_PEAK = 1.16
"""The crown's stress in the linear diagram that the uniform nx stands for (the paper's figure 7)."""

Holds = Callable[[Analysis], bool]


def at_least(name: str, value: float, dimension: D) -> str:
    return f"{name} of at least {dimension.show(round_up(value))}"


class Verdict:
    """Records the checks. While estimates stand in for the main steel, every one stays INCOMPLETE."""

    def __init__(self, work: Working, analysis: Analysis, estimated: tuple[str, ...]) -> None:
        self.work, self.sheet, self.analysis, self.estimated = work, work.sheet, analysis, estimated
        sheet = self.sheet
        if sheet.has("ConcreteStrength") and not sheet.has(CONCRETE):
            derived = _CONCRETE_SHARE * sheet.number("ConcreteStrength")
            concrete = sheet.assume(CONCRETE, derived, "0.45 of ConcreteStrength", Source.MATERIAL)
            self.allowable: dict[str, float | None] = {CONCRETE: concrete}
        else:
            self.allowable = {CONCRETE: sheet.optional(CONCRETE)}
        self.allowable[STEEL] = sheet.optional(STEEL)

    def thicker(self, holds: Holds) -> str | None:
        design = self.analysis.design
        found = least(design.with_thickness, design.vault.thickness, holds)
        return f"a Thickness of {D.SMALL_LENGTH.show(found)}" if found else None

    def _more_steel(self, holds: Holds) -> str | None:
        design = self.analysis.design
        found = least(design.with_steel, design.vault.steel_area, holds)
        return f"a SteelArea of {D.AREA.show(found)} on each side" if found else None

    def stress(
        self,
        id: str,
        title: str,
        stress: float,
        name: str,
        remedy: Callable[[float], str | None],
        need: str = "",
    ) -> None:
        """Check a stress against the allowable one of that name; `remedy` is worked out only on failure."""
        allowable = self.allowable[name]
        if self.estimated or allowable is None:
            missing = (*self.estimated, *([] if allowable else [name]))
            need = need or f"the stress is {'about ' * bool(self.estimated)}{D.STRESS.show(stress)}"
            demand = None if name == STEEL and "SteelArea" in self.estimated else (stress, D.STRESS)
            self.sheet.incomplete(id, title, f"needs {', '.join(missing)}; {need}", missing, demand)
            return
        ways = [remedy(allowable) if stress > allowable else None, f"an {at_least(name, stress, D.STRESS)}"]
        self.sheet.compare(id, title, stress, allowable, D.STRESS, ", or ".join(filter(None, ways)))

    def main_steel(self) -> None:
        analysis, work, need = self.analysis, self.work, ""
        if self.sheet.has("SteelArea"):
            stress = work.step(
                "Stress in the main steel", "σs", "{H1}/{Fv}", (analysis.steel_stress, D.STRESS), "18"
            )
            self.sheet.result("SteelStress", stress)
        else:
            need = f"each side carries about {D.FORCE.show(analysis.side_force)}"
        if allowable := self.allowable[STEEL]:
            work.symbols["σs,adm"] = allowable, D.STRESS
            area = analysis.side_force / allowable, D.AREA
            self.sheet.result(
                "RequiredSteelArea", work.step("Main steel needed", "Fv,req", "{H1}/{σs,adm}", area, "18")
            )
            need = f"each side needs about {D.AREA.show(round_up(area[0]))}"
        self.stress(
            "vault-main-steel",
            "Main steel",
            analysis.steel_stress,
            STEEL,
            lambda limit: self._more_steel(lambda other: other.steel_stress <= limit),
            need,
        )

    def concrete(self) -> None:
        analysis, work = self.analysis, self.work
        stress = work.step(
            "Compression of the shell", "σc", "max({nx}, {ny})/{δ}", (analysis.concrete_stress, D.STRESS)
        )
        self.sheet.result("ConcreteStress", stress)
        self.stress(
            "vault-concrete",
            "Compression of the shell",
            stress,
            CONCRETE,
            lambda limit: self.thicker(lambda other: other.concrete_stress <= limit),
        )
        peak, allowable = _CROWN_PEAK * analysis.nx / analysis.vault.thickness, self.allowable[CONCRETE]
        if allowable and stress <= allowable < peak:
            self.sheet.notes.append(
                f"The method takes the compression as uniform. At the crown it peaks at about "
                f"{D.STRESS.show(peak)}, which exceeds AllowableConcreteStress."
            )
        beam, stress_in_beam = analysis.states[0].upstand, analysis.beam_stress
        if beam and stress_in_beam is not None:
            title = "Compression of the standing beam"
            terms = {"Hp": (beam.force, D.FORCE), "i": (beam.compressed_depth, D.LENGTH)}
            work.step(title, "σp", "2·{Hp}/({v}·{i})", (stress_in_beam, D.STRESS), "61", **terms)
            self.stress(
                "vault-beam-concrete",
                title,
                stress_in_beam,
                CONCRETE,
                lambda limit: self._more_steel(lambda other: (other.beam_stress or 0.0) <= limit),
            )

    def buckling(self, modulus: float) -> None:
        analysis, work, sheet = self.analysis, self.work, self.sheet
        critical = eq.critical_stress(analysis.vault, modulus)
        factor, required = analysis.safety_factor(modulus), sheet.number("RequiredSafetyFactor")
        for name, title, symbol, formula, value, equation in (
            ("CriticalStress", "Critical stress", "σkr", "0.16·{Ec}·{δ}/{R}", critical, "70"),
            (
                "Slenderness",
                "Equivalent slenderness",
                "λ",
                "π·√({R}/(0.16·{δ}))",
                eq.slenderness(analysis.vault),
                "71",
            ),
            ("SafetyFactor", "Factor against buckling", "ν", "{σkr}/({nx}/{δ})", factor, "70"),
        ):
            sheet.result(
                name, work.step(title, symbol, formula, (value, sheet.quantities[name].dimension), equation)
            )
        id, title = "vault-buckling", "Buckling of the shell"
        if self.estimated:
            message = f"needs {', '.join(self.estimated)}; the factor is about {factor:.2g}"
            sheet.incomplete(id, title, message, self.estimated)
            return
        ways = [
            self.thicker(lambda other: other.safety_factor(modulus) >= required)
            if factor < required
            else None,
            f"an {at_least('ElasticModulus', modulus * required / factor, D.MODULUS)}",
        ]
        demand = required * analysis.nx / analysis.vault.thickness
        sheet.compare(id, title, demand, critical, D.STRESS, ", or ".join(filter(None, ways)))

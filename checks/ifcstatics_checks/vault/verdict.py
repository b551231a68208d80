"""The checks of a vault: main steel, concrete, buckling, and the shell's own reinforcement."""

from collections.abc import Callable

from ifcstatics_checks.calculation import Source
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.symbols import Working
from ifcstatics_checks.vault import equations as eq
from ifcstatics_checks.vault.analysis import Analysis, least
from ifcstatics_checks.vault.section import Strip
from ifcstatics_checks.virtual_work import round_up
from ifcstatics_checks.worksheet import ImpossibleInput

_STEEL, _CONCRETE = "AllowableSteelStress", "AllowableConcreteStress"
_CONCRETE_SHARE = 0.45

Holds = Callable[[Analysis], bool]


def _at_least(name: str, value: float, dimension: D) -> str:
    return f"{name} of at least {dimension.show(round_up(value))}"


class Verdict:
    """Records the checks. While estimates stand in for the main steel, every one stays INCOMPLETE."""

    def __init__(self, work: Working, analysis: Analysis, estimated: tuple[str, ...]) -> None:
        self.work, self.sheet, self.analysis, self.estimated = work, work.sheet, analysis, estimated
        sheet = self.sheet
        if sheet.has("ConcreteStrength") and not sheet.has(_CONCRETE):
            derived = _CONCRETE_SHARE * sheet.number("ConcreteStrength")
            concrete = sheet.assume(_CONCRETE, derived, "0.45 of ConcreteStrength", Source.MATERIAL)
            self.allowable: dict[str, float | None] = {_CONCRETE: concrete}
        else:
            self.allowable = {_CONCRETE: sheet.optional(_CONCRETE)}
        self.allowable[_STEEL] = sheet.optional(_STEEL)

    def _thicker(self, holds: Holds) -> str | None:
        design = self.analysis.design
        found = least(design.with_thickness, design.vault.thickness, holds)
        return f"a Thickness of {D.SMALL_LENGTH.show(found)}" if found else None

    def _more_steel(self, holds: Holds) -> str | None:
        design = self.analysis.design
        found = least(design.with_steel, design.vault.steel_area, holds)
        return f"a SteelArea of {D.AREA.show(found)} on each side" if found else None

    def _stress(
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
            demand = None if name == _STEEL and "SteelArea" in self.estimated else (stress, D.STRESS)
            self.sheet.incomplete(id, title, f"needs {', '.join(missing)}; {need}", missing, demand)
            return
        ways = [remedy(allowable) if stress > allowable else None, f"an {_at_least(name, stress, D.STRESS)}"]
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
        if allowable := self.allowable[_STEEL]:
            work.symbols["σs,adm"] = allowable, D.STRESS
            area = analysis.side_force / allowable, D.AREA
            self.sheet.result(
                "RequiredSteelArea", work.step("Main steel needed", "Fv,req", "{H1}/{σs,adm}", area, "18")
            )
            need = f"each side needs about {D.AREA.show(round_up(area[0]))}"
        self._stress(
            "vault-main-steel",
            "Main steel",
            analysis.steel_stress,
            _STEEL,
            lambda limit: self._more_steel(lambda other: other.steel_stress <= limit),
            need,
        )

    def concrete(self) -> None:
        analysis, work = self.analysis, self.work
        stress = work.step(
            "Compression of the shell", "σc", "max({nx}, {ny})/{δ}", (analysis.concrete_stress, D.STRESS)
        )
        self.sheet.result("ConcreteStress", stress)
        self._stress(
            "vault-concrete",
            "Compression of the shell",
            stress,
            _CONCRETE,
            lambda limit: self._thicker(lambda other: other.concrete_stress <= limit),
        )
        beam, stress_in_beam = analysis.states[0].upstand, analysis.beam_stress
        if beam and stress_in_beam is not None:
            title = "Compression of the standing beam"
            terms = {"Hp": (beam.force, D.FORCE), "i": (beam.compressed_depth, D.LENGTH)}
            work.step(title, "σp", "2·{Hp}/({v}·{i})", (stress_in_beam, D.STRESS), "61", **terms)
            self._stress(
                "vault-beam-concrete",
                title,
                stress_in_beam,
                _CONCRETE,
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
            self._thicker(lambda other: other.safety_factor(modulus) >= required)
            if factor < required
            else None,
            f"an {_at_least('ElasticModulus', modulus * required / factor, D.MODULUS)}",
        ]
        demand = required * analysis.nx / analysis.vault.thickness
        sheet.compare(id, title, demand, critical, D.STRESS, ", or ".join(filter(None, ways)))

    def _read_strip(self) -> Strip:
        thickness = self.analysis.vault.thickness
        depth = self.sheet.assume("TransverseSteelDepth", thickness / 2, "one layer in the middle")
        if depth >= thickness:
            raise ImpossibleInput(
                f"TransverseSteelDepth {D.SMALL_LENGTH.show(depth)} must be less than the Thickness "
                f"{D.SMALL_LENGTH.show(thickness)}"
            )
        strip = Strip(self.analysis.states, depth)
        formula = "largest |my| of the fitted values and of the integrated curve"
        self.work.step("Transverse design moment", "my", formula, (strip.moment, D.LINE_MOMENT), "6")
        self.work.symbols |= {
            "d": (depth, D.SMALL_LENGTH),
            "nt": (strip.tension, D.LINE_FORCE),
            "nc": (strip.compression, D.LINE_FORCE),
        }
        return strip

    def _strip_depth(self, strip: Strip, title: str, steel: float) -> None:
        depth = strip.compressed_depth(steel), D.SMALL_LENGTH
        formula = "root of {n}·{as}·({d} − x) = x²/2"
        self.work.step(title, "x", formula, depth, "as 61", **{"as": (steel, D.AREA_PER_LENGTH)})

    def _warn_of_thin_strip(self, strip: Strip, steel: float) -> None:
        allowable, stress = self.allowable[_CONCRETE], strip.concrete_stress(steel)
        if allowable and stress > allowable and not self.sheet.has("TransverseSteelArea"):
            self.sheet.notes.append(
                f"Transverse bending is NOT CHECKED and may govern: with RequiredTransverseSteel it stresses "
                f"the concrete to {D.STRESS.show(stress)}. Give TransverseSteelArea and TransverseSteelDepth."
            )

    def transverse_bending(self) -> None:
        strip, work, sheet = self._read_strip(), self.work, self.sheet
        need, required = f"the moment is {D.LINE_MOMENT.show(strip.moment)}", 0.0
        if allowable := self.allowable[_STEEL]:
            required = strip.required_steel(allowable)
            self._strip_depth(strip, "Compressed depth with the steel needed", required)
            formula, value = "({my}/({d} − {x}/3) + {nt})/{σs,adm}", (required, D.AREA_PER_LENGTH)
            sheet.result(
                "RequiredTransverseSteel", work.step("Transverse steel needed", "as,req", formula, value)
            )
            need += (
                f", which needs {D.AREA_PER_LENGTH.show(round_up(required))} at a depth of "
                f"{D.SMALL_LENGTH.show(strip.depth)} and then stresses the concrete to "
                f"{D.STRESS.show(strip.concrete_stress(required))}"
            )
            self._warn_of_thin_strip(strip, required)
        steel = sheet.optional("TransverseSteelArea")
        if steel is None:
            sheet.not_checked.append(f"Transverse bending: {need}. Give TransverseSteelArea to check it.")
            return
        self._strip_depth(strip, "Compressed depth with the steel given", steel)
        title, formula = "Transverse bending, steel", "({my}/({d} − {x}/3) + {nt})/{as}"
        stress = work.step(title, "σs,y", formula, (strip.steel_stress(steel), D.STRESS))
        remedy = f"a {_at_least('TransverseSteelArea', required, D.AREA_PER_LENGTH)}"
        self._stress("vault-transverse-steel", title, stress, _STEEL, lambda _: remedy)
        title, formula = "Transverse bending, concrete", "2·{my}/({x}·({d} − {x}/3)) + {nc}/{δ}"
        stress = work.step(title, "σc,y", formula, (strip.concrete_stress(steel), D.STRESS))

        def concrete_stress(other: Analysis) -> float:
            depth = strip.depth if sheet.has("TransverseSteelDepth") else other.vault.thickness / 2
            return Strip(other.states, depth).concrete_stress(steel)

        self._stress(
            "vault-transverse-concrete",
            title,
            stress,
            _CONCRETE,
            lambda limit: self._thicker(lambda other: concrete_stress(other) <= limit),
        )

    def diagonal_tension(self) -> None:
        """At the diaphragms nx vanishes, so the principal tension is nxy, at 45°."""
        work, sheet, shear = self.work, self.sheet, self.analysis.nxy
        need, required = f"the force is {D.LINE_FORCE.show(shear)}", 0.0
        if allowable := self.allowable[_STEEL]:
            value = shear / allowable, D.AREA_PER_LENGTH
            required = work.step("Diagonal steel needed", "ad,req", "{nxy}/{σs,adm}", value)
            sheet.result("RequiredDiagonalSteel", required)
            need += f", which needs {D.AREA_PER_LENGTH.show(round_up(required))} at 45°"
        steel = sheet.optional("DiagonalSteelArea")
        if steel is None:
            sheet.not_checked.append(
                f"Diagonal tension at the ends: {need}. Give DiagonalSteelArea to check it."
            )
            return
        title = "Diagonal tension"
        stress = work.step(
            title, "σs,d", "{nxy}/{ad}", (shear / steel, D.STRESS), ad=(steel, D.AREA_PER_LENGTH)
        )
        remedy = f"a {_at_least('DiagonalSteelArea', required, D.AREA_PER_LENGTH)}"
        self._stress("vault-diagonal-steel", title, stress, _STEEL, lambda _: remedy)

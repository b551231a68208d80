"""A whole vault of any arrangement: one symmetric state, or the two halves of an end vault."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

from scipy.optimize import brentq

from ifcstatics_checks.vault import equations as eq
from ifcstatics_checks.vault.arrangements import RULES, NoSolution, State
from ifcstatics_checks.vault.equations import Vault
from ifcstatics_checks.virtual_work import round_up


@dataclass(frozen=True)
class Design:
    """What is to be solved: each half with its rule, the outer one first."""

    halves: tuple[tuple[str, Vault], ...]
    weights: tuple[float, float]
    """How p0 and p1 grow with the thickness, in N/m³; zero for a load that was typed."""

    @property
    def vault(self) -> Vault:
        return self.halves[0][1]

    def _changed(self, **values: float) -> "Design":
        return replace(self, halves=tuple((rule, replace(vault, **values)) for rule, vault in self.halves))

    def with_steel(self, area: float) -> "Design":
        return self._changed(steel_area=area)

    def with_thickness(self, thickness: float) -> "Design":
        vault, more = self.vault, thickness - self.vault.thickness
        return self._changed(
            thickness=thickness,
            crown_load=vault.crown_load + self.weights[0] * more,
            edge_increase=vault.edge_increase + self.weights[1] * more,
            shell_inertia=vault.shell_inertia * thickness / vault.thickness,
        )


class Analysis:
    """The envelope of the halves. Raises NoSolution."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.vault = design.vault
        self.states: tuple[State, ...] = tuple(RULES[rule](vault) for rule, vault in design.halves)

    @cached_property
    def additions(self) -> tuple[float, float]:
        """Δnxy and ΔH of an end vault, else zeros."""
        if len(self.states) == 1:
            return 0.0, 0.0
        return eq.end_vault_additions(self.vault, self.states[1].transverse.ny1)

    def _largest(self, values: list[float], addition: float) -> float:
        """The outer half gains the addition; so does the inner one where the neighbour pulls."""
        inner_gains = self.states[-1].transverse.ny1 > 0
        return max(values[0] + addition, values[-1] + addition * inner_gains)

    @property
    def tie_force(self) -> float:
        return self._largest([state.tie_force for state in self.states], self.additions[1])

    @property
    def side_force(self) -> float:
        """Of the worse side. ΔH is the force in one chord of a horizontal beam, so it is not halved."""
        return self._largest([state.tie_force / 2 for state in self.states], self.additions[1])

    @property
    def steel_stress(self) -> float:
        return self.side_force / self.vault.steel_area

    @property
    def nx(self) -> float:
        return max(state.nx for state in self.states)

    @property
    def nxy(self) -> float:
        return self._largest([state.nxy for state in self.states], self.additions[0])

    @property
    def ny(self) -> float:
        return max(state.ny for state in self.states)

    @property
    def concrete_stress(self) -> float:
        return max(self.nx, self.ny) / self.vault.thickness

    @property
    def beam_stress(self) -> float | None:
        """At the top of a standing beam."""
        beam = self.states[0].upstand
        return 2 * beam.force / (self.vault.beam_width * beam.compressed_depth) if beam else None

    def safety_factor(self, modulus: float) -> float:
        return eq.critical_stress(self.vault, modulus) / (self.nx / self.vault.thickness)


def steel_for_stress(design: Design, stress: float) -> float:
    """The steel area that works at the given stress, in m². Raises NoSolution."""
    vault = design.vault
    ceiling = max(half.total_load for _, half in design.halves) * vault.length**2 / 16
    # With the longest possible lever arm, the first guess lies below the answer, except on walls.
    area = ceiling / (vault.steel_depth + max(vault.rise, vault.beam_height)) / stress

    def excess(area: float) -> float:
        return Analysis(design.with_steel(area)).steel_stress - stress

    factor = 1.05 if excess(area) > 0 else 0.5
    for _ in range(200):
        if (excess(area * factor) > 0) != (factor > 1):
            return float(brentq(excess, area, area * factor, xtol=1e-10 * area))
        area *= factor
        if area < 1e-12 * vault.half_width * vault.thickness:
            break
    # On walls, less steel sheds load to the walls, and the stress may never reach the allowable one.
    return 0.0


def least(change: Callable[[float], Design], start: float, holds: Callable[[Analysis], bool]) -> float | None:
    """The smallest printable value above `start`, up to 20 times it, that makes a check hold."""

    def passes(value: float) -> bool:
        try:
            return holds(Analysis(change(value)))
        except NoSolution:
            return False

    low = start
    while not passes(high := round_up(low * 1.15)):
        low = high
        if low > 20 * start:
            return None
    while (middle := round_up((low + high) / 2 * (1 - 1e-6))) < high:
        low, high = (low, middle) if passes(middle) else (middle, high)
    return high

"""Finds the compressed half-width s, and with it all forces, for each way of holding the edges."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.vault import equations as eq
from ifcstatics_checks.vault.equations import Transverse, Vault

_TINY = 1e-9
_TRIALS = np.concatenate([np.geomspace(1e-4, 0.02, 6)[:-1], np.linspace(0.02, 1.0, 50)]).tolist()
"""Values of s/b that bracket a minimum or a root."""


class NoSolution(Exception):
    """The method's assumptions cannot be met. The message names the limit."""


@dataclass(frozen=True)
class Upstand:
    """One standing beam's part of the work."""

    load: float
    steel_area: float
    compressed_depth: float
    lever: float
    force: float


@dataclass(frozen=True)
class State:
    """The forces of a symmetric vault. `load` and `force` are the shell's Q and N, for both sides."""

    vault: Vault
    rule: str
    s: float
    qb: float
    load: float
    transverse: Transverse
    upstand: Upstand | None = None

    @property
    def lever(self) -> float:
        return eq.lever_arm(self.vault, self.s)

    @property
    def force(self) -> float:
        return eq.chord_force(self.load, self.vault.length, self.lever)

    @property
    def tie_force(self) -> float:
        return self.force + (2 * self.upstand.force if self.upstand else 0.0)

    @property
    def shell_steel(self) -> float:
        return self.vault.steel_area - (self.upstand.steel_area if self.upstand else 0.0)

    @property
    def nx(self) -> float:
        """In magnitude (19)."""
        return self.force / (2 * self.s)

    @property
    def nxy(self) -> float:
        return eq.membrane_shear(self.load, self.vault.length, self.lever)

    @property
    def ny(self) -> float:
        """The largest magnitude: at the crown (30), unless the edge's is larger."""
        return max(abs(self.transverse.ny0 + self.transverse.ny1), abs(self.transverse.ny1))


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    return float(brentq(function, low, high, xtol=1e-13 * high))


def cracked_half_width(vault: Vault, steel_area: float) -> float:
    """s from (50), in m."""
    if eq.static_moment(vault, vault.half_width, steel_area) < 0:
        raise NoSolution(
            "the compressed zone reaches into the edge beams: (50) has no s ≤ b = "
            f"{Dimension.LENGTH.show(vault.half_width)}; the beams are too deep or too heavily reinforced"
        )
    return _root(lambda s: eq.static_moment(vault, s, steel_area), 0.0, vault.half_width)


def interior(vault: Vault) -> State:
    s = cracked_half_width(vault, vault.steel_area)
    qb = eq.edge_shear(vault, s)
    return State(vault, "interior", s, qb, vault.total_load, eq.held_edge_forces(vault, s, qb))


def single_at(vault: Vault, s: float) -> State:
    """A single vault in equilibrium at any chosen s."""
    qb = eq.edge_shear(vault, s)
    return State(vault, "single", s, qb, vault.total_load, eq.free_edge_forces(vault, s, qb))


def single(vault: Vault) -> State:
    """s minimises Lnx + Lmy (39, 40). Both go with 1/Ec, so the modulus does not matter."""

    def energy(u: float) -> float:
        state = single_at(vault, u * vault.half_width)
        flexibility = eq.chord_flexibility(vault, state.s, vault.steel_area, 1.0)
        longitudinal = eq.longitudinal_energy(vault.length, state.force, flexibility)
        return longitudinal + eq.bending_energy(vault, state.transverse, 1.0)

    least = int(np.argmin([energy(u) for u in _TRIALS]))
    bounds = _TRIALS[least - 1] if least else _TINY, _TRIALS[min(least + 1, len(_TRIALS) - 1)]
    u = float(minimize_scalar(energy, bounds=bounds, method="bounded", options={"xatol": 1e-10}).x)
    if energy(1.0) <= energy(u):
        show, balanced = Dimension.LENGTH.show, balanced_design(vault)
        aid = (
            f" (the design aid gives a SteelDepth of {show(balanced.vault.steel_depth)})" if balanced else ""
        )
        raise NoSolution(
            f"the strain energy has no minimum for s ≤ b = {show(vault.half_width)}; "
            f"change the proportions of shell and edge beams{aid}"
        )
    return single_at(vault, u * vault.half_width)


def single_upstand(vault: Vault) -> State:
    """The common steel is shared so that shell and beam stress it equally (58–61)."""
    qb = eq.upstand_edge_shear(vault)
    shell_load, beam_load = vault.shell_load + qb, vault.edge_load - qb

    def parts(share: float) -> tuple[float, Upstand]:
        steel = share * vault.steel_area
        depth = eq.beam_compressed_depth(vault.beam_width, vault.beam_height, vault.modular_ratio * steel)
        lever = vault.beam_height - depth / 3
        beam = Upstand(beam_load, steel, depth, lever, eq.chord_force(beam_load, vault.length, lever))
        return cracked_half_width(vault, vault.steel_area - steel), beam

    def excess(share: float) -> float:
        s, beam = parts(share)
        shell_force = eq.chord_force(shell_load, vault.length, eq.lever_arm(vault, s))
        return share - beam.force / (beam.force + shell_force)

    low, high = 1e-15, 1 - 1e-15
    share = low if excess(low) >= 0 else high if excess(high) <= 0 else _root(excess, low, high)
    s, beam = parts(max(share, low))
    return State(vault, "single-upstand", s, qb, 2 * shell_load, eq.free_edge_forces(vault, s, qb), beam)


def on_walls(vault: Vault) -> State:
    """The walls take the share of the load that makes the work least (62, 64)."""
    s = cracked_half_width(vault, vault.steel_area)
    qb = eq.wall_edge_shear(vault, s)
    if qb > 0:
        raise NoSolution("the shell's edges lift off the walls: (62) gives qb > 0")
    return State(vault, "on-walls", s, qb, 2 * (vault.shell_load + qb), eq.free_edge_forces(vault, s, qb))


RULES = {"interior": interior, "single": single, "single-upstand": single_upstand, "on-walls": on_walls}


def balanced_design(vault: Vault) -> State | None:
    """The single vault whose steel depth h satisfies both (50) and (51), or None where none does."""

    def at(u: float) -> State:
        s = u * vault.half_width
        excess = eq.static_moment(replace(vault, steel_depth=0.0), s, vault.steel_area)
        return single_at(replace(vault, steel_depth=excess / (vault.modular_ratio * vault.steel_area)), s)

    def harmonic(u: float) -> float:
        return eq.first_harmonic(at(u).transverse)

    shallowest = cracked_half_width(replace(vault, steel_depth=0.0), vault.steel_area) / vault.half_width
    if harmonic(shallowest) * harmonic(1.0) > 0:
        return None
    return at(_root(harmonic, shallowest, 1.0))

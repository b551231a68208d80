"""Statics, buckling and vibration of an arch or vault on finer meshes, until two agree."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.calculation import Array, ModeShape
from ifcstatics_checks.shell import sizing
from ifcstatics_checks.shell.arch_model import ArchShell
from ifcstatics_checks.shell.model import ShellModel
from ifcstatics_checks.shell.quantities import LOCAL
from ifcstatics_checks.shell.rib_model import Rib, RibModel
from ifcstatics_checks.shell.sizing import Counts, Division
from ifcstatics_checks.shell.solver import AnalysisError, System
from ifcstatics_checks.shell.vault_forces import VaultForces, vault_forces
from ifcstatics_checks.shell.vault_model import VaultModel, VaultShell
from ifcstatics_checks.vault.shape import VaultCase

KNOCKDOWN = 0.16 / 0.58
"""Dulácska's critical stress of a real shell over the classical one (his eq. 70)."""
GOOD_ENOUGH = 0.02
"""Two meshes that differ by more are followed by a finer one, as far as memory allows."""
LEAST_FINENESS = 0.5
"""A first mesh coarser than this, against the size that the geometry asks for, may miss local buckles."""

_MOST_MESHES = 4
_MODE_COUNTS = (8, 16, 32, 64)
_CLEARLY_HIGHER = 1.25


@dataclass(frozen=True, eq=False)
class Solution:
    """What one mesh gives."""

    factor: float
    mode: str
    reduced: float
    picture: ModeShape
    elements: int
    frequency: float
    local: float | None = None
    """Of an arch: the linear factor of the local mode, if that mode sets `reduced`."""
    thrust: float | None = None
    """Of an arch, under the applied load."""
    forces: VaultForces | None = None
    opposed: float | None = None
    """Of a vault in a row: the factor with neighbours moving against each other, from the latest mesh tried."""
    mirrored: float | None = None


@dataclass(frozen=True, eq=False)
class Analysis:
    coarse: Solution
    fine: Solution
    resolved: bool
    """False where memory allowed no mesh fine enough for the shortest buckles."""

    @property
    def error(self) -> float:
        coarse, fine = self.coarse, self.fine
        return max(abs(coarse.factor / fine.factor - 1), abs(coarse.reduced / fine.reduced - 1))


def _statics(model: ShellModel | RibModel) -> tuple[System, Array]:
    if not model.load.any():
        raise AnalysisError("there is no load, so there is no buckling factor")
    system = System(model.stiffness, model.transformation)
    return system, system.solve(model.load)


def _lowest_local(model: ShellModel, system: System, static: Array) -> tuple[Array, Array, float | None]:
    """Factors and modes, and the factor of the lowest local mode if it governs once reduced."""
    geometric, surface = model.geometric_stiffness(static), model.surface
    for count in _MODE_COUNTS:
        factors, modes = system.buckling(geometric, count)
        for factor, mode in zip(factors, modes.T, strict=True):
            if KNOCKDOWN * factor >= factors[0]:
                return factors, modes, None
            if surface.kind(model.movements(mode)) == LOCAL:
                return factors, modes, float(factor)
    # No local mode lies below the last one found, which therefore stands in for it on the safe side.
    return factors, modes, float(factors[-1])


def solve_arch(model: ShellModel | RibModel, previous: Solution | None = None) -> Solution:
    """The frequency's long waves need no second mesh, so it is taken over from `previous`."""
    system, static = _statics(model)
    if isinstance(model, ShellModel):
        (factors, modes, local), elements = _lowest_local(model, system, static), len(model.mesh.elements)
    else:
        factors, modes = system.buckling(model.geometric_stiffness(static), 1)
        local, elements = None, (len(model.points) - len(model.row_sizes)) // model.order
    surface, movements = model.surface, model.movements(modes[:, 0])
    return Solution(
        factor=float(factors[0]),
        mode=surface.kind(movements),
        reduced=KNOCKDOWN * local if local else float(factors[0]),
        picture=surface.picture(movements),
        elements=elements,
        frequency=previous.frequency if previous else system.frequency(model.mass),
        local=local,
        thrust=model.thrust(static),
    )


def solve_vault(model: VaultModel, previous: Solution | None = None) -> Solution:
    """The load is the same on every vault of a row, but neighbours may buckle alike or against each other."""
    system, static = _statics(model)
    geometric = model.geometric_stiffness(static)
    frequency = previous.frequency if previous else system.frequency(model.mass)
    mirrored, opposed = (previous.mirrored, previous.opposed) if previous else (None, None)
    ceiling = _CLEARLY_HIGHER * previous.factor if previous else np.inf
    found = []
    if mirrored is None or mirrored < ceiling:
        found.append(system.first_buckling(geometric, mirrored))
        mirrored = found[-1][0]
    if model.opposed is not None and (opposed is None or opposed < ceiling):
        system = System(model.stiffness, model.opposed.transformation())
        frequency = frequency if previous else min(frequency, system.frequency(model.mass))
        found.append(system.first_buckling(geometric, opposed))
        opposed = found[-1][0]
    factor, mode = min(found, key=lambda pair: pair[0])
    surface, movements = model.surface, model.movements(mode)
    return Solution(
        factor=factor,
        mode=surface.kind(movements),
        reduced=KNOCKDOWN * factor,
        picture=surface.picture(movements),
        elements=len(model.mesh.elements),
        frequency=frequency,
        forces=vault_forces(model, static),
        opposed=opposed,
        mirrored=mirrored,
    )


def _solver(case: ArchCase | VaultCase) -> tuple[Division, Callable[[Counts, Solution | None], Solution]]:
    if isinstance(case, VaultCase):
        vault = VaultShell(case)
        return vault.division, lambda counts, previous: solve_vault(vault.model(*counts), previous)
    arch = Rib(case) if case.shape.midlines is None else ArchShell(case)
    return arch.division, lambda counts, previous: solve_arch(arch.model(*counts), previous)


def estimate(case: ArchCase | VaultCase) -> float:
    """The reduced factor on the first mesh alone."""
    division, solve = _solver(case)
    return solve(division.counts(division.first_fineness()), None).reduced


def analyse(case: ArchCase | VaultCase) -> Analysis:
    """Raises AnalysisError where there is no answer."""
    division, solve = _solver(case)
    first = fineness = division.first_fineness()
    if not division.fits(first * sizing.REFINEMENT):
        raise AnalysisError("the shape has too many folds for the memory allowed")
    solution = solve(division.counts(first), None)
    for _ in range(_MOST_MESHES - 1):
        fineness *= sizing.REFINEMENT
        analysis = Analysis(solution, solve(division.counts(fineness), solution), first >= LEAST_FINENESS)
        if analysis.error <= GOOD_ENOUGH or not division.fits(fineness * sizing.REFINEMENT):
            break
        solution = analysis.fine
    return analysis

"""Statics, buckling and vibration of an arch or vault on finer meshes, until two agree."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.calculation import Array, ModeShape
from ifcstatics_checks.shell import sizing
from ifcstatics_checks.shell.arch_model import ArchShell
from ifcstatics_checks.shell.model import ShellModel
from ifcstatics_checks.shell.quantities import LOCAL
from ifcstatics_checks.shell.restraints import Restraints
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
LEAST_FINENESS = 1.1
"""A last mesh coarser than this, against the size that the geometry asks for, may miss local buckles."""

_MOST_MESHES = 4
_MODE_COUNTS = (8, 16, 32, 64)
_NEARLY = 1.1


@dataclass(frozen=True, eq=False)
class Solution:
    """What one mesh gives."""

    factor: float
    mode: str
    reduced: float
    picture: ModeShape
    elements: int
    frequency: float
    coarseness: float = 0.0
    """How many times too long the elements are for the ripples that could govern."""
    local: float | None = None
    """Of an arch: the linear factor of the local mode, if that mode sets `reduced`."""
    thrust: float | None = None
    """Of an arch, under the applied load."""
    forces: VaultForces | None = None
    opposed: float | None = None
    """Of a vault in a row: the factor with neighbours moving against each other."""
    mirrored: float | None = None
    """The same with them moving alike."""
    unclamped: float | None = None
    """Of a rib: the factor if its ends could turn sideways and warp."""
    walls: float = np.inf
    """Of a rib: a low estimate of the factor at which a wall buckles, which a rod cannot show."""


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


def statics(model: ShellModel | RibModel) -> tuple[System, Array]:
    if not model.load.any():
        raise AnalysisError("there is no load, so there is no buckling factor")
    system = System(model.stiffness, model.transformation)
    return system, system.solve(model.load)


def softening_of(
    model: ShellModel, system: System, static: Array, restraints: Restraints
) -> sparse.csr_array:
    """That of the elements and of the joints, under the restraints that `system` was made with."""
    joints = restraints.geometric_stiffness(model.joint_forces(static))
    return system.softening(model.geometric_stiffness(static)) - joints


def _coarseness(model: ShellModel, static: Array, reduced: float) -> float:
    """Ripples govern if they come before reduced/KNOCKDOWN. Two coarse meshes would agree in missing them."""
    return model.lengths_in_ripples(_NEARLY * reduced / KNOCKDOWN * static) / sizing.ALONG_RIPPLES


def _lowest_local(
    model: ShellModel, system: System, softening: sparse.csr_array
) -> tuple[Array, Array, float | None]:
    """Factors and modes, and the factor of the lowest local mode if it governs once reduced."""
    surface = model.surface
    for count in _MODE_COUNTS:
        factors, modes = system.buckling(softening, count)
        for factor, mode in zip(factors, modes.T, strict=True):
            if KNOCKDOWN * factor >= factors[0]:
                return factors, modes, None
            if surface.kind(model.movements(mode)) == LOCAL:
                return factors, modes, float(factor)
    # No local mode lies below the last one found, which therefore stands in for it on the safe side.
    return factors, modes, float(factors[-1])


def solve_arch(model: ShellModel, previous: Solution | None = None) -> Solution:
    """The frequency's long waves need no second mesh, so it is taken over from `previous`."""
    system, static = statics(model)
    softening = softening_of(model, system, static, model.restraints)
    factors, modes, local = _lowest_local(model, system, softening)
    if previous:
        system.prove_lowest(softening, factors[0])
    surface, movements = model.surface, model.movements(modes[:, 0])
    reduced = KNOCKDOWN * local if local else float(factors[0])
    return Solution(
        factor=float(factors[0]),
        mode=surface.kind(movements),
        reduced=reduced,
        picture=surface.picture(movements),
        elements=len(model.mesh.elements),
        frequency=previous.frequency if previous else system.frequency(model.mass),
        coarseness=_coarseness(model, static, reduced),
        local=local,
        thrust=model.thrust(static),
    )


def solve_rib(model: RibModel) -> Solution:
    system, static = statics(model)
    geometric, frequency = model.geometric_stiffness(static), system.frequency(model.mass)
    softening, unclamped = system.softening(geometric), System(model.stiffness, model.with_ends([]))
    factor, mode = system.first_buckling(softening)
    system.prove_lowest(softening, factor)
    movements = model.movements(mode)
    return Solution(
        factor=factor,
        mode=model.surface.kind(movements),
        reduced=factor,
        picture=model.surface.picture(movements),
        elements=(len(model.points) - len(model.row_sizes)) // model.order,
        frequency=frequency,
        thrust=model.thrust(static),
        unclamped=unclamped.first_buckling(unclamped.softening(geometric))[0],
        walls=model.wall_factor(static),
    )


def solve_vault(model: VaultModel, previous: Solution | None = None) -> Solution:
    """The load is the same on every vault of a row, but neighbours may buckle alike or against each other."""
    system, static = statics(model)
    frequencies = [previous.frequency] if previous else []

    def lowest(system: System, restraints: Restraints, guess: float | None) -> tuple[float, Array]:
        if not previous:
            frequencies.append(system.frequency(model.mass))
        softening = softening_of(model, system, static, restraints)
        factor, mode = system.first_buckling(softening, guess)
        if previous:
            system.prove_lowest(softening, factor)
        return factor, mode

    found = [lowest(system, model.restraints, previous.mirrored if previous else None)]
    if model.opposed is not None:
        system = System(model.stiffness, model.opposed.transformation())
        found.append(lowest(system, model.opposed, previous.opposed if previous else None))
    factor, mode = min(found, key=lambda pair: pair[0])
    surface, movements = model.surface, model.movements(mode)
    return Solution(
        factor=factor,
        mode=surface.kind(movements),
        reduced=KNOCKDOWN * factor,
        picture=surface.picture(movements),
        elements=len(model.mesh.elements),
        frequency=min(frequencies),
        coarseness=_coarseness(model, static, KNOCKDOWN * factor),
        forces=vault_forces(model, static),
        mirrored=found[0][0],
        opposed=found[1][0] if model.opposed else None,
    )


Solver = Callable[[Counts, Solution | None], Solution]


def _solver(case: ArchCase | VaultCase) -> tuple[Division, Solver]:
    if isinstance(case, VaultCase):
        vault = VaultShell(case)
        return vault.division, lambda counts, previous: solve_vault(vault.model(*counts), previous)
    if case.shape.midlines is None:
        rib = Rib(case)
        return rib.division, lambda counts, _: solve_rib(rib.model(*counts))
    arch = ArchShell(case)
    return arch.division, lambda counts, previous: solve_arch(arch.model(*counts), previous)


@dataclass(frozen=True, eq=False)
class FirstMesh:
    division: Division
    solve: Solver
    solution: Solution


def first_mesh(case: ArchCase | VaultCase) -> FirstMesh:
    """Sized by the geometry, and divided further along the structure if its stresses could ripple it."""
    division, solve = _solver(case)
    if not division.fits(division.first_fineness() * sizing.REFINEMENT):
        raise AnalysisError("the shape has too many folds for the memory allowed")
    counts = division.counts(division.first_fineness())
    solution = solve(counts, None)
    if solution.coarseness > 1:
        division = replace(division, along=tuple(count * solution.coarseness for count in counts[0]))
        solution = solve(division.counts(division.first_fineness()), None)
    return FirstMesh(division, solve, solution)


def analyse(case: ArchCase | VaultCase) -> Analysis:
    """Raises AnalysisError where there is no answer."""
    first = first_mesh(case)
    division, solution = first.division, first.solution
    fineness = division.first_fineness()
    for _ in range(_MOST_MESHES - 1):
        fineness *= sizing.REFINEMENT
        finer = first.solve(division.counts(fineness), solution)
        analysis = Analysis(solution, finer, resolved=fineness >= LEAST_FINENESS)
        if analysis.error <= GOOD_ENOUGH or not division.fits(fineness * sizing.REFINEMENT):
            break
        solution = finer
    return analysis

"""The same model as a CalculiX deck, for an independent opinion.

Surface, thickness, joints, supports and load are those of the built-in analysis, but the elements are
solids: one layer of 20-node bricks for a shell, and 15-node wedges that fill the section of a rib.
"""

import numpy as np

from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.shell.analysis import first_mesh
from ifcstatics_checks.shell.arch_model import ArchShell
from ifcstatics_checks.shell.deck import Deck
from ifcstatics_checks.shell.mesh import Indices, cell_starts
from ifcstatics_checks.shell.model import ShellModel
from ifcstatics_checks.shell.rib_model import Rib, RibModel
from ifcstatics_checks.shell.solver import AnalysisError
from ifcstatics_checks.shell.triangles import triangulate
from ifcstatics_checks.shell.vault_model import VaultShell
from ifcstatics_checks.vault.shape import VaultCase

QUADRATIC = 2
# Quadratic solids need this many times the elements of the first cubic mesh, in each direction.
_FINENESS = 4.0
_IN_A_BEAM = 4
_SAFELY_ABOVE_ONE = 1.25
_CORNERS, _SIDES, _CENTRE = [0, 6, 8, 2], [3, 7, 5, 1], 4
_BOTTOM, _MIDDLE, _TOP = range(3)


def deck(case: object) -> str:
    """The deck of a calculation's case; a vault in a row comes with its neighbour.

    Raises ValueError, with the reason, where there can be none.
    """
    if not isinstance(case, ArchCase | VaultCase):
        raise ValueError("only an arch or vault whose shape, material and load are known has a model")
    if case.material.family == "masonry":
        raise ValueError("an elastic analysis says nothing of masonry")
    if not case.shape.faithful:
        raise ValueError("the measured shape leaves out part of the body's form")
    try:
        with np.errstate(divide="raise", invalid="raise", over="raise"):
            return _deck(case)
    except (AnalysisError, ArithmeticError, np.linalg.LinAlgError) as error:
        raise ValueError(f"no finite-element model can be built: {error}") from error


def _deck(case: ArchCase | VaultCase) -> str:
    first = first_mesh(case)
    along, across = first.division.counts(_FINENESS * first.division.first_fineness())
    divisor = load_divisor(first.solution.factor)
    if isinstance(case, VaultCase):
        model = VaultShell(case).with_neighbour(along, (*across[:-1], max(across[-1], _IN_A_BEAM)), QUADRATIC)
        return shell_deck(model, f"Barrel vault, {case.arrangement}", divisor)
    if case.shape.midlines is None:
        return _rib_deck(Rib(case).model(along, across, QUADRATIC), f"Arch rib, {case.supports}", divisor)
    return shell_deck(
        ArchShell(case).model(along, across, QUADRATIC), f"Shell arch, {case.supports}", divisor
    )


def load_divisor(factor: float) -> int:
    """CalculiX returns the factors nearest to 1, so it passes over lower ones unless the load is divided."""
    return 1 if factor > _SAFELY_ABOVE_ONE else int(10 ** np.ceil(np.log10(5 / factor)))


def shell_deck(model: ShellModel, title: str, divisor: int = 1) -> str:
    """Of a model with quadratic elements, under its load divided by `divisor`."""
    mesh, cards = model.mesh, Deck(title, divisor)
    corners, sides = mesh.elements[:, _CORNERS], mesh.elements[:, _SIDES]
    offsets = mesh.thickness.reshape(-1, 1, 1) * mesh.frames[:, None, 2] * np.array([[-0.5], [0.0], [0.5]])
    used = np.zeros(offsets.shape[:2], dtype=bool)
    used[corners] = True
    used[sides, ::2] = True
    layers = np.zeros(used.shape, dtype=np.int64)
    layers[used] = cards.nodes((mesh.coordinates[:, None] + offsets)[used])

    order = ((corners, _BOTTOM), (corners, _TOP), (sides, _BOTTOM), (sides, _TOP), (corners, _MIDDLE))
    bricks = np.concatenate([layers[nodes, layer] for nodes, layer in order], axis=1)
    frames = mesh.frames[mesh.elements[:, _CENTRE]]
    for share in np.unique(mesh.element_shares):
        chosen = mesh.element_shares == share
        cards.solids("C3D20R", bricks[chosen], model.material, share, frames[chosen])
    _restrain_shell(cards, model, layers, offsets)

    # A brick has no node in the middle of its face; its shape functions there are −¼ and ½.
    forces = model.forces.reshape(-1, 3).copy()
    central = forces[mesh.elements[:, _CENTRE], None]
    np.add.at(forces, corners, -central / 4)
    np.add.at(forces, sides, central / 2)
    for layer in (_BOTTOM, _TOP):
        cards.load(layers[used[:, layer], layer], forces[used[:, layer]] / 2)
    return cards.text()


def _restrain_shell(cards: Deck, model: ShellModel, layers: Indices, offsets: Array) -> None:
    restraints = model.restraints
    axes, turns = restraints.rotation_axes()
    members = np.bincount(restraints.leader, minlength=len(layers))
    special = (members > 1) | ((members > 0) & restraints.held.any(axis=1))
    free = np.c_[~restraints.held[:, :3], turns]
    bodies = {k: cards.body(restraints.centre[k], free[k], axes[k]) for k in np.flatnonzero(special).tolist()}
    for first, second in restraints.hinges:
        bodies[second] = bodies[second].hinged_to(bodies[first])
    arms = restraints.arms[:, None] + offsets
    for node, layer in np.argwhere(special[restraints.leader, None] & (layers > 0)):
        cards.tie(layers[node, layer], arms[node, layer], bodies[restraints.leader[node]])


def _spread(places: Array) -> Array:
    """The most even shares of a load among points that leave its resultant at the origin, if any do."""
    conditions = np.c_[np.ones(len(places)), places].T
    shares = np.linalg.lstsq(conditions, np.eye(len(conditions))[0], rcond=None)[0]
    return np.asarray(shares / shares.sum())


def _rib_deck(model: RibModel, title: str, divisor: int) -> str:
    case, cards = model.rib.case, Deck(title, divisor)
    section, triangles = triangulate(case.shape.outlines[model.rib.middle], coarseness=2.0)
    corners, points = np.unique(triangles[:, :3]), model.sweep(section)
    starts = cell_starts(model.row_sizes, QUADRATIC)
    used = np.ones(points.shape[:2], dtype=bool)
    used[starts + 1, len(corners) :] = False
    numbers = np.zeros(used.shape, dtype=np.int64)
    numbers[used] = cards.nodes(points[used])

    first, middle, last = (numbers[starts + step][:, triangles] for step in range(3))
    parts = [first[..., :3], last[..., :3], first[..., 3:], last[..., 3:], middle[..., :3]]
    frames = np.repeat(model.frames[starts + 1], len(triangles), axis=0)
    cards.solids("C3D15", np.concatenate(parts, axis=-1).reshape(-1, 15), case.material, 1.0, frames)

    heights = section[corners, 1]
    top = corners[heights >= heights.max() - 0.01 * np.ptp(heights)]
    plates = _restrain_rib(cards, model, numbers, points)
    if case.edges_restrained:
        for node in np.delete(numbers[:, top[np.argmin(np.abs(section[top, 0]))]], plates):
            cards.hold(int(node), 2)
    loads = np.zeros(used.shape)
    loads[:, corners] = np.outer(model.weights - model.top_loads, _spread(section[corners]))
    loads[:, top] += np.outer(model.top_loads, _spread(section[top, :1]))
    cards.load(numbers[used], loads[used][:, None] * [0.0, 0.0, -1.0])
    return cards.text()


def _restrain_rib(cards: Deck, model: RibModel, numbers: Indices, points: Array) -> list[int]:
    """Make the ends, the folds and the crown hinge rigid plates, and return their rows."""
    case, last = model.rib.case, len(numbers) - 1
    at_ends = [False, False, False, False, case.supports != "fixed", False]
    bodies = {row: cards.body(model.points[row], at_ends, np.eye(3)) for row in (0, last)}
    for index, row in enumerate(np.cumsum(model.row_sizes)[:-1].tolist(), start=1):
        bodies[row - 1] = bodies[row] = cards.body(model.points[row], [True] * 6, np.eye(3))
        if index == model.rib.hinge:
            bodies[row] = cards.body(model.points[row], [True] * 6, np.eye(3)).hinged_to(bodies[row - 1])
    for row, body in bodies.items():
        for node, point in zip(numbers[row], points[row], strict=True):
            cards.tie(node, point - model.points[row], body)
    return list(bodies)

"""The shell model of a barrel vault between two diaphragms, with its edge beams as plates."""

from dataclasses import dataclass, field

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import GRAVITY
from ifcstatics_checks.shell import sizing
from ifcstatics_checks.shell.curves import Curve, spans
from ifcstatics_checks.shell.lagrange import node_fractions
from ifcstatics_checks.shell.mesh import Indices, Mesh
from ifcstatics_checks.shell.model import ShellModel
from ifcstatics_checks.shell.restraints import RX, RY, RZ, UX, UY, UZ, Restraints
from ifcstatics_checks.shell.sizing import Division
from ifcstatics_checks.vault.shape import EdgeBeam, VaultCase

MIRRORED = (UY, RX, RZ)
"""What is held where the neighbour moves as the mirror image; `OPPOSED` where it moves against that."""
OPPOSED = (UX, UZ, RY)
LEVEL_EAVES = 0.02
"""Relative to the width: eaves further apart in height than this cannot have mirror images for neighbours."""

_LEAST_ALONG = 6
_LEAST_ACROSS = 4
_NEAR_AN_END = 0.1
_SLENDER = 5.0


def shared_sides(case: VaultCase) -> tuple[int, ...]:
    """The edges with a neighbour: 0 at −b, 1 at +b."""
    return {"interior": (0, 1), "end": (1 - case.shape.outer_side,)}.get(case.arrangement, ())


def held_sides(case: VaultCase) -> tuple[int, ...]:
    """The edges that a neighbour holds. In a saw-tooth row it meets another height, and is not counted on."""
    width, step = np.abs(case.shape.midline[-1] - case.shape.midline[0])
    return shared_sides(case) if step <= LEVEL_EAVES * width else ()


def _beam_levels(beam: EdgeBeam) -> list[float]:
    """The ends of a beam's plates above the shell's edge, parted where the shell meets it."""
    low, high = beam.centre - beam.depth / 2, beam.centre + beam.depth / 2
    return [low, 0.0, high] if min(-low, high) > _NEAR_AN_END * beam.depth else [low, high]


@dataclass
class _Section:
    """The cross-section, put together strip by strip."""

    strips: list[Array] = field(default_factory=list)
    thickness: list[float] = field(default_factory=list)
    share: list[float] = field(default_factory=list)
    joins: list[tuple[int, int]] = field(default_factory=list)

    def add(self, strips: list[Array], thickness: float, share: float = 1.0) -> Indices:
        """Add strips that follow one another, and return their columns."""
        first = len(self.share)
        for strip in strips:
            if len(self.share) > first:
                self.joins.append((len(self.share), len(self.share) - 1))
            self.strips.append(strip)
            self.thickness += [thickness] * len(strip)
            self.share += [share] * len(strip)
        return np.arange(first, len(self.share))

    def attach(self, beam: Indices, edge: int) -> None:
        points = np.concatenate(self.strips)
        self.joins.append((int(beam[np.argmin(np.abs(points[beam, 1] - points[edge, 1]))]), edge))

    def extrude(self, x: Array, order: int) -> Mesh:
        section = np.concatenate(self.strips)
        points = np.stack(np.broadcast_arrays(x[:, None], section[:, 0], section[:, 1]), axis=-1)
        thickness = np.tile(self.thickness, (len(x), 1))
        return Mesh(points, thickness, (len(x),), tuple(map(len, self.strips)), order, np.array(self.share))


@dataclass(frozen=True, eq=False)
class Bay:
    """The columns of one vault."""

    shell: Indices
    beams: tuple[Indices, Indices]
    """Empty where there is none."""
    edge_loads: tuple[float, float]

    def edge(self, side: int) -> int:
        return int(self.shell[-side])

    def border(self, side: int) -> Indices:
        return np.append(self.beams[side], self.edge(side))


@dataclass(frozen=True, eq=False)
class VaultModel(ShellModel):
    bay: Bay
    opposed: Restraints | None = None
    """For modes in which neighbours move against each other; `restraints` has them move alike."""


class VaultShell:
    """The smoothed mid-surface of a vault, from which models of any fineness are made."""

    def __init__(self, case: VaultCase) -> None:
        self.case = case
        shape = case.shape
        self._curves = [Curve(shape.midline[span]) for span in spans(shape.midline)]
        widths = np.array([curve.length for curve in self._curves])
        radii = np.array([curve.least_radius for curve in self._curves])
        along = min(shape.length / _LEAST_ALONG, sizing.size_along(widths, radii, shape.thickness))
        widest = min(widths.sum() / _LEAST_ACROSS, shape.length / 2)
        across = sizing.elements_across(widths, radii, shape.thickness, widest)
        beams = [
            max(b.depth / min(widest, along), float(b.depth > _SLENDER * b.width)) for b in shape.beams if b
        ]
        # The last entry is for a whole edge beam.
        self.division = Division((shape.length / along,), (*across, max(beams, default=0.0)))

    def _beam(self, side: int, edge: Array, count: int, order: int) -> list[Array]:
        beam = self.case.shape.beams[side]
        if beam is None:
            return []
        levels, strips = _beam_levels(beam), []
        for low, depth in zip(levels, np.diff(levels), strict=False):
            heights = low + depth * node_fractions(max(1, round(count * depth / beam.depth)), order)
            strips.append(edge + heights[:, None] * [0.0, 1.0])
        return strips

    def _add_bay(
        self, section: _Section, strips: list[Array], shares: list[float], count: int, order: int
    ) -> Bay:
        """`shares` say how much of each edge beam is built with this bay: none, half or all."""

        def add_beam(side: int) -> Indices:
            beam = self.case.shape.beams[side]
            plates = self._beam(side, strips[-side][-side], count, order) if shares[side] else []
            return section.add(plates, beam.width if beam else 0.0, shares[side])

        first, shell, second = add_beam(0), section.add(strips, self.case.shape.thickness), add_beam(1)
        shared = shared_sides(self.case)
        loads = [self.case.edge_loads[k] * shares[k] * (2 if k in shared else 1) for k in (0, 1)]
        bay = Bay(shell, (first, second), (loads[0], loads[1]))
        for side, beam in enumerate(bay.beams):
            if len(beam):
                section.attach(beam, bay.edge(side))
        return bay

    def _strips(self, across: tuple[int, ...], order: int) -> list[Array]:
        return [curve(node_fractions(n, order)) for curve, n in zip(self._curves, across, strict=False)]

    def _supports(self, mesh: Mesh, section: _Section, bay: Bay) -> Restraints:
        restraints = Restraints(mesh)
        for follower, leader in section.joins:
            restraints.join(mesh.numbers[:, follower], mesh.numbers[:, leader])
        if self.case.arrangement == "on-walls":
            restraints.hold(mesh.numbers[:, [bay.edge(0), bay.edge(1)]].ravel(), [UZ])
        return restraints

    def _loads(self, mesh: Mesh, bays: list[Bay]) -> tuple[Array, Array]:
        """Forces and masses. Mass acts only across the length, along which nothing holds the vault."""
        case, weights, snow = self.case, np.zeros(mesh.thickness.shape), np.zeros(mesh.thickness.shape)
        for bay in bays:
            y, plan = mesh.points[0, bay.shell, 1], mesh.plan_areas[:, bay.shell]
            offset = (2 * y - y[0] - y[-1]) / (y[-1] - y[0])
            if y[0] > y[-1]:  # a mirror image faces down
                plan = mesh.plan_areas[:, bays[0].shell]
            weights[:, bay.shell] = plan * (case.crown_load + case.edge_load_increase * offset**2)
            snow[:, bay.shell] = plan * case.snow_load
            for side, load in enumerate(bay.edge_loads):
                columns = bay.beams[side] if len(bay.beams[side]) else np.array([bay.edge(side)])
                areas = mesh.areas[:, columns]
                weights[:, columns] += load * case.shape.length * areas / areas.sum()
        own, carried = mesh.volumes * case.material.density, np.maximum(weights - snow, 0) / GRAVITY
        masses = carried if carried.sum() > own.sum() else own
        return -weights[..., None] * [0.0, 0.0, 1.0], masses[..., None] * [0.0, 1.0, 1.0]

    def model(self, along: tuple[int, ...], across: tuple[int, ...], order: int = sizing.ORDER) -> VaultModel:
        """One vault, with half of each beam that it shares."""
        section, shared = _Section(), shared_sides(self.case)
        shares = [0.5 if side in shared else 1.0 for side in (0, 1)]
        bay = self._add_bay(section, self._strips(across, order), shares, across[-1], order)
        mesh = section.extrude(self.case.shape.length * node_fractions(along[0], order), order)
        restraints, opposed = self._supports(mesh, section, bay), None
        _hold_ends(restraints, mesh)
        if sides := held_sides(self.case):
            borders = mesh.numbers[:, np.concatenate([bay.border(side) for side in sides])].ravel()
            opposed = restraints.copy()
            opposed.hold(borders, OPPOSED)
            restraints.hold(borders, MIRRORED)
        _anchor(restraints, mesh, bay)
        return VaultModel(mesh, self.case.material, restraints, *self._loads(mesh, [bay]), bay, opposed)

    def with_neighbour(self, along: tuple[int, ...], across: tuple[int, ...], order: int) -> VaultModel:
        """The vault and its mirror image, which between them have the modes of both kinds of border.

        Two interior vaults are tied into a row without end. A vault with no neighbour stays alone.
        """
        sides = held_sides(self.case)
        if not sides:
            return self.model(along, across, order)
        section, strips, meeting = _Section(), self._strips(across, order), sides[-1]
        mirrored = [strip * [-1, 1] + [2 * strips[-meeting][-meeting, 0], 0] for strip in strips]
        bay = self._add_bay(section, strips, [1.0, 1.0], across[-1], order)
        image = self._add_bay(section, mirrored, [float(k not in sides) for k in (0, 1)], across[-1], order)
        section.joins.append((image.edge(meeting), bay.edge(meeting)))
        mesh = section.extrude(self.case.shape.length * node_fractions(along[0], order), order)
        restraints = self._supports(mesh, section, bay)
        if len(sides) == 2:
            restraints.repeat(mesh.numbers[:, image.edge(0)], mesh.numbers[:, bay.edge(0)])
        _hold_ends(restraints, mesh)
        _anchor(restraints, mesh, bay)
        return VaultModel(mesh, self.case.material, restraints, *self._loads(mesh, [bay, image]), bay)


def _hold_ends(restraints: Restraints, mesh: Mesh) -> None:
    """A diaphragm is rigid in its plane and has no stiffness out of it."""
    restraints.hold(mesh.numbers[[0, -1]].ravel(), [UY, UZ, RX])


def _anchor(restraints: Restraints, mesh: Mesh, bay: Bay) -> None:
    """One node stops the vault from sliding along its length. It takes no force and changes no mode.

    It is a corner of an element, since the bricks of an exported deck have no node in the middle of a face.
    """
    restraints.hold(int(mesh.numbers[0, bay.edge(0)]), [UX])

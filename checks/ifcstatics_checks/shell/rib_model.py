"""A solid or hollow arch rib as a curved rod that stretches, shears, bends, twists and warps.

A node moves by u, turns by the rotation vector θ and warps by ψ. With t the tangent, the strains of
Reissner and Simo's rod are, to second order, u' + t×θ − θ×u' + ½·θ×(θ×t) and θ' − ½·θ×θ'. Elements are
cubic, with one Gauss point fewer than nodes so that they do not lock.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.shell import arch_axis, lagrange, sizing
from ifcstatics_checks.shell.arch_axis import Y_AXIS
from ifcstatics_checks.shell.arch_model import weights_and_masses
from ifcstatics_checks.shell.mesh import Indices, cell_starts, unit
from ifcstatics_checks.shell.model import assemble
from ifcstatics_checks.shell.modes import Surface
from ifcstatics_checks.shell.restraints import RX, RY, RZ, UX, UY, UZ, cross_matrices, second_order_work
from ifcstatics_checks.shell.rib_section import RibSection, rib_section
from ifcstatics_checks.shell.sizing import Division
from ifcstatics_checks.shell.triangles import corners_only, ring_area
from ifcstatics_checks.shell.walls import buckling_strain

NODE_FREEDOMS = 7
WARP = 6
_ELEMENTS = 12
_MOST_DRAWN = 24
_DOWN = np.array([0.0, 0.0, -1.0])


def _frames(tangents: Array) -> Array:
    """(..., 3, 3): the tangent, y and the outward normal, as rows."""
    return np.stack([tangents, np.broadcast_to(Y_AXIS, tangents.shape), np.cross(tangents, Y_AXIS)], axis=-2)


class Rib:
    """The smoothed axis and the section constants of a rib, from which models of any fineness are made."""

    def __init__(self, case: ArchCase) -> None:
        self.case = case
        self.line, self.hinge = arch_axis.stretches(case.shape.axis, case.supports == "three-hinged")
        keys = [(np.concatenate(rings).round(6) + 0.0).tobytes() for rings in case.shape.outlines]
        distinct = dict(zip(keys, case.shape.outlines, strict=True))
        solved = {key: rib_section(rings) for key, rings in distinct.items()}
        self.outlines = list(distinct.values())
        self.constants = np.array([solved[key] for key in keys])
        total = sum(part.length for part in self.line)
        self.division = Division(tuple(_ELEMENTS * part.length / total for part in self.line), ())

    @property
    def middle(self) -> int:
        """The station whose outline stands for all in pictures and solid models."""
        return len(self.constants) // 2

    def model(
        self, along: tuple[int, ...], across: tuple[int, ...] = (), order: int = sizing.ORDER
    ) -> "RibModel":
        points, tangents, constants, leans = [], [], [], []
        for index, (part, count) in enumerate(zip(self.line, along, strict=True)):
            rows = lagrange.node_fractions(count, order)
            points.append(part.points(rows))
            tangents.append(part.tangents(rows))
            leans.append(arch_axis.leans(self.line, index, rows))
            given = self.constants[part.stations].T
            constants.append([np.interp(part.on_curve(rows), part.curve.stations, c) for c in given])
        sections = RibSection(*np.concatenate(constants, axis=1))
        frames = _frames(np.concatenate(tangents))
        sizes = tuple(map(len, points))
        return RibModel(self, np.concatenate(points), frames, np.concatenate(leans), sections, sizes, order)


@dataclass(frozen=True, eq=False)
class RibModel:
    rib: Rib
    points: Array
    frames: Array
    leans: Array
    sections: RibSection
    row_sizes: tuple[int, ...]
    order: int

    @cached_property
    def _elements(self) -> Indices:
        return cell_starts(self.row_sizes, self.order)[:, None] + np.arange(self.order + 1)

    @cached_property
    def _gauss(self) -> tuple[Array, Array, Array, Array]:
        """Shape functions (g, k), and over (elements, g) their slopes along the axis, lengths and frames."""
        at, weights = lagrange.gauss(self.order)
        value, slope = (lagrange.basis(lagrange.nodes(self.order), at, n) for n in (0, 1))
        tangents = slope @ self.points[self._elements]
        stretch = np.linalg.norm(tangents, axis=-1)
        return value, slope / stretch[..., None], stretch * weights, _frames(unit(tangents))

    @cached_property
    def _gauss_sections(self) -> RibSection:
        # Straight-line interpolation between nodes, as a cubic could overshoot at a step in the section.
        at, through = lagrange.gauss(self.order)[0], lagrange.nodes(self.order)
        blend = np.array([np.interp(at, through, column) for column in np.eye(len(through))])
        return RibSection(*(np.array(self.sections)[:, self._elements] @ blend))

    def _field(self, first: int, count: int, slope: bool) -> Array:
        """(elements, g, count, element freedoms): some freedoms, or their slopes, at the Gauss points."""
        value, slopes, *_ = self._gauss
        shape = slopes if slope else np.broadcast_to(value, slopes.shape)
        pick = np.eye(NODE_FREEDOMS)[first : first + count]
        return (shape[:, :, None, :, None] * pick[:, None, :]).reshape(*slopes.shape[:2], count, -1)

    @cached_property
    def _strains(self) -> Array:
        """Stretch, two shears, twist, two curvatures, ψ and ψ', in the section's frame."""
        frames = self._gauss[3]
        stretch = self._field(UX, 3, True) + cross_matrices(frames[..., 0, :]) @ self._field(RX, 3, False)
        warps = [self._field(WARP, 1, slope) for slope in (False, True)]
        return np.concatenate([frames @ stretch, frames @ self._field(RX, 3, True), *warps], axis=2)

    @cached_property
    def _elasticity(self) -> Array:
        s, material = self._gauss_sections, self.rib.case.material
        e, g = material.elastic_modulus, material.shear_modulus
        stretch, shear_y, shear_z, twist, bend_y, bend_z, warp, warp_slope = np.eye(8)
        terms = [
            (e * s.area, stretch),
            (g * s.shear_area, shear_y - s.centre_z[..., None] * twist),
            (g * s.shear_area, shear_z + s.centre_y[..., None] * twist),
            (g * s.torsion, twist),
            (g * s.warping_shear, twist - warp),
            (e * s.warping, warp_slope),
            (e * s.zz, bend_y - (s.yz / s.zz)[..., None] * bend_z),
            (e * (s.yy - s.yz**2 / s.zz), bend_z),
        ]
        return np.sum([k[..., None, None] * v[..., :, None] * v[..., None, :] for k, v in terms], axis=0)

    def _integrate(self, left: Array, middle: Array, right: Array) -> Array:
        return np.asarray(
            (self._gauss[2][..., None, None] * left.swapaxes(-1, -2) @ middle @ right).sum(axis=1)
        )

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        return assemble(self._elements, self._integrate(self._strains, self._elasticity, self._strains))

    def _strained(self, freedoms: Array) -> Array:
        own = freedoms.reshape(-1, NODE_FREEDOMS)[self._elements]
        return self._strains @ own.reshape(len(own), 1, -1, 1)

    def wall_factor(self, freedoms: Array) -> float:
        """The load factor at which the largest compression would buckle the most slender wall."""
        stretch, bend_y, bend_z = (self._strained(freedoms)[:, :, k] for k in (0, 4, 5))
        y, z = np.concatenate([ring for rings in self.rib.outlines for ring in rings]).T
        compression = float((bend_z * y - bend_y * z - stretch).max())
        poisson = self.rib.case.material.poisson_ratio
        return min(buckling_strain(rings, poisson) for rings in self.rib.outlines) / max(compression, 1e-12)

    def geometric_stiffness(self, freedoms: Array) -> sparse.csr_array:
        frames, s, strains = self._gauss[3], self._gauss_sections, self._strained(freedoms)
        actions = (self._elasticity @ strains)[..., 0]
        force, moment = ((actions[..., None, k : k + 3] @ frames)[..., 0, :] for k in (0, 3))
        turn, twist = self._field(RX, 3, False), self._strains[:, :, 3:4]
        coupling = self._integrate(turn, cross_matrices(force), self._field(UX, 3, True))
        coupling += self._integrate(turn, cross_matrices(moment) / 2, self._field(RX, 3, True))
        # Wagner's term: the axial stresses work on the fibres' winding round the shear centre.
        stretch, bend_y, bend_z = (strains[:, :, k, 0] for k in (0, 4, 5))
        wagner = stretch * s.polar + bend_y * s.polar_z - bend_z * s.polar_y
        matrices = coupling + coupling.swapaxes(1, 2)
        matrices += self._integrate(turn, second_order_work(force, frames[..., 0, :]), turn)
        matrices += self._integrate(
            twist, self.rib.case.material.elastic_modulus * wagner[..., None, None], twist
        )
        # A load on top of the rib sinks as the rib twists.
        at_nodes = np.zeros((len(self.points), NODE_FREEDOMS, NODE_FREEDOMS))
        at_nodes[:, RX:WARP, RX:WARP] = -second_order_work(self.top_loads[:, None] * _DOWN, self.tops)
        return assemble(self._elements, matrices) + assemble(np.arange(len(at_nodes))[:, None], at_nodes)

    @cached_property
    def lengths(self) -> Array:
        """The length of axis that each node stands for."""
        return np.bincount(self._elements.ravel(), (self._gauss[2] @ self._gauss[0]).ravel()).astype(float)

    @property
    def tops(self) -> Array:
        return np.asarray(self.sections.top[:, None] * self.frames[:, 2])

    def _weights_and_masses(self, density: float) -> tuple[Array, Array]:
        plan = self.lengths * np.maximum(self.frames[:, 0, 0], 0)
        return weights_and_masses(self.rib.case, plan, self.lengths * self.sections.area * density)

    @property
    def weights(self) -> Array:
        return self._weights_and_masses(self.rib.case.material.density)[0]

    @property
    def top_loads(self) -> Array:
        """The part of `weights` that lies on the rib. A load that includes the rib's own weight all does."""
        return self._weights_and_masses(0.0)[0]

    @property
    def load(self) -> Array:
        moments = np.cross(self.tops, self.top_loads[:, None] * _DOWN)
        return np.c_[self.weights[:, None] * _DOWN, moments, np.zeros(len(moments))].ravel()

    @property
    def mass(self) -> Array:
        s, density = self.sections, self.rib.case.material.density
        own = self.lengths[:, None] * density
        turning = own * (np.c_[s.yy + s.zz, s.zz, s.yy][:, None] @ self.frames**2)[:, 0]
        return np.c_[np.outer(self._weights_and_masses(density)[1], np.ones(3)), turning, 0 * own].ravel()

    @property
    def transformation(self) -> sparse.csr_array:
        """Each end and both sides of a crown hinge are rigid plates, as in the shell model."""
        return self.with_ends([RZ, WARP])

    def with_ends(self, clamped: list[int]) -> sparse.csr_array:
        """The transformation for ends that are held in place, about the span, and in these freedoms."""
        case, count = self.rib.case, len(self.points)
        source = np.arange(count * NODE_FREEDOMS).reshape(count, -1)
        held = np.zeros(source.shape, dtype=bool)
        for index, row in enumerate(np.cumsum(self.row_sizes)[:-1], start=1):
            hinged = index == self.rib.hinge
            shared = [k for k in range(NODE_FREEDOMS) if not (hinged and k == RY)]
            source[row, shared] = source[row - 1, shared]
            held[row - 1, WARP] = hinged
        held[np.ix_([0, -1], [UX, UY, UZ, RX, *clamped, *([RY] if case.supports == "fixed" else [])])] = True
        held[:, UY] |= case.edges_restrained
        size = source.size
        picks = sparse.csr_array((np.ones(size), (np.arange(size), source.ravel())), shape=(size, size))
        if case.edges_restrained:
            # What is held sideways is the top of the rib, so the axis follows the rotation.
            sway = np.zeros((count, NODE_FREEDOMS, NODE_FREEDOMS))
            sway[:, UY, RX:WARP] = cross_matrices(self.tops)[:, UY]
            picks = picks + assemble(np.arange(count)[:, None], sway) @ picks
        return picks[:, np.flatnonzero((source.ravel() == np.arange(size)) & ~held.ravel())]

    def sweep(self, section: Array) -> Array:
        """(nodes, k, 3): points of the middle section at every node, scaled to the second moments there."""
        s, middle = self.sections, RibSection(*self.rib.constants[self.rib.middle])
        wide, deep = s.yy / middle.yy, s.zz / middle.zz
        scaled = section * np.c_[wide**3 / deep, deep**3 / wide][:, None] ** (1 / 8)
        ups = self.frames[:, 2] + self.leans[:, None] * self.frames[:, 0]
        return np.asarray(self.points[:, None] + scaled @ np.stack([self.frames[:, 1], ups], axis=1))

    @cached_property
    def surface(self) -> Surface:
        ring = corners_only(max(self.rib.case.shape.outlines[self.rib.middle], key=ring_area))
        ring = ring[:: -(-len(ring) // _MOST_DRAWN)]
        points = self.sweep(np.concatenate([ring, ring[:1]]))
        return Surface(points, np.ones(points.shape[:2]), self.row_sizes, (points.shape[1],), is_rod=True)

    def movements(self, freedoms: Array) -> Array:
        nodes = freedoms.reshape(-1, 1, NODE_FREEDOMS)
        return nodes[..., :RX] + np.cross(nodes[..., RX:WARP], self.surface.points - self.points[:, None])

    def thrust(self, freedoms: Array) -> float:
        return float((self.stiffness @ freedoms - self.load)[UX])

"""The shell model of an arch with a thin open section."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BSpline, make_interp_spline

from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import GRAVITY
from ifcstatics_checks.shell import arch_axis, sizing
from ifcstatics_checks.shell.arch_axis import Y_AXIS, Stretch
from ifcstatics_checks.shell.curves import Curve, folds, smooth, spans
from ifcstatics_checks.shell.lagrange import node_fractions
from ifcstatics_checks.shell.mesh import Mesh
from ifcstatics_checks.shell.model import ShellModel
from ifcstatics_checks.shell.restraints import RX, RY, RZ, UX, UY, UZ, Restraints
from ifcstatics_checks.shell.sizing import Division

_ACROSS = np.linspace(0, 1, 33)
_LEAST_ALONG = 8
_LEAST_ACROSS = 2


def _strips(midlines: Array) -> list[list[Curve]]:
    """For each station, the smooth strips between the folds of the deepest section."""
    deepest = folds(midlines[np.argmax(np.ptp(midlines[..., 1], axis=1))])
    strips = []
    for midline in midlines:
        own = folds(midline) if deepest else []
        at = own if len(own) == len(deepest) else deepest
        strips.append([Curve(midline[span]) for span in spans(midline, at)])
    return strips


@dataclass(frozen=True, eq=False)
class _Sweep:
    """The sections and thickness along one stretch, smooth in both directions."""

    stretch: Stretch
    sections: BSpline
    thickness: BSpline


class ArchShell:
    """The smoothed mid-surface of an arch, from which models of any fineness are made."""

    def __init__(self, case: ArchCase) -> None:
        shape = case.shape
        assert shape.midlines is not None
        self.case = case
        line, self._hinge = arch_axis.stretches(shape.axis, case.supports == "three-hinged")
        strips = _strips(shape.midlines)
        samples = np.array([[strip(_ACROSS) for strip in station] for station in strips])
        samples = samples.reshape(len(strips), -1)
        widths = np.array([[strip.length for strip in station] for station in strips]).max(axis=0)
        self._sweeps = [
            _Sweep(
                part,
                smooth(part.curve.stations, samples[part.stations], widths.sum()),
                smooth(part.curve.stations, shape.thickness[part.stations, None], 10 * shape.thickness.max()),
            )
            for part in line
        ]
        radii = np.array([[strip.least_radius for strip in station] for station in strips]).min(axis=0)
        self.division = self._divide(line, widths, radii)

    def _divide(self, line: list[Stretch], widths: Array, radii: Array) -> Division:
        thickness = float(self.case.shape.thickness.min())
        axis_radius = min(part.curve.least_radius for part in line)
        total = sum(part.length for part in line)
        along = min(total / _LEAST_ALONG, sizing.size_along(widths, radii, thickness))
        radii = np.minimum(radii, axis_radius)
        across = sizing.elements_across(widths, radii, thickness, widths.sum() / _LEAST_ACROSS)
        return Division(tuple(part.length / along for part in line), tuple(across))

    def _mesh(self, along: tuple[int, ...], across: tuple[int, ...], order: int) -> Mesh:
        columns = [node_fractions(count, order) for count in across]
        picks = [make_interp_spline(_ACROSS, np.eye(len(_ACROSS)))(fractions) for fractions in columns]
        line = [sweep.stretch for sweep in self._sweeps]
        points, thickness = [], []
        for index, (sweep, count) in enumerate(zip(self._sweeps, along, strict=True)):
            rows = node_fractions(count, order)
            at = sweep.stretch.on_curve(rows)
            strips = sweep.sections(at).reshape(len(rows), len(across), -1, 2)
            sections = np.concatenate([pick @ strips[:, k] for k, pick in enumerate(picks)], axis=1)
            tangents = sweep.stretch.tangents(rows)
            lean = arch_axis.leans(line, index, rows)
            ups = np.cross(tangents, Y_AXIS) + lean[:, None] * tangents
            offsets = sections[..., :1] * Y_AXIS + sections[..., 1:] * ups[:, None]
            points.append(sweep.stretch.points(rows)[:, None] + offsets)
            thickness.append(np.broadcast_to(sweep.thickness(at), sections.shape[:2]))
        given = self.case.shape.thickness
        return Mesh(
            np.concatenate(points),
            np.clip(np.concatenate(thickness), given.min(), given.max()),
            tuple(map(len, points)),
            tuple(map(len, columns)),
            order,
            np.ones(points[0].shape[1]),
        )

    def _restraints(self, mesh: Mesh) -> Restraints:
        restraints, numbers = Restraints(mesh), mesh.numbers
        for column in np.cumsum(mesh.column_sizes)[:-1]:
            restraints.join(numbers[:, column], numbers[:, column - 1])
        first_rows = np.cumsum([0, *mesh.row_sizes])
        for index in range(1, len(self._sweeps)):
            if index != self._hinge:
                restraints.join(numbers[first_rows[index]], numbers[first_rows[index] - 1])
        if self.case.edges_restrained:
            restraints.hold(numbers[:, [0, -1]].ravel(), [UY])
        if self._hinge is not None:
            row, centre = first_rows[self._hinge], self._sweeps[self._hinge].stretch.points(np.zeros(1))[0]
            plates = restraints.plate(numbers[row - 1], centre), restraints.plate(numbers[row], centre)
            restraints.hinges.append(plates)
            if self.case.edges_restrained:
                restraints.hold(np.array(plates), [UY])
        held = [UX, UY, UZ, RX, RZ, *([RY] if self.case.supports == "fixed" else [])]
        for end in (0, -1):
            restraints.hold(
                restraints.plate(numbers[end], arch_axis.in_space(self.case.shape.axis[end])), held
            )
        return restraints

    def model(self, along: tuple[int, ...], across: tuple[int, ...], order: int = sizing.ORDER) -> ShellModel:
        """With so many elements in each stretch and each strip."""
        mesh = self._mesh(along, across, order)
        own = mesh.volumes * self.case.material.density
        weights, masses = weights_and_masses(self.case, mesh.plan_areas, own)
        forces = -weights[..., None] * [0.0, 0.0, 1.0]
        return ShellModel(mesh, self.case.material, self._restraints(mesh), forces, np.dstack([masses] * 3))


def weights_and_masses(case: ArchCase, plan: Array, own_masses: Array) -> tuple[Array, Array]:
    """The load in N and the mass in kg at nodes with these shares of the plan and of the body's mass."""
    areas = plan / plan.sum() * case.loaded_width * np.ptp(case.shape.axis[:, 0])
    carried = areas * max(case.plan_load - case.snow_load, 0.0) / GRAVITY
    if case.with_self_weight:
        return areas * case.plan_load + own_masses * GRAVITY, carried + own_masses
    return areas * case.plan_load, carried if carried.sum() > own_masses.sum() else own_masses

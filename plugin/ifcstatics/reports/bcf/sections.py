"""What was measured of a structure, as rows of cross-sections in its own frame."""

from itertools import groupby
from typing import NamedTuple

import numpy as np

from ifcstatics.report import Finding
from ifcstatics_checks.calculation import Array
from ifcstatics_geometry.measurement import MeasuredArch, MeasuredSleeper, MeasuredVault, Measurement

_UP = np.array([0.0, 0.0, 1.0])
_SLICES = 12


class Section(NamedTuple):
    origin: Array
    up: Array
    rings: tuple[Array, ...]
    """Each (k, 2): y and the height along `up`; outer rings anticlockwise."""

    def in_space(self, ring: Array) -> Array:
        return self.origin + ring[:, :1] * (0.0, 1.0, 0.0) + ring[:, 1:] * self.up


def rows_of_sections(finding: Finding) -> list[list[Section]]:
    """One row for each solid; none if the body was not measured."""
    measurement = finding.measurement
    if measurement is None:
        return []
    if isinstance(measurement, MeasuredArch):
        return [_arch(measurement)]
    if isinstance(measurement, MeasuredSleeper):
        return [[_upright(x, ring) for x, ring in zip(measurement.x, measurement.outlines, strict=True)]]
    row = _from_lines(measurement)
    if not isinstance(measurement, MeasuredVault) or not row:
        return [row]
    # Short faces can be sorted by depth.
    stations = np.linspace(row[0].origin[0], row[-1].origin[0], _SLICES + 1)
    solids = [row[0].rings, *((beam,) for beam in _separate_beams(finding, measurement))]
    return [[_upright(x, *rings) for x in stations] for rings in solids]


def _upright(x: float, *rings: Array) -> Section:
    return Section(np.array([x, 0.0, 0.0]), _UP, rings)


def _from_lines(measurement: Measurement) -> list[Section]:
    at_x = groupby(measurement.lines[1:], key=lambda line: line[0, 0])
    return [_upright(x, *(line[:-1, 1:] for line in lines)) for x, lines in at_x]


def _arch(arch: MeasuredArch) -> list[Section]:
    points = np.insert(arch.axis, 1, 0, axis=1)
    if len(arch.lines) == 1:
        # An arch with a spandrel is cut upright, and its axis follows the underside.
        lows = np.array([min(ring[:, 1].min() for ring in rings) for rings in arch.outlines])
        lifts = lows[arch.axis[:, 1].argmax()] - lows
        return [
            Section(p + lift * _UP, _UP, r) for p, lift, r in zip(points, lifts, arch.outlines, strict=True)
        ]
    normals = np.cross(np.gradient(points, axis=0), (0.0, 1.0, 0.0))
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    return [Section(*each) for each in zip(points, normals, arch.outlines, strict=True)]


def _separate_beams(finding: Finding, vault: MeasuredVault) -> list[Array]:
    """Edge beams that are elements of their own, and so not in the shell's sections."""
    calculated = getattr(getattr(finding.calculation.case, "shape", None), "beams", (None, None))
    corners = np.array([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]])
    return [
        corners * (beam.width, beam.depth) + edge + (0.0, beam.centre)
        for beam, own, edge in zip(calculated, vault.beams, vault.midline[[0, -1]], strict=True)
        if beam and not own
    ]

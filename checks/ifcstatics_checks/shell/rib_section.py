"""The constants of a solid or hollow section, from Saint-Venant's warping function solved on triangles."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.sections import cross
from ifcstatics_checks.shell.lagrange import gauss
from ifcstatics_checks.shell.triangles import SIDES, triangulate


class RibSection(NamedTuple):
    """About the centroid, with y across and z along the outward normal. Floats, or arrays along a rib."""

    area: Any
    yy: Any
    """∫y² dA, which resists bending sideways; `zz` and `yz` likewise."""
    zz: Any
    yz: Any
    torsion: Any
    warping: Any
    warping_shear: Any
    """The polar moment about the shear centre less the torsion constant."""
    shear_area: Any
    centre_y: Any
    """The shear centre."""
    centre_z: Any
    polar: Any
    """∫ρ² dA with ρ from the shear centre; `polar_y` is ∫ρ²·y dA and `polar_z` is ∫ρ²·z dA."""
    polar_y: Any
    polar_z: Any
    top: Any


def _quadrature() -> tuple[Array, Array]:
    """Area coordinates and weights, summing to 1, of a rule that is exact to the fourth degree."""
    at, weights = gauss(3)
    first = np.repeat((at + 1) / 2, 3)
    second = (1 - first) * np.tile((at + 1) / 2, 3)
    return np.c_[first, second, 1 - first - second], np.kron(weights, weights) * (1 - first) / 2


def _shape_functions(at: Array) -> tuple[Array, Array]:
    """(points, 6), and their slopes (points, 6, 3) by the area coordinates."""
    one, other = at[:, SIDES[:, 0]], at[:, SIDES[:, 1]]
    corner_slopes = (4 * at - 1)[..., None] * np.eye(3)
    side_slopes = 4 * (other[..., None] * np.eye(3)[SIDES[:, 0]] + one[..., None] * np.eye(3)[SIDES[:, 1]])
    return np.c_[at * (2 * at - 1), 4 * one * other], np.concatenate([corner_slopes, side_slopes], axis=1)


def _warping(rings: Sequence[Array]) -> tuple[Array, Array, Array, Array, float]:
    """At the quadrature points: their areas, y, z and the warping ω that makes ∫|∇ω + (−z, y)|² dA least.

    That least value, returned last, is the torsion constant.
    """
    points, triangles = triangulate(rings)
    at, weights = _quadrature()
    values, by_coordinate = _shape_functions(at)
    corners = points[triangles[:, :3]]
    opposite = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)
    doubled = cross(opposite[:, 0], opposite[:, 1])
    slopes = by_coordinate @ (opposite[..., ::-1] * [-1, 1] / doubled[:, None, None])[:, None]
    areas, places = doubled[:, None] / 2 * weights, at @ corners
    twist = places[..., ::-1] * [-1, 1]
    weighted = slopes * areas[..., None, None]
    matrices = (weighted @ slopes.swapaxes(-1, -2)).sum(axis=1)
    rows, columns = np.repeat(triangles, 6, axis=1).ravel(), np.tile(triangles, 6).ravel()
    matrix = sparse.csc_matrix((matrices.ravel(), (rows, columns)))
    load = np.bincount(triangles.ravel(), -(weighted @ twist[..., None]).sum(axis=1).ravel())
    warping = np.append(0.0, spsolve(matrix[1:, 1:], load[1:]))[triangles]
    shear = (warping[:, None, None, :] @ slopes)[:, :, 0] + twist
    torsion = float(np.sum(areas[..., None] * shear**2))
    return (
        areas.ravel(),
        places[..., 0].ravel(),
        places[..., 1].ravel(),
        (warping @ values.T).ravel(),
        torsion,
    )


def rib_section(rings: Sequence[Array]) -> RibSection:
    """The shear centre is Trefftz's: the pole for which the warping does no work on bending stresses."""
    weights, y, z, warping, torsion = _warping(rings)
    area = weights.sum()
    root = np.sqrt(weights)
    plane = np.c_[np.ones_like(y), y, z]
    tilt = np.linalg.lstsq(plane * root[:, None], warping * root, rcond=None)[0]
    rho = (y + tilt[2]) ** 2 + (z - tilt[1]) ** 2
    mean_y, mean_z = weights @ y / area, weights @ z / area
    y, z = y - mean_y, z - mean_z
    border = np.concatenate(rings)
    compact = area > 0.7 * np.prod(np.ptp(border, axis=0))
    return RibSection(
        area=area,
        yy=weights @ y**2,
        zz=weights @ z**2,
        yz=weights @ (y * z),
        torsion=torsion,
        warping=weights @ (warping - plane @ tilt) ** 2,
        warping_shear=max(weights @ rho - torsion, 1e-3 * torsion),
        # In a thin-walled section only the walls that lie along a shear force carry it.
        shear_area=area * (5 / 6 if compact else 0.4),
        centre_y=-tilt[2] - mean_y,
        centre_z=tilt[1] - mean_z,
        polar=weights @ rho,
        polar_y=weights @ (rho * y),
        polar_z=weights @ (rho * z),
        top=border[:, 1].max() - mean_z,
    )

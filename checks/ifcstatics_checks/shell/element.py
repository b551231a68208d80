"""The MITC shell element of any order: MITC9 at order 2, MITC16 at order 3.

Bucalem and Bathe, "Higher-order MITC general shell elements" (1993). Membrane and shear strains are
sampled at tying points and interpolated from there, which keeps a thin curved element from locking.
The thickness is integrated in closed form. A node moves by (ux, uy, uz) and its normal tilts by (α, β)
towards the first two vectors of its frame.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.material import Material
from ifcstatics_checks.shell import lagrange
from ifcstatics_checks.shell.mesh import Mesh, unit

NODE_FREEDOMS = 5
SHEAR_FACTOR = 5 / 6


@dataclass(frozen=True, eq=False)
class _Sampling:
    """Shape functions and their slopes by r (along) and s (across) on a grid of Gauss points."""

    value: Array
    by_r: Array
    by_s: Array
    to_full: Array
    """Interpolates from these points to those of the full rule."""


@cache
def _sampling(order: int, count_r: int, count_s: int) -> _Sampling:
    through, full = lagrange.nodes(order), lagrange.gauss(order + 1)[0]
    r, s = lagrange.gauss(count_r)[0], lagrange.gauss(count_s)[0]
    value_r, value_s = lagrange.basis(through, r), lagrange.basis(through, s)
    pairs = [
        (value_r, value_s),
        (lagrange.basis(through, r, 1), value_s),
        (value_r, lagrange.basis(through, s, 1)),
        (lagrange.basis(r, full), lagrange.basis(s, full)),
    ]
    return _Sampling(*(np.asarray(np.kron(*pair), dtype=np.float64) for pair in pairs))


def _plane_stress(material: Material) -> Array:
    poisson = material.poisson_ratio
    direct = material.elastic_modulus / (1 - poisson**2)
    return np.array(
        [[direct, poisson * direct, 0], [poisson * direct, direct, 0], [0, 0, material.shear_modulus]]
    )


class Elements:
    """All elements of a mesh at once. Arrays are over (element, Gauss point, ...)."""

    def __init__(self, mesh: Mesh, material: Material) -> None:
        self._order = order = mesh.order
        self._material = material
        self._nodes = mesh.coordinates[mesh.elements]
        frames = mesh.frames[mesh.elements]
        self._normals = frames[:, :, 2]
        self._tilts = frames[:, :, :2].reshape(len(frames), -1, 3).transpose(0, 2, 1)
        self._full = full = _sampling(order, order + 1, order + 1)
        self._thickness = mesh.thickness.ravel()[mesh.elements] @ full.value.T

        along, across = full.by_r @ self._nodes, full.by_s @ self._nodes
        length = np.linalg.norm(along, axis=-1)
        skew = np.sum(across * unit(along), axis=-1)
        height = np.linalg.norm(np.cross(along, across), axis=-1) / length
        weights = lagrange.gauss(order + 1)[1]
        self._weights = length * height * np.kron(weights, weights) * mesh.element_shares[:, None]
        # ∂/∂x = a·∂/∂r and ∂/∂y = b·∂/∂r + c·∂/∂s, with x along the element and y square to it.
        a, b, c, zero = 1 / length, -skew / (length * height), 1 / height, np.zeros_like(length)
        self._to_local = np.stack([a, zero, b, c], axis=-1).reshape(*a.shape, 2, 2)
        rotation = [a * a, zero, zero, b * b, c * c, b * c, 2 * a * b, zero, a * c]
        strains_to_local = np.stack(rotation, axis=-1).reshape(*a.shape, 3, 3)

        self._lengths = 2 * length
        self._across = across
        self._membrane = strains_to_local @ self._tied_membrane()
        self._bending = strains_to_local @ self._curvatures(along, across)
        self._shear = self._to_local @ self._tied_shear()

    def _rows(self, moves: list[tuple[Array, Array]], tilts: list[tuple[Array, Array]]) -> Array:
        """A strain as rows over the freedoms: sums of (shape function) × (vector · movement or tilt)."""
        count, points = moves[0][1].shape[:2]
        rows = np.zeros((count, points, self._nodes.shape[1], NODE_FREEDOMS))
        for shape, vector in moves:
            rows[..., :3] += shape[:, :, None] * vector[:, :, None, :]
        for shape, vector in tilts:
            rows[..., 3:] += shape[:, :, None] * (vector @ self._tilts).reshape(count, points, -1, 2)
        return rows.reshape(count, points, -1)

    def _tying(self) -> tuple[_Sampling, _Sampling, _Sampling]:
        p = self._order
        return _sampling(p, p, p + 1), _sampling(p, p + 1, p), _sampling(p, p, p)

    def _tied_membrane(self) -> Array:
        r, s, both = self._tying()
        x = self._nodes
        strains = [
            r.to_full @ self._rows([(r.by_r, r.by_r @ x)], []),
            s.to_full @ self._rows([(s.by_s, s.by_s @ x)], []),
            both.to_full @ self._rows([(both.by_r, both.by_s @ x), (both.by_s, both.by_r @ x)], []),
        ]
        return np.stack(strains, axis=2)

    def _tied_shear(self) -> Array:
        r, s, _ = self._tying()
        strains = [
            at.to_full @ self._rows([(slope, at.value @ self._normals)], [(at.value, slope @ self._nodes)])
            for at, slope in ((r, r.by_r), (s, s.by_s))
        ]
        return np.stack(strains, axis=2)

    def _curvatures(self, along: Array, across: Array) -> Array:
        by_r, by_s = self._full.by_r, self._full.by_s
        turn_r, turn_s = by_r @ self._normals, by_s @ self._normals
        strains = [
            self._rows([(by_r, turn_r)], [(by_r, along)]),
            self._rows([(by_s, turn_s)], [(by_s, across)]),
            self._rows([(by_r, turn_s), (by_s, turn_r)], [(by_r, across), (by_s, along)]),
        ]
        return np.stack(strains, axis=2)

    def stiffness(self) -> Array:
        """(elements, freedoms, freedoms), node by node."""
        root = np.linalg.cholesky(_plane_stress(self._material)).T
        thickness = self._thickness[..., None, None]
        volume = np.sqrt(self._weights[..., None, None] * thickness)
        shear = np.sqrt(SHEAR_FACTOR * self._material.shear_modulus)
        parts = [
            (volume * root) @ self._membrane,
            (volume * thickness / np.sqrt(12) * root) @ self._bending,
            volume * shear * self._shear,
        ]
        strains = np.concatenate(parts, axis=2).reshape(len(volume), -1, parts[0].shape[-1])
        return strains.transpose(0, 2, 1) @ strains

    def _stresses(self, strains: Array, movements: Array) -> Array:
        return (strains @ movements[:, None, :, None])[..., 0] @ _plane_stress(self._material)

    def forces(self, movements: Array) -> Array:
        """nx, ny, nxy in N/m, tension positive, from (elements, freedoms)."""
        return self._stresses(self._membrane, movements) * self._thickness[..., None]

    def moments(self, movements: Array) -> Array:
        """mx, my, mxy in N·m/m, positive with tension on the side that the normal points to."""
        return self._stresses(self._bending, movements) * self._thickness[..., None] ** 3 / 12

    def geometric_stiffness(self, movements: Array) -> Array:
        """(elements, 2·nodes, 2·nodes): the second-order work of the forces n, moments m and shears q.

        With u the movement and d the change of the normal, it is n:∇u·∇u + 2m:∇u·∇d + 2q·∇u·d − m:b·d·d,
        b being the curvature. That is alike in x, y and z, so a node has one row for u and one for d.
        """
        count, points = self._weights.shape
        forces, moments = (
            (values * self._weights[..., None])[..., [0, 2, 2, 1]].reshape(count, points, 2, 2)
            for values in (self.forces(movements), self.moments(movements))
        )
        stiffness = SHEAR_FACTOR * self._material.shear_modulus * self._thickness * self._weights
        shears = stiffness[..., None, None] * (self._shear @ movements[:, None, :, None])
        value, slopes = (
            self._full.value,
            self._to_local @ np.stack([self._full.by_r, self._full.by_s], axis=1),
        )
        curvature = (slopes @ self._nodes[:, None]) @ (slopes @ self._normals[:, None]).swapaxes(-1, -2)

        flat = (count, -1, slopes.shape[-1])
        by_slope = slopes.reshape(flat).transpose(0, 2, 1)
        matrices = np.empty((count, flat[-1], 2, flat[-1], 2))
        matrices[:, :, 0, :, 0] = by_slope @ (forces @ slopes).reshape(flat)
        matrices[:, :, 0, :, 1] = by_slope @ (moments @ slopes + shears * value[:, None]).reshape(flat)
        matrices[:, :, 1, :, 0] = matrices[:, :, 0, :, 1].transpose(0, 2, 1)
        matrices[:, :, 1, :, 1] = -value.T @ (np.sum(moments * curvature, axis=(2, 3))[..., None] * value)
        return matrices.reshape(count, 2 * flat[-1], -1)

    def lengths_in_ripples(self, movements: Array) -> float:
        """The longest element in units of √(R·t), among those compressed enough to ripple like a cylinder.

        R is the radius across. The ripples form at the classical nx = E·t²/(R·√(3(1 − ν²))).
        """
        turn = np.linalg.norm(self._full.by_s @ self._normals, axis=-1)
        curvature, material = turn / np.linalg.norm(self._across, axis=-1), self._material
        critical = material.elastic_modulus * self._thickness**2 * curvature
        prone = -self.forces(movements)[..., 0] * np.sqrt(3 * (1 - material.poisson_ratio**2)) > critical
        return float((self._lengths * np.sqrt(curvature / self._thickness))[prone].max(initial=0.0))

    def at_nodes(self, values: Array) -> Array:
        """Carry (elements, Gauss points, k) to (elements, element nodes, k)."""
        return np.asarray(np.linalg.solve(self._full.value, values), dtype=np.float64)

"""One way to cut a body, whether from its mesh or from the exact solid behind it."""

from functools import cached_property
from typing import Any

import numpy as np

from ifcstatics_geometry import occ
from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.mesh import Mesh, inverse
from ifcstatics_geometry.regions import Region
from ifcstatics_geometry.sections import Loop, Plane, join_loose, loops_of, region_of, section

# An exact section stands only if the mesh's lies within this distance (m) and this share of its size.
MESH_ERROR = 0.005
MESH_SHARE = 0.03


class Slicer:
    """`gap` is the widest joint between two solids that counts as closed."""

    def __init__(self, mesh: Mesh, gap: float) -> None:
        self.mesh, self.gap = mesh, gap
        self._exact_cuts = self._failed_cuts = 0

    @property
    def is_exact(self) -> bool:
        """Whether the body has curved faces, and Open CASCADE is there to cut them."""
        return bool(self._solids)

    @property
    def notes(self) -> tuple[str, ...]:
        if not self._exact_cuts:
            return ()
        rest = f"; {self._failed_cuts} that it failed on came from the mesh" if self._failed_cuts else ""
        return (f"Sections were cut from the exact solid by Open CASCADE{rest}.",)

    def cut(self, plane: Plane, exact: bool = False) -> Region:
        """With `exact`, from the exact solid where there is one; that takes far longer."""
        rough = section(self.mesh, plane, self.gap)
        if not (exact and self.is_exact) or rough.is_empty:
            return rough
        try:
            fine = self._cut_exactly(plane)
        except Exception:  # Open CASCADE's errors share no base class in Python.
            fine = None
        if fine is None or not _agree(fine, rough):
            self._failed_cuts += 1
            return rough
        self._exact_cuts += 1
        return fine

    @cached_property
    def _solids(self) -> list[tuple[Any, Array]]:
        if not self.mesh.exact or occ.binding() is None:
            return []
        try:
            return [(solid, part.matrix) for part in self.mesh.exact for solid in occ.read_solids(part.brep)]
        except Exception:  # As above; the mesh will do.
            return []

    def _cut_exactly(self, plane: Plane) -> Region:
        """The plane is carried to each solid and the cut back, which holds for any scale or mirror."""
        curved = {part.solid for part in self.mesh.exact}
        loops = [loop for loop in loops_of(self.mesh, plane) if loop.solid not in curved]
        for number, (solid, matrix) in enumerate(self._solids, int(self.mesh.solid_of_face.max()) + 1):
            turn, shift = matrix[:3, :3], matrix[:3, 3] - plane.origin
            lines = occ.cut_edges(solid, inverse(turn) @ -shift, plane.normal @ turn)
            axes = np.column_stack([plane.across, plane.upward])
            loops += join_loose([Loop((line @ turn.T + shift) @ axes, number, number) for line in lines])
        return region_of(loops, self.gap)


def _agree(fine: Region, rough: Region) -> bool:
    """A plane that grazes an edge can lose or double a curve, without any error."""
    if fine.is_empty:
        return False
    size = np.ptp(np.reshape(rough.bounds, (2, 2)), axis=0).max()
    near = np.abs(np.subtract(fine.bounds, rough.bounds)).max() < MESH_ERROR + MESH_SHARE * size
    return bool(
        near and abs(fine.area - rough.area) < MESH_SHARE * rough.area + MESH_ERROR * rough.length / 2
    )

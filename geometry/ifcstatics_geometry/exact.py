from ifcstatics_geometry.mesh import Mesh
from ifcstatics_geometry.sections import Plane, Region, section


class Slicer:
    def __init__(self, mesh: Mesh, gap: float) -> None:
        self.mesh, self.gap = mesh, gap
        self.notes: tuple[str, ...] = ()

    def cut(self, plane: Plane, exact: bool = False) -> Region:
        return section(self.mesh, plane, self.gap)

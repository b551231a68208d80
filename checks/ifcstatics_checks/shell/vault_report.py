"""A vault's elastic forces beside those of its cracked section."""

import numpy as np

from ifcstatics_checks.calculation import Diagram, Table
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.shell.analysis import Solution
from ifcstatics_checks.shell.vault_forces import VaultForces
from ifcstatics_checks.shell.vault_model import held_sides, shared_sides
from ifcstatics_checks.vault.shape import VaultCase
from ifcstatics_checks.worksheet import Worksheet


def _table(sheet: Worksheet, forces: VaultForces) -> Table:
    def row(
        name: str, dimension: Dimension, elastic: float
    ) -> tuple[str, Dimension, tuple[float | None, ...]]:
        cracked = sheet.results.get(name)
        return name, dimension, (cracked if isinstance(cracked, float) else None, float(f"{elastic:.5g}"))

    rows = (
        row("TieForce", Dimension.FORCE, forces.tie_force),
        row("NxMax", Dimension.LINE_FORCE, max(-forces.nx.min(), 0.0)),
        row("NxyMax", Dimension.LINE_FORCE, np.abs(forces.nxy).max()),
        row("NyMax", Dimension.LINE_FORCE, np.abs(forces.ny).max()),
        row("MyCrown", Dimension.LINE_MOMENT, forces.moment(0)),
        row("MyField", Dimension.LINE_MOMENT, forces.field_moment),
        row("MyEdge", Dimension.LINE_MOMENT, forces.edge_moment),
        row("Deflection", Dimension.SMALL_LENGTH, forces.deflection),
    )
    return Table(
        "Forces of the cracked and of the elastic vault", ("Cracked section", "Finite elements"), rows
    )


def _diagrams(forces: VaultForces) -> list[Diagram]:
    membrane = {"nx at mid-span": forces.nx, "nxy at the diaphragm": forces.nxy}
    drawn = (
        ("Elastic forces along the vault", "n, tension positive", Dimension.LINE_FORCE, membrane),
        ("Elastic ring force at mid-span", "ny, tension positive", Dimension.LINE_FORCE, {"ny": forces.ny}),
        ("Elastic ring moment at mid-span", "my, sagging positive", Dimension.LINE_MOMENT, {"my": forces.my}),
    )
    return [
        Diagram(title, "y", forces.y, label, dimension, curves) for title, label, dimension, curves in drawn
    ]


def record(sheet: Worksheet, case: VaultCase, fine: Solution) -> None:
    assert fine.forces is not None
    sheet.table(_table(sheet, fine.forces))
    for diagram in _diagrams(fine.forces):
        sheet.diagram(diagram)
    if held_sides(case) != shared_sides(case):
        sheet.notes.append(
            "The eaves differ in height, so the finite elements do not count on neighbours to hold them."
        )
    elif fine.opposed is not None and fine.mirrored is not None:
        sheet.notes.append(
            f"The linear buckling factor is {fine.mirrored:.3g} with neighbouring vaults buckling as mirror "
            f"images, and {fine.opposed:.3g} with them moving against each other; the lower counts."
        )

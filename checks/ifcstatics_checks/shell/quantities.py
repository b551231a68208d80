"""The rows that the finite-element check adds to the quantity tables of arches and vaults."""

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.quantities import Quantity, Role

IN_PLANE, TORSIONAL, LOCAL = MODES = ("in-plane", "torsional", "local")

SHELL_QUANTITIES = (
    Quantity(
        "ShellAnalysis",
        Role.INPUT,
        Dimension.FLAG,
        "Whether to run the finite-element analysis; without it an arch cannot pass",
        default=True,
        setting=True,
    ),
    Quantity(
        "ShellBucklingFactor",
        Role.RESULT,
        Dimension.NUMBER,
        "Lowest linear buckling factor on the applied load, by finite elements",
    ),
    Quantity(
        "ShellBucklingMode",
        Role.RESULT,
        Dimension.CHOICE,
        "Kind of the mode that belongs to ShellBucklingFactor",
        choices=MODES,
    ),
    Quantity(
        "ShellLocalFactor",
        Role.RESULT,
        Dimension.NUMBER,
        "Linear factor of an arch's lowest local mode, where that mode governs once reduced",
    ),
    Quantity(
        "ShellReducedFactor",
        Role.RESULT,
        Dimension.NUMBER,
        "The factor checked: local modes, and all modes of a vault, count 0.16/0.58 of their linear one",
    ),
    Quantity(
        "ShellBucklingThrust",
        Role.RESULT,
        Dimension.FORCE,
        "Horizontal thrust of an arch at ShellBucklingFactor",
    ),
    Quantity(
        "ShellMeshError",
        Role.RESULT,
        Dimension.NUMBER,
        "Relative change of the buckling factors between the last two meshes; 0.01 is 1%",
    ),
    Quantity(
        "ShellNaturalFrequency",
        Role.RESULT,
        Dimension.FREQUENCY,
        "Lowest natural frequency, with the mass of all load but snow and without the softening by that load",
    ),
)

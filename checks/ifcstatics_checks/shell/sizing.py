"""How fine a mesh must be: elements are sized by the shortest buckles that the geometry can form."""

import math
from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.shell.element import NODE_FREEDOMS

ORDER = 3
REFINEMENT = 1.4
MOST_BYTES = 350e6
_BESIDE_THE_BAND = 1200  # numbers per unknown in the element and sparse matrices

# Sizes of the first mesh's elements in units of √(R·t), the length on which a shell bends and buckles.
_ALONG = 8.0
_ACROSS = 4.5
ALONG_RIPPLES = 3.0
"""Where compression nears a cylinder's classical load, whose shortest half-waves are 1.7·√(R·t) long."""
_WIDEST_TURN = math.radians(50)


def size_along(widths: Array, radii: Array, thickness: float) -> float:
    """For strips of these widths and radii. The widest flat strip buckles in waves as long as it is wide."""
    sizes = np.minimum(_ALONG * np.sqrt(radii * thickness), 1.5 * widths)
    return float(sizes[widths > widths.max() / 2].min())


def elements_across(widths: Array, radii: Array, thickness: float, widest: float) -> Array:
    """For each strip. A wide one gets a whole element, so that the next mesh divides it."""
    sizes = np.minimum(np.minimum(_ACROSS * np.sqrt(radii * thickness), _WIDEST_TURN * radii), widest)
    return np.maximum(widths / sizes, np.minimum(2 * widths / widths.max(), 1.0))


Counts = tuple[tuple[int, ...], tuple[int, ...]]


@dataclass(frozen=True)
class Division:
    """How many elements the first mesh wants in each patch, before rounding."""

    along: tuple[float, ...]
    across: tuple[float, ...]

    def counts(self, fineness: float) -> Counts:
        along, across = (
            tuple(max(1, math.ceil(fineness * wanted - 0.05)) for wanted in line)
            for line in (self.along, self.across)
        )
        return along, across

    def fits(self, fineness: float) -> bool:
        """Whether the band of the stiffness matrix stays within the memory allowed for it."""
        rows, columns = (sum(ORDER * count + 1 for count in line) for line in self.counts(fineness))
        width = (ORDER + 1) * columns * NODE_FREEDOMS
        return rows * columns * NODE_FREEDOMS * (width + _BESIDE_THE_BAND) * 8 <= MOST_BYTES

    def first_fineness(self) -> float:
        """1, or less where the second mesh would then be too large."""
        fineness = 1.0
        while not self.fits(fineness * REFINEMENT) and fineness > 1e-3:
            fineness *= 0.95
        return fineness

"""The cards of a CalculiX input deck."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.calculation import Array
from ifcstatics_checks.material import Material
from ifcstatics_checks.shell.mesh import Indices
from ifcstatics_checks.shell.restraints import cross_matrices

Freedom = tuple[int, int]
"""A node and one of its directions, 1 to 3."""

_MODES = 4


def _line(*fields: float | int) -> str:
    """CalculiX reads 20 characters of a number."""
    return ", ".join(f"{field + 0.0:.12g}" for field in fields)


def _wrapped(fields: Sequence[float | int], per_line: int) -> list[str]:
    return [_line(*fields[start : start + per_line]) for start in range(0, len(fields), per_line)]


@dataclass(frozen=True, eq=False)
class Body:
    """A rigid body's three movements and its rotations about the columns of `axes`; None where held."""

    freedoms: tuple[Freedom | None, ...]
    axes: Array

    def hinged_to(self, other: "Body") -> "Body":
        """This body's rotation about y, and all else from the other."""
        return Body((*other.freedoms[:4], self.freedoms[4], other.freedoms[5]), self.axes)


class Deck:
    def __init__(self, title: str, divisor: int) -> None:
        self._title = title
        self._divisor = divisor
        self._nodes: list[str] = []
        self._cards: list[str] = []
        self._equations: list[str] = []
        self._held: list[str] = []
        self._loads: list[str] = []
        self._elements = 0
        self._groups = 0

    def nodes(self, points: Array) -> Indices:
        numbers = len(self._nodes) + 1 + np.arange(len(points))
        self._nodes += [
            _line(number, *point) for number, point in zip(numbers.tolist(), points.round(10), strict=True)
        ]
        return numbers

    def solids(self, kind: str, elements: Indices, material: Material, share: float, frames: Array) -> None:
        """`frames` (elements, 3, 3) matter only to a material that is softer in shear than an isotropic."""
        e, poisson, g = (
            share * material.elastic_modulus,
            material.poisson_ratio,
            share * material.shear_modulus,
        )
        self._groups += 1
        name = f"M{self._groups}"
        self._cards.append(f"*MATERIAL, NAME={name}")
        if np.isclose(g, e / (2 * (1 + poisson))):
            self._cards += ["*ELASTIC", _line(e, poisson)]
            self._group(kind, elements, name, None)
            return
        constants = [e, e, e, poisson, poisson, poisson, g, g, g]
        self._cards += ["*ELASTIC, TYPE=ENGINEERING CONSTANTS", *_wrapped(constants, 8)]
        directions, which = np.unique(frames[:, :2].reshape(-1, 6).round(6), axis=0, return_inverse=True)
        for index, direction in enumerate(directions):
            self._group(kind, elements[which.ravel() == index], name, direction)

    def _group(self, kind: str, elements: Indices, material: str, direction: Array | None) -> None:
        name = f"E{self._elements + 1}"
        self._cards.append(f"*ELEMENT, TYPE={kind}, ELSET={name}")
        for nodes in elements:
            self._elements += 1
            self._cards.append(",\n".join(_wrapped([self._elements, *nodes], 11)))
        section = f"*SOLID SECTION, ELSET={name}, MATERIAL={material}"
        if direction is not None:
            self._cards += [f"*ORIENTATION, NAME={name}", _line(*direction)]
            section += f", ORIENTATION={name}"
        self._cards.append(section)

    def body(self, centre: Array, free: Iterable[bool], axes: Array) -> Body:
        moves, turns = self.nodes(np.array([centre, centre]))
        freedoms = [(int(node), direction) for node in (moves, turns) for direction in (1, 2, 3)]
        return Body(tuple(f if is_free else None for f, is_free in zip(freedoms, free, strict=True)), axes)

    def tie(self, node: int, arm: Array, body: Body) -> None:
        motion = np.c_[np.eye(3), -cross_matrices(arm) @ body.axes]
        for direction, row in enumerate(motion, start=1):
            terms = [(*f, -c) for f, c in zip(body.freedoms, row, strict=True) if f and abs(c) > 1e-10]
            if terms:
                fields = [node, direction, 1, *(field for term in terms for field in term)]
                self._equations += [str(len(terms) + 1), *_wrapped(fields, 9)]
            else:
                self.hold(node, direction)

    def hold(self, node: int, direction: int) -> None:
        self._held.append(_line(node, direction, direction))

    def load(self, nodes: Indices, forces: Array) -> None:
        for node, force in zip(nodes, forces / self._divisor, strict=True):
            self._loads += [_line(node, k, f) for k, f in enumerate(force, start=1) if f]

    def _heading(self) -> list[str]:
        lines = ["** Units: m, N, Pa. Run with: ccx <this file, without .inp>"]
        if self._divisor == 1:
            advice = (
                "** Compare the lowest positive buckling factor in the .dat file with ShellBucklingFactor."
            )
            return [*lines, advice, "*HEADING", self._title]
        return [
            *lines,
            f"** THE LOAD IS DIVIDED BY {self._divisor}, as CalculiX passes over buckling factors below 1.",
            f"** Divide the lowest factor in the .dat file by {self._divisor} to get ShellBucklingFactor.",
            "*HEADING",
            f"{self._title}, load divided by {self._divisor}",
        ]

    def text(self) -> str:
        blocks = {"*EQUATION": self._equations, "*BOUNDARY": self._held}
        step = ["*BUCKLE", _line(_MODES, 1e-4), "*CLOAD", *self._loads, "*NODE FILE", "U"]
        lines = [
            *self._heading(),
            "*NODE, NSET=NALL",
            *self._nodes,
            *self._cards,
            *(line for card, block in blocks.items() if block for line in (card, *block)),
            *("*STEP", *step, "*END STEP"),
        ]
        return "\n".join(lines) + "\n"

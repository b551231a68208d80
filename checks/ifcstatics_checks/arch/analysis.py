"""The response of one arch to its loads. Each part is worked out when first asked for."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator
from scipy.optimize import brentq

from ifcstatics_checks.arch.flattening import Limit
from ifcstatics_checks.arch.frame import Forces, Frame
from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.arch.stations import crown_index, heights, stations
from ifcstatics_checks.calculation import Array
from ifcstatics_checks.dimensions import GRAVITY
from ifcstatics_checks.virtual_work import Deflection

BARS = 64
CROWN = BARS // 2


@dataclass(frozen=True)
class Fibre:
    """An outermost fibre of the section at x. The amplified moment and the lever are magnitudes."""

    x: float
    normal: float
    area: float
    moment: float
    lever: float
    inertia: float

    @property
    def axial(self) -> float:
        return self.normal / self.area

    @property
    def bending(self) -> float:
        return self.moment * self.lever / self.inertia


class Analysis:
    """Arrays run over the frame's nodes unless they say otherwise.

    The three service cases are the whole load, and the same with the snow on either half of the span only.
    """

    def __init__(self, case: ArchCase, required_factor: float) -> None:
        self.case = case
        self.required_factor = required_factor
        self.stations = stations(case.shape, case.edges_restrained)
        self.crown = self.stations[crown_index(case.shape)]

        axis = case.shape.axis
        self._at_stations = np.concatenate([[0.0], np.cumsum(np.hypot(*np.diff(axis, axis=0).T))])
        curve, length = CubicSpline(self._at_stations, axis), self._at_stations[-1]
        middle = brentq(lambda s: curve(s)[0] - axis[-1, 0] / 2, 0.0, length)
        self._at_nodes = np.interp(np.arange(BARS + 1), [0, CROWN, BARS], [0.0, middle, length])
        nodes = curve(self._at_nodes)
        self.x: Array = nodes[:, 0]
        self.span, self.rise = float(self.x[-1]), float(heights(nodes).max())

        self.area, self.inertia = self.along("area"), self.along("inertia")
        material, area = case.material, self.along("area", bars=True)
        self.frame = Frame(
            nodes,
            material.elastic_modulus * area,
            material.shear_modulus * area / self.along("shear_factor", bars=True),
            material.elastic_modulus * self.along("inertia", bars=True),
            case.supports,
        )
        self.weight = _to_nodes(material.density * GRAVITY * area * self.frame.lengths)
        strips = case.loaded_width * np.diff(self.x)
        first_half = np.arange(BARS) < CROWN
        self._halves = _to_nodes(strips * first_half), _to_nodes(strips * ~first_half)
        self.plan_areas = _to_nodes(strips)
        self.loads = case.plan_load * self.plan_areas + self.weight * case.with_self_weight

    def along(self, name: str, bars: bool = False) -> Array:
        """A property of the stations at the nodes, or at the middles of the bars."""
        where = _between(self._at_nodes) if bars else self._at_nodes
        values = [getattr(station, name) for station in self.stations]
        return np.asarray(PchipInterpolator(self._at_stations, values)(where))

    @property
    def weight_on_plan(self) -> float:
        """The arch's own weight spread over the loaded strip, in N/m²."""
        return float(self.weight.sum() / self.plan_areas.sum())

    @cached_property
    def classical(self) -> Forces:
        """Under the whole load, with an axis that keeps its length."""
        return self.frame.forces(self.loads, bending_only=True)

    @cached_property
    def buckling(self) -> tuple[float, Array]:
        """The factor on the whole load, and the mode."""
        return self.frame.buckling(self.classical.normal)

    @property
    def safety_factor(self) -> float:
        return self.buckling[0]

    @property
    def critical_thrust(self) -> float:
        return self.safety_factor * self.classical.thrust

    @property
    def crown_drop(self) -> float:
        """How far the shortening of the axis has lowered the crown at buckling, over the rise."""
        shares = self.frame.work(self.classical, self.frame.unit_load(CROWN))
        return self.safety_factor * shares.axial / self.rise

    @property
    def load_ratio(self) -> float:
        """H/HKrit. It is capped only where buckling has failed already, to keep the moments finite."""
        return min(1 / self.safety_factor, max(0.9, min(1 / self.required_factor, 0.999)))

    @property
    def amplification(self) -> float:
        return 1 / (1 - self.load_ratio)

    def service_cases(self, snow: float) -> list[Forces]:
        """First-order forces, where `snow` is the part of the plan load that may be absent from one half."""
        one_sided = [self.loads - snow * half for half in self._halves] if snow else []
        return [self.frame.forces(loads) for loads in (self.loads, *one_sided)]

    @cached_property
    def service(self) -> list[Forces]:
        return self.service_cases(self.case.snow_load)

    @cached_property
    def limits(self) -> list[Limit | None]:
        """By station; None where the section cannot flatten."""
        modulus, free = self.case.material.elastic_modulus, not self.case.edges_restrained
        return [
            station.shell.limit(modulus, float(radius))
            if free and station.shell and not station.shell.flat
            else None
            for station, radius in zip(self.stations, self.case.shape.radius, strict=True)
        ]

    @cached_property
    def limit_moments(self) -> Array:
        """Infinite where bending makes no station nearby unstable."""
        known = np.array([limit is not None and limit.unstable for limit in self.limits])
        if not known.any():
            return np.full(BARS + 1, np.inf)
        moments = [limit.moment for limit in self.limits if limit and limit.unstable]
        near = np.interp(self._at_nodes, self._at_stations, known.astype(float)) > 0
        return np.where(near, np.interp(self._at_nodes, self._at_stations[known], moments), np.inf)

    def moment_ratios(self, cases: list[Forces]) -> Array:
        return self.amplification * largest_moments(cases) / self.limit_moments

    def extreme_fibres(self, cases: list[Forces]) -> tuple[Fibre, Fibre]:
        """The most compressed and the most stretched fibre of the uncracked arch."""
        normals = np.array([node_normals(forces) for forces in cases])
        moments = self.amplification * np.array([forces.moment for forces in cases])
        top, bottom = self.along("top"), self.along("bottom")

        def worst(levers: Array, sign: int) -> Fibre:
            stresses = np.abs(moments) * levers / self.inertia + sign * normals / self.area
            at = np.unravel_index(stresses.argmax(), stresses.shape)
            x, area, inertia = (float(values[at[1]]) for values in (self.x, self.area, self.inertia))
            return Fibre(x, float(normals[at]), area, abs(float(moments[at])), float(levers[at]), inertia)

        sagging = moments > 0
        return worst(np.where(sagging, top, bottom), 1), worst(np.where(sagging, bottom, top), -1)

    def peak_stresses(self, cases: list[Forces]) -> tuple[float, float]:
        """The largest compression and the largest tension, neither below zero."""
        pressed, pulled = self.extreme_fibres(cases)
        compression = max(pressed.axial + pressed.bending, self.springing_stress)
        return compression, max(pulled.bending - pulled.axial, 0.0)

    def governing_stress(self, cases: list[Forces]) -> float:
        """Tension in concrete is left to the reinforcement."""
        compression, tension = self.peak_stresses(cases)
        return compression if self.case.material.family == "concrete" else max(compression, tension)

    @property
    def springing_stress(self) -> float:
        reaction, slope, area = self.springing
        return (self.classical.thrust * math.cos(slope) + reaction * math.sin(slope)) / area

    @cached_property
    def springing(self) -> tuple[float, float, float]:
        """Vertical reaction, slope and area at the springing with the larger axial stress."""
        slopes = np.arctan2(np.abs(self.frame.directions[[0, -1], 1]), self.frame.directions[[0, -1], 0])
        reactions, areas = np.array(self.classical.reactions), self.area[[0, -1]]
        end = np.argmax((self.classical.thrust * np.cos(slopes) + reactions * np.sin(slopes)) / areas)
        return float(reactions[end]), float(slopes[end]), float(areas[end])

    def deflection(self, cases: list[Forces]) -> float:
        return abs(self.largest_deflection(cases)[0].total)

    def largest_deflection(self, cases: list[Forces]) -> tuple[Deflection, float]:
        """The largest vertical movement with amplified bending, and its x."""
        factor = self.amplification
        amplified = [replace(one, moment=factor * one.moment, shear=factor * one.shear) for one in cases]
        found = [
            (self.frame.work(forces, unit), float(self.x[node]))
            for node, unit in self._unit_loads.items()
            for forces in amplified
        ]
        return max(found, key=lambda pair: abs(pair[0].total))

    @cached_property
    def _unit_loads(self) -> dict[int, Forces]:
        return {node: self.frame.unit_load(node) for node in range(2, BARS, 2)}


def largest_moments(cases: list[Forces]) -> Array:
    """First-order magnitudes."""
    return np.abs([forces.moment for forces in cases]).max(axis=0)


def node_normals(forces: Forces) -> Array:
    """The larger normal force of the bars that meet at each node."""
    padded = np.pad(forces.normal, 1, mode="edge")
    return np.maximum(padded[:-1], padded[1:])


def _between(values: Array) -> Array:
    return (values[:-1] + values[1:]) / 2


def _to_nodes(by_bar: Array) -> Array:
    return _between(np.pad(by_bar, 1))

"""Sketches, not to scale, of the kinds that have no body."""

import numpy as np

from ifcstatics.reports.html.drawings.spatial import project
from ifcstatics.reports.html.drawings.view import Labels, View, box
from ifcstatics.reports.html.svg import FULL, Figure
from ifcstatics.reports.html.text import show
from ifcstatics_checks.dimensions import Dimension


def panel(_: object, labels: Labels) -> list[Figure]:
    radii = np.array([labels.number(f"Radius{axis}") or np.inf for axis in "XY"])
    bends = 0.28 / radii / (np.abs(1 / radii).max() or 1.0)
    x, y = np.meshgrid(*[np.linspace(-1.0, 1.0, 17)] * 2, indexing="ij")
    net = project(np.stack([x, y, -bends[0] * x**2 - bends[1] * y**2], axis=-1))
    view = View(net.reshape(-1, 2), FULL, 130, (30, 200, 60, 200))
    view.line("dimension", *net[::2], *net.swapaxes(0, 1)[::2])
    view.line("edge", net[0], net[-1], net[:, 0], net[:, -1])
    for axis, edge, outwards, side in (
        ("X", net[-1, 8], (1, 0, 0), "start"),
        ("Y", net[8, 0], (0, -1, 0), "end"),
    ):
        way = project(np.array(outwards, dtype=float))
        way *= 30 / np.hypot(*way)
        radius, length = labels.number(f"Radius{axis}"), labels.number(f"Length{axis}")
        force = labels.number(f"N{axis.lower()}") or 0.0
        if force < 0:
            view.arrow(edge, (way[0], -way[1]))
        elif force > 0:
            view.arrow(edge + way / view.scale, (-way[0], way[1]))
        rows = (
            f"N{axis.lower()} {show(force, Dimension.LINE_FORCE)}",
            labels(f"Radius{axis}", radius) if radius else f"straight along {axis.lower()}",
            labels(f"Length{axis}", length) if length else f"endless along {axis.lower()}",
        )
        for index, row in enumerate(rows):
            view.text(edge, (1.3 * way[0], -way[1] + 6 + 13 * index), row, side)
    if thickness := labels.number("Thickness"):
        spot = net[8, 12]
        rise = view.top - 16 - view.at(spot)[1]
        view.leader(spot, (24, rise), labels("Thickness", thickness, Dimension.SMALL_LENGTH))
    return [view.figure("The panel and its membrane forces, not to scale")]


def pulse(_: object, labels: Labels) -> list[Figure]:
    distance, time = labels.number("PulseDistance"), labels.number("PulsePeakTime")
    if distance is None:
        return []
    specimen = box(-0.7, -0.4, 1.7, 0.4)
    view = View(specimen, FULL, 80, (8, 100, 34, 100))
    view.area("body", specimen)
    view.dot("steel", (0, 0), 4.0)
    view.dot("support", (1, 0), 4.0)
    view.leader((0, 0), (-80, -16), "Heat source")
    peak = "" if time is None else f", warmest after {show(time, Dimension.TIME)}"
    view.leader((1, 0), (80, -16), f"Sensor{peak}")
    view.across((0, 0), (1, 0), view.bottom + 26, labels("PulseDistance", distance, Dimension.SMALL_LENGTH))
    return [view.figure("The test, not to scale")]

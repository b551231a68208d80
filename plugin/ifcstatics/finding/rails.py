"""RailCentres, from the rails where that is cheap, else from the sleeper's own fastenings."""

from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from ifcstatics.finding.found import Found, Surroundings
from ifcstatics.finding.nearby import Nearby, moved
from ifcstatics.model.relations import entities
from ifcstatics.model.scene import Scene
from ifcstatics.words import plain_words, vocabulary, without_digits
from ifcstatics_checks.calculation import Source, Value
from ifcstatics_geometry.assembly import rails
from ifcstatics_geometry.measurement import MeasuredSleeper, NotMeasurable
from ifcstatics_geometry.placement import MALFORMED

MAX_RAILS = 2000
SAMPLES = 5
_RAIL_ABOVE_SOLE = 0.6
_AGREE = 0.005
_RAIL = vocabulary(
    "rail rails *schiene *schienen rotaia rotaie carril riel* spoorstaaf szyna kolejnice sín рельс*"
)


def describe_surroundings(found: list[Found], scene: Scene, is_excluded: Callable[[int], bool]) -> None:
    quick, swept = _rails(scene, {each.elements[0] for each in found})
    meshed = Nearby(scene, quick) if quick else None
    along_alignment = _agreed(rails.swept_centres(swept, scene.scale))
    alike: dict[int, list[Found]] = defaultdict(list)
    for each in found:
        alike[id(each.measurement)].append(each)
    for group in alike.values():
        sleeper = group[0].measurement
        assert isinstance(sleeper, MeasuredSleeper)
        picks = np.unique(np.linspace(0, len(group) - 1, SAMPLES).round().astype(int))
        over = _agreed([_over(group[i], sleeper, meshed, scene) for i in picks]) if meshed else None
        fits = along_alignment and 0.4 * sleeper.x[-1] < along_alignment < 0.8 * sleeper.x[-1]
        for centres, why in (
            (over, "the rails that lie on it"),
            (along_alignment if fits else None, "the rails' profiles along the alignment"),
            (sleeper.rail_centres, "its fastenings"),
        ):
            if centres:
                surroundings = Surroundings({"RailCentres": Value(round(centres, 4), Source.GEOMETRY, why)})
                for each in group:
                    each.surroundings = surroundings
                break


def _agreed(spacings: list[float | None] | list[float]) -> float | None:
    known = [spacing for spacing in spacings if spacing]
    return float(np.median(known)) if known and np.ptp(known) <= _AGREE else None


def _rails(scene: Scene, sleepers: set[int]) -> tuple[list[Any], list[Any]]:
    """Rail elements that mesh quickly, and the body items of the others."""
    named = [
        element
        for name in ("IfcBuildingElementProxy", "IfcMember", "IfcBeam")
        for element in entities(scene.file, name)
        if element.id() not in sleepers
        and _RAIL.search(plain_words(without_digits(element.get_argument(2) or "")))
    ]
    quick, swept = [], []
    for element in [*entities(scene.file, "IfcRail"), *named][:MAX_RAILS]:
        with suppress(NotMeasurable, *MALFORMED):
            items = scene.bodies.items(element)
            if rails.meshes_quickly(items):
                quick.append(element)
            else:
                swept += [scene.file.by_id(item.id()) for item in items]
    return quick, swept


def _over(found: Found, sleeper: MeasuredSleeper, meshed: Nearby, scene: Scene) -> float | None:
    assert found.posed
    try:
        to_world = scene.to_world(found.posed) @ sleeper.frame
    except NotMeasurable:
        return None
    ends = moved(np.array([[0.0, 0.0, 0.0], [sleeper.x[-1], 0.0, 0.0]]), to_world)
    from_world = np.linalg.inv(to_world)
    cuts = [
        rails.crossings(sleeper, rail.mesh, from_world @ rail.to_world)
        for _, rail in meshed.near(ends, _RAIL_ABOVE_SOLE)
    ]
    return rails.centres_over(sleeper, np.concatenate(cuts)) if cuts else None

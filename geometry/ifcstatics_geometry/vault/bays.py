"""Takes one vault out of a section that holds a row of them."""

from itertools import pairwise

import numpy as np
import shapely

from ifcstatics_geometry.measurement import Array
from ifcstatics_geometry.regions import Region, polygons_of, region_from
from ifcstatics_geometry.strips import Strip, summits


def middle_bay(region: Region, strip: Strip) -> tuple[Region, int]:
    """The middle vault with the whole of both its edge beams, and the number of vaults."""
    line = strip.corners
    peaks = summits(line[:, 1], np.ptp(line[:, 1]) / 3)
    if len(peaks) < 2:
        return region, 1
    left, bottom, right, top = region.bounds
    valleys = [(left, left), *(_valley(region, line[a : b + 1], strip.thickness) for a, b in pairwise(peaks))]
    valleys.append((right, right))
    bay = len(peaks) // 2
    window = shapely.box(valleys[bay][0], bottom, valleys[bay + 1][1], top)
    return region_from(polygons_of(region.intersection(window))), len(peaks)


def _valley(region: Region, line: Array, thickness: float) -> tuple[float, float]:
    """The two sides of the beam between two crowns; where there is none, the lowest point twice."""
    low = line[line[:, 1] < line[:, 1].min() + thickness / 4]
    y, z = low.mean(axis=0)
    reach = np.ptp(line[:, 0]) / 6
    for height in (z - 2 * thickness, z + 2 * thickness):
        cut = region.intersection(shapely.linestrings([[y - reach, height], [y + reach, height]]))
        for part in shapely.get_parts(cut):
            if not part.is_empty and part.bounds[0] - 1e-6 <= y <= part.bounds[2] + 1e-6:
                return part.bounds[0], part.bounds[2]
    return y, y

"""The sleeper's own bending: how far its middle moves against the line through the rail seats."""

from collections.abc import Sequence

import numpy as np

from ifcstatics_checks.material import read_poisson_ratio, shear_modulus
from ifcstatics_checks.sections import solid_shear_factor
from ifcstatics_checks.sleeper.actions import LoadCase
from ifcstatics_checks.sleeper.inputs import Sleeper
from ifcstatics_checks.sleeper.shape import SleeperShape
from ifcstatics_checks.virtual_work import Deflection, deflection, record_deflection, round_up
from ifcstatics_checks.worksheet import Worksheet

_RECTANGLE = 1.2


def _shear_factor(shape: SleeperShape) -> float:
    if not shape.outlines:
        return _RECTANGLE
    return solid_shear_factor([shape.outlines[int(np.abs(shape.x - shape.x[-1] / 2).argmin())]])


def _shares(sleeper: Sleeper, case: LoadCase, shear_stiffness: float) -> Deflection:
    """With a unit load at mid-length, carried at the two rail seats."""
    shape, x = sleeper.shape, case.x
    from_centre = x - sleeper.track.length / 2
    unit_moment = np.maximum(sleeper.track.rail_centres / 2 - np.abs(from_centre), 0.0) / 2
    unit_shear = -0.5 * np.sign(from_centre) * (unit_moment > 0)
    # Outside the seats the unit load does no work, and an end face may have no section.
    inside = np.abs(from_centre) < (sleeper.track.rail_centres + sleeper.overhang) / 2
    inertia, area = (np.interp(x[inside], shape.x, values) for values in (shape.inertia, shape.area))
    return deflection(
        x[inside],
        bending=(case.moment[inside], unit_moment[inside], sleeper.modulus * inertia),
        shear=(case.shear[inside], unit_shear[inside], shear_stiffness * area),
    )


def check_deflection(sheet: Worksheet, sleeper: Sleeper, cases: Sequence[LoadCase]) -> None:
    factor = _shear_factor(sleeper.shape)
    rigidity = shear_modulus(sheet.choice("MaterialFamily"), sleeper.modulus, read_poisson_ratio(sheet))
    shares = {case.name: _shares(sleeper, case, rigidity / factor) for case in cases}
    name = max(shares, key=lambda name: abs(shares[name].total))
    where = f"of the middle against the rail seats ({name.lower()})"
    # A stiffer sleeper attracts more moment, so only the loads scale the deflection exactly.
    excess = abs(shares[name].total) / (sheet.optional("DeflectionLimit") or np.inf)
    remedy = f"all loads divided by {round_up(excess):g}"
    record_deflection(sheet, shares[name], where, shear_factor=factor, remedy=remedy)

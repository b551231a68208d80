from functools import partial
from typing import Any

from ifcstatics.kinds.kind import Extractor, Kind, same_fields
from ifcstatics_checks.sleeper.quantities import METHOD
from ifcstatics_checks.sleeper.shape import SleeperShape

_ONLY_ON_RAILWAYS = ("rail", "bahn", "gleis", "beton", "spoor", "keresztalj", "crosstie", "шпал")


def _confirms(measured: Any, word: str, ifc_class: str) -> bool:
    """In a building the same words mean a sill plate, a batten or a cross-member; those are smaller."""
    length, width, height = (measured.dimensions[name] for name in ("Length", "BaseWidth", "SeatHeight"))
    framing = ifc_class.startswith(("IfcBeam", "IfcMember"))
    if framing and not any(part in word for part in _ONLY_ON_RAILWAYS):
        return bool(1.7 <= length <= 3.0 and 0.21 <= width <= 0.45 and 0.12 <= height <= 1.1 * width)
    return bool(1.1 <= length <= 8.0 and 0.14 <= width <= 0.65 and 0.07 <= height <= min(0.45, 1.5 * width))


KIND = Kind(
    METHOD,
    Extractor(
        measure="ifcstatics_geometry.sleeper:measure_sleeper",
        to_shape=partial(same_fields, SleeperShape),
        predefined_types={"IfcTrackElement": "SLEEPER"},
        words="*sleeper *sleepers crosstie* tie ties railroad_tie* railway_tie* *schwelle *schwellen "
        "traverse traverses traversa traversin* traviesa* durmiente* travessa* dormente* "
        "*dwarsligger* biels podkład podkłady pražec pražce podval* keresztalj* *betonalj* talpfa* "
        "sliper* *sville *svelle *pölkky шпал*",
        main_dimension="Length",
        in_pieces=False,
        confirms=_confirms,
        surroundings="ifcstatics.finding.rails:describe_surroundings",
    ),
    headline=("SeatMoment", "CentreMoment", "MaxShear", "BallastPressure"),
)

from dataclasses import asdict
from typing import Any

from ifcstatics.kinds.kind import Extractor, Kind, same_fields
from ifcstatics_checks.vault.quantities import METHOD
from ifcstatics_checks.vault.shape import EdgeBeam, VaultShape


def _to_shape(measured: Any) -> VaultShape:
    return same_fields(
        VaultShape,
        measured,
        length=measured.dimensions["Length"],
        thickness=measured.dimensions["Thickness"],
        beams=tuple(beam and EdgeBeam(**asdict(beam)) for beam in measured.beams),
    )


KIND = Kind(
    METHOD,
    Extractor(
        measure="ifcstatics_geometry.vault:measure_vault",
        to_shape=_to_shape,
        predefined_types={"IfcRoof": "BARREL_ROOF"},
        words="vault* barrel tonne tonnen* *gewölbe *gewoelbe voûte* berceau volta volte botte bóveda* "
        "abóbada* *gewelf sklepieni* kolebk* klenb* donga* boltozat* *valv hvelv* holvi* свод*",
        main_dimension="Length",
        in_pieces=True,
        surroundings="ifcstatics.finding.vaults:describe_surroundings",
        attached_inputs=("SteelArea", "SteelDepth", "AllowableSteelStress", "EdgeBeamLoad"),
    ),
    headline=("TieForce", "RequiredSteelArea", "SteelStress", "NxMax", "SafetyFactor", "ShellBucklingFactor"),
    rests_on_family=True,
)

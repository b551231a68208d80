from functools import partial

from ifcstatics.kinds.kind import Extractor, Kind, same_fields
from ifcstatics_checks.arch.quantities import METHOD
from ifcstatics_checks.arch.shape import ArchShape

KIND = Kind(
    METHOD,
    Extractor(
        measure="ifcstatics_geometry.arch:measure_arch",
        to_shape=partial(same_fields, ArchShape),
        predefined_types={"IfcMember": "ARCH_SEGMENT", "IfcElementAssembly": "ARCH"},
        words="arch arches arched *bogen bogen* arc arcs arche arco archi arcos arcata *boog luk łuk oblouk* "
        "oblúk* ív héjív ívtartó* båge bue kaari арка арки",
        main_dimension="Span",
        in_pieces=True,
    ),
    headline=("Thrust", "HKrit", "SafetyFactor", "ShellBucklingFactor", "ShellBucklingMode"),
    rests_on_family=True,
)

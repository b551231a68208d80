"""The sample models. Dimensions are in the solids alone; `Statics_Input` holds loads and capacities."""

from collections.abc import Callable
from typing import Any

from ifcstatics_samples import solids
from ifcstatics_samples.authoring import Model

_KGF_PER_CM2 = 98066.5
_MARKET_HALL = {
    "CrownLoad": "0.253 Mp/m2",
    "EdgeLoadIncrease": "0.036 Mp/m2",
    "EdgeBeamLoad": "0.575 Mp/m",
    "Arrangement": "interior",
    "SteelArea": "100 cm2",
    "SteelDepth": "1.8 m",
    "ModularRatio": 15,
    "AllowableSteelStress": "1400 kgf/cm2",
    "AllowableConcreteStress": "100 kgf/cm2",
}
_MAV_LOADS = {
    "RailSeatLoad": "10000 kgf",
    "TampedLength": "85 cm",
    "BeddingModulus": "15 kgf/cm3",
    "RidingFactor": 0.2,
    "RidingSpacing": "24 cm",
}
_MAV_CAPACITIES = {"SeatMomentCapacity": "12 kN*m", "CentreMomentCapacity": "10 kN*m"}


def ujpest_roof() -> Model:
    model = Model("Újpest leather factory roof")
    span, width, bays, eaves = 19.0, 3.08, 6, 5.0
    body = solids.shell_arch(model, span, 3.18, width, 0.035, (0.75, 0.15))
    arch = model.type("IfcMember", "Újpest shell arch", body)
    model.material("Reinforced concrete, long-term modulus", arch, modulus=86600 * _KGF_PER_CM2)
    model.properties(arch, {"Supports": "two-hinged", "TotalLoad": "180 kgf/m2"})
    for bay in range(bays):
        model.element("IfcMember", f"Arch {bay + 1}", arch, (0, (bay + 0.5) * width, eaves))
    girder = model.type("IfcBeam", "Eaves girder", model.box(bays * width, 0.5, 0.6), "BEAM")
    column = model.type("IfcColumn", "Column", model.box(0.4, 0.4, eaves - 0.66), "COLUMN")
    model.material("Concrete C20/25", girder, column)
    for x in (0.0, span):
        model.element("IfcBeam", "Eaves girder", girder, (x, 0, eaves - 0.66), turn=90)
        for y in (0.2, bays * width / 2, bays * width - 0.2):
            model.element("IfcColumn", "Column", column, (x - 0.2, y, 0))
    return model


def market_hall() -> Model:
    model = Model("Budapest wholesale market hall")
    model.properties(_vault_row(model, "Market hall vault", bays=3, y=0.0), _MARKET_HALL)
    return model


def mav_track_panel() -> Model:
    model = Model("MÁV track panel", "IFC4X3", millimetres=True)
    sleeper = _sleeper_type(model, "MÁV prestressed sleeper", _MAV_LOADS | _MAV_CAPACITIES)
    _track(model, [sleeper] * 20, x=0.0, y=0.0)
    return model


def failing_members() -> Model:
    model = Model("Failing members", "IFC4X3")
    narrow = solids.shell_arch(model, 30.0, 6.0, 2.0, 0.06, (0.8, 0.8))
    twisting = model.element(
        "IfcMember", "Arch that twists", narrow, (0, 4, 0), PredefinedType="ARCH_SEGMENT"
    )
    model.material("Concrete, short-term modulus", twisting, modulus=300000 * _KGF_PER_CM2)
    model.properties(twisting, {"Supports": "two-hinged", "TotalLoad": "3000 kgf/m2"})

    ujpest = model.type(
        "IfcMember", "Újpest shell arch", solids.shell_arch(model, 19, 3.18, 3.08, 0.035, (0.75, 0.15))
    )
    model.material("Reinforced concrete, long-term modulus", ujpest, modulus=86600 * _KGF_PER_CM2)
    model.properties(ujpest, {"Supports": "two-hinged", "TotalLoad": "180 kgf/m2"})
    model.element("IfcMember", "Sound arch", ujpest, (0, -7, 0))
    model.properties(
        model.element("IfcMember", "Overloaded arch", ujpest, (0, -2, 0)), {"TotalLoad": "300 kgf/m2"}
    )

    ring = model.along_x(solids.arc_profile(model, 4.0, 2.5, 0.5), 2.0)
    model.material("Brick masonry", model.element("IfcMember", "Brick arch", ring, (26, -5, 0), turn=90))

    weak_vault = _vault_row(model, "Vault with too little steel", bays=1, y=16.0)
    model.properties(weak_vault, _MARKET_HALL | {"SteelArea": "60 cm2"})

    sound = _sleeper_type(model, "Sound sleeper", _MAV_LOADS | _MAV_CAPACITIES)
    weak = _sleeper_type(
        model, "Weak sleeper", _MAV_LOADS | _MAV_CAPACITIES | {"CentreMomentCapacity": "6 kN*m"}
    )
    unknown = _sleeper_type(model, "Sleeper of unknown capacity", _MAV_LOADS)
    _track(model, [sound] * 16 + [weak] * 8 + [unknown] * 8, x=0.0, y=-13.0)
    return model


def _vault_row(model: Model, name: str, bays: int, y: float) -> Any:
    """Bays of the market hall, with shared edge beams, diaphragms and columns. Returns the shell's type."""
    length, half_width, rise, springing = 41.0, 5.9, 1.93, 8.0
    strip = solids.arc_profile(model, half_width, rise, 0.06, inset=0.1)
    shell = model.type("IfcSlab", name, model.along_x(strip, length), "ROOF")
    beam = model.type("IfcBeam", "Edge beam", model.box(length, 0.2, 2.4), "BEAM")
    gable = model.type("IfcWall", "Diaphragm", solids.gable(model, half_width - 0.1, rise - 0.06, 0.6, 0.25))
    column = model.type("IfcColumn", "Column", model.box(0.6, 0.6, springing - 1.95), "COLUMN")
    model.material("Reinforced concrete", shell, beam, gable, column, modulus=30e9)
    for bay in range(bays):
        middle = y + 2 * bay * half_width
        model.element("IfcSlab", f"Vault {bay + 1}", shell, (0, middle, springing))
        for x in (0.0, length - 0.25):
            model.element("IfcWall", "Diaphragm", gable, (x, middle, springing + 0.03))
    for edge in range(bays + 1):
        at = y + (2 * edge - 1) * half_width
        model.element("IfcBeam", f"Edge beam {edge + 1}", beam, (0, at, springing - 1.95))
        for x in (0.0, length - 0.6):
            model.element("IfcColumn", "Column", column, (x, at, 0))
    return shell


def _sleeper_type(model: Model, name: str, inputs: dict[str, Any]) -> Any:
    # The haunch makes the middle's harmonic mean inertia I1/2.92, which the paper calculates with.
    body = solids.waisted_sleeper(model, 2.42, 0.85, 0.015, 0.28, (10155e-8, 3421e-8))
    sleeper = model.type("IfcTrackElement", name, body, "SLEEPER")
    model.material("Prestressed concrete", sleeper, modulus=365000 * _KGF_PER_CM2)
    model.properties(sleeper, inputs)
    return sleeper


def _track(model: Model, sleepers: list[Any], x: float, y: float) -> None:
    spacing = 0.6
    for index, sleeper in enumerate(sleepers):
        at = (x + (index + 0.5) * spacing, y - 1.21, 0)
        model.element("IfcTrackElement", f"Sleeper {index + 1}", sleeper, at, turn=90)
    rail = model.type("IfcRail", "Rail", solids.rail(model, len(sleepers) * spacing), "RAIL")
    model.material("Rail steel", rail)
    for side, offset in (("Right", -0.76), ("Left", 0.76)):
        model.element("IfcRail", f"{side} rail", rail, (x, y + offset, 0.175))


BUILDERS: dict[str, Callable[[], Model]] = {
    "ujpest-roof.ifc": ujpest_roof,
    "market-hall.ifc": market_hall,
    "mav-track-panel.ifc": mav_track_panel,
    "failing-members.ifc": failing_members,
}

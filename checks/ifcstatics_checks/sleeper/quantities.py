"""The sleeper's rows of the quantity table."""

from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.method import Method
from ifcstatics_checks.quantities import COMMON, Quantity, Role
from ifcstatics_checks.virtual_work import DEFLECTION_QUANTITIES

GEOMETRY, INPUT, RESULT = Role.GEOMETRY, Role.INPUT, Role.RESULT

_GEOMETRY = (
    Quantity("Length", GEOMETRY, D.LENGTH, "Overall length L of the sleeper", 0.05, 50.0),
    Quantity("BaseWidth", GEOMETRY, D.SMALL_LENGTH, "Width v of the sole under the rail", 0.005, 5.0),
    Quantity("SeatHeight", GEOMETRY, D.SMALL_LENGTH, "Height of the section at the rail seat", 0.002, 2.0),
    Quantity("CentreHeight", GEOMETRY, D.SMALL_LENGTH, "Height of the section at mid-length", 0.002, 2.0),
    Quantity(
        "SeatInertia",
        GEOMETRY,
        D.INERTIA,
        "Second moment of area at the rail seat",
        1e-12,
        1.0,
        default_rule="of the rectangle BaseWidth × SeatHeight",
    ),
    Quantity(
        "CentreInertia",
        GEOMETRY,
        D.INERTIA,
        "Second moment of area at mid-length",
        1e-12,
        1.0,
        default_rule="of the rectangle BaseWidth × CentreHeight",
    ),
)

_LOADS = (
    Quantity("AxleLoad", INPUT, D.FORCE, "Static load of one axle, both wheels", 1.0, 5e6, default=225e3),
    Quantity(
        "RailSeatLoad",
        INPUT,
        D.FORCE,
        "Load S on one rail seat, with speed and uneven support in it; replaces AxleLoad",
        1.0,
        5e6,
        default_rule="AxleLoad/2 × 1.5 (speed) × 0.5 (share on one sleeper) × 1.35 (uneven support)",
    ),
    Quantity(
        "LoadImbalance",
        INPUT,
        D.FORCE,
        "In a curve, ΔS: the outer seat carries S + ΔS and the inner one S − ΔS; adds the curve cases",
        0.0,
        5e6,
    ),
    Quantity(
        "LateralLoad",
        INPUT,
        D.FORCE,
        "In a curve, the outward force H that the outer rail puts on one sleeper; adds the curve cases",
        0.0,
        5e6,
    ),
    Quantity(
        "LateralLoadHeight",
        INPUT,
        D.SMALL_LENGTH,
        "Height h of LateralLoad above the centroid of the seat section",
        0.0,
        2.0,
        default_rule="the top of a rail 172 mm high",
    ),
)

_TRACK = (
    Quantity(
        "RailCentres", INPUT, D.LENGTH, "Distance t between the rails' centres", 0.02, 20.0, default=1.5
    ),
    Quantity(
        "RailFootWidth",
        INPUT,
        D.SMALL_LENGTH,
        "Width of the rail's foot, for uic713",
        0.0,
        1.0,
        default=0.15,
        setting=True,
    ),
    Quantity(
        "TampedLength",
        INPUT,
        D.LENGTH,
        "Length b of tamped ballast under each end",
        0.005,
        25.0,
        default_rule="Length − RailCentres − 50 mm, the paper's proportions",
    ),
    Quantity(
        "BeddingModulus",
        INPUT,
        D.BEDDING,
        "Ballast pressure per settlement, C",
        1e5,
        1e10,
        default=15 * 9.80665e6,
    ),
    Quantity(
        "Concentration",
        INPUT,
        D.NUMBER,
        "Pressure at the middle of a tamped length over the mean pressure, ρ",
        1.0,
        1.875,
        default=1.7,
        setting=True,
    ),
    Quantity(
        "PlateTestLoad",
        INPUT,
        D.FORCE,
        "Plate test of the ballast's rotation ψ: weight G on a rigid plate of TampedLength × BaseWidth",
        1e-3,
        5e6,
    ),
    Quantity(
        "PlateTestOffset",
        INPUT,
        D.SMALL_LENGTH,
        "Plate test: how far PlateTestLoad is moved off centre, along the plate",
        1e-4,
        5.0,
    ),
    Quantity(
        "PlateTestSettlement",
        INPUT,
        D.SMALL_LENGTH,
        "Plate test: how much further PlateTestLoad sinks once it is moved",
        1e-9,
        0.5,
    ),
)

_RIDING = (
    Quantity(
        "RidingFactor",
        INPUT,
        D.NUMBER,
        "Share δ of each rail load that a hump under the middle carries",
        0.0,
        0.9,
        default=0.2,
    ),
    Quantity(
        "RidingSpacing",
        INPUT,
        D.LENGTH,
        "Distance a between the hump's two forces",
        0.0,
        20.0,
        default_rule="a third of the untamped length",
        setting=True,
    ),
    Quantity(
        "RidingRefinement",
        INPUT,
        D.FLAG,
        "Add the hump's own stiffness Δm on straight track; it lowers the centre moment a little",
        default=False,
        setting=True,
    ),
    Quantity(
        "CurveRidingForce",
        INPUT,
        D.FORCE,
        "In a curve, the force R on the hump",
        0.0,
        5e6,
        default_rule="0.22 × RailSeatLoad",
    ),
    Quantity(
        "CurveRidingOffset",
        INPUT,
        D.SMALL_LENGTH,
        "In a curve, the distance z of the hump from the centre towards the outer rail",
        -10.0,
        10.0,
        default_rule="50 mm, at most a quarter of the untamped length",
        setting=True,
    ),
)

_VERDICT = (
    Quantity(
        "SleeperMethod",
        INPUT,
        D.CHOICE,
        "Which method decides: the paper's bell-shaped pressure, a beam on springs, one of two standards, "
        "or the worst of the four; all are shown side by side",
        choices=("bell", "winkler", "uic713", "as1085", "envelope"),
        default="bell",
        setting=True,
    ),
    Quantity(
        "UseRoundedPeak",
        INPUT,
        D.FLAG,
        "Judge the seat by SeatMomentRounded instead of the theoretical peak",
        default=False,
        setting=True,
    ),
    Quantity("SeatMomentCapacity", INPUT, D.MOMENT, "Allowable sagging moment at the rail seat", 1e-3, 1e7),
    Quantity(
        "CentreMomentCapacity",
        INPUT,
        D.MOMENT,
        "Allowable hogging moment at the centre, in magnitude",
        1e-3,
        1e7,
    ),
    Quantity(
        "SeatHoggingCapacity",
        INPUT,
        D.MOMENT,
        "Allowable hogging moment at the rail seat, in magnitude",
        1e-3,
        1e7,
    ),
    Quantity("CentreSaggingCapacity", INPUT, D.MOMENT, "Allowable sagging moment at the centre", 1e-3, 1e7),
    Quantity("PrestressForce", INPUT, D.FORCE, "Prestress of a concrete sleeper after all losses", 0.0, 1e7),
    Quantity("PrestressHeight", INPUT, D.SMALL_LENGTH, "Height of PrestressForce above the sole", 0.0, 2.0),
    Quantity(
        "FlexuralTensileStrength",
        INPUT,
        D.STRESS,
        "Tensile stress allowed at a face of prestressed concrete",
        0.0,
        5e7,
        default_rule="fctk,0.05 of ConcreteStrength, where that is given",
    ),
    Quantity(
        "BendingStrength",
        INPUT,
        D.STRESS,
        "Allowable bending stress of timber or composite, checked along the whole sleeper",
        1e4,
        2e9,
    ),
    Quantity("AllowableBallastPressure", INPUT, D.STRESS, "Allowable pressure under the sole", 1e2, 1e8),
)

_RESULTS = (
    Quantity("SeatMoment", RESULT, D.MOMENT, "Largest theoretical peak of the sagging moment at a rail seat"),
    Quantity(
        "SeatMomentRounded",
        RESULT,
        D.MOMENT,
        "SeatMoment as the baseplate rounds it: the larger moment 60 mm either side of the peak",
    ),
    Quantity(
        "CentreMoment",
        RESULT,
        D.MOMENT,
        "Most hogging moment between the rails, negative; positive where the middle only sags",
    ),
    Quantity("SeatHoggingMoment", RESULT, D.MOMENT, "Hogging moment at a rail seat, negative or zero"),
    Quantity("CentreSaggingMoment", RESULT, D.MOMENT, "Sagging moment at the centre, positive or zero"),
    Quantity("MaxShear", RESULT, D.FORCE, "Largest shear force, in magnitude"),
    Quantity("BallastPressure", RESULT, D.STRESS, "Largest pressure under the sole"),
    Quantity("BendingStress", RESULT, D.STRESS, "Largest stress from bending alone, at any station"),
    Quantity("SeatCrackingMoment", RESULT, D.MOMENT, "Sagging moment that cracks the prestressed seat"),
    Quantity("CentreCrackingMoment", RESULT, D.MOMENT, "Hogging moment that cracks the prestressed centre"),
)

METHOD = Method(
    "sleeper",
    "A vasúti keresztalj sztatikai vizsgálata a fellovaglás figyelembevételével (1963)",
    (*_GEOMETRY, *COMMON, *_LOADS, *_TRACK, *_RIDING, *_VERDICT, *_RESULTS, *DEFLECTION_QUANTITIES),
    "ifcstatics_checks.sleeper.check",
)

"""The vault's rows of the quantity table."""

from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.method import Method
from ifcstatics_checks.quantities import COMMON, Quantity, Role, required_safety_factor
from ifcstatics_checks.shell.quantities import SHELL_QUANTITIES
from ifcstatics_checks.virtual_work import DEFLECTION_QUANTITIES

GEOMETRY, INPUT = Role.GEOMETRY, Role.INPUT

_GEOMETRY = (
    Quantity("Length", GEOMETRY, D.LENGTH, "Span l between the end diaphragms", 0.05, 1000.0),
    Quantity(
        "Width",
        GEOMETRY,
        D.LENGTH,
        "Width 2b between the edge beams' centre lines, else between the free edges",
        0.002,
        200.0,
    ),
    Quantity(
        "Rise", GEOMETRY, D.LENGTH, "Rise f of the mid-surface, from its edges to the crown", 0.001, 500.0
    ),
    Quantity("Thickness", GEOMETRY, D.SMALL_LENGTH, "Thickness δ of the shell", 1e-4, 20.0),
    Quantity(
        "Profile",
        GEOMETRY,
        D.CHOICE,
        "Form of the cross-section",
        choices=("parabola", "circle"),
        default="parabola",
    ),
    Quantity(
        "EdgeBeamDepth",
        GEOMETRY,
        D.LENGTH,
        "Whole depth of an edge beam; 0 for none",
        0.0,
        50.0,
        default_rule="no beam; in a calc file with a SteelDepth, 4/3 of that",
    ),
    Quantity(
        "EdgeBeamWidth",
        GEOMETRY,
        D.SMALL_LENGTH,
        "Whole width of an edge beam, even of one that two vaults share",
        0.0,
        20.0,
        default_rule="no beam; in a calc file with a SteelDepth, 200 mm",
    ),
)

_LOADS = (
    Quantity(
        "Arrangement",
        INPUT,
        D.CHOICE,
        "How the long edges are held: by neighbours (interior), by edge beams that hang (single) "
        "or stand (single-upstand), by walls that take no thrust, or by a neighbour on one side (end)",
        choices=("interior", "single", "single-upstand", "on-walls", "end"),
        default="single",
        default_rule="single, or single-upstand where the edge beams stand up",
    ),
    Quantity(
        "SuperimposedLoad",
        INPUT,
        D.AREA_LOAD,
        "Permanent load per plan area, besides self-weight",
        0.0,
        1e7,
        default=500.0,
    ),
    Quantity("SnowLoad", INPUT, D.AREA_LOAD, "Snow per plan area", 0.0, 1e6, default=1000.0),
    Quantity(
        "CrownLoad",
        INPUT,
        D.AREA_LOAD,
        "Whole load p0 per plan area at the crown; replaces self-weight, SuperimposedLoad and SnowLoad",
        0.1,
        1e8,
        default_rule="self-weight + SuperimposedLoad + SnowLoad",
    ),
    Quantity(
        "EdgeLoadIncrease",
        INPUT,
        D.AREA_LOAD,
        "Increase p1 of the load per plan area from crown to edge",
        0.0,
        1e8,
        default_rule="that of the sloping shell's own weight",
    ),
    Quantity(
        "EdgeBeamLoad",
        INPUT,
        D.LINE_FORCE,
        "Load G that this vault carries along each edge, with the beam's weight; for a beam that two vaults "
        "share, give half of its load",
        0.0,
        1e8,
        default_rule="the beam's own weight, halved where two vaults share it",
    ),
)

_STRENGTH = (
    Quantity(
        "SteelArea",
        INPUT,
        D.AREA,
        "Main tension steel Fv on one side; for a beam that two vaults share, give half of its steel",
        1e-8,
        10.0,
    ),
    Quantity(
        "SteelDepth",
        INPUT,
        D.LENGTH,
        "Depth h of the main steel's centroid below the springing; not used on walls or with standing beams",
        0.0,
        50.0,
        default_rule="0 without hanging edge beams",
    ),
    Quantity(
        "ModularRatio",
        INPUT,
        D.NUMBER,
        "Ratio n of the steel's modulus to the concrete's in the cracked section",
        1.0,
        200.0,
        default=15.0,
    ),
    Quantity(
        "AllowableSteelStress", INPUT, D.STRESS, "Allowable tensile stress of all reinforcement", 1e6, 3e9
    ),
    Quantity(
        "AllowableConcreteStress",
        INPUT,
        D.STRESS,
        "Allowable compressive stress of concrete",
        1e5,
        3e8,
        default_rule="0.45 of ConcreteStrength, where that is given",
    ),
    Quantity(
        "TransverseSteelArea",
        INPUT,
        D.AREA_PER_LENGTH,
        "Steel across the shell, per length of vault, that resists a transverse moment of either sign",
        1e-8,
        1.0,
    ),
    Quantity(
        "TransverseSteelDepth",
        INPUT,
        D.SMALL_LENGTH,
        "Depth of TransverseSteelArea from the compressed face, for a moment of either sign",
        1e-5,
        20.0,
        default_rule="half of Thickness: one layer in the middle",
        setting=True,
    ),
    Quantity(
        "DiagonalSteelArea",
        INPUT,
        D.AREA_PER_LENGTH,
        "Steel at 45° near the ends, per width across the bars",
        1e-8,
        1.0,
    ),
    required_safety_factor(2.0),
)

_RESULTS = tuple(
    Quantity(name, Role.RESULT, dimension, meaning)
    for name, dimension, meaning in (
        ("CompressedHalfWidth", D.LENGTH, "Half-width s of the top that is compressed along the vault"),
        ("TieForce", D.FORCE, "Tension H in the main steel of both sides, at mid-span"),
        ("SteelStress", D.STRESS, "Stress in the main steel; for an end vault, on the worse side"),
        ("ConcreteStress", D.STRESS, "Compressive stress of the shell, uniform over the compressed top"),
        (
            "RequiredSteelArea",
            D.AREA,
            "Main steel that one side needs at AllowableSteelStress, with this calculation's lever arm",
        ),
        ("RequiredTransverseSteel", D.AREA_PER_LENGTH, "TransverseSteelArea that the shell needs"),
        ("RequiredDiagonalSteel", D.AREA_PER_LENGTH, "DiagonalSteelArea that the shell needs"),
        ("NxMax", D.LINE_FORCE, "Longitudinal compression nx at mid-span, in magnitude"),
        ("NxyMax", D.LINE_FORCE, "Membrane shear nxy at the diaphragms, in magnitude"),
        ("NyMax", D.LINE_FORCE, "Largest transverse membrane force ny, in magnitude"),
        ("MyCrown", D.LINE_MOMENT, "Transverse moment m0 at the crown, sagging positive"),
        ("MyField", D.LINE_MOMENT, "Transverse moment mg at 0.3b from the edge, sagging positive"),
        ("MyEdge", D.LINE_MOMENT, "Transverse moment mb at the edge, sagging positive"),
        ("MxClamped", D.LINE_MOMENT, "Longitudinal moment at a diaphragm that clamps the shell"),
        ("MxHinged", D.LINE_MOMENT, "Longitudinal moment near a diaphragm to which the shell is hinged"),
        ("MxHingedDistance", D.LENGTH, "Distance of MxHinged from the diaphragm"),
        ("WallLoad", D.LINE_FORCE, "Load on each wall from the shell's edge"),
        ("CriticalStress", D.STRESS, "Longitudinal stress at which the shell buckles"),
        ("Slenderness", D.NUMBER, "Slenderness of a column with the same critical stress"),
        ("SafetyFactor", D.NUMBER, "CriticalStress over the longitudinal stress"),
        ("StrainEnergyNx", D.ENERGY, "Strain energy Lnx of the longitudinal forces"),
        ("StrainEnergyMy", D.ENERGY, "Strain energy Lmy of transverse bending"),
        ("StrainEnergyNxy", D.ENERGY, "Strain energy Lnxy of shear, which the method neglects"),
        ("BalancedSteelDepth", D.LENGTH, "Design aid: the SteelDepth at which transverse bending is least"),
        ("BalancedHalfWidth", D.LENGTH, "Design aid: CompressedHalfWidth at BalancedSteelDepth"),
    )
)

METHOD = Method(
    "vault",
    "E. Dulácska, Hosszú vasbeton dongahéjak számítása (long reinforced-concrete barrel vaults)",
    (*_GEOMETRY, *COMMON, *_LOADS, *_STRENGTH, *_RESULTS, *DEFLECTION_QUANTITIES, *SHELL_QUANTITIES),
    "ifcstatics_checks.vault.check",
)

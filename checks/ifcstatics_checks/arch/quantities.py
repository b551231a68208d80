"""The quantities of an arch."""

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.method import Method
from ifcstatics_checks.quantities import COMMON, Quantity, Role, required_safety_factor
from ifcstatics_checks.shell.quantities import SHELL_QUANTITIES
from ifcstatics_checks.strength import STRENGTH_QUANTITIES
from ifcstatics_checks.virtual_work import DEFLECTION_QUANTITIES

DEFAULT_SNOW_LOAD = 1000.0

_LENGTH, _SMALL, _LOAD = Dimension.LENGTH, Dimension.SMALL_LENGTH, Dimension.AREA_LOAD

_GEOMETRY = (
    Quantity("Span", Role.GEOMETRY, _LENGTH, "Span L between the springings' centroids", 0.05, 1000.0),
    Quantity(
        "Rise", Role.GEOMETRY, _LENGTH, "Rise f of the centroid axis above the springings", 0.001, 500.0
    ),
    Quantity("Width", Role.GEOMETRY, _LENGTH, "Width 2b of the section at the crown", 0.002, 200.0),
    Quantity(
        "Thickness", Role.GEOMETRY, _SMALL, "Thickness h of a shell, or depth of a solid rib", 1e-4, 20.0
    ),
    Quantity(
        "CrownDepth",
        Role.GEOMETRY,
        _LENGTH,
        "Depth d of the cross-section at the crown, from the middle of its mid-line to the edges",
        0.0,
        50.0,
    ),
    Quantity(
        "SpringingDepth",
        Role.GEOMETRY,
        _LENGTH,
        "Depth d of the cross-section at the springings; towards CrownDepth it varies as a parabola",
        0.0,
        50.0,
        default_rule="CrownDepth",
    ),
    Quantity(
        "Section",
        Role.GEOMETRY,
        Dimension.CHOICE,
        "Form of the cross-section; `solid` is a rectangle of Width by Thickness",
        choices=("parabola", "cosine", "vee", "wing", "solid"),
        default="parabola",
    ),
    Quantity(
        "Edges",
        Role.GEOMETRY,
        Dimension.CHOICE,
        "Whether the edges of the section lie above its middle or below",
        choices=("up", "down"),
        default="up",
    ),
    Quantity(
        "Axis",
        Role.GEOMETRY,
        Dimension.CHOICE,
        "Form of the centroid axis; in a model the measured axis is used unless this is given",
        choices=("parabola", "circle"),
        default="parabola",
        setting=True,
    ),
)

_INPUTS = (
    Quantity(
        "Supports",
        Role.INPUT,
        Dimension.CHOICE,
        "Hinges of the arch; the springings do not move",
        choices=("two-hinged", "fixed", "three-hinged"),
        default="two-hinged",
    ),
    Quantity(
        "SuperimposedLoad",
        Role.INPUT,
        _LOAD,
        "Permanent load per plan area, besides self-weight",
        0.0,
        1e7,
        default=500.0,
    ),
    Quantity(
        "SnowLoad",
        Role.INPUT,
        _LOAD,
        "Snow per plan area, on the whole span or on half; with TotalLoad, the part of it that is snow",
        0.0,
        1e6,
        default=DEFAULT_SNOW_LOAD,
    ),
    Quantity(
        "TotalLoad",
        Role.INPUT,
        _LOAD,
        "Load per plan area with self-weight and snow in it; replaces their sum",
        0.1,
        1e8,
    ),
    Quantity(
        "LoadedWidth",
        Role.INPUT,
        _LENGTH,
        "Width of the strip of roof that the arch carries, such as the spacing of ribs",
        0.002,
        200.0,
        default_rule="the arch's own width",
        setting=True,
    ),
    Quantity(
        "EdgesRestrained",
        Role.INPUT,
        Dimension.FLAG,
        "Whether neighbours hold both edges, so that a shell cannot flatten nor a rib's top move sideways",
        default=False,
        setting=True,
    ),
    required_safety_factor(3.0),
    *STRENGTH_QUANTITIES,
    Quantity(
        "BucklingLength",
        Role.INPUT,
        _LENGTH,
        "Buckling length L0 for the hand formula, which is shown for comparison only",
        0.005,
        2000.0,
    ),
    Quantity(
        "AverageInertia",
        Role.INPUT,
        Dimension.INERTIA,
        "Average effective J for the hand formula, with BucklingLength",
        1e-18,
        1e5,
    ),
)

_RESULTS = tuple(
    Quantity(name, Role.RESULT, dimension, meaning)
    for name, dimension, meaning in (
        ("Thrust", Dimension.FORCE, "Horizontal thrust H under the whole load"),
        ("HKrit", Dimension.FORCE, "Horizontal thrust at in-plane buckling"),
        ("SafetyFactor", Dimension.NUMBER, "Factor against in-plane buckling, HKrit over Thrust"),
        ("Gamma1", Dimension.NUMBER, "Part γ1 of the crown's bending stiffness that flattening leaves"),
        ("Gamma1Approximate", Dimension.NUMBER, "γ1 at the crown by Kollár's approximation, for comparison"),
        ("EffectiveInertia", Dimension.INERTIA, "Effective second moment of area J at the crown"),
        ("HKritByHand", Dimension.FORCE, "π²EJ/L0² from AverageInertia and BucklingLength, for comparison"),
        ("LimitMoment", Dimension.MOMENT, "Moment at which the crown section flattens and gives way"),
        ("MaxMoment", Dimension.MOMENT, "Largest amplified moment, with snow on the whole span or on half"),
        (
            "ThrustLineOffset",
            _SMALL,
            "Largest distance of the thrust line from the axis under the whole load",
        ),
        ("SpringingStress", Dimension.STRESS, "Axial stress at the springing"),
        ("MaxCompression", Dimension.STRESS, "Largest compressive stress, bending included, uncracked"),
        ("MaxTension", Dimension.STRESS, "Largest tensile stress, bending included, uncracked"),
    )
)

METHOD = Method(
    "arch",
    "L. Kollár, Központosan nyomott héj-ívek stabilitása (stability of centrally compressed shell arches)",
    (*_GEOMETRY, *COMMON, *_INPUTS, *_RESULTS, *DEFLECTION_QUANTITIES, *SHELL_QUANTITIES),
    "ifcstatics_checks.arch.check",
)

"""The quantities of a shallow shell panel."""

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.method import Method
from ifcstatics_checks.quantities import COMMON, Quantity, Role, required_safety_factor
from ifcstatics_checks.strength import STRENGTH_QUANTITIES

PAPER = (
    "Héjszerkezetek kritikus terhének kísérleti meghatározása, 1965 "
    "(experimental determination of the critical load of shells)"
)

IMPERFECTION_FACTOR = Quantity(
    "ImperfectionFactor",
    Role.INPUT,
    Dimension.NUMBER,
    "Part of the upper critical load that a real shell reaches; the default is Dulácska's 0.16/0.58",
    0.01,
    1.0,
    default=0.16 / 0.58,
    setting=True,
)

_LENGTH, _FREQUENCY = Dimension.LENGTH, Dimension.FREQUENCY
_RADIUS = "Radius of curvature along {}; opposite signs make a saddle; left out or 0, it is straight"
_SIDE = "Distance along {} between simply supported edges; without it the panel is endless that way"
_FORCE = "Membrane force along {}, negative in compression; left out, it is 0"

METHOD = Method(
    "shell-panel",
    PAPER,
    (
        *(Quantity(f"Radius{axis}", Role.GEOMETRY, _LENGTH, _RADIUS.format(axis.lower())) for axis in "XY"),
        Quantity("Thickness", Role.GEOMETRY, Dimension.SMALL_LENGTH, "Thickness t of the shell", 1e-5, 20.0),
        *(
            Quantity(f"Length{axis}", Role.GEOMETRY, _LENGTH, _SIDE.format(axis.lower()), 0.001, 1e4)
            for axis in "XY"
        ),
        *COMMON,
        *(
            Quantity(f"N{axis}", Role.INPUT, Dimension.LINE_FORCE, _FORCE.format(axis), -1e10, 1e10)
            for axis in "xy"
        ),
        IMPERFECTION_FACTOR,
        required_safety_factor(2.0),
        *STRENGTH_QUANTITIES,
        *(
            Quantity(name, Role.RESULT, dimension, meaning)
            for name, dimension, meaning in (
                ("CriticalLoadFactor", Dimension.NUMBER, "Factor on Nx and Ny at the upper critical load"),
                ("ReducedLoadFactor", Dimension.NUMBER, "CriticalLoadFactor reduced for imperfection"),
                ("HalfWaveLength", _LENGTH, "Half-wave of the buckles, π/√(a² + b²)"),
                ("BucklingWaveFrequency", _FREQUENCY, "Frequency of the unloaded panel in its buckling wave"),
                ("NaturalFrequency", _FREQUENCY, "Lowest frequency of the unloaded panel; needs a length"),
                ("LoadedFrequency", _FREQUENCY, "Lowest frequency under Nx and Ny; needs a length"),
            )
        ),
    ),
    "ifcstatics_checks.panel.check",
)

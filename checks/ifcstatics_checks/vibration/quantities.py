"""The quantities of a vibration test."""

from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.method import Method
from ifcstatics_checks.panel.quantities import IMPERFECTION_FACTOR, PAPER
from ifcstatics_checks.quantities import Quantity, Role, required_safety_factor

_LOAD, _FREQUENCY = Dimension.AREA_LOAD, Dimension.FREQUENCY

METHOD = Method(
    "vibration-test",
    PAPER,
    (
        Quantity(
            "TestLoad1",
            Role.INPUT,
            _LOAD,
            "Load q1 per area at the first reading, with self-weight",
            0.0,
            1e9,
        ),
        Quantity("TestFrequency1", Role.INPUT, _FREQUENCY, "Lowest frequency n1 under TestLoad1", 1e-3, 1e6),
        Quantity(
            "TestLoad2",
            Role.INPUT,
            _LOAD,
            "Load q2 per area at the second reading, with self-weight",
            0.0,
            1e9,
        ),
        Quantity("TestFrequency2", Role.INPUT, _FREQUENCY, "Lowest frequency n2 under TestLoad2", 1e-3, 1e6),
        Quantity(
            "TestLoadVibrates",
            Role.INPUT,
            Dimension.FLAG,
            "True where the test load moves with the shell (ballast), false where it does not (air pressure)",
        ),
        Quantity(
            "TotalLoad",
            Role.INPUT,
            _LOAD,
            "Service load to compare with, per area as the test loads, with self-weight and snow in it",
            0.1,
            1e8,
            default_rule="the heavier test load, where RequiredSafetyFactor is given",
        ),
        IMPERFECTION_FACTOR,
        required_safety_factor(2.0),
        Quantity("MeasuredCriticalLoad", Role.RESULT, _LOAD, "Upper critical load that the readings imply"),
        Quantity(
            "MeasuredCriticalLoadLow",
            Role.RESULT,
            _LOAD,
            "MeasuredCriticalLoad if one frequency was read 1% off, on the unsafe side",
        ),
        Quantity(
            "FrequencySensitivity",
            Role.RESULT,
            Dimension.NUMBER,
            "Per cent by which MeasuredCriticalLoad moves for 1% on one frequency",
        ),
    ),
    "ifcstatics_checks.vibration.check",
)

"""The registry of kinds. Together their methods' quantities are the quantity table."""

from ifcstatics.kinds import arch, sleeper, vault
from ifcstatics.kinds.kind import Kind
from ifcstatics_checks.panel.quantities import METHOD as PANEL
from ifcstatics_checks.pulse.quantities import METHOD as PULSE
from ifcstatics_checks.vibration.quantities import METHOD as VIBRATION

KINDS = {
    kind.name: kind
    for kind in (
        arch.KIND,
        vault.KIND,
        sleeper.KIND,
        Kind(PANEL, headline=("CriticalLoadFactor",)),
        Kind(
            VIBRATION,
            triggers=frozenset({"TestLoad1", "TestFrequency1", "TestLoad2", "TestFrequency2"}),
            headline=("MeasuredCriticalLoad",),
        ),
        Kind(
            PULSE,
            triggers=frozenset({"PulseDistance", "PulsePeakTime"}),
            headline=("ThermalDiffusivity", "ThermalConductivity"),
        ),
    )
}
EXTRACTORS = {name: kind.extractor for name, kind in KINDS.items() if kind.extractor}

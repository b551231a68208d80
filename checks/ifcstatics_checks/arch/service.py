"""The working and the checks for stress and deflection."""

from ifcstatics_checks.arch.analysis import Analysis, Fibre
from ifcstatics_checks.arch.remedy import remedy
from ifcstatics_checks.arch.stations import crown_index, shear_centres
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.strength import record_without_strength, stronger_material
from ifcstatics_checks.virtual_work import record_deflection
from ifcstatics_checks.worksheet import Worksheet

# The tensile strength of a weak structural concrete.
_CRACKING_STRESS = 2e6
_CHECK = ("arch-stress", "Stress at the springing and along the arch")
_STRESS, _FORCE, _LENGTH = Dimension.STRESS, Dimension.FORCE, Dimension.LENGTH


def check_stress(sheet: Worksheet, analysis: Analysis, allowable: float | None) -> None:
    reaction, slope, area = analysis.springing
    axial = sheet.step(
        "Axial stress at the springing",
        "σN",
        "({H}·cos {φ} + {V}·sin {φ})/{A}",
        (analysis.springing_stress, _STRESS),
        "statics",
        H=(analysis.classical.thrust, _FORCE),
        V=(reaction, _FORCE),
        φ=(slope, Dimension.ANGLE),
        A=(area, Dimension.AREA),
    )
    sheet.result("SpringingStress", axial)
    _record_peak_stresses(sheet, analysis)

    demand = analysis.governing_stress(analysis.service)
    if allowable is None:
        record_without_strength(sheet, *_CHECK, demand)
        return
    fix = remedy(analysis, lambda trial: trial.governing_stress(trial.service) / allowable)
    sheet.compare(*_CHECK, demand, allowable, _STRESS, f"{fix}; or {stronger_material(demand)}")


def _record_peak_stresses(sheet: Worksheet, analysis: Analysis) -> None:
    source = "uncracked section; z from Kollár, eq. 7" if analysis.crown.shell else "uncracked section"

    def record(name: str, kind: str, symbol: str, formula: str, fibre: Fibre, value: float) -> None:
        terms = {
            "N": (fibre.normal, _FORCE),
            "A": (fibre.area, Dimension.AREA),
            "M": (fibre.moment, Dimension.MOMENT),
            "z": (fibre.lever, Dimension.SMALL_LENGTH),
            "J": (fibre.inertia, Dimension.INERTIA),
        }
        if "σN" in formula:
            terms["σN"] = (analysis.springing_stress, _STRESS)
        title = f"Largest {kind}, from the amplified moment at x = {_LENGTH.show(fibre.x)}"
        sheet.result(name, sheet.step(title, symbol, formula, (value, _STRESS), source, **terms))

    pressed, pulled = analysis.extreme_fibres(analysis.service)
    compression, tension = analysis.peak_stresses(analysis.service)
    record("MaxCompression", "compression", "σc", "max({N}/{A} + {M}·{z}/{J}, {σN})", pressed, compression)
    record("MaxTension", "tension", "σt", "max({M}·{z}/{J} − {N}/{A}, 0)", pulled, tension)

    if analysis.case.material.family == "concrete" and tension > 0:
        sheet.not_checked.append(
            f"Reinforcement: bending leaves {_STRESS.show(tension)} of tension in the uncracked concrete."
        )
        if tension > _CRACKING_STRESS:
            sheet.notes.append(
                f"A tension of {_STRESS.show(tension)} may crack the concrete, which lowers HKrit and raises "
                "the compression. Design the reinforcement for it, and give ElasticModulus as cracked."
            )


def check_deflection(sheet: Worksheet, analysis: Analysis) -> None:
    shape, limit = analysis.case.shape, sheet.optional("DeflectionLimit")
    shares, x = analysis.largest_deflection(analysis.service)
    record_deflection(
        sheet,
        shares,
        f"at x = {_LENGTH.show(x)}, the largest, with amplified bending",
        shear_factor=analysis.crown.shear_factor,
        shear_centre=shear_centres(shape, [crown_index(shape)])[0],
        remedy=remedy(analysis, lambda trial: trial.deflection(trial.service) / limit) if limit else "",
    )

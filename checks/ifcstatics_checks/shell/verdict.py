"""The finite-element check of an arch or vault, written on its worksheet."""

from dataclasses import dataclass

import numpy as np

from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.calculation import Status
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.shell import vault_report
from ifcstatics_checks.shell.analysis import KNOCKDOWN, Analysis, Solution, analyse
from ifcstatics_checks.shell.remedy import remedy
from ifcstatics_checks.shell.solver import AnalysisError
from ifcstatics_checks.vault.shape import VaultCase
from ifcstatics_checks.worksheet import Worksheet

_NUMBER = Dimension.NUMBER
_SHELL_SOURCE = "MITC16 shell elements (Bucalem and Bathe)"
_RIB_SOURCE = "curved rod elements with warping"
_KNOCKDOWN_SOURCE = "Dulácska, eq. 70"
_END_PLATES = (
    "The finite-element analysis takes each end of the arch, and each side of a crown hinge, as a rigid "
    "plate, and the ends as held against twisting and against turning sideways."
)


@dataclass(frozen=True)
class _Subject:
    check_id: str
    title: str
    unseen: str
    """What goes unchecked without the analysis."""


_ARCH = _Subject(
    "arch-shell-buckling", "Buckling by finite elements", "Torsional, lateral and local buckling"
)
_VAULT = _Subject(
    "vault-shell-buckling",
    "Buckling by finite elements",
    "Buckling in shear, of the edges and of the edge beams, and the elastic forces",
)


def check_arch(sheet: Worksheet, case: ArchCase) -> None:
    analysis = _run(sheet, case, _ARCH)
    if analysis is None:
        # Unlike a vault's, an arch's closed form sees one mode only, and must never pass it alone.
        if not sheet.flag("ShellAnalysis") and all(c.status is not Status.OUT_OF_RANGE for c in sheet.checks):
            message = "HKrit alone cannot pass an arch, as it may twist first; set ShellAnalysis to true"
            sheet.incomplete(_ARCH.check_id, _ARCH.title, message)
        return
    fine, rib = analysis.fine, case.shape.midlines is None
    source = _RIB_SOURCE if rib else _SHELL_SOURCE
    _record_factor(sheet, fine, source)
    _record_thrust(sheet, fine, source)
    _record_arch_reduction(sheet, fine, rib)
    _conclude(sheet, case, analysis, _ARCH, source)
    sheet.not_checked.append("Finite-element buckling under snow on part of the span or width.")
    sheet.notes.append(_rib_supports(case, fine) if rib else _END_PLATES)
    if rib and np.isfinite(fine.walls):
        sheet.not_checked.append("Distortion of the rib's section; its walls are only screened for buckling.")
    if not rib and case.loaded_width > 1.1 * np.ptp(fine.picture.points[:, 1]):
        sheet.not_checked.append(
            "How load from beside the arch enters its edges; the finite elements spread it over the shell."
        )


def _rib_supports(case: ArchCase, fine: Solution) -> str:
    bracing = "held sideways along its top" if case.edges_restrained else "unbraced between its springings"
    note = (
        f"The finite-element analysis takes the rib as {bracing}, and its ends as held against twisting "
        "and against turning sideways."
    )
    if fine.unclamped is not None and fine.unclamped < 0.95 * fine.factor:
        note += f" On bearings that let it turn sideways, the buckling factor falls to {fine.unclamped:.3g}."
    return note


def check_vault(sheet: Worksheet, case: VaultCase) -> None:
    """Call it after the closed forms, whose results it shows beside its own."""
    analysis = _run(sheet, case, _VAULT)
    if analysis is None:
        return
    _record_factor(sheet, analysis.fine, _SHELL_SOURCE)
    _record_reduced(sheet, analysis.fine, "0.16/0.58·{λ}", λ=analysis.fine.factor)
    _conclude(sheet, case, analysis, _VAULT, _SHELL_SOURCE)
    vault_report.record(sheet, case, analysis.fine)


def _run(sheet: Worksheet, case: ArchCase | VaultCase, subject: _Subject) -> Analysis | None:
    """The analysis, or None after saying on the sheet why there is none."""
    if not sheet.flag("ShellAnalysis"):
        sheet.notes.append(
            f"ShellAnalysis is off. NOT CHECKED: {subject.unseen.lower()}. Such buckling can come at less "
            "than half the load that the closed forms allow."
        )
    elif case.material.family == "masonry":
        sheet.out_of_range(subject.check_id, subject.title, "an elastic analysis says nothing of masonry")
    elif not case.shape.faithful:
        reason = "the measured shape leaves out part of the body's form, so no model of it was built"
        sheet.out_of_range(subject.check_id, subject.title, reason)
    else:
        try:
            with np.errstate(divide="raise", invalid="raise", over="raise"):
                return analyse(case)
        except (AnalysisError, ArithmeticError, MemoryError, np.linalg.LinAlgError) as error:
            message = f"the finite-element analysis has no result: {str(error) or 'memory ran out'}"
            sheet.incomplete(subject.check_id, subject.title, message)
    sheet.not_checked.append(f"{subject.unseen}, as there is no finite-element analysis.")
    return None


def _steady(value: float) -> float:
    """To five digits; further ones depend on the order in which a machine adds."""
    return float(f"{value:.5g}")


def _record(sheet: Worksheet, name: str, value: float) -> tuple[float, Dimension]:
    sheet.result(name, _steady(value))
    return _steady(value), sheet.quantities[name].dimension


def _record_factor(sheet: Worksheet, fine: Solution, source: str) -> None:
    sheet.result("ShellBucklingMode", fine.mode)
    sheet.mode_shape = fine.picture
    sheet.step(
        f"Linear buckling factor; the mode is {fine.mode}",
        "λ",
        f"lowest λ of (K + λ·KG)·φ = 0 on {fine.elements} elements, with KG from the applied load",
        _record(sheet, "ShellBucklingFactor", fine.factor),
        source,
    )


def _record_thrust(sheet: Worksheet, fine: Solution, source: str) -> None:
    assert fine.thrust is not None
    thrust = _record(sheet, "ShellBucklingThrust", fine.factor * fine.thrust)
    terms = {"λ": (_steady(fine.factor), _NUMBER), "Hfe": (_steady(fine.thrust), Dimension.FORCE)}
    sheet.step(
        "Thrust at buckling, from the model's reaction Hfe", "Hλ", "{λ}·{Hfe}", thrust, source, **terms
    )


def _record_reduced(sheet: Worksheet, fine: Solution, formula: str, why: str = "", **terms: float) -> None:
    sheet.step(
        f"Buckling factor reduced for imperfection{why}",
        "λred",
        formula,
        _record(sheet, "ShellReducedFactor", fine.reduced),
        _KNOCKDOWN_SOURCE,
        **{name: (_steady(value), _NUMBER) for name, value in terms.items()},
    )


def _record_arch_reduction(sheet: Worksheet, fine: Solution, rib: bool) -> None:
    if fine.local is None:
        why = "a rod has no local mode" if rib else f"no local mode lies below {1 / KNOCKDOWN:.3f}·λ"
        _record_reduced(sheet, fine, "{λ}", f": none, as {why}", λ=fine.factor)
        return
    sheet.step(
        "Linear factor of the lowest local mode",
        "λloc",
        "lowest λ whose mode mostly distorts the cross-sections, or has half-waves shorter than their girth",
        _record(sheet, "ShellLocalFactor", fine.local),
        _SHELL_SOURCE,
    )
    _record_reduced(sheet, fine, "min({λ}, 0.16/0.58·{λloc})", λ=fine.factor, λloc=fine.local)


def _record_error_and_frequency(sheet: Worksheet, analysis: Analysis, source: str) -> None:
    coarse, fine = analysis.coarse, analysis.fine
    factors = {"λ₁": coarse.factor, "λ": fine.factor, "λred₁": coarse.reduced, "λred": fine.reduced}
    sheet.step(
        f"Mesh error, against the factors λ₁ on {coarse.elements} elements",
        "e",
        "max(|{λ₁}/{λ} − 1|, |{λred₁}/{λred} − 1|)",
        _record(sheet, "ShellMeshError", round(analysis.error, 5)),
        source,
        **{name: (_steady(value), _NUMBER) for name, value in factors.items()},
    )
    sheet.step(
        "Lowest natural frequency",
        "f₁",
        "ω/2π for the lowest ω of (K − ω²·M)·φ = 0, with M from all load but snow",
        _record(sheet, "ShellNaturalFrequency", fine.frequency),
        source,
    )


def _sizes(sheet: Worksheet, case: ArchCase | VaultCase) -> dict[str, float]:
    if isinstance(case, VaultCase):
        return {"Thickness": case.shape.thickness}
    crown = len(case.shape.axis) // 2
    sizes = {"Thickness": float(case.shape.thickness[crown])}
    if case.shape.midlines is None:
        sizes["Width"] = float(np.ptp(np.concatenate(case.shape.outlines[crown])[:, 0]))
    stated = [name for name in sizes if name in sheet.quantities and sheet.has(name)]
    return sizes | {name: sheet.number(name) for name in stated}


def _conclude(
    sheet: Worksheet, case: ArchCase | VaultCase, analysis: Analysis, subject: _Subject, source: str
) -> None:
    _record_error_and_frequency(sheet, analysis, source)
    sheet.not_checked.append(
        "Cracking, creep, yielding and large deflections in the finite-element analysis, which is linear."
    )
    required, reduced = sheet.number("RequiredSafetyFactor"), _steady(analysis.fine.reduced)
    doubt = analysis.error * reduced
    check = subject.check_id, subject.title
    if reduced + doubt < required:
        sheet.compare(
            *check, required, reduced, _NUMBER, remedy(case, analysis, required, _sizes(sheet, case))
        )
    elif reduced - doubt < required:
        message = (
            f"the factor {reduced:.4g} lies within the mesh error ({analysis.error:.2%}) of the required "
            f"{required:g}; give the structure more margin, or run a finer mesh of the exported deck"
        )
        sheet.incomplete(*check, message, demand=(required, _NUMBER))
    elif not analysis.resolved:
        message = (
            "the shell is so thin for its size that the finest mesh allowed may miss its local buckles; "
            "analyse it in a finite-element program with a finer mesh"
        )
        sheet.incomplete(*check, message, demand=(required, _NUMBER))
    elif analysis.fine.walls < required:
        limit = (
            f"a slender wall of the rib may buckle at {analysis.fine.walls:.3g} times the load, "
            f"less than the required {required:g}; a rod model cannot tell, so stiffen or thicken the wall"
        )
        sheet.out_of_range(*check, limit)
    elif case.material.family == "timber" and (
        isinstance(case, VaultCase) or case.shape.midlines is not None
    ):
        limit = (
            "a timber shell is far softer across the grain than the model, whose factor is therefore too high"
        )
        sheet.out_of_range(*check, limit)
    else:
        sheet.compare(*check, required, reduced, _NUMBER)

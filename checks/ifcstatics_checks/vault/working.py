"""The lines of working that lead to a vault's forces."""

from ifcstatics_checks.calculation import Term
from ifcstatics_checks.dimensions import Dimension as D
from ifcstatics_checks.symbols import Working
from ifcstatics_checks.vault import equations as eq
from ifcstatics_checks.vault.analysis import Analysis
from ifcstatics_checks.vault.arrangements import State, Upstand, balanced_design
from ifcstatics_checks.vault.equations import Vault
from ifcstatics_checks.vault.section import integrated_bending_energy
from ifcstatics_checks.worksheet import Worksheet

PAPER = "Dulácska"
_NEUTRAL_AXIS = "root of (10/7)·{f}·{δ}·s³/{b}² = {n}·{Fv}·({h} + {f} − (10/6)·{f}·s²/{b}²)"
_SHELL_LOAD = "{b}·({p0} + {p1}/3)"
_NEGLIGIBLE_SHEAR = 0.2


def vault_symbols(vault: Vault) -> dict[str, Term]:
    return {
        "l": (vault.length, D.LENGTH),
        "b": (vault.half_width, D.LENGTH),
        "f": (vault.rise, D.LENGTH),
        "δ": (vault.thickness, D.SMALL_LENGTH),
        "ω": (vault.half_angle, D.NUMBER),
        "R": (vault.crown_radius, D.LENGTH),
        "p0": (vault.crown_load, D.AREA_LOAD),
        "p1": (vault.edge_increase, D.AREA_LOAD),
        "G": (vault.edge_load, D.LINE_FORCE),
        "Fv": (vault.steel_area, D.AREA),
        "h": (vault.steel_depth, D.LENGTH),
        "n": (vault.modular_ratio, D.NUMBER),
        "v": (vault.beam_width or vault.thickness, D.SMALL_LENGTH),
    }


def _standing_beam(work: Working, state: State, beam: Upstand) -> None:
    vault = state.vault
    work.symbols["hp"] = vault.beam_height, D.LENGTH
    work.step("Inertia of the standing beam", "Jp", "{v}·{hp}³/12", (eq.beam_inertia(vault), D.INERTIA), "56")
    work.step("Inertia of half the shell", "Jh", "∫z² dA, uncracked", (vault.shell_inertia, D.INERTIA), "57")
    formula = "({G}·{Jh} − " + _SHELL_LOAD + "·{Jp})/({Jh} + {Jp})"
    work.step("Load from beam to shell", "qb", formula, (state.qb, D.LINE_FORCE), "58, rederived")
    formula = "the part of {Fv} at which beam and shell stress the steel equally"
    work.step("The beam's steel", "Fvp", formula, (beam.steel_area, D.AREA), "59")
    work.step("The shell's steel", "Fvh", "{Fv} − {Fvp}", (state.shell_steel, D.AREA), "60")
    formula = "root of {n}·{Fvp}·({hp} − i) = {v}·i²/2"
    work.step("Compressed depth of the beam", "i", formula, (beam.compressed_depth, D.LENGTH), "61")
    formula = "({G} − {qb})·{l}²/(8·({hp} − {i}/3))"
    work.step("Tension of one beam", "Hp", formula, (beam.force, D.FORCE), "55, 16")


def _half_width(work: Working, state: State) -> None:
    title, value = "Half-width of the compressed top", (state.s, D.LENGTH)
    if state.rule == "single":
        work.step(title, "s", "the s ≤ {b} at which the strain energy Lnx + Lmy is least", value, "39, 40")
    else:
        work.step(
            title, "s", _NEUTRAL_AXIS.replace("{Fv}", "{Fvh}" if state.upstand else "{Fv}"), value, "50"
        )
    u = work.step("The same over b", "u", "{s}/{b}", (state.s / state.vault.half_width, D.NUMBER))
    work.step("Lever arm", "z", "{h} + {f} − {f}·{u}²/3", (state.lever, D.LENGTH), "17")
    work.step("Centroid of ny over b", "η", "(1 − {u}³/4)/(3 − {u}²)", (eq.centroid_ratio(u), D.NUMBER), "22")


def _wall(work: Working, state: State) -> None:
    vault, s = state.vault, state.s
    inertia = eq.cracked_inertia(vault, s), D.INERTIA
    work.step(
        "Inertia of half the cracked shell", "Jh", "(10/7)·{δ}·{s}·{f}·{u}²·{z}", inertia, "63, rederived"
    )
    ratio = eq.wall_stiffness_ratio(vault, s), D.SECTION_MODULUS
    work.step(
        "Longitudinal against transverse flexibility", "c", "{l}⁴·{δ}³/(60·{Jh})", ratio, "62, rederived"
    )
    formula = "the qb at which the strain energy Lnx + Lmy is least, with {c}"
    if not vault.half_angle:
        work.symbols["mE"] = state.transverse.reference, D.LINE_MOMENT
        work.symbols["B0"] = eq.unbalanced_load(vault, s, 0.0), D.AREA_LOAD
        formula = (
            "[12·{b}²·(1 − {η})·({mE}/√2 − {b}²·{B0}) − {c}·" + _SHELL_LOAD + "]/[{c} + 12·{b}³·(1 − {η})²]"
        )
    work.step("Load from wall to shell", "qb", formula, (state.qb, D.LINE_FORCE), "62, rederived")
    work.sheet.result("WallLoad", work.step("Load on each wall", "qw", "−{qb}", (-state.qb, D.LINE_FORCE)))


def _main_forces(work: Working, state: State) -> None:
    if state.upstand:
        _standing_beam(work, state, state.upstand)
    _half_width(work, state)
    load = state.load, D.LINE_FORCE
    if state.rule == "on-walls":
        _wall(work, state)
    if state.rule in ("interior", "single"):
        work.step("Load per length", "Q", "2·" + _SHELL_LOAD + " + 2·{G}", load, "14")
        work.step("Load from beam to shell", "qb", "{G} − {Q}·{h}/(2·{z})", (state.qb, D.LINE_FORCE), "23")
    else:
        work.step("Load per length that the shell spans", "Q", "2·" + _SHELL_LOAD + " + 2·{qb}", load, "64")
    work.step("Compression of the top", "N", "{Q}·{l}²/(8·{z})", (state.force, D.FORCE), "15, 16")
    formula = "{N} + 2·{Hp}" if state.upstand else "{N}"
    work.step("Tension of both sides", "H", formula, (state.tie_force, D.FORCE), "16")
    work.step("Longitudinal compression", "nx", "{N}/(2·{s})", (state.nx, D.LINE_FORCE), "19")
    work.step("Shear at the diaphragm", "nxy", "{Q}·{l}/(4·{z})", (state.nxy, D.LINE_FORCE), "21")


def _held_edge_moments(work: Working, state: State, circle: bool) -> None:
    forces = state.transverse
    formula = "({b}²/20)·[{p0} + 0.75·{p1} + {qb}/{b} − {u}·(0.375·{p0} + 0.125·{p1} + 0.375·{qb}/{b})]"
    formula += " − 0.3·{Δ} + 0.08·{ny1}·{f}·{ω}²" * circle
    ny1 = forces.ny1, D.LINE_FORCE
    work.step("Reference moment", "mK", formula, (forces.reference, D.LINE_MOMENT), "24", ny1=ny1)
    work.step("Moment at the edge", "mb", "−0.84·{mK}", (forces.edge, D.LINE_MOMENT), "25")
    work.step("Moment in the field", "mg", "0.41·{mK}", (forces.field, D.LINE_MOMENT), "26")
    work.step("Moment at the crown", "m0", "−0.36·{mK}", (forces.crown, D.LINE_MOMENT), "27")
    work.step("Thrust of the neighbour", "ny1", "({b}²·{B} + {m0} − {mb})/{f}", ny1, "29")
    work.step(
        "Transverse force at the crown", "ny", "{ny0} + {ny1}", (forces.ny0 + forces.ny1, D.LINE_FORCE), "30"
    )


def _free_edge_moments(work: Working, state: State, circle: bool) -> None:
    forces = state.transverse
    formula = "({b}²/40)·[1.5·{p0} + 1.1·{p1} − {u}·(0.5·{p0} + 0.1·{p1})]" + " − 0.3·{Δ}" * circle
    work.step("Reference moment", "mE", formula, (forces.reference, D.LINE_MOMENT), "31")
    work.step(
        "Moment at the crown", "m0", "−{b}²·{B}" + " + {Δ}" * circle, (forces.crown, D.LINE_MOMENT), "32"
    )
    work.step("Moment in the field", "mg", "0.45·{m0} + {mE}", (forces.field, D.LINE_MOMENT), "33")


def _transverse_forces(work: Working, state: State) -> None:
    vault, qb, circle = state.vault, state.qb, bool(state.vault.half_angle)
    work.step(
        "Mean load on the shell", "P", "{p0} + {p1}/3 + {qb}/{b}", (eq.mean_load(vault, qb), D.AREA_LOAD)
    )
    formula = "{p0}·(0.5 − {η}) + ({p1}/3)·(0.75 − {η}) + ({qb}/{b})·(1 − {η})"
    work.step(
        "Unbalanced load", "B", formula, (eq.unbalanced_load(vault, state.s, qb), D.AREA_LOAD), "29, 32"
    )
    formula = "−({b}²/(2·{f}))·{P}·3·(2 − {u})/(3 − {u}²)"
    work.step("Transverse force from the load", "ny0", formula, (state.transverse.ny0, D.LINE_FORCE), "28")
    if circle:
        correction = eq.circle_correction(vault, qb), D.LINE_MOMENT
        work.step("Correction for the circle", "Δ", "{ω}²·{b}²·{P}/12", correction, "34")
    (_held_edge_moments if state.rule == "interior" else _free_edge_moments)(work, state, circle)


def _energies(work: Working, state: State, modulus: float) -> tuple[float, float, float]:
    vault = state.vault
    work.symbols["Ec"] = modulus, D.MODULUS
    flexibility = eq.chord_flexibility(vault, state.s, state.shell_steel, modulus)
    longitudinal = eq.longitudinal_energy(vault.length, state.force, flexibility)
    formula = "(2·{l}·{N}²/(15·{Ec}))·[1/({s}·{δ}) + 1/({n}·{Fv})]"
    if beam := state.upstand:
        flexibility = eq.beam_flexibility(vault, beam.compressed_depth, beam.steel_area, modulus)
        longitudinal += eq.longitudinal_energy(vault.length, 2 * beam.force, flexibility)
        formula = (
            formula.replace("{Fv}", "{Fvh}") + " + (8·{l}·{Hp}²/(15·{Ec}))·[4/(3·{v}·{i}) + 1/({n}·{Fvp})]"
        )
    work.step("Strain energy of nx", "Lnx", formula, (longitudinal, D.ENERGY), "35")
    if state.rule == "interior":
        bending = integrated_bending_energy(state, modulus)
        formula, equation = "(12·{l}/({Ec}·{δ}³))·∫my² dy over one half", "6, integrated"
    else:
        bending = eq.bending_energy(vault, state.transverse, modulus)
        formula, equation = "(6·{l}·{b}/({Ec}·{δ}³))·[({m0} + {mE}/√2)² + {mE}²/2]", "38"
    work.step("Strain energy of my", "Lmy", formula, (bending, D.ENERGY), equation)
    shear = eq.shear_energy(vault, state.s, state.force, modulus)
    formula = "(8·{N}²/(3·{Ec}·{δ}·{l}))·({b} − 2·{s}/3 + {h}·{δ}/{v})"
    work.step("Strain energy of nxy", "Lnxy", formula, (shear, D.ENERGY), "41")
    return longitudinal, bending, shear


def _end_vault(work: Working, analysis: Analysis) -> None:
    outer, inner = analysis.states
    shear, tension = analysis.additions
    work.symbols |= {
        "ny1": (inner.transverse.ny1, D.LINE_FORCE),
        "Ho": (outer.tie_force, D.FORCE),
        "Hi": (inner.tie_force, D.FORCE),
        "nxyo": (outer.nxy, D.LINE_FORCE),
        "nxyi": (inner.nxy, D.LINE_FORCE),
    }
    pulls = inner.transverse.ny1 > 0
    work.step("Shear from the neighbour", "Δnxy", "|{ny1}|·{l}/(4·{b})", (shear, D.LINE_FORCE), "65")
    work.step("Tension from the neighbour", "ΔH", "|{ny1}|·{l}²/(16·{b})", (tension, D.FORCE), "66")
    for title, symbol, outer_term, inner_term, addition, value in (
        ("Shear of the worse half", "nxy", "{nxyo}", "{nxyi}", " + {Δnxy}", (analysis.nxy, D.LINE_FORCE)),
        (
            "Tension of the worse half, as for both sides",
            "H",
            "{Ho}",
            "{Hi}",
            " + {ΔH}",
            (analysis.tie_force, D.FORCE),
        ),
        ("Tension of the worse side", "H1", "{Ho}/2", "{Hi}/2", " + {ΔH}", (analysis.side_force, D.FORCE)),
    ):
        work.step(title, symbol, f"max({outer_term}{addition}, {inner_term}{addition * pulls})", value)
    work.sheet.notes.append(
        "An end vault is the outer half of a single vault joined to half an interior one; each result is the "
        "worse of the two, and the diagrams jump at the crown."
    )


def _end_disturbances(work: Working, analysis: Analysis) -> None:
    moment, distance = analysis.vault.thickness * analysis.ny, eq.disturbance_distance(analysis.vault)
    work.symbols["ny"] = analysis.ny, D.LINE_FORCE
    for name, title, symbol, formula, value, equation in (
        ("MxClamped", "at a clamping diaphragm", "mx", "−0.290·{δ}·{ny}", eq.MX_CLAMPED * moment, "67"),
        ("MxHinged", "near a hinged diaphragm", "mx", "0.093·{δ}·{ny}", eq.MX_HINGED * moment, "68"),
        ("MxHingedDistance", "near a hinged diaphragm: its place", "c", "0.6·√({R}·{δ})", distance, "69"),
    ):
        term = value, work.sheet.quantities[name].dimension
        work.sheet.result(name, work.step(f"Moment {title}", symbol, formula, term, equation))


def _design_aid(work: Working, state: State) -> None:
    balanced = balanced_design(state.vault)
    if balanced is None:
        work.sheet.notes.append(
            "Design aid: with this steel and edge load, no SteelDepth satisfies (50) and (51)."
        )
        return
    formula = "the h at which (50) holds and m0 = −mE/√2, with {Fv} and {G} unchanged"
    depth = max(balanced.vault.steel_depth, 0.0), D.LENGTH
    work.sheet.result(
        "BalancedSteelDepth", work.step("Design aid: steel depth", "hb", formula, depth, "50, 51")
    )
    width = work.step("Design aid: its half-width", "sb", "s from (50) at {hb}", (balanced.s, D.LENGTH), "50")
    work.sheet.result("BalancedHalfWidth", width)


def record_forces(sheet: Worksheet, analysis: Analysis, modulus: float) -> Working:
    """Record the forces and energies, and return the working of the whole vault, to go on with."""
    states = analysis.states
    energies = []
    for state, prefix in zip(
        states, ("Outer half. ", "Inner half. ") if len(states) > 1 else ("",), strict=True
    ):
        half = Working(sheet, PAPER, vault_symbols(state.vault), prefix)
        _main_forces(half, state)
        _transverse_forces(half, state)
        energies.append(_energies(half, state, modulus))
    work = Working(sheet, PAPER, vault_symbols(analysis.vault) | {"Ec": (modulus, D.MODULUS)})
    if len(states) > 1:
        _end_vault(work, analysis)
    else:
        tension = analysis.tie_force, D.FORCE
        work.step("Tension of one side", "H1", "{H}/2", (analysis.side_force, D.FORCE), "18", H=tension)
    work.symbols |= {"nx": (analysis.nx, D.LINE_FORCE), "nxy": (analysis.nxy, D.LINE_FORCE)}

    sheet.result("CompressedHalfWidth", max(states, key=lambda state: state.nx).s)
    sheet.result("TieForce", analysis.tie_force)
    sheet.result("NxMax", analysis.nx)
    sheet.result("NxyMax", analysis.nxy)
    sheet.result("NyMax", analysis.ny)
    for name, field in (("MyCrown", "crown"), ("MyField", "field"), ("MyEdge", "edge")):
        sheet.result(name, max((getattr(state.transverse, field) for state in states), key=abs))
    means = [sum(halves) / len(states) for halves in zip(*energies, strict=True)]
    for name, energy in zip(("StrainEnergyNx", "StrainEnergyMy", "StrainEnergyNxy"), means, strict=True):
        sheet.result(name, energy)
    if (share := means[2] / sum(means)) > _NEGLIGIBLE_SHEAR:
        sheet.notes.append(f"Shear holds {share:.0%} of the strain energy; the method neglects it up to 20%.")
    _end_disturbances(work, analysis)
    if states[0].rule == "single":
        _design_aid(work, states[0])
    return work

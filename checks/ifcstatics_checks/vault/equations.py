"""Dulácska's equations for a symmetric vault. Numbers in brackets are the paper's.

Membrane forces are negative in compression, and sagging moments are positive.
"""

import math
from dataclasses import dataclass

BUCKLING_COEFFICIENT = 0.16
MX_CLAMPED, MX_HINGED = -0.290, 0.093
"""The end moments over δ·|ny| (67, 68)."""
EDGE_SHARE, FIELD_SHARE, CROWN_SHARE = -0.84, 0.41, -0.36
"""mb, mg and m0 of an interior vault over mK (25–27)."""


@dataclass(frozen=True)
class Vault:
    """The paper's idealisation. Edge load, steel and beam are those of one side."""

    length: float
    half_width: float
    rise: float
    thickness: float
    half_angle: float
    """ω of a circle; 0 for a parabola."""
    crown_load: float
    edge_increase: float
    edge_load: float
    steel_area: float
    steel_depth: float
    modular_ratio: float
    beam_width: float = 0.0
    beam_height: float = 0.0
    """Of a standing beam, above the steel."""
    shell_inertia: float = 0.0
    """Jh of half the uncracked shell, which only standing beams need."""

    @property
    def shell_load(self) -> float:
        """b·(p0 + p1/3): the load on half the shell, in N/m."""
        return self.half_width * (self.crown_load + self.edge_increase / 3)

    @property
    def total_load(self) -> float:
        """Q, in N/m (14)."""
        return 2 * (self.shell_load + self.edge_load)

    @property
    def crown_radius(self) -> float:
        return (self.half_width**2 + (self.rise**2 if self.half_angle else 0.0)) / (2 * self.rise)


@dataclass(frozen=True)
class Transverse:
    """Forces across the vault, in N/m and N·m/m."""

    ny0: float
    ny1: float
    reference: float
    """mK or mE."""
    crown: float
    field: float
    edge: float


def compressed_depth(vault: Vault, s: float) -> float:
    """k = f·s²/b², in m (17b)."""
    return vault.rise * (s / vault.half_width) ** 2


def lever_arm(vault: Vault, s: float) -> float:
    """z = h + f − k/3, in m (17a)."""
    return vault.steel_depth + vault.rise - compressed_depth(vault, s) / 3


def chord_force(load: float, length: float, lever: float) -> float:
    """H = N = Q·l²/(8z), in N (15, 16)."""
    return load * length**2 / (8 * lever)


def membrane_shear(load: float, length: float, lever: float) -> float:
    """nxy = Q·l/(4z) at the diaphragm, in N/m (21)."""
    return load * length / (4 * lever)


def centroid_ratio(u: float) -> float:
    """η = (1 − u³/4)/(3 − u²), with u = s/b (22)."""
    return (1 - u**3 / 4) / (3 - u**2)


def edge_shear(vault: Vault, s: float) -> float:
    """qb = G − Q·h/(2z): what the edge beam hangs on the shell, in N/m (23)."""
    return vault.edge_load - vault.total_load * vault.steel_depth / (2 * lever_arm(vault, s))


def mean_load(vault: Vault, qb: float) -> float:
    """P = p0 + p1/3 + qb/b, in N/m²."""
    return (vault.shell_load + qb) / vault.half_width


def unbalanced_load(vault: Vault, s: float, qb: float) -> float:
    """B = p0(½ − η) + (p1/3)(¾ − η) + (qb/b)(1 − η), in N/m²."""
    eta = centroid_ratio(s / vault.half_width)
    edge = qb / vault.half_width
    return vault.crown_load * (0.5 - eta) + vault.edge_increase / 3 * (0.75 - eta) + edge * (1 - eta)


def crown_thrust(vault: Vault, s: float, qb: float) -> float:
    """ny0, in N/m (28)."""
    u = s / vault.half_width
    return -(vault.half_width**2) / (2 * vault.rise) * mean_load(vault, qb) * 3 * (2 - u) / (3 - u**2)


def circle_correction(vault: Vault, qb: float) -> float:
    """Δ = ω²·b²·P/12, in N·m/m (34)."""
    return (vault.half_angle * vault.half_width) ** 2 * mean_load(vault, qb) / 12


def interior_reference(vault: Vault, s: float, qb: float) -> float:
    """mK of a parabola, in N·m/m (24)."""
    b, p0, p1 = vault.half_width, vault.crown_load, vault.edge_increase
    return b**2 / 20 * (p0 + 0.75 * p1 + qb / b - s / b * (0.375 * p0 + 0.125 * p1 + 0.375 * qb / b))


def held_edge_forces(vault: Vault, s: float, qb: float) -> Transverse:
    """Of an interior vault, with mK and ny1 solved together (24–30)."""
    start = interior_reference(vault, s, qb) - 0.3 * circle_correction(vault, qb)
    unbalanced, coupling = vault.half_width**2 * unbalanced_load(vault, s, qb), 0.08 * vault.half_angle**2
    spread = CROWN_SHARE - EDGE_SHARE
    mk = (start + coupling * unbalanced) / (1 - coupling * spread)
    ny1 = (unbalanced + spread * mk) / vault.rise
    return Transverse(
        crown_thrust(vault, s, qb), ny1, mk, CROWN_SHARE * mk, FIELD_SHARE * mk, EDGE_SHARE * mk
    )


def free_edge_forces(vault: Vault, s: float, qb: float) -> Transverse:
    """Of a single vault (28, 31–33)."""
    b, p0, p1 = vault.half_width, vault.crown_load, vault.edge_increase
    correction = circle_correction(vault, qb)
    me = b**2 / 40 * (1.5 * p0 + 1.1 * p1 - s / b * (0.5 * p0 + 0.1 * p1)) - 0.3 * correction
    m0 = correction - b**2 * unbalanced_load(vault, s, qb)
    return Transverse(crown_thrust(vault, s, qb), 0.0, me, m0, 0.45 * m0 + me, 0.0)


def first_harmonic(forces: Transverse) -> float:
    """m0 + mE/√2, in N·m/m (37). Where it vanishes, transverse bending is least (51, 52)."""
    return forces.crown + forces.reference / math.sqrt(2)


def chord_flexibility(vault: Vault, s: float, steel_area: float, modulus: float) -> float:
    """1/(Ec·s·δ) + 1/(Es·Fv), in 1/N."""
    return (1 / (s * vault.thickness) + 1 / (vault.modular_ratio * steel_area)) / modulus


def longitudinal_energy(length: float, force: float, flexibility: float) -> float:
    """Lnx = (2·l·N²/15)·[1/(Ec·s·δ) + 1/(Es·Fv)], in J (35)."""
    return 2 * length * force**2 / 15 * flexibility


def bending_energy(vault: Vault, forces: Transverse, modulus: float) -> float:
    """Lmy of a single vault, in J (38)."""
    squares = first_harmonic(forces) ** 2 + forces.reference**2 / 2
    return 6 * vault.length * vault.half_width / (modulus * vault.thickness**3) * squares


def shear_energy(vault: Vault, s: float, force: float, modulus: float) -> float:
    """Lnxy, in J (41). A beam of unknown width counts as thin as the shell."""
    delta = vault.thickness
    path = vault.half_width - 2 * s / 3 + vault.steel_depth * delta / (vault.beam_width or delta)
    return 8 * force**2 / (3 * modulus * delta * vault.length) * path


def static_moment(vault: Vault, s: float, steel_area: float) -> float:
    """Left side less right side of (50), in m³: zero where s belongs to the cracked neutral axis."""
    k = compressed_depth(vault, s)
    steel = vault.modular_ratio * steel_area * (vault.steel_depth + vault.rise - 10 / 6 * k)
    return 10 / 7 * vault.thickness * s * k - steel


def cracked_inertia(vault: Vault, s: float) -> float:
    """Jh of half the cracked shell whose s satisfies (50), in m⁴ (63): static moment times lever arm."""
    return 10 / 7 * vault.thickness * s * compressed_depth(vault, s) * lever_arm(vault, s)


def beam_inertia(vault: Vault) -> float:
    """Jp = v·h³/12 of a standing beam, in m⁴ (56)."""
    return vault.beam_width * vault.beam_height**3 / 12


def beam_flexibility(vault: Vault, depth: float, steel_area: float, modulus: float) -> float:
    """As `chord_flexibility`, for a standing beam whose stress is triangular over the depth i, in 1/N."""
    return (4 / (3 * vault.beam_width * depth) + 1 / (vault.modular_ratio * steel_area)) / modulus


def upstand_edge_shear(vault: Vault) -> float:
    """qb at which shell and standing beam deflect alike, in N/m (58)."""
    shell, beam = vault.shell_inertia, beam_inertia(vault)
    return (vault.edge_load * shell - vault.shell_load * beam) / (shell + beam)


def beam_compressed_depth(width: float, height: float, transformed_steel: float) -> float:
    """i from n·Fv·(h − i) = v·i²/2, in m (61)."""
    return 2 * height / (1 + math.sqrt(1 + 2 * width * height / transformed_steel))


def wall_stiffness_ratio(vault: Vault, s: float) -> float:
    """c = l⁴·δ³/(60·Jh), in m³."""
    return vault.length**4 * vault.thickness**3 / (60 * cracked_inertia(vault, s))


def wall_edge_shear(vault: Vault, s: float) -> float:
    """qb of least work on walls, in N/m (62); negative where the wall bears.

    Both harmonics of the moment are linear in qb. For a parabola the slope of the first is −b(1 − η) and
    that of the second zero, which is (62) as written; for a circle Δ adds to both.
    """
    b, load, c = vault.half_width, vault.shell_load, wall_stiffness_ratio(vault, s)
    free, loaded = free_edge_forces(vault, s, 0.0), free_edge_forces(vault, s, load)
    first = (first_harmonic(loaded) - first_harmonic(free)) / load
    second = (loaded.reference - free.reference) / load
    pull = first * first_harmonic(free) + second * free.reference / 2
    return -(12 * b * pull + c * load) / (c + 12 * b * (first**2 + second**2 / 2))


def end_vault_additions(vault: Vault, ny1: float) -> tuple[float, float]:
    """Δnxy in N/m and ΔH in N, from the neighbour's thrust on an end vault (65, 66)."""
    return abs(ny1) * vault.length / (4 * vault.half_width), abs(ny1) * vault.length**2 / (
        16 * vault.half_width
    )


def disturbance_distance(vault: Vault) -> float:
    """0.6·√(R·δ), in m (69)."""
    return 0.6 * math.sqrt(vault.crown_radius * vault.thickness)


def critical_stress(vault: Vault, modulus: float) -> float:
    """σ = 0.16·Ec·δ/R, in Pa (70)."""
    return BUCKLING_COEFFICIENT * modulus * vault.thickness / vault.crown_radius


def slenderness(vault: Vault) -> float:
    """λ = π·√(R/(0.16·δ)) (71)."""
    return math.pi * math.sqrt(vault.crown_radius / (BUCKLING_COEFFICIENT * vault.thickness))

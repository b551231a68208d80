"""Arches and vaults that the finite-element tests share."""

from dataclasses import replace

import numpy as np

from ifcstatics_checks.arch.shape import ArchCase
from ifcstatics_checks.arch.typed import typed_arch
from ifcstatics_checks.material import Material
from ifcstatics_checks.shell.analysis import softening_of, statics
from ifcstatics_checks.vault.shape import VaultCase
from ifcstatics_checks.vault.typed import edge_beam, typed_shape
from tests.checks.support import CM, TF

# Span, rise, width, thickness in m, and the modulus in Pa.
WIDE = (19.0, 3.18, 3.08, 0.035, 86.6 * TF / CM**2)
NARROW = (30.0, 6.0, 2.0, 0.06, 300 * TF / CM**2)
CONCRETE = Material("concrete", 30e9, 0.0, 2500.0)
STEEL = Material("steel", 210e9, 0.3, 7850.0)


def shell_arch(size=WIDE, depths=(0.75, 0.15), edges="up", supports="two-hinged", load=1765.2, **form):
    """Kollár's roof at Újpest, unless told otherwise."""
    *lengths, modulus = size
    shape = typed_arch(*lengths, *depths, edges=edges, **form)
    return ArchCase(shape, Material("concrete", modulus, 0.0, 2500.0), supports, load, lengths[2], False, 0.0)


def rib(width=0.2, depth=0.8, supports="two-hinged", span=20.0, rise=4.0, material=CONCRETE):
    shape = typed_arch(span, rise, width, depth, section="solid")
    return ArchCase(shape, material, supports, 3000.0, 5.0, True, 0.0)


def market_hall(arrangement="interior"):
    """Dulácska's vault of the Budapest market hall."""
    shape = typed_shape(41.0, 11.8, 1.93, 0.06, "circle", edge_beam(0.2, 2.4))
    shared, own = 0.575 * TF, 1.15 * TF
    edges = {"interior": (shared, shared), "end": (shared, own)}.get(arrangement, (own, own))
    return VaultCase(shape, CONCRETE, arrangement, 0.253 * TF, 0.036 * TF, edges)


def thin_vault():
    """R/t = 300: it buckles in short ripples along the crown, which the first mesh cannot form."""
    shape = typed_shape(23.9, 6.55, 0.9, 0.021, "circle")
    return VaultCase(shape, replace(CONCRETE, poisson_ratio=0.2), "interior", 250.0, 30.0, (300.0, 300.0))


def with_section(case, *rings):
    return replace(case, shape=replace(case.shape, outlines=(rings,) * len(case.shape.axis)))


def i_section(width, depth, flange, web):
    half = [(width, -depth), (width, 2 * flange - depth), (web, 2 * flange - depth)]
    half += [(y, -z) for y, z in reversed(half)]
    return np.concatenate([half, np.negative(half)]) / 2


def lowest_factor(model):
    system, static = statics(model)
    return system.first_buckling(softening_of(model, system, static, model.restraints))[0]

"""Vault models: equilibrium, beam theory, edge conditions and the mesh."""

from dataclasses import replace

import numpy as np
import pytest

from ifcstatics_checks.shell.analysis import KNOCKDOWN, analyse, solve_vault, statics
from ifcstatics_checks.shell.vault_model import VaultShell, held_sides
from ifcstatics_checks.vault.shape import VaultCase
from ifcstatics_checks.vault.typed import edge_beam, typed_shape
from tests.shell.cases import CONCRETE, lowest_factor, market_hall, thin_vault

MESH = ((8,), (4, 1))


def line_load(case):
    width = np.ptp(case.shape.midline[:, 0])
    return width * (case.crown_load + case.edge_load_increase / 3) + sum(case.edge_loads)


@pytest.mark.parametrize("arrangement", ["interior", "single", "end", "on-walls"])
def test_the_supports_carry_the_whole_load(arrangement):
    case = market_hall(arrangement)
    model = VaultShell(case).model(*MESH)
    reactions = model.movements(model.joint_forces(statics(model)[1]))[..., 2]
    assert reactions.sum() == pytest.approx(line_load(case) * 41.0, rel=1e-4)
    on_diaphragms = reactions[[0, -1]].sum() / reactions.sum()
    assert (on_diaphragms == pytest.approx(1)) == (arrangement != "on-walls")


def test_a_very_long_vault_follows_beam_theory():
    """At 20 widths, distortion of the section and shear lag stay below the 2% allowed."""
    shape = typed_shape(80.0, 4.0, 1.0, 0.1, "circle", edge_beam(0.2, 0.8))
    case = VaultCase(shape, CONCRETE, "single", 3000.0, 0.0, (2000.0, 2000.0))
    strips = 0.1 * np.linalg.norm(np.diff(shape.midline, axis=0), axis=1)
    areas = np.r_[strips, np.full(80, 2 * 0.2 * 0.01)]
    heights = np.r_[(shape.midline[1:, 1] + shape.midline[:-1, 1]) / 2, -0.005 - 0.01 * np.arange(80)]
    heights -= np.average(heights, weights=areas)
    inertia, load = areas @ heights**2, line_load(case)
    slope = load * 80.0**2 / 8 / inertia

    forces = solve_vault(VaultShell(case).model((12,), (4, 2))).forces
    assert -forces.nx.min() == pytest.approx(slope * heights.max() * 0.1, rel=0.02)
    assert forces.tie_force == pytest.approx(slope * areas @ np.maximum(heights, 0), rel=0.02)
    assert forces.deflection == pytest.approx(5 * load * 80.0**4 / (384 * 30e9 * inertia), rel=0.02)


def test_ring_moments_sag_in_the_field_and_hog_at_held_edges_as_in_dulacskas_solution():
    forces = solve_vault(VaultShell(market_hall()).model(*MESH)).forces
    assert forces.edge_moment < forces.moment(0) < 0 < forces.field_moment


@pytest.mark.parametrize("arrangement", ["interior", "end"])
def test_one_vault_with_both_kinds_of_border_has_the_lowest_mode_of_two(arrangement):
    shell = VaultShell(market_hall(arrangement))
    alone = solve_vault(shell.model(*MESH))
    assert alone.factor == min(alone.mirrored, alone.opposed)
    assert alone.factor == pytest.approx(lowest_factor(shell.with_neighbour(*MESH, 3)), rel=1e-3)


def test_an_end_vault_is_the_same_at_either_end_of_the_row():
    case = market_hall("end")
    other = replace(case, shape=replace(case.shape, outer_side=0), edge_loads=case.edge_loads[::-1])
    first, second = (solve_vault(VaultShell(each).model(*MESH)).factor for each in (case, other))
    assert first == pytest.approx(second, rel=1e-4)


def test_neighbours_do_not_hold_a_saw_tooth():
    case = market_hall()
    midline = case.shape.midline
    sloping = replace(case.shape, midline=midline + np.outer(midline[:, 0], [0.0, 0.1]))
    assert (held_sides(case), held_sides(replace(case, shape=sloping))) == ((0, 1), ())


def test_short_ripples_are_not_missed():
    """CalculiX gives 13.17 on 96 × 20 bricks. On the mesh that the geometry alone asks for, it is over 15."""
    analysis = analyse(thin_vault())
    assert analysis.fine.factor == pytest.approx(13.17, rel=analysis.error)
    assert analysis.error < 0.02
    assert (analysis.fine.mode, analysis.fine.reduced) == ("local", KNOCKDOWN * analysis.fine.factor)

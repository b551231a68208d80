"""The shell element against closed forms. Tolerances are the project's targets unless a test says why not."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifcstatics_checks.material import Material
from ifcstatics_checks.shell.analysis import statics
from ifcstatics_checks.shell.arch_model import ArchShell
from ifcstatics_checks.shell.lagrange import node_fractions
from ifcstatics_checks.shell.mesh import Mesh
from ifcstatics_checks.shell.model import ShellModel
from ifcstatics_checks.shell.restraints import RX, RY, UX, UY, UZ, Restraints
from ifcstatics_checks.shell.solver import System
from ifcstatics_checks.shell.vault_model import VaultShell
from ifcstatics_checks.vault.shape import VaultCase
from ifcstatics_checks.vault.typed import typed_shape
from tests.shell.cases import CONCRETE, STEEL, lowest_factor, shell_arch


def end_compression(mesh):
    """1 N/m on both ends."""
    forces, widths = np.zeros(mesh.points.shape), mesh.areas.sum(axis=0) / np.ptp(mesh.points[..., 0])
    forces[0, :, 0], forces[-1, :, 0] = widths, -widths
    return forces


def square_plate(side, thickness):
    """Simply supported, on 3 × 3 elements."""
    line = side * node_fractions(3, 3)
    points = np.stack(np.broadcast_arrays(line[:, None], line, 0.0), axis=-1)
    mesh = Mesh(
        points, np.full(points.shape[:2], thickness), (len(line),), (len(line),), 3, np.ones(len(line))
    )
    restraints = Restraints(mesh)
    restraints.hold(mesh.numbers[[0, -1]].ravel(), [UZ, RX])
    restraints.hold(mesh.numbers[:, [0, -1]].ravel(), [UZ, RY])
    restraints.hold(0, [UX, UY])
    restraints.hold(mesh.numbers[-1, 0], [UY])
    masses = np.dstack([mesh.volumes * STEEL.density] * 3)
    return ShellModel(mesh, STEEL, restraints, end_compression(mesh), masses)


def plate_stiffness(thickness):
    return STEEL.elastic_modulus * thickness**3 / (12 * (1 - STEEL.poisson_ratio**2))


def barrel(length, width, rise, thickness, material):
    shape = typed_shape(length, width, rise, thickness, "circle")
    return VaultShell(VaultCase(shape, material, "single", 1.0, 0.0, (0.0, 0.0)))


@pytest.mark.parametrize("thickness", [0.02, 0.0002])
def test_a_square_plate_buckles_at_bryans_load_however_thin(thickness):
    expected = 4 * np.pi**2 * plate_stiffness(thickness) / 2.0**2
    assert lowest_factor(square_plate(2.0, thickness)) == pytest.approx(expected, rel=0.03)


def test_a_square_plate_vibrates_at_naviers_frequency():
    model = square_plate(2.0, 0.02)
    expected = np.pi / 2.0**2 * np.sqrt(plate_stiffness(0.02) / (STEEL.density * 0.02))
    found = System(model.stiffness, model.transformation).frequency(model.mass)
    assert found == pytest.approx(expected, rel=0.01)


def test_a_cylinder_buckles_at_the_classical_load():
    """Half of it, with symmetry at both edges, on the second mesh that the geometry asks for."""
    radius, thickness = 5.0, 0.025
    shell = barrel(radius, 2 * radius, radius, thickness, CONCRETE)
    model = shell.model(*shell.division.counts(1.4))
    model.restraints.hold(model.mesh.numbers[:, [0, -1]].ravel(), [UZ, RX, RY])
    expected = CONCRETE.elastic_modulus * thickness**2 / (np.sqrt(3) * radius)
    found = lowest_factor(replace(model, forces=end_compression(model.mesh)))
    assert found == pytest.approx(expected, rel=0.03)


def test_the_scordelis_lo_roof_drops_as_macneal_and_harder_give():
    angle = np.radians(40)
    shell = barrel(
        50.0, 50 * np.sin(angle), 25 * (1 - np.cos(angle)), 0.25, Material("other", 4.32e8, 0.0, 1.0)
    )
    model = shell.model(*shell.division.counts(1.0))
    _, static = statics(replace(model, forces=model.mesh.areas[..., None] * [0.0, 0.0, -90.0]))
    assert -model.movements(static)[:, 0, 2].min() == pytest.approx(0.3024, rel=0.015)


def turned(model, rotation):
    """The node freedoms of a small rigid rotation."""
    frames = model.mesh.frames
    tilts = np.einsum("nak,nk->na", frames[:, :2], np.cross(rotation, frames[:, 2]))
    return np.c_[np.cross(rotation, model.mesh.coordinates), tilts].ravel()


@pytest.fixture(scope="module")
def bent_arch():
    model = ArchShell(shell_arch((19.0, 9.0, 2.0, 0.1, 30e9), (0.3, 0.2), axis="circle")).model((10,), (3,))
    return model, statics(model)[1]


rotations = st.tuples(*[st.floats(0.1, 1.0)] * 3).map(np.array)


@given(rotations)
def test_a_rigid_rotation_strains_nothing(bent_arch, rotation):
    model, _ = bent_arch
    motion = turned(model, rotation)
    assert np.abs(model.stiffness @ motion).max() < 1e-12 * np.abs(motion).max() * model.stiffness.max()


@given(rotations)
def test_the_stresses_do_no_work_in_a_rigid_rotation(bent_arch, rotation):
    """Their second-order work must cancel that of the nodal forces they balance."""
    model, static = bent_arch
    motion, forces = turned(model, rotation), (model.stiffness @ static).reshape(-1, 5)
    frames = model.mesh.frames
    tilting = np.einsum("na,nak->nk", forces[:, 3:], frames[:, :2])
    outer = sum(
        np.sum(force * np.cross(rotation, np.cross(rotation, arm)))
        for force, arm in ((forces[:, :3], model.mesh.coordinates), (tilting, frames[:, 2]))
    )
    inner = motion @ (model.geometric_stiffness(static) @ motion)
    assert inner == pytest.approx(-outer, rel=1e-3)

"""Structures of random size, pose, unit and representation are written as IFC and measured again."""

import ifcopenshell
import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from ifcstatics_geometry.arch import measure_arch
from ifcstatics_geometry.classify import recognise
from ifcstatics_geometry.meshing import mesh_element
from ifcstatics_geometry.sleeper import measure_sleeper
from ifcstatics_geometry.vault import measure_vault
from tests.geometry import bodies as b
from tests.geometry.expect import assert_dimensions
from tests.geometry.models import FACETED, UNITS, Model

ANGLES = st.floats(-np.pi, np.pi)


def read_back(draw, mesh, **solids):
    """The mesh of a file that holds the body in one of its forms, and the vertical in its coordinates."""
    model = Model(draw(st.sampled_from(list(UNITS))))
    shift = draw(st.sampled_from([(0, 0, 0), (30, -20, 5), (6e5, 5e6, 300)]))
    mirror = np.diag([1, draw(st.sampled_from([1, -1])), 1, 1])
    pose = b.turned(draw(ANGLES), draw(ANGLES), draw(ANGLES), shift) @ mirror
    kind = draw(st.sampled_from([*solids, *FACETED]))
    if kind in solids:
        item = model.mapped(solids[kind](model), pose)
    elif draw(st.booleans()):
        item = getattr(model, kind)(mesh.transformed(pose))
    else:
        scale = draw(st.floats(0.5, 2))
        smaller = getattr(model, kind)(b.inside_out(mesh).transformed(np.diag([*[1 / scale] * 3, 1])))
        item = model.mapped(smaller, pose @ np.diag([*[scale] * 3, 1]))
    element = model.element(item)
    file = ifcopenshell.file.from_string(model.file.to_string())
    return mesh_element(file.by_id(element.id())), pose[:3, 2]


@given(st.data())
def test_arches(data):
    draw = data.draw
    axis, span = draw(st.sampled_from(["circle", "parabola", "catenary"])), draw(st.floats(8, 60))
    rise, width = span * draw(st.floats(0.1, 0.45)), span * draw(st.floats(0.04, 0.16))
    expected = {"Span": span, "Rise": rise, "Width": width}
    if draw(st.booleans()):
        depth, thickness = width * draw(st.floats(0.1, 0.25)), width * draw(st.floats(0.01, 0.04))
        form, edges = draw(st.sampled_from(list(b.FORMS))), draw(st.sampled_from(["up", "down"]))
        section = b.shell_section(form, width, depth, thickness, edges, across=16)
        expected |= {"Thickness": thickness, "CrownDepth": depth, "SpringingDepth": depth, "Edges": edges}
    else:
        section = b.rectangle(width, thickness := span * draw(st.floats(0.01, 0.05)))
        expected |= {"Thickness": thickness, "CrownDepth": None}
    solids = {
        "revolved": lambda m: m.revolved(m.profile(section), span, rise),
        "swept": lambda m: m.swept(section, m.arc(span, rise)),
    }
    lofted = b.arch(axis, span, rise, section, draw(st.integers(14, 24)))
    mesh, up = read_back(draw, lofted, **(solids if axis == "circle" else {}))
    assert recognise(mesh, up) == "arch"
    assert_dimensions(measure_arch(mesh, up), expected)


@given(st.data())
def test_vaults(data):
    draw = data.draw
    profile, width = draw(st.sampled_from(["circle", "parabola"])), draw(st.floats(4, 25))
    length, rise = width * draw(st.floats(0.5, 5)), width * draw(st.floats(0.08, 0.3))
    thickness = width * draw(st.floats(0.004, 0.02))
    expected = {"Length": length, "Width": width, "Rise": rise, "Thickness": thickness, "Profile": profile}
    beam, top = None, 0.0
    if draw(st.booleans()):
        beam = thickness * draw(st.floats(1.5, 4)), width * draw(st.floats(0.1, 0.25))
        top = draw(st.floats(0.03, 0.97)) * beam[1]
        expected |= {"EdgeBeamWidth": beam[0], "EdgeBeamDepth": beam[1]}
    section = b.vault_section(profile, width, rise, thickness, draw(st.integers(10, 40)), beam, top)
    mesh, up = read_back(draw, b.prism(section, length), extruded=lambda m: m.along_x(section, length))
    assert recognise(mesh, up) == "vault"
    assert_dimensions(measure_vault(mesh, up), expected)


@given(st.data())
def test_sleepers(data):
    draw = data.draw
    length, sole, height = draw(st.floats(2.2, 3)), draw(st.floats(0.22, 0.34)), draw(st.floats(0.14, 0.25))
    seat = sole, sole * draw(st.floats(0.6, 1)), height
    narrowing, lowering = draw(st.floats(0.75, 1)), draw(st.floats(0.7, 1))
    centre = seat if draw(st.booleans()) else (seat[0] * narrowing, seat[1] * narrowing, height * lowering)
    solids = {"extruded": lambda m: m.along_x(b.trapezoid(*seat), length)} if centre is seat else {}
    mesh, up = read_back(draw, b.waisted_sleeper(length, seat, centre), **solids)
    expected = {"Length": length, "BaseWidth": sole, "SeatHeight": height, "CentreHeight": centre[2]}
    expected |= {"SeatInertia": b.trapezoid_inertia(*seat), "CentreInertia": b.trapezoid_inertia(*centre)}
    assert_dimensions(measure_sleeper(mesh, up), expected)

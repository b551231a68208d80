"""What holds for every vault: statics, units and proportion."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.integrate import trapezoid

from ifcstatics_checks.vault.quantities import METHOD
from tests.checks.reading import assert_working_holds, calc, worked
from tests.checks.support import run

LOADS = ("CrownLoad", "EdgeLoadIncrease", "EdgeBeamLoad")
SYMMETRIC = ("interior", "single", "single-upstand", "on-walls")


def vaults(arrangements=(*SYMMETRIC, "end"), profiles=("parabola", "circle")):
    return st.fixed_dictionaries(
        {
            "Length": st.floats(26, 45),
            "Width": st.floats(10, 12),
            "Rise": st.floats(1.2, 2.0),
            "Thickness": st.floats(0.06, 0.1),
            "Profile": st.sampled_from(profiles),
            "EdgeBeamDepth": st.floats(2.0, 2.5),
            "EdgeBeamWidth": st.floats(0.15, 0.3),
            "Arrangement": st.sampled_from(arrangements),
            "CrownLoad": st.floats(2e3, 4e3),
            "EdgeLoadIncrease": st.floats(0, 500),
            "EdgeBeamLoad": st.floats(4e3, 12e3),
            "SteelArea": st.floats(0.004, 0.012),
            "SteelDepth": st.floats(1.0, 2.0),
            "AllowableSteelStress": st.floats(120e6, 250e6),
            "AllowableConcreteStress": st.floats(6e6, 15e6),
            "ShellAnalysis": st.just(False),
        },
        optional={"TransverseSteelArea": st.floats(2e-4, 1e-3), "DiagonalSteelArea": st.floats(2e-4, 2e-3)},
    )


def in_range(values):
    calculation = run(METHOD, **values)
    assume("TieForce" in calculation.results)
    return calculation


def half(diagram):
    """From the crown to one edge."""
    (curve,) = diagram.curves.values()
    middle = len(diagram.x) // 2
    return diagram.x[middle:], curve[middle:]


@settings(max_examples=40)
@given(vaults(SYMMETRIC, ("parabola",)))
def test_the_diagrams_are_in_equilibrium(values):
    calculation = in_range(values)
    (y, nx), (_, nxy), (_, ny), (_, my) = map(half, calculation.diagrams)
    length, b, f = values["Length"], values["Width"] / 2, values["Rise"]
    pressure = values["CrownLoad"] + values["EdgeLoadIncrease"] * (y / b) ** 2
    (qb,), hangs = worked(calculation, "qb"), values["Arrangement"] in ("interior", "single")
    depth = values["SteelDepth"] if hangs else 0.0
    load = trapezoid(pressure, y) + (values["EdgeBeamLoad"] if hangs else qb)
    drop = f * (y / b) ** 2

    # The trapezoidal rule on 100 strips is good to 0.1%.
    assert -trapezoid(nx * (depth + f - drop), y) == pytest.approx(load * length**2 / 8, rel=1e-3)
    assert trapezoid(nxy, drop) + nxy[-1] * depth == pytest.approx(load * length / 2, rel=1e-3)
    if values["Arrangement"] != "single-upstand":
        assert -2 * trapezoid(nx, y) == pytest.approx(calculation.results["TieForce"], rel=1e-3)
    # Across the vault: the strip's vertical forces, and their moment about the edge.
    net = pressure + 2 * f / b**2 * ny
    assert trapezoid(net, y) == pytest.approx(2 * f / b * ny[-1] - qb, abs=1e-3 * load)
    assert my[0] - my[-1] == pytest.approx(trapezoid(net * (b - y), y), abs=1e-3 * load * b)
    expected = calculation.results["MyCrown"], calculation.results["MyEdge"]
    assert (my[0], my[-1]) == pytest.approx(expected, abs=1e-3)


@given(vaults(SYMMETRIC, ("circle",)))
def test_a_circles_moment_diagram_runs_through_its_results(values):
    calculation = in_range(values)
    expected = [calculation.results[name] for name in ("MyCrown", "MyEdge")]
    assert half(calculation.diagrams[3])[1][[0, -1]] == pytest.approx(expected, abs=1e-3)


@settings(max_examples=40)
@given(vaults())
def test_the_working_holds(values):
    assert_working_holds(in_range(values))


@given(vaults(), st.floats(1.0, 3.0))
def test_forces_grow_in_proportion_to_the_loads_and_utilisation_never_falls(values, factor):
    light = in_range(values)
    heavy = run(METHOD, **values | {name: factor * values[name] for name in LOADS})
    names = ("TieForce", "NxMax", "NxyMax", "NyMax", "Deflection")
    ratios = np.array([heavy.results[name] / light.results[name] for name in names])
    assert ratios == pytest.approx(factor, rel=1e-5)
    assert heavy.utilisation >= light.utilisation * factor * (1 - 1e-5)


@given(vaults())
def test_units_do_not_matter(values):
    lengths = ("Length", "Width", "Rise", "Thickness", "EdgeBeamDepth", "EdgeBeamWidth", "SteelDepth")
    units = dict.fromkeys(lengths, ("ft", 0.3048)) | dict.fromkeys(LOADS[:2], ("Mp/m^2", 9806.65))
    units |= {"EdgeBeamLoad": ("kgf/cm", 980.665), "SteelArea": ("in^2", 0.0254**2)}
    units |= dict.fromkeys(("AllowableSteelStress", "AllowableConcreteStress"), ("kgf/cm^2", 98066.5))
    units |= dict.fromkeys(("TransverseSteelArea", "DiagonalSteelArea"), ("mm^2/m", 1e-6))
    typed = {n: f"{values[n] / size:.14e} {unit}" for n, (unit, size) in units.items() if n in values}
    expected = in_range(values).results
    assert calc(values | typed | {"Kind": "vault"}).results == pytest.approx(expected, rel=1e-5, abs=1e-2)

"""The working for the effective stiffness of an arch."""

import numpy as np

from ifcstatics_checks.arch.analysis import Analysis
from ifcstatics_checks.arch.flattening import approximate_gamma1
from ifcstatics_checks.arch.stations import crown_index, depths, shear_centres
from ifcstatics_checks.calculation import Diagram, Table
from ifcstatics_checks.dimensions import Dimension
from ifcstatics_checks.worksheet import Worksheet

_NUMBER, _LENGTH, _SMALL = Dimension.NUMBER, Dimension.LENGTH, Dimension.SMALL_LENGTH
_CUBED, _INERTIA = Dimension.SECTION_MODULUS, Dimension.INERTIA


def record_stiffness(sheet: Worksheet, analysis: Analysis) -> None:
    crown, title = analysis.crown, "Effective second moment of area at the crown"
    inertia = (crown.inertia, _INERTIA)
    if crown.shell is None:
        sheet.step("A solid or closed section keeps its form", "γ1", "1", (1.0, _NUMBER), "Kollár, eq. 1")
        sheet.step(title, "J", "∫z² dA", inertia, "the section's outline")
    else:
        _record_gamma1(sheet, analysis)
        elementary, thickness = (crown.elementary_inertia, _INERTIA), (crown.shell.thickness, _SMALL)
        terms = {"h": thickness, "∫z0² dx": (crown.shell.square_integral, _CUBED)}
        source = "Kollár, eq. 28"
        sheet.step("Elementary second moment of area", "J0", "{h}·{∫z0² dx}", elementary, source, **terms)
        sheet.step(
            title,
            "J",
            "{γ1}·{J0} + 2·{b}·{h}³/12",
            inertia,
            "Kollár, eqs. 23 and 30",
            γ1=(crown.gamma1, _NUMBER),
            J0=elementary,
            b=(crown.shell.half_width, _LENGTH),
            h=thickness,
        )
    sheet.result("Gamma1", crown.gamma1)
    sheet.result("EffectiveInertia", crown.inertia)
    _tabulate_stations(sheet, analysis)
    curves = {"J0, elementary": analysis.along("elementary_inertia"), "J, effective": analysis.inertia}
    sheet.diagram(
        Diagram("Stiffness along the arch", "x", analysis.x, "Second moment of area", _INERTIA, curves)
    )


def _record_gamma1(sheet: Worksheet, analysis: Analysis) -> None:
    shape, shell, gamma1 = analysis.case.shape, analysis.crown.shell, (analysis.crown.gamma1, _NUMBER)
    assert shell is not None
    if analysis.case.edges_restrained:
        sheet.step("Neighbours stop the section from flattening", "γ1", "1", gamma1, "Kollár, section 1.2")
        sheet.notes.append("γ1 is 1 because EdgesRestrained is set; that does not hold for the end of a row.")
        return
    if shell.flat:
        sheet.step("The section is flat already", "γ1", "1", gamma1, "Kollár, eq. 30")
        return
    radius = float(shape.radius[crown_index(shape)])
    beta_b = sheet.step(
        "Shell parameter at the crown",
        "βb",
        "3^¼·{b}/√({h}·{R})",
        (shell.beta_b(radius), _NUMBER),
        "Kollár, eq. 13",
        b=(shell.half_width, _LENGTH),
        h=(shell.thickness, _SMALL),
        R=(radius, _LENGTH),
    )
    sheet.step(
        "Stiffness left after flattening, with w from w⁗ + 4β⁴w = −4β⁴·Rχ·z0 and free edges",
        "γ1",
        "1 + {∫z0·w/Rχ dx}/{∫z0² dx}",
        gamma1,
        "Kollár, eqs. 15, 29 and 30",
        **{
            "∫z0·w/Rχ dx": ((gamma1[0] - 1) * shell.square_integral, _CUBED),
            "∫z0² dx": (shell.square_integral, _CUBED),
        },
    )
    approximate = sheet.step(
        "The same by the approximation, for comparison",
        "γ1′",
        "1/(1 + 0.120·{βb}⁴)",
        (approximate_gamma1(beta_b), _NUMBER),
        "Kollár, eq. 62",
        βb=(beta_b, _NUMBER),
    )
    sheet.result("Gamma1Approximate", approximate)


def _tabulate_stations(sheet: Worksheet, analysis: Analysis) -> None:
    shape = analysis.case.shape
    quarter = int(np.abs(shape.axis[:, 0] - analysis.span / 4).argmin())
    picked = [crown_index(shape), quarter, 0]
    stations = [analysis.stations[index] for index in picked]
    rows: list[tuple[str, Dimension, tuple[float | None, ...]]] = [
        ("x", _LENGTH, tuple(shape.axis[picked, 0])),
        ("Depth d", _LENGTH, tuple(depths(shape)[picked])),
        ("Area A", Dimension.AREA, tuple(station.area for station in stations)),
    ]
    shells = [
        (one.shell, radius) for one, radius in zip(stations, shape.radius[picked], strict=True) if one.shell
    ]
    if shells and not analysis.case.edges_restrained:
        by_approximation = tuple(
            approximate_gamma1(shell.beta_b(radius)) * shell.elementary_inertia + shell.plate_inertia
            for shell, radius in shells
        )
        rows += [
            ("Radius R", _LENGTH, tuple(radius for _, radius in shells)),
            ("βb", _NUMBER, tuple(shell.beta_b(radius) for shell, radius in shells)),
            ("γ1", _NUMBER, tuple(station.gamma1 for station in stations)),
            ("J0", _INERTIA, tuple(station.elementary_inertia for station in stations)),
            ("J by eq. 62", _INERTIA, by_approximation),
        ]
    rows.append(("J", _INERTIA, tuple(station.inertia for station in stations)))
    rows.append(("Shear factor κ", _NUMBER, tuple(station.shear_factor for station in stations)))
    if shells:
        rows.append(("Shear centre above the centroid", _SMALL, tuple(shear_centres(shape, picked))))
    sheet.table(Table("Sections along the arch", ("Crown", "Quarter", "Springing"), tuple(rows)))

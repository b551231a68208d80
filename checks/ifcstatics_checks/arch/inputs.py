"""From the worksheet to an `ArchCase`."""

from ifcstatics_checks.arch import resize
from ifcstatics_checks.arch.limits import THICKNESS_TO_WIDTH
from ifcstatics_checks.arch.shape import ArchCase, ArchShape
from ifcstatics_checks.arch.stations import heights, widths
from ifcstatics_checks.arch.typed import typed_arch
from ifcstatics_checks.material import read_material
from ifcstatics_checks.worksheet import ImpossibleInput, Worksheet

_SHELL_ONLY = ("CrownDepth", "SpringingDepth", "Edges")


def read_shape(sheet: Worksheet, measured: ArchShape | None) -> ArchShape:
    shape = _typed(sheet) if measured is None else _overridden(sheet, measured)
    if measured is not None and sheet.overridden("Axis"):
        shape = resize.with_axis(shape, sheet.choice("Axis"))
    if shape.midlines is None and (unused := [name for name in _SHELL_ONLY if sheet.overridden(name)]):
        sheet.notes.append(f"Not used, as the arch is a solid rib of depth Thickness: {', '.join(unused)}.")
    return shape


def _typed(sheet: Worksheet) -> ArchShape:
    section = sheet.choice("Section")
    names = ("Span", "Rise", "Width", "Thickness")
    sheet.require(*names, *(() if section == "solid" else ("CrownDepth",)))
    span, rise, width, thickness = (sheet.number(name) for name in names)
    axis = sheet.choice("Axis")
    if section == "solid":
        return typed_arch(span, rise, width, thickness, section=section, axis=axis)
    crown = sheet.number("CrownDepth")
    springing = sheet.assume("SpringingDepth", crown, "as CrownDepth")
    if crown == springing == 0 and thickness > THICKNESS_TO_WIDTH * width:
        return typed_arch(span, rise, width, thickness, section="solid", axis=axis)
    return typed_arch(span, rise, width, thickness, crown, springing, section, sheet.choice("Edges"), axis)


def _overridden(sheet: Worksheet, shape: ArchShape) -> ArchShape:
    def typed(name: str) -> float | None:
        return sheet.number(name) if sheet.overridden(name) else None

    span, rise = typed("Span"), typed("Rise")
    if span or rise:
        shape = resize.with_size(shape, span or shape.axis[-1, 0], rise or heights(shape.axis).max())
    if width := typed("Width"):
        shape = resize.with_width(shape, width)
    if thickness := typed("Thickness"):
        shape = resize.with_thickness(shape, thickness)

    section = sheet.choice("Section") if sheet.overridden("Section") else None
    crown, springing = typed("CrownDepth"), typed("SpringingDepth")
    if section == "solid":
        return resize.as_solid(shape)
    if section and shape.midlines is None:
        if crown is None or not thickness:
            raise ImpossibleInput(
                f"Section is {section}, but the body is a solid rib; give CrownDepth and Thickness too, "
                "or leave Section out"
            )
        springing = sheet.assume("SpringingDepth", crown, "as CrownDepth")
    if section:
        shape = resize.with_section(shape, section)
    if shape.midlines is not None and (crown is not None or springing is not None):
        shape = resize.with_depths(shape, crown, springing, section or "parabola")
    return resize.with_edges(shape, sheet.choice("Edges")) if sheet.overridden("Edges") else shape


def read_case(sheet: Worksheet, shape: ArchShape) -> ArchCase:
    material = read_material(sheet)
    plan_load, snow = _loads(sheet)
    own_width = float(widths(shape).max())
    loaded_width = sheet.assume("LoadedWidth", own_width, "the arch's own width")
    if shape.midlines is None and not sheet.has("LoadedWidth"):
        width = sheet.quantities["LoadedWidth"].dimension.show(own_width)
        sheet.notes.append(
            f"The rib is loaded over its own width of {width} only. If it carries purlins, a deck or a wider "
            "strip of roof, this result does not hold: give LoadedWidth."
        )
    return ArchCase(
        shape,
        material,
        sheet.choice("Supports"),
        plan_load,
        loaded_width,
        with_self_weight=not sheet.has("TotalLoad"),
        snow_load=snow,
        edges_restrained=sheet.flag("EdgesRestrained"),
    )


def _loads(sheet: Worksheet) -> tuple[float, float]:
    """The load on plan, and the snow in it."""
    if not sheet.has("TotalLoad"):
        snow = sheet.number("SnowLoad")
        return sheet.number("SuperimposedLoad") + snow, snow
    total, snow = sheet.number("TotalLoad"), sheet.optional("SnowLoad") or 0.0
    if snow > total:
        show = sheet.quantities["TotalLoad"].dimension.show
        raise ImpossibleInput(
            f"SnowLoad ({show(snow)}) is more than TotalLoad ({show(total)}), which includes it; "
            "raise TotalLoad or lower SnowLoad"
        )
    if sheet.has("SuperimposedLoad"):
        sheet.notes.append("SuperimposedLoad is not added, as TotalLoad includes it.")
    return total, snow

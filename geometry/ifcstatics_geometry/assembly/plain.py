"""Bodies that are plainly no arch or vault, told from their definition without meshing them."""

from typing import Any

from ifcstatics_geometry.placement import MALFORMED, Vector, Z, seen_from, unit_vector

# An outline needs this many corners to follow a curve on both faces.
_FEWEST_CURVED_CORNERS = 9
# A vault with its edge beams and diaphragms has about half as many faces.
_EQUIPMENT_SOLIDS, _EQUIPMENT_FACES = 5, 60
_MAY_BE_CUT_TO_A_CURVE = ("IfcCircleHollowProfileDef",)
_ROLLED = ("IfcIShape", "IfcLShape", "IfcUShape", "IfcTShape", "IfcCShape", "IfcZShape")


def is_straight(items: tuple[Any, ...]) -> bool:
    """Whether the body is one prism of a simple profile, at most cut by planes."""
    try:
        return _prism(items) is not None
    except MALFORMED:
        return False


def is_level(items: tuple[Any, ...], up: Vector) -> bool:
    """Whether the body is extruded vertically, as floors are; `up` is in the element's axes."""
    try:
        if len(items) != 1 or items[0].is_a() != "IfcExtrudedAreaSolid":
            return False
        vertical = seen_from(items[0].get_argument(1), up)
        return min(abs(vertical[2]), abs(unit_vector(items[0].get_argument(2), Z)[2])) > 0.9999
    except MALFORMED:
        return False


def is_equipment(items: tuple[Any, ...]) -> bool:
    """Whether the body is many small curved solids, as a maker's model is; those mesh very slowly."""
    if len(items) == 1 and items[0].is_a() == "IfcMappedItem":
        items = items[0].get_argument(0).get_argument(1).get_argument(3)
    faces = [len(item.get_argument(0).get_argument(0)) for item in items if item.is_a() == "IfcAdvancedBrep"]
    return len(faces) >= _EQUIPMENT_SOLIDS and sum(faces) > _EQUIPMENT_FACES


def _prism(items: tuple[Any, ...]) -> Any:
    carved = cut = False
    for _ in range(300):
        if len(items) != 1:
            return None
        item = items[0]
        if item.is_a() == "IfcMappedItem":
            items = item.get_argument(0).get_argument(1).get_argument(3)
        elif item.is_a("IfcBooleanResult") and item.get_argument(0) == "DIFFERENCE":
            cut, carved = True, carved or not _leaves_flat_faces(item.get_argument(2))
            items = (item.get_argument(1),)
        elif item.is_a() == "IfcExtrudedAreaSolid":
            return item if _is_simple(item.get_argument(0), cut, carved) else None
        else:
            return None
    return None


def _leaves_flat_faces(cutter: Any) -> bool:
    if cutter.is_a("IfcHalfSpaceSolid"):
        return True
    if cutter.is_a() != "IfcExtrudedAreaSolid":
        return False
    profile = cutter.get_argument(0)
    return profile.is_a("IfcRectangleProfileDef") or _has_few_corners(profile)


def _is_simple(profile: Any, cut: bool, carved: bool) -> bool:
    if profile.is_a().startswith(_ROLLED):
        return True
    if carved:
        return False
    if profile.is_a("IfcParameterizedProfileDef"):
        return not (cut and profile.is_a() in _MAY_BE_CUT_TO_A_CURVE)
    return _has_few_corners(profile)


def _has_few_corners(profile: Any) -> bool:
    if profile.is_a() != "IfcArbitraryClosedProfileDef":
        return False
    outline = profile.get_argument(2)
    if outline.is_a() == "IfcIndexedPolyCurve" and outline.get_argument(1) is None:
        return len(outline.get_argument(0).get_argument(0)) <= _FEWEST_CURVED_CORNERS
    return outline.is_a() == "IfcPolyline" and len(outline.get_argument(0)) <= _FEWEST_CURVED_CORNERS

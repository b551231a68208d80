"""Sweeps along an alignment, which take the kernel seconds to minutes, or crash it in a draft's form."""

from collections.abc import Iterator
from typing import Any

_ALIGNMENTS = ("IfcGradientCurve", "IfcSegmentedReferenceCurve", "IfcOffsetCurveByDistances")
_DIRECTRIX_AT = {
    "IfcSectionedSolidHorizontal": 0,
    "IfcSectionedSurface": 0,
    "IfcSweptDiskSolid": 0,
    "IfcFixedReferenceSweptAreaSolid": 2,
    "IfcDirectrixDerivedReferenceSweptAreaSolid": 2,
    "IfcSurfaceCurveSweptAreaSolid": 2,
}


def follows_alignment(items: tuple[Any, ...]) -> bool:
    return any(_is_alignment(sweep.get_argument(_DIRECTRIX_AT[sweep.is_a()])) for sweep in _sweeps(items))


def is_of_a_draft(items: tuple[Any, ...]) -> bool:
    """Before the final IFC4X3, sections were placed by plain distances."""
    return any(
        not all(_is(position, "IfcAxis2PlacementLinear") for position in sweep.get_argument(2) or (None,))
        for sweep in _sweeps(items)
        if sweep.is_a() == "IfcSectionedSolidHorizontal"
    )


def _sweeps(items: tuple[Any, ...]) -> Iterator[Any]:
    pending, seen = list(items), set()
    while pending:
        item = pending.pop()
        name = item.is_a()
        if name in _DIRECTRIX_AT:
            yield item
        elif name == "IfcMappedItem" and item.id() not in seen:
            seen.add(item.id())
            pending += item.get_argument(0).get_argument(1).get_argument(3)
        elif name.startswith("IfcBoolean") and item.id() not in seen:
            seen.add(item.id())
            pending += [item.get_argument(1), item.get_argument(2)]


def _is_alignment(curve: Any) -> bool:
    if curve is None or curve.is_a() in _ALIGNMENTS:
        return True
    return _is(curve, "IfcCompositeCurve") and any(_is(s, "IfcCurveSegment") for s in curve.get_argument(0))


def _is(value: Any, ifc_class: str) -> bool:
    return hasattr(value, "is_a") and value.is_a() == ifc_class

"""Queries in IfcOpenShell's selector syntax."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import Any

from ifcstatics.errors import InputError
from ifcstatics.inputs.values import suggestion
from ifcstatics.report import Element

_CLASS_FACET = re.compile(r"(?:^|[,+])\s*!?\s*(ifc\w+)\s*(?=$|[,+])", re.I)
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"|/[^/]*/')


@cache
def _classes(schema: str) -> dict[str, str]:
    import ifcopenshell

    return {entity.name().lower(): entity.name() for entity in ifcopenshell.schema_by_name(schema).entities()}


def _class_named(name: str, where: str) -> str:
    for schema in ("IFC4X3", "IFC4", "IFC2X3"):
        if known := _classes(schema).get(name.lower()):
            return known
    raise InputError(f"{where}: {name} is no IFC class{suggestion(name, _classes('IFC4X3').values())}")


def _is_class(query: str) -> bool:
    return re.fullmatch(r"Ifc\w+", query) is not None


def _is_id_list(query: str) -> bool:
    return all(re.fullmatch(r"\s*[0-3][\w$]{21}\s*", part) for part in query.split(","))


def require_valid(query: str, where: str) -> str:
    """The query with its classes spelt as in the schema. A misspelt one would silently select nothing."""
    query = query.strip()
    unquoted = _QUOTED.sub(lambda match: "_" * len(match[0]), query)
    for match in _CLASS_FACET.finditer(unquoted):
        query = query[: match.start(1)] + _class_named(match[1], where) + query[match.end(1) :]
    if not _is_class(query) and not _is_id_list(query):
        from ifcopenshell.util.selector import filter_elements_grammar
        from lark import LarkError

        try:
            filter_elements_grammar.parse(query)
        except LarkError:
            raise InputError(
                f'{where}: {query!r} is not a selector; write it like IfcSlab, Name="Roof 1" '
                "(a comma narrows, a plus joins)"
            ) from None
    return query


def select_ids(file: Any, query: str) -> set[int]:
    # The two common cases need neither the parser nor its slow import.
    if _is_id_list(query):
        wanted = {part.strip() for part in query.split(",")}
        return {entity.id() for entity in file.by_type("IfcObjectDefinition") if entity[0] in wanted}
    if _is_class(query):
        known = query.lower() in _classes(file.schema_identifier)
        return {entity.id() for entity in file.by_type(query)} if known else set()
    from ifcopenshell.util.selector import filter_elements

    try:
        return {entity.id() for entity in filter_elements(file, query)}
    except Exception as error:  # The selector raises whatever its filters meet, a bad pattern included.
        raise InputError(f"the selector {query!r} cannot be applied: {error}") from error


def selectors_for(file: Any, groups: Sequence[tuple[Sequence[Element], str]]) -> list[str]:
    """For each group of elements with its type's name, a short query: by type, else name, class or GlobalId.

    Only a type's query may pick other groups too, as what is stated of a type holds for all of that type.
    """
    untyped = any(not _can_be_quoted(type_name) for _, type_name in groups)
    names = Counter(name for group, _ in groups for name in {e.name for e in group}) if untyped else Counter()
    return [_selector(file, elements, type_name, names) for elements, type_name in groups]


def _selector(file: Any, elements: Sequence[Element], type_name: str, groups_named: Counter[str]) -> str:
    ifc_class, name = elements[0].ifc_class, elements[0].name
    if all(element.ifc_class == ifc_class for element in elements):
        if _can_be_quoted(type_name):
            return f'{ifc_class}, type="{type_name}"'
        if _can_be_quoted(name) and groups_named[name] == 1 and all(e.name == name for e in elements):
            return f'{ifc_class}, Name="{name}"'
        if len(file.by_type(ifc_class)) == len(elements):
            return ifc_class
    return ", ".join(element.global_id for element in elements)


def _can_be_quoted(text: str) -> bool:
    return bool(text) and text.isprintable() and not re.search(r'["\\]', text)

"""What the plugin must know about a kind of structure."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from importlib import import_module
from typing import Any, TypeVar

from ifcstatics_checks.method import Method
from ifcstatics_checks.quantities import Quantity

Shape = TypeVar("Shape")


@dataclass(frozen=True)
class Extractor:
    """How a kind is found and measured. Functions are named 'module:function', and imported when used."""

    measure: str
    to_shape: Callable[[Any], Any]
    predefined_types: Mapping[str, str]
    """By IFC class, the PredefinedType that declares this kind."""
    words: str
    """Names that suggest it (see `words.vocabulary`); the shape must confirm them."""
    main_dimension: str
    in_pieces: bool
    """Whether it is curved, so that it is found by shape alone and may be modelled in pieces."""
    confirms: Callable[[Any, str, str], bool] = lambda measurement, word, ifc_class: True
    surroundings: str = ""
    """A function (structures, scene, excluded) that adds what their surroundings say of them."""
    attached_inputs: tuple[str, ...] = ()
    """Inputs that may also stand on an attached element, such as an edge beam."""


@dataclass(frozen=True)
class Kind:
    method: Method
    extractor: Extractor | None = None
    triggers: frozenset[str] = field(default_factory=frozenset)
    """Inputs that make the method run on any element that carries one."""
    headline: tuple[str, ...] = ()
    """The results that a short summary shows."""
    rests_on_family: bool = False
    """Whether taking an unknown material for concrete could turn a failure into a pass."""

    @property
    def name(self) -> str:
        return self.method.kind

    @cached_property
    def quantities(self) -> dict[str, Quantity]:
        return {quantity.name: quantity for quantity in self.method.quantities}


def imported(path: str) -> Callable[..., Any]:
    module, _, name = path.partition(":")
    return getattr(import_module(module), name)


def same_fields(shape: type[Shape], measured: object, **others: Any) -> Shape:
    """The checks' shape from a measurement whose fields have the same names and meanings."""
    names = (each.name for each in fields(shape))  # type: ignore[arg-type]
    return shape(**{name: getattr(measured, name) for name in names if hasattr(measured, name)} | others)

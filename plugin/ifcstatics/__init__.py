"""Finds shell arches, barrel vaults and railway sleepers in IFC models and checks them."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ifcstatics.errors import IfcStaticsError, InputError, ModelError
from ifcstatics.version import __version__

if TYPE_CHECKING:
    from ifcstatics.api import calc, check, write
    from ifcstatics.report import Element, Finding, ModelReport, Report
    from ifcstatics_checks.calculation import Status

__all__ = [
    "Element",
    "Finding",
    "IfcStaticsError",
    "InputError",
    "ModelError",
    "ModelReport",
    "Report",
    "Status",
    "__version__",
    "calc",
    "check",
    "write",
]


def __getattr__(name: str) -> Any:
    # Imported when first used, so that `ifcstatics --help` and Blender's start-up stay quick.
    if name not in __all__:
        raise AttributeError(f"module 'ifcstatics' has no attribute {name!r}")
    return getattr(import_module("ifcstatics.api" if name.islower() else "ifcstatics.report"), name)

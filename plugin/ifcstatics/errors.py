"""Errors whose message names the cause and the fix, and can be shown as it is."""


class IfcStaticsError(Exception):
    """Base of every error that bad input can cause."""


class InputError(IfcStaticsError):
    """A rules file, calc file, selector or typed value is wrong."""


class ModelError(IfcStaticsError):
    """A model cannot be read, or an output cannot be written."""

"""ifcstatics inside Bonsai. Loading it needs neither Bonsai nor IfcOpenShell."""

import bpy

from . import operators, panels, properties, watch

_register_classes, _unregister_classes = bpy.utils.register_classes_factory(
    (*properties.CLASSES, *operators.CLASSES, *panels.CLASSES)
)


def register() -> None:
    _register_classes()
    properties.attach()
    watch.start()


def unregister() -> None:
    watch.stop()
    properties.detach()
    _unregister_classes()

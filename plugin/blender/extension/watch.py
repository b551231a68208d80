"""Following what happens in Blender: finished work, changed objects, undo, and loading another file."""

from typing import Any

import bpy
from bpy.app import handlers

from . import viewport
from .guard import guarded
from .session import SESSION

_INTERVAL = 0.25
_last_seen: object = None


def _is_dragging() -> bool:
    """Snapping holds on to the scene's objects, so no overlay may be removed meanwhile."""
    running = (
        each.bl_idname for window in bpy.context.window_manager.windows for each in window.modal_operators
    )
    return any(name.startswith("TRANSFORM_OT") or name.endswith("_move") for name in running)


def tick() -> float:
    global _last_seen
    with guarded():
        if SESSION.job and SESSION.job.is_done:
            SESSION.finish()
        if not _is_dragging():
            viewport.refresh()
    with guarded():
        seen = (
            SESSION.job and SESSION.job.progress(),
            id(SESSION.results),
            SESSION.error,
            SESSION.staleness(),
        )
        if seen != _last_seen:
            _last_seen = seen
            viewport.redraw()
    return _INTERVAL


@handlers.persistent
def _after_update(scene: Any, depsgraph: Any) -> None:
    if SESSION.results or SESSION.job:
        SESSION.recheck_objects()
        SESSION.touched.update(
            update.id.name
            for update in depsgraph.updates
            if isinstance(update.id, bpy.types.Object)
            and (update.is_updated_transform or update.is_updated_geometry)
        )


@handlers.persistent
def _after_undo(*_: Any) -> None:
    SESSION.recheck_objects()
    viewport.distrust()


@handlers.persistent
def _reset(*_: Any) -> None:
    SESSION.forget()
    with guarded():
        bpy.context.window_manager.ifcstatics.reset()
        viewport.clear()


_HANDLERS = (
    (handlers.depsgraph_update_post, _after_update),
    (handlers.undo_post, _after_undo),
    (handlers.redo_post, _after_undo),
    (handlers.load_post, _reset),
)


def start() -> None:
    for event, handler in _HANDLERS:
        event.append(handler)
    # Blender's data is out of reach while it registers, so the first tick clears what a saved file holds.
    viewport.distrust()
    bpy.app.timers.register(tick, persistent=True)


def stop() -> None:
    if bpy.app.timers.is_registered(tick):
        bpy.app.timers.unregister(tick)
    for event, handler in _HANDLERS:
        if handler in event:
            event.remove(handler)
    _reset()

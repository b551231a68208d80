import bpy
import pytest

OWN_COLOUR = (0.25, 0.5, 0.75, 1)


def shading():
    return next(area.spaces.active.shading for area in bpy.context.screen.areas if area.type == "VIEW_3D")


def appearance():
    objects = {obj.name: (tuple(obj.color), obj.keys()) for obj in bpy.data.objects}
    leftovers = len(bpy.data.collections) + len(bpy.data.curves) + len(bpy.data.materials)
    return (
        {name: (colour, list(keys)) for name, (colour, keys) in objects.items()},
        leftovers,
        shading().color_type,
    )


@pytest.mark.parametrize("how", ["request", "undo", "reload", "disable"])
def test_colours_and_overlays_go_without_a_trace(track, how):
    track.objects(track.findings[0])[0].color = OWN_COLOUR
    shading().color_type = "RANDOM"
    before = appearance()
    track.view.colours, track.view.show_measured = "STATUS", True
    track.view.colours = "UTILISATION"
    assert all(now != then for now, then in zip(appearance(), before, strict=True))
    if how == "undo":
        bpy.ops.ed.undo_push(message="Coloured")
    if how in ("request", "undo"):
        track.view.colours, track.view.show_measured = "NONE", False
    if how == "undo":
        bpy.ops.ed.undo_push(message="Restored")
        bpy.ops.ed.undo()
        track.tick()
    elif how == "reload":
        bpy.ops.wm.save_as_mainfile(filepath=str(track.folder / "saved.blend"))
        bpy.ops.wm.revert_mainfile()
        assert track.session.results is None
    elif how == "disable":
        tick = track.module("watch").tick
        bpy.ops.preferences.addon_disable(module=track.package)
        after, running = appearance(), bpy.app.timers.is_registered(tick)
        bpy.ops.preferences.addon_enable(module=track.package)
        assert after == before and not running
    assert appearance() == before and not track.session.error


def test_an_object_put_among_the_overlays_stays(track):
    track.view.show_measured = True
    bpy.data.collections[0].objects.link(bpy.data.objects.new("Mine", None))
    track.view.show_measured = False
    assert "Mine" in bpy.context.scene.objects and not bpy.data.collections

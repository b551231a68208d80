"""Runs draw code without a window. Each call is held against Blender's own definition of UILayout."""

import inspect
from types import SimpleNamespace

import bpy

LAYOUT = bpy.types.UILayout.bl_rna


class Drawing:
    def __init__(self):
        self.words, self.buttons, self.rows = [], [], []

    @property
    def text(self):
        return " ".join(" ".join(self.words).split())


class Button:
    def __init__(self, operator, text):
        group, name = operator.split(".")
        definition = getattr(getattr(bpy.ops, group), name).get_rna_type()
        vars(self).update(operator=operator, text=text, values={}, properties=definition.properties)

    def __setattr__(self, name, value):
        _require_fits(self.properties[name], value)
        self.values[name] = value


def _require_fits(definition, value):
    if definition.type == "ENUM":
        assert value in definition.enum_items, f"{value!r} is no {definition.identifier}"
    wanted = {"STRING": str, "BOOLEAN": bool, "INT": int}.get(definition.type, object)
    assert isinstance(value, wanted), f"{definition.identifier} cannot be {value!r}"


class Layout:
    def __init__(self, drawing):
        vars(self)["drawing"] = drawing

    def __setattr__(self, name, value):
        _require_fits(LAYOUT.properties[name], value)

    def __getattr__(self, name):
        parameters = {
            each.identifier: each for each in LAYOUT.functions[name].parameters if not each.is_output
        }
        required = [key for key, each in parameters.items() if each.is_required]

        def call(*positional, **named):
            given = dict(zip(required, positional, strict=True)) | named
            for key, value in given.items():
                _require_fits(parameters[key], value)
            if "property" in given:
                assert given["property"] in given["data"].bl_rna.properties
            if given.get("text"):
                self.drawing.words.append(given["text"])
            if name == "operator":
                self.drawing.buttons.append(Button(given["operator"], given.get("text")))
                return self.drawing.buttons[-1]
            if name == "template_list":
                self._list(*positional)
            return self

        return call

    def _list(self, class_name, list_id, data, name, active_data, active_name):
        methods = next(each for each in bpy.types.UIList.__subclasses__() if each.__name__ == class_name)
        ui_list = SimpleNamespace(list_id=list_id, filter_name="", bitflag_filter_item=1 << 30)
        flags, order = methods.filter_items(ui_list, bpy.context, data, name)
        assert not order
        for index, (item, flag) in enumerate(zip(getattr(data, name), flags, strict=True)):
            if flag:
                row = Drawing()
                methods.draw_item(
                    ui_list, bpy.context, Layout(row), data, item, 0, active_data, active_name, index
                )
                self.drawing.rows.append(row.text)


def double_of(cls, **values):
    """An object with the methods of a class that only Blender may instantiate."""
    methods = {name: each for name, each in inspect.getmembers(cls, inspect.isfunction) if name[:2] != "__"}
    double = type(cls.__name__, (), methods)()
    vars(double).update(values)
    return double


def draw_panels():
    """By label, the extension's panels that Blender would show."""
    drawings = {}
    for name in (name for name in dir(bpy.types) if name.startswith("IFCSTATICS_PT_")):
        panel = getattr(bpy.types, name)
        if not hasattr(panel, "poll") or panel.poll(bpy.context):
            drawings[panel.bl_label] = drawing = Drawing()
            # `draw` itself would turn a failed assertion into a label.
            double_of(panel).fill(Layout(drawing), bpy.context)
    return drawings

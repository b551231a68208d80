"""Stands in for the adapter: the little of Bonsai that the extension relies on, on real Blender objects."""

import bpy
import ifcopenshell
import ifcopenshell.api.geometry
import ifcopenshell.geom
import numpy as np
from mathutils import Matrix


class StandIn:
    def __init__(self):
        self.enabled, self.file, self.path = True, None, ""
        self._names, self._placed = {}, {}

    def open(self, path):
        self.file, self.path = ifcopenshell.open(str(path)), str(path)
        for element in self.file.by_type("IfcElement"):
            shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), element)
            mesh = bpy.data.meshes.new(element.Name)
            points, faces = (
                np.reshape(each, (-1, 3)) for each in (shape.geometry.verts, shape.geometry.faces)
            )
            mesh.from_pydata(points.tolist(), [], faces.tolist())
            obj = bpy.data.objects.new(element.Name, mesh)
            obj.matrix_world = Matrix(np.reshape(shape.transformation.matrix, (4, 4)).T.tolist())
            obj["step_id"] = element.id()
            bpy.context.scene.collection.objects.link(obj)
            self._names[element.id()], self._placed[element.id()] = obj.name, np.array(obj.matrix_world)
        bpy.context.view_layer.update()

    def is_enabled(self):
        return self.enabled

    def open_file(self):
        return self.file if self.enabled else None

    def project_path(self):
        return self.path

    def entity_of(self, obj):
        return self.file.by_id(obj["step_id"]) if "step_id" in obj else None

    def object_of(self, entity):
        return bpy.data.objects.get(self._names.get(entity.id(), ""))

    def element_matrix(self, obj):
        return np.array(obj.matrix_world)

    def is_editing_items(self):
        return False

    def is_ahead_of_file(self, obj):
        return not np.allclose(obj.matrix_world, self._placed[obj["step_id"]], atol=1e-4)

    def update_file(self, obj):
        if np.allclose(obj.scale, 1):
            self._placed[obj["step_id"]] = matrix = np.array(obj.matrix_world)
            ifcopenshell.api.geometry.edit_object_placement(self.file, self.entity_of(obj), matrix)

    def as_undo_step(self, operator, context):
        self.file.begin_transaction()
        try:
            operator._execute(context)
        finally:
            self.file.end_transaction()

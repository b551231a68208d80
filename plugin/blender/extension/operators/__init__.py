from . import checking, exporting, inputs

CLASSES = (*checking.CLASSES, *inputs.CLASSES, *exporting.CLASSES)

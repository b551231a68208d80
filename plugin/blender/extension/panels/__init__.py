from . import finding, main

CLASSES = (*main.CLASSES, *finding.CLASSES)

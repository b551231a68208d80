"""XML in which any text from a model is safe."""

from xml.etree import ElementTree

from ifcstatics.words import printable

Node = ElementTree.Element


def node(parent: Node | None, tag: str, text: str = "", /, **attributes: object) -> Node:
    """XML cannot hold most control characters even when escaped, so they are spelt out."""
    made = Node(tag, {name: printable(str(value)) for name, value in attributes.items()})
    made.text = "\n".join(map(printable, text.split("\n")))
    if parent is not None:
        parent.append(made)
    return made


def document(root: Node) -> bytes:
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'.encode()

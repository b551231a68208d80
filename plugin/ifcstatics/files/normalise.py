"""A copy of a model's bytes that every supported IfcOpenShell reads in full. Entity ids stay as they are."""

import re
from dataclasses import dataclass
from functools import lru_cache

from ifcstatics.errors import ModelError
from ifcstatics.files import step

_LATEST = "IFC4X3_ADD2"
_ESCAPE = re.compile(
    r"\\\\|\\X\\[0-9A-Fa-f]{2}|\\X2\\(?:[0-9A-Fa-f]{4})+\\X0\\|\\X4\\(?:[0-9A-Fa-f]{8})+\\X0\\|\\S\\.|\\P[A-I]\\|\\"
)
_PLAIN = re.compile(rb"[ -\[\]-~]*")
# IFC4X3 dropped these subtypes of IFC4X1 and IFC4X2; they add no attribute.
_CASES = re.compile(
    rb"(=\s*IFC(?:BEAM|COLUMN|DOOR|MEMBER|PLATE|SLAB|WALL|WINDOW))(?:STANDARD|ELEMENTED)CASE(?=\s*\()"
)
_OPENING_CASE = re.compile(rb"(=\s*IFCOPENING)STANDARDCASE(?=\s*\()")
# Before the final IFC4X3 a linear placement had four or five attributes, the last its Cartesian position.
_EARLY_LINEAR_PLACEMENT = re.compile(rb"IFCLINEARPLACEMENT\s*\((?:[^,();]*,){3,4}([^,();]*)\)")
# Some drafts of IFC4X3 put Closed before Normals.
_CLOSED_FIRST = re.compile(
    rb"(IFCTRIANGULATEDFACESET\s*\(\s*#\d+\s*),\s*(\.[TF]\.|\$)\s*,\s*(\$|\(.*?\)\s*\))\s*,", re.S
)
# IfcOpenShell 0.8.1 reads this wrapper as empty, and would so lose the inputs in it; a bare list it reads.
_SET_OF_SETS = re.compile(rb"IFCPROPERTYSETDEFINITIONSET\s*\(\s*(\([#\d,\s]*\))\s*\)")
# Some exporters leave out the type of a unit's factor.
_BARE_FACTOR = re.compile(rb"(IFCMEASUREWITHUNIT\s*\(\s*)([-+.\dE]+)(?=\s*,)")


@dataclass(frozen=True)
class Normalised:
    data: bytes
    schema: str
    """As the file declares it."""
    non_finite: frozenset[int]
    """Entities in which NaN or infinity was replaced by zero."""


def normalise(data: bytes) -> Normalised:
    has_non_finite = step.require_whole(data)
    data = data.removeprefix(b"\xef\xbb\xbf")
    declared = step.declared_schema(data)
    schema = declared[2].decode("latin-1").strip().upper()
    readable = _readable_schema(schema)
    if declared[2] != readable.encode():
        data = data[: declared.start(2)] + readable.encode() + data[declared.end(2) :]
    if not _is_plain(data):
        data = b"".join(map(_with_plain_text, step.stretches(data)))
    data = _BARE_FACTOR.sub(rb"\1IFCREAL(\2)", _SET_OF_SETS.sub(rb"\1", data))
    if readable == _LATEST != schema:
        data = _as_latest(data)
    data, non_finite = _finite(data) if has_non_finite else (data, frozenset())
    return Normalised(data, schema, non_finite)


def _readable_schema(schema: str) -> str:
    if re.fullmatch(r"IFC2X3(_\w+)?", schema):
        return "IFC2X3"
    if re.fullmatch(r"IFC4(_?(ADD|TC|RC)\d)*", schema):
        return "IFC4"
    if re.fullmatch(r"IFC4X[123](_?[A-Z]\w*)?", schema):
        return _LATEST
    raise ModelError(f"the schema {schema!r} is not read; export the model as IFC2X3, IFC4 or IFC4X3")


def _is_plain(data: bytes) -> bool:
    return data.isascii() and b"\\" not in data and (b"/" not in data or b"/*" not in data)


def _with_plain_text(piece: bytes) -> bytes:
    return piece if _is_plain(piece) else step.TEXT.sub(lambda match: _plain_text(match[0]), piece)


@lru_cache(maxsize=4096)
def _plain_text(raw: bytes) -> bytes:
    """Drops a comment; escapes a string's raw accents and stray backslashes."""
    if raw.startswith(b"/"):
        return b" "
    if _PLAIN.fullmatch(raw):
        return raw
    try:
        text = raw[1:-1].decode("utf-8")
    except UnicodeDecodeError:
        text = raw[1:-1].decode("cp1252", "replace")
    text = _ESCAPE.sub(_valid_escape, text.replace("\r", "").replace("\n", ""))
    return f"'{step.escape_non_ascii(text)}'".encode("ascii")


def _valid_escape(match: re.Match[str]) -> str:
    escape = match[0]
    if escape == "\\S\\'":
        return "§"
    if escape.startswith("\\X2"):
        # Exporters write surrogate pairs here, which IfcOpenShell cannot decode.
        return (
            bytes.fromhex(escape[4:-4])
            .decode("utf-16-be", "replace")
            .replace("\\", "\\\\")
            .replace("'", "''")
        )
    if escape.startswith("\\X"):
        return escape.upper()
    return "\\\\" if escape == "\\" else escape


def _as_latest(data: bytes) -> bytes:
    data = _OPENING_CASE.sub(rb"\1ELEMENT", _CASES.sub(rb"\1", data))
    data = _EARLY_LINEAR_PLACEMENT.sub(rb"IFCLOCALPLACEMENT($,\1)", data)

    def normals_first(match: re.Match[bytes]) -> bytes:
        return b"%s,%s,%s," % (match[1], match[3], match[2])

    return _CLOSED_FIRST.sub(normals_first, data)


def _finite(data: bytes) -> tuple[bytes, frozenset[int]]:
    number_or_text = re.compile(b"(" + step.STRING + b")|" + step.NOT_FINITE.pattern, re.I)
    pieces, position, damaged = [], 0, set()
    for entity, start, end in step.statements(data):
        if step.NOT_FINITE.search(data, start, end):
            mended = number_or_text.sub(lambda match: match[1] or b"0.", data[start:end])
            if mended != data[start:end]:
                pieces += [data[position:start], mended]
                position = end
                damaged.add(entity)
    return b"".join([*pieces, data[position:]]), frozenset(damaged)

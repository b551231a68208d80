"""The syntax of a STEP file (ISO 10303-21), as far as checking and splicing its bytes needs it."""

import re
from collections.abc import Collection, Iterator

import numpy as np

from ifcstatics.errors import ModelError

MAX_NESTING = 64
MAX_ID = 2**31 - 1

# After the escape \S\ an apostrophe is a character, unless what follows shows that it ends the text.
STRING = rb"'[^']*+(?:(?<=\\S\\)'(?![',)])[^']*+)*+'"
COMMENT = rb"/\*.*?\*/"
TEXT = re.compile(STRING + b"|" + COMMENT, re.S)
_GAP = rb"(?:\s|" + COMMENT + rb")*+"
_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?" + _GAP + rb"ISO-10303-21\s*;", re.S | re.I)
_SCHEMA = re.compile(
    rb"(FILE_SCHEMA" + _GAP + rb"\(" + _GAP + rb"\(" + _GAP + rb"')([^']*)|" + TEXT.pattern, re.S | re.I
)
_ENDING = re.compile(rb"ENDSEC" + _GAP + b";" + _GAP + rb"END-ISO-10303-21", re.S)
_STATEMENT_START = re.compile(rb"#(\d+)" + _GAP + b"=|" + TEXT.pattern, re.S)
_STATEMENT_REST = re.compile(rb"(?:[^';/]++|" + TEXT.pattern + rb"|/)*+;", re.S)
_CUT_SHORT = "the file is cut short: {}; export or copy it again"


def require_step_header(head: bytes) -> None:
    if _HEADER.match(head):
        return
    start = head.lstrip(b"\xef\xbb\xbf \t\r\n")
    if b"ISO-10303-21;".startswith(start):
        raise ModelError(_CUT_SHORT.format("it is empty" if not start else "it ends in its first line"))
    if start.startswith(b"<") and b"ifc" in start.lower():
        raise ModelError("ifcXML is not read; export the model as .ifc")
    if head.startswith((b"\xff\xfe", b"\xfe\xff")):
        raise ModelError("the file is saved as UTF-16, which IFC does not allow; save it as UTF-8")
    if start.startswith(b"version https://git-lfs"):
        raise ModelError("this is a Git LFS pointer, not the model; run `git lfs pull`")
    raise ModelError("this is not an IFC file (it does not start with ISO-10303-21); export it as .ifc")


def declared_schema(data: bytes) -> re.Match[bytes]:
    """The match whose second group is the schema's name."""
    for match in _SCHEMA.finditer(data, 0, 1 << 20):
        if match[1]:
            return match
    raise ModelError("the header has no FILE_SCHEMA; export the model again")


def without_text(data: bytes | memoryview) -> Iterator[bytes]:
    """The file less its strings and comments, in pieces, so that a large one is never held twice."""
    position, pieces, size = 0, [], 0
    for match in TEXT.finditer(data):
        pieces.append(data[position : match.start()])
        size += match.start() - position
        position = match.end()
        if size > 1 << 20:
            yield b"".join(pieces)
            pieces, size = [], 0
    yield b"".join([*pieces, data[position:]])


_NOT_BRACKETS = bytes(set(range(256)) - set(b"()"))
# The ways in which C libraries print NaN and infinity.
NOT_FINITE = re.compile(
    rb"(?<=[(,\s])[-+]?(?:\d\.#[A-Z]+\d*|nan(?:\(\w*\))?|inf(?:inity)?)\.?(?=\s*[,)])", re.I
)


def has_non_finite(data: bytes) -> bool:
    """A quick test that may also be true of text in a string."""
    suspects = (b"nan", b"NaN", b"NAN", b"inf", b"Inf", b"INF", b".#")
    return any(word in data for word in suspects) and NOT_FINITE.search(data) is not None


def require_whole(data: bytes) -> None:
    """Refuses a file that is cut short or nested beyond reason, before a native parser meets it."""
    depth, last = 0, b""
    for piece in without_text(data):
        brackets = np.frombuffer(piece.translate(None, _NOT_BRACKETS), np.uint8)
        if len(brackets):
            depths = depth + np.cumsum(
                np.where(brackets == ord("("), np.int8(1), np.int8(-1)), dtype=np.int32
            )
            if depths.max() > MAX_NESTING:
                raise ModelError(
                    f"brackets are nested deeper than the limit of {MAX_NESTING}; "
                    "the file is damaged, export it again"
                )
            depth = int(depths[-1])
        last = last[-100:] + piece
    if not _ENDING.search(last):
        raise ModelError(_CUT_SHORT.format("it does not end with ENDSEC; END-ISO-10303-21;"))
    if depth or b"'" in last[: last.rindex(b"ENDSEC")]:
        raise ModelError("a bracket or quotation mark is never closed; the file is damaged, export it again")


def end_of_data(data: bytes) -> int:
    """Where the ENDSEC that closes the last data section starts."""
    position = len(data)
    while (position := data.rfind(b"ENDSEC", 0, position)) >= 0:
        in_comment = data.rfind(b"/*", 0, position) > max(
            data.rfind(end, 0, position) for end in (b"*/", b"'")
        )
        if _ENDING.match(data, position) and not in_comment:
            return position
    raise ModelError(_CUT_SHORT.format("it does not end with ENDSEC; END-ISO-10303-21;"))


def highest_id(data: bytes | memoryview) -> int:
    """The highest id defined or merely referred to: a new entity must not capture a dangling reference."""
    reference = re.compile(rb"#(\d+)")
    return max(max(map(int, reference.findall(piece)), default=0) for piece in without_text(data))


def statements(data: bytes, ids: Collection[int] | None = None) -> Iterator[tuple[int, int, int]]:
    """Id, start and end of each entity statement, or of those with the given ids, in file order."""
    for match in _STATEMENT_START.finditer(data):
        if match[1] and (ids is None or int(match[1]) in ids):
            if rest := _STATEMENT_REST.match(data, match.end()):
                yield int(match[1]), match.start(), rest.end()


def encode_text(text: str) -> str:
    """Any text as the inside of a STEP string."""
    return escape_non_ascii(text.replace("\\", "\\\\").replace("'", "''"))


def escape_non_ascii(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        width, codec = (4, "utf-32-be") if ord(match[0][0]) > 0xFFFF else (2, "utf-16-be")
        return f"\\X{width}\\{match[0].encode(codec, 'replace').hex().upper()}\\X0\\"

    return re.sub("[\U00010000-\U0010ffff]+|[\x00-\x1f\x7f-\uffff]+", escape, text)

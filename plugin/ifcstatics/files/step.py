"""The syntax of a STEP file (ISO 10303-21), as far as checking and splicing its bytes needs it."""

import re
from collections.abc import Collection, Iterator

import numpy as np

from ifcstatics.errors import ModelError

MAX_NESTING = 64
MAX_ID = 2**31 - 1
_STRETCH = 1 << 18

# Groups are atomic, not possessive: on those, Python before 3.11.5 goes wrong or hangs.
# After the escape \S\ an apostrophe is a character, unless what follows shows that it ends the text.
STRING = rb"'[^']*+(?>(?:(?<=\\S\\)'(?![',)])[^']*+)*)'"
COMMENT = rb"/\*.*?\*/"
TEXT = re.compile(STRING + b"|" + COMMENT, re.S)
_GAP = rb"(?>\s*(?:" + COMMENT + rb"\s*)*)"
_HEADER = re.compile(rb"(?:\xef\xbb\xbf)?" + _GAP + rb"ISO-10303-21\s*;", re.S | re.I)
_SCHEMA = re.compile(
    rb"(FILE_SCHEMA" + _GAP + rb"\(" + _GAP + rb"\(" + _GAP + rb"')([^']*)|" + TEXT.pattern, re.S | re.I
)
_ENDING = re.compile(rb"ENDSEC" + _GAP + b";" + _GAP + rb"END-ISO-10303-21", re.S)
_STATEMENT_START = re.compile(rb"#(\d+)" + _GAP + b"=|" + TEXT.pattern, re.S)
_STATEMENT_REST = re.compile(rb"(?>(?:[^';/]++|" + TEXT.pattern + rb"|/)*);", re.S)
_CUT_SHORT = "the file is cut short: {}; export or copy it again"
_NO_ENDING = "its closing lines ENDSEC and END-ISO-10303-21 are missing"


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


def stretches(data: bytes | memoryview) -> Iterator[bytes]:
    """The file in pieces that end between statements, so that a large one is never held twice."""
    position = 0
    while position < len(data):
        piece = bytes(data[position : position + _STRETCH])
        piece = piece[: piece.rfind(b";") + 1]
        if not piece or not _is_simple(piece) or piece.count(b"'") % 2:
            piece = bytes(data[position : _statement_end_after(data, position, position + len(piece))])
        yield piece
        position += len(piece)


def _is_simple(piece: bytes) -> bool:
    """Whether every apostrophe opens or closes a string."""
    # One byte is found far faster than two.
    return not any(mark[:1] in piece and mark in piece for mark in (b"/*", b"\\S\\'"))


def _statement_end_after(data: bytes | memoryview, position: int, goal: int) -> int:
    while rest := _STATEMENT_REST.match(data, position):
        if (position := rest.end()) >= goal:
            return position
    return len(data)


def without_text(piece: bytes) -> bytes:
    """A stretch less its strings and comments; an apostrophe that is never closed stays."""
    if _is_simple(piece) and len(parts := piece.split(b"'")) % 2:
        return b"".join(parts[::2])
    return TEXT.sub(b"", piece)


_LOWER_CASE = bytes(range(256)).lower()
_NOT_BRACKETS = bytes(set(range(256)) - set(b"()"))
# The ways in which C libraries print NaN and infinity.
NOT_FINITE = re.compile(
    rb"(?<=[(,\s])[-+]?(?:\d\.#[A-Z]+\d*|nan(?:\(\w*\))?|inf(?:inity)?)\.?(?=\s*[,)])", re.I
)


# Each starts with a literal, which is found a hundred times faster than NOT_FINITE is.
_SUSPECTS = [re.compile(word) for word in (rb"nan(?<![a-z_]nan)", rb"inf(?<![a-z_]inf)", rb"#(?<=\.#)")]


def has_non_finite(code: bytes) -> bool:
    """A quick test of a stretch without text."""
    letters = code.translate(_LOWER_CASE, b"0123456789")
    return any(suspect.search(letters) for suspect in _SUSPECTS) and NOT_FINITE.search(code) is not None


def require_whole(data: bytes) -> bool:
    """Refuses a file that is cut short or nested beyond reason, before a native parser meets it.

    Returns whether it holds NaN or infinity, to save a second pass.
    """
    depth, last, non_finite, open_text = 0, b"", False, False
    for piece in map(without_text, stretches(data)):
        non_finite = non_finite or has_non_finite(piece)
        open_text = open_text or b"'" in piece.partition(b"END-ISO-10303-21")[0]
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
        last = (last + piece).rstrip()[-4096:]
    if not _ENDING.search(last):
        raise ModelError(_CUT_SHORT.format(_NO_ENDING))
    if depth or open_text:
        raise ModelError("a bracket or quotation mark is never closed; the file is damaged, export it again")
    return non_finite


def end_of_data(data: bytes) -> int:
    """Where the ENDSEC that closes the last data section starts."""
    position = len(data)
    while (position := data.rfind(b"ENDSEC", 0, position)) >= 0:
        in_comment = data.rfind(b"/*", 0, position) > max(
            data.rfind(end, 0, position) for end in (b"*/", b"'")
        )
        if _ENDING.match(data, position) and not in_comment:
            return position
    raise ModelError(_CUT_SHORT.format(_NO_ENDING))


def highest_id(data: bytes | memoryview) -> int:
    """The highest id defined or merely referred to: a new entity must not capture a dangling reference."""
    highest = 0
    for piece in map(without_text, stretches(data)):
        digits = np.frombuffer(piece + b";", np.uint8) - np.uint8(ord("0"))
        places = np.flatnonzero(np.frombuffer(piece, np.uint8) == ord("#"))
        numbers = np.zeros(len(places), np.int64)
        while len(places) and highest <= MAX_ID:
            places += 1
            goes_on = (digit := digits[places]) < 10
            places, numbers = places[goes_on], numbers[goes_on] * 10 + digit[goes_on]
            highest = max(highest, int(numbers.max(initial=0)))
    return highest


def statements(data: bytes, ids: Collection[int] | None = None) -> Iterator[tuple[int, int, int]]:
    """Id, start and end of each entity statement, or of those with the given ids, in file order."""
    offset, least = 0, min(ids) if ids else 0
    for piece in stretches(data):
        # Results are the newest entities, so most stretches cannot hold one.
        if not least or highest_id(piece) >= least:
            for match in _STATEMENT_START.finditer(piece):
                wanted = match[1] and (ids is None or int(match[1]) in ids)
                if wanted and (rest := _STATEMENT_REST.match(piece, match.end())):
                    yield int(match[1]), offset + match.start(), offset + rest.end()
        offset += len(piece)


def encode_text(text: str) -> str:
    """Any text as the inside of a STEP string."""
    return escape_non_ascii(text.replace("\\", "\\\\").replace("'", "''"))


def escape_non_ascii(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        width, codec = (4, "utf-32-be") if ord(match[0][0]) > 0xFFFF else (2, "utf-16-be")
        return f"\\X{width}\\{match[0].encode(codec, 'replace').hex().upper()}\\X0\\"

    return re.sub("[\U00010000-\U0010ffff]+|[\x00-\x1f\x7f-\uffff]+", escape, text)

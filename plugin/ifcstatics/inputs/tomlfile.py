"""Reading a TOML file as editors on any system save it."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from ifcstatics.errors import InputError

MAX_BYTES = 16 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Text copied from a web page or a word processor brings no-break spaces, which TOML refuses unseen.
_ODD_BLANK = "[\u00a0\u2009\u202f\u3000]"
_AROUND_A_NAME = re.compile(r"""(?m)^[^"'\n]+|(?<=["'])[^\S\n]+(?=#[^"'\n]*$|$)""")


def read_toml(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror or error}; check the path") from error
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: is over the limit of {MAX_BYTES >> 20} MiB; is it the right file?")
    text = re.sub(r"\r\n?", "\n", _decode(data, path)).rstrip("\x1a\0")
    text = _AROUND_A_NAME.sub(lambda match: re.sub(_ODD_BLANK, " ", match[0]), text)
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise InputError(f"{path}: is nested too deeply; write one Name = value a line") from None
    except ValueError as error:
        raise InputError(f"{path}: is not valid TOML: {error}{_hint(text, str(error))}") from error


def _decode(data: bytes, path: Path) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise InputError(f"{path}: is not whole {encoding} text; save it as UTF-8") from None
    # A code page cannot be told from the bytes. That is harmless in comments, and in units,
    # where a wrong guess gives an unknown unit; in a selector it would silently match nothing.
    text = data.decode("cp1252", "replace")
    for number, line in enumerate(text.splitlines(), 1):
        selector = re.match(r"""\s*select\s*=\s*("(?:[^"\\]|\\.)*"|'[^']*')""", line, re.I)
        if selector and not selector[1].isascii():
            raise InputError(f"{path}, line {number}: has accents in an unknown code page; save it as UTF-8")
    return text


def _hint(text: str, error: str) -> str:
    place = re.search(r"line (\d+)", error)
    line = text.split("\n")[int(place[1]) - 1].strip() if place else text.rstrip().rpartition("\n")[2]
    if re.search("[“”„‘’]", line):
        fix = 'use straight quotes (")'
    elif line.startswith("```"):
        fix = "delete the lines with ```, which came from a page of text"
    elif "overwrite" in error:
        fix = "keep one of the two"
    else:
        fix = 'a line reads Name = "225 kN", with text, units and decimal commas in quotes'
    return f"\n  {line[:120]}\n  {fix}"

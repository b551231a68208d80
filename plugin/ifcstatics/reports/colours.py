"""The colours of verdicts, the same in every report and in Blender."""

from ifcstatics_checks.calculation import Status

STATUS_COLOURS = {
    Status.FAIL: "#c62828",
    Status.INCOMPLETE: "#e69f00",
    Status.OUT_OF_RANGE: "#6a5acd",
    Status.PASS: "#00875f",
}


def rgb(status: Status) -> tuple[int, int, int]:
    """In sRGB, from 0 to 255."""
    red, green, blue = bytes.fromhex(STATUS_COLOURS[status][1:])
    return red, green, blue

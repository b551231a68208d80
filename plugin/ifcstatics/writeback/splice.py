"""Carrying out a plan on a file's original bytes."""

import re
from pathlib import Path

from ifcopenshell import schema_by_name

from ifcstatics.errors import ModelError
from ifcstatics.files import step
from ifcstatics.files.container import default_output, read_model_bytes, write_model_bytes
from ifcstatics.files.opening import digest_of
from ifcstatics.report import ModelReport
from ifcstatics.writeback.plan import DERIVED, Constant, New, Plan, Ref, Typed, plan_changes
from ifcstatics.writeback.stored import WriteBasis


def write_file(model: ModelReport, basis: WriteBasis, source: Path, output: Path | None) -> Path:
    output = output or default_output(source)
    data = read_model_bytes(source)
    if digest_of(data) != basis.digest:
        raise ModelError(f"{source} changed after it was checked; check it again")
    plan = plan_changes(model, basis)
    up_to_date = not plan.add and not plan.remove and output.exists() and output.samefile(source)
    if not up_to_date:
        write_model_bytes(spliced(data, plan, model.schema), source, output)
    return output


def spliced(data: bytes, plan: Plan, schema: str) -> list[bytes | memoryview]:
    """The output in pieces: the original less the removed statements, with the new ones at the end."""
    view, end = memoryview(data), step.end_of_data(data)
    newline = re.search(rb"\r\n|\n|\r|$", data[:4096])[0] or b"\n"  # type: ignore[index]
    kept: list[bytes | memoryview] = []
    position = 0
    for _, start, stop in step.statements(data, set(plan.remove)) if plan.remove else ():
        kept.append(view[position:start])
        position = stop + len(newline) if data.startswith(newline, stop) else stop
    kept.append(view[position:end])
    if not plan.add:
        return [*kept, view[end:]]
    writer = _Writer(max(step.highest_id(piece) for piece in kept), schema)
    for entity in plan.add:
        writer.text(entity)
    if writer.last_id > step.MAX_ID:
        raise ModelError(f"entity numbers would pass {step.MAX_ID}; save the model again to renumber them")
    return [*kept, *(line.encode("ascii") + newline for line in writer.lines), view[end:]]


class _Writer:
    def __init__(self, last_id: int, schema: str) -> None:
        self.last_id = last_id
        self.lines: list[str] = []
        self._schema = schema
        self._written: dict[New, str] = {}

    def text(self, value: object) -> str:
        match value:
            case Ref():
                return f"#{value:d}"
            case New():
                return self._written.get(value) or self._write(value)
            case None:
                return "$"
            case bool():
                return ".T." if value else ".F."
            case Constant():
                return f".{value}."
            case str():
                return f"'{step.encode_text(value)}'"
            case float():
                mantissa, _, exponent = repr(value).partition("e")
                return mantissa + ("" if "." in mantissa else ".") + (f"E{exponent}" if exponent else "")
            case Typed():
                return f"{value.ifc_type.upper()}({self.text(value.value)})"
            case list():
                return f"({','.join(map(self.text, value))})"
        return "*" if value is DERIVED else str(value)

    def _write(self, entity: New) -> str:
        attributes = [self.text(attribute) for attribute in entity.attributes]
        attributes += ["$"] * (self._attribute_count(entity.ifc_class) - len(attributes))
        self.last_id += 1
        self._written[entity] = f"#{self.last_id}"
        self.lines.append(f"#{self.last_id}={entity.ifc_class.upper()}({','.join(attributes)});")
        return self._written[entity]

    def _attribute_count(self, ifc_class: str) -> int:
        # Of all that is written, only IfcDerivedUnit changed after IFC4: the released IFC4X3 gave it a name.
        released = re.fullmatch(r"IFC4X3(_(ADD|TC)\d)?", self._schema)
        name = "IFC4X3" if released else "IFC2X3" if self._schema.startswith("IFC2X3") else "IFC4"
        return int(schema_by_name(name).declaration_by_name(ifc_class).attribute_count())

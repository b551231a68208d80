"""The XML files of a BCF 2.1 archive. The schema fixes the order of their elements."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from ifcstatics.report import Finding, ModelReport
from ifcstatics.reports.bcf.camera import FIELD_OF_VIEW, Camera
from ifcstatics.reports.bcf.identity import file_name
from ifcstatics.reports.plain_text import description
from ifcstatics.reports.xml_text import document, node
from ifcstatics.words import printable
from ifcstatics_checks.calculation import Status

_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_AUTHOR = "ifcstatics"
_LONGEST_LABEL = 80
"""Issue trackers refuse long titles."""


class Viewpoint(NamedTuple):
    guid: str
    file: str
    snapshot: str


def version() -> bytes:
    root = node(None, "Version", VersionId="2.1")
    node(root, "DetailedVersion", "2.1")
    return document(root)


def markup(
    model: ModelReport, finding: Finding, guid: str, viewpoints: Sequence[Viewpoint], now: datetime
) -> bytes:
    root = node(None, "Markup")
    project = {"IfcProject": model.project_id} if _IFC_GUID.fullmatch(model.project_id) else {}
    file = node(node(root, "Header"), "File", **project, isExternal="true")
    if model.path:
        node(file, "Filename", file_name(model))
        node(file, "Reference", model.path)
    fails = finding.status is Status.FAIL
    topic = node(root, "Topic", Guid=guid, TopicType="Error" if fails else "Warning", TopicStatus="Open")
    node(topic, "Title", _title(finding))
    node(topic, "Priority", "High" if fails else "Normal")
    node(topic, "Labels", finding.status)
    node(topic, "Labels", finding.kind)
    node(topic, "CreationDate", now.strftime("%Y-%m-%dT%H:%M:%SZ"))
    node(topic, "CreationAuthor", _AUTHOR)
    node(topic, "Description", description(finding))
    for index, each in enumerate(viewpoints):
        entry = node(root, "Viewpoints", Guid=each.guid)
        node(entry, "Viewpoint", each.file)
        node(entry, "Snapshot", each.snapshot)
        node(entry, "Index", str(index))
    return document(root)


def _title(finding: Finding) -> str:
    label = printable(finding.label)
    if len(label) > _LONGEST_LABEL:
        label = f"{label[: _LONGEST_LABEL - 1]}…"
    count = f"{len(finding.structures)} × " if len(finding.structures) > 1 else ""
    used = (
        f", utilisation {finding.utilisation:.2f}"
        if finding.status is Status.FAIL and finding.utilisation
        else ""
    )
    return f"{finding.status}: {count}{finding.kind} '{label}'{used}"


def viewpoint(finding: Finding, camera: Camera | None, guid: str) -> bytes:
    root = node(None, "VisualizationInfo", Guid=guid)
    components = node(root, "Components")
    node(components, "ViewSetupHints", SpacesVisible="false", OpeningsVisible="false")
    if finding.elements:
        selection = node(components, "Selection")
        for element in finding.elements:
            if _IFC_GUID.fullmatch(element.global_id):
                node(selection, "Component", IfcGuid=element.global_id)
            else:
                node(
                    node(selection, "Component"),
                    "AuthoringToolId",
                    element.global_id or f"#{element.step_id}",
                )
    node(components, "Visibility", DefaultVisibility="true")
    if camera is not None:
        lens = node(root, "PerspectiveCamera")
        vectors = {
            "CameraViewPoint": camera.eye,
            "CameraDirection": camera.forward,
            "CameraUpVector": camera.up,
        }
        for tag, vector in vectors.items():
            point = node(lens, tag)
            for axis, value in zip("XYZ", vector, strict=True):
                node(point, axis, f"{value:.6f}")
        node(lens, "FieldOfView", f"{FIELD_OF_VIEW:g}")
    return document(root)

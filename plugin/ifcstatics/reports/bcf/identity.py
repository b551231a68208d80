"""Ids by which an issue tracker knows a topic again. They must never change between releases."""

import hashlib
import json
import re
import uuid
from collections import Counter

from ifcstatics.report import Finding, ModelReport, Report
from ifcstatics.reports.bcf.camera import Camera

_NAMESPACE = uuid.UUID("6d1f0c5e-83b7-4a52-9e0d-41c7b2a9f3e8")


def topic_ids(report: Report) -> list[list[str]]:
    """For each model, for each finding: from the project, the kind and the lowest GlobalId.

    Copies of a model repeat all three. They are told apart by file name, then by path, then by entity id.
    Findings that pass take part, so that no id depends on a status.
    """
    places = [(m, f) for m, model in enumerate(report.models) for f in range(len(model.findings))]
    keys, order = {}, {}
    for m, f in places:
        model = report.models[m]
        finding = model.findings[f]
        leads = (structure.elements[0] for structure in finding.structures)
        global_id, step_id = min(((each.global_id, each.step_id) for each in leads), default=("", 0))
        keys[m, f], order[m, f] = (model.project_id, finding.kind, global_id), (model.path, step_id)
    uses = Counter(keys.values())
    taken: Counter[tuple[str, ...]] = Counter()
    ids = [[""] * len(model.findings) for model in report.models]
    for m, f in sorted(places, key=order.__getitem__):
        key: tuple[str, ...] = keys[m, f]
        if uses[keys[m, f]] > 1:
            key = (*key, file_name(report.models[m]))
            taken[key] += 1
            key = (*key, str(taken[key]))
        ids[m][f] = str(uuid.uuid5(_NAMESPACE, json.dumps(key)))
    return ids


def viewpoint_id(topic: str, finding: Finding, camera: Camera | None, snapshot: bytes) -> str:
    """A BCF viewpoint may not change, so another view gets another id."""
    shown = [[element.global_id for element in finding.elements], camera and camera.eye.round(3).tolist()]
    return str(
        uuid.uuid5(uuid.UUID(topic), hashlib.sha256(json.dumps(shown).encode() + snapshot).hexdigest())
    )


def file_name(model: ModelReport) -> str:
    return re.split(r"[/\\]", model.path)[-1]

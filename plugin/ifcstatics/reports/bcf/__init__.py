"""The report as BCF 2.1, the version that most viewers read: a topic for each finding that does not pass."""

import io
import zipfile
from collections.abc import Iterator
from datetime import UTC, datetime

from ifcstatics.report import Finding, ModelReport, Report
from ifcstatics.reports.bcf import documents
from ifcstatics.reports.bcf.bodies import Neighbourhood, Placed, place
from ifcstatics.reports.bcf.identity import topic_ids, viewpoint_id
from ifcstatics.reports.bcf.views import views_of
from ifcstatics_checks.calculation import Status


def render(report: Report) -> bytes:
    """Cameras need a report made with `locate`."""
    now = datetime.now(UTC)
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in _files(report, now):
            member = zipfile.ZipInfo(name, now.timetuple()[:6])
            member.external_attr = 0o40755 << 16 | 0x10 if member.is_dir() else 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED if data else zipfile.ZIP_STORED)
    return content.getvalue()


def _files(report: Report, now: datetime) -> Iterator[tuple[str, bytes]]:
    yield "bcf.version", documents.version()
    ids = topic_ids(report)
    for model, its_ids in zip(report.models, ids, strict=True):
        if all(finding.status is Status.PASS for finding in model.findings):
            continue
        placed = [place(finding) for finding in model.findings]
        neighbours = Neighbourhood(placed)
        for finding, guid, subject in zip(model.findings, its_ids, placed, strict=True):
            if finding.status is not Status.PASS:
                yield from _topic(model, finding, guid, subject, neighbours, now)


def _topic(
    model: ModelReport, finding: Finding, guid: str, subject: Placed, neighbours: Neighbourhood, now: datetime
) -> Iterator[tuple[str, bytes]]:
    yield f"{guid}/", b""
    viewpoints = []
    for suffix, (camera, snapshot) in zip(
        ("", "-close"), views_of(finding, subject, neighbours), strict=False
    ):
        view_id = viewpoint_id(guid, finding, camera, snapshot)
        viewpoint = documents.Viewpoint(view_id, f"viewpoint{suffix}.bcfv", f"snapshot{suffix}.png")
        viewpoints.append(viewpoint)
        yield f"{guid}/{viewpoint.file}", documents.viewpoint(finding, camera, view_id)
        yield f"{guid}/{viewpoint.snapshot}", snapshot
    yield f"{guid}/markup.bcf", documents.markup(model, finding, guid, viewpoints, now)

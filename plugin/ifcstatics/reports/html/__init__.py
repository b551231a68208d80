"""The calculation report: one HTML file that needs no network and prints."""

import base64
import hashlib
from collections import Counter
from functools import cache
from importlib.resources import files

from jinja2 import DictLoader, Environment, StrictUndefined
from markupsafe import Markup

from ifcstatics.report import Report
from ifcstatics.reports.colours import STATUS_COLOURS
from ifcstatics.reports.html import text
from ifcstatics.reports.html.sections import FULL_SECTIONS, chapters
from ifcstatics.version import __version__
from ifcstatics_checks.calculation import Status


def render(report: Report) -> bytes:
    """The page, in UTF-8. The same report always gives the same bytes."""
    environment, sources = _templates()
    models = chapters(report)
    sections = [section for chapter in models for section in chapter.sections]
    script = sources["report.js"]
    page = environment.get_template("report.html").render(
        status=report.status,
        chapters=models,
        sections=sections,
        findings_by_status=Counter(section.finding.status for section in sections),
        kinds=sorted({section.finding.kind for section in sections}),
        full_sections=FULL_SECTIONS,
        version=__version__,
        colours=STATUS_COLOURS,
        style=Markup(sources["report.css"]),
        script=Markup(script),
        script_hash=Markup(base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()),
    )
    return text.printable(page).encode()


@cache
def _templates() -> tuple[Environment, dict[str, str]]:
    templates = (files(__name__) / "templates").iterdir()
    sources = {each.name: each.read_text("utf-8") for each in templates if not each.name.startswith(".")}
    environment = Environment(
        loader=DictLoader(sources),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(show=text.show, ratio=text.ratio, counted=text.counted, sentence=text.sentence)
    environment.globals.update(
        Status=Status, marks=text.MARKS, meanings=text.MEANINGS, words=text.status_words
    )
    return environment, sources

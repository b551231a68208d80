"""What the extension remembers: the last check, the work under way and the last error."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import bpy

from ifcstatics.errors import IfcStaticsError
from ifcstatics.report import Finding, Report

from . import adapter, project
from .freshness import Snapshot
from .jobs import Job


@dataclass(frozen=True)
class Settings:
    rules: Path | None
    rules_version: tuple[int, int] | None
    strict: bool

    @classmethod
    def now(cls) -> "Settings":
        chosen = bpy.context.scene.ifcstatics
        rules = Path(bpy.path.abspath(chosen.rules)) if chosen.rules else None
        state = rules.stat() if rules and rules.is_file() else None
        return cls(rules, state and (state.st_mtime_ns, state.st_size), chosen.strict)


@dataclass(eq=False)
class Results:
    report: Report
    select: str | None
    settings: Settings
    snapshot: Snapshot
    _stored: tuple[Any, Any] | None = None

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return self.report.findings

    def stored(self) -> Any:
        """How the `Statics_Result` sets in the file compare with the findings."""
        from .stored import compare

        state = (id(self.snapshot.file), self.snapshot.revision())
        if self._stored is None or self._stored[0] != state:
            self._stored = state, compare(self.findings, self.snapshot.file, self.select is None)
        return self._stored[1]


@dataclass
class Session:
    results: Results | None = None
    job: Job | None = None
    error: str = ""
    touched: set[str] = field(default_factory=set)
    """Names of the objects that Blender has updated since they were last looked at."""
    _ahead: set[str] = field(default_factory=set)
    _when_done: Callable[[Any], None] | None = None

    def forget(self) -> None:
        self.cancel()
        self.results, self.error = None, ""

    def cancel(self) -> None:
        if self.job:
            self.job.end()
        self.job = self._when_done = None

    def start(self, job: Job, when_done: Callable[[Any], None]) -> None:
        self.cancel()
        self.job, self._when_done = job, when_done

    def finish(self) -> None:
        """Wait for the job and use its result."""
        job, when_done = self.job, self._when_done
        self.job = self._when_done = None
        if job and when_done:
            when_done(job.result())

    def start_check(self, select: str | None) -> None:
        """The check reads a copy, so the user may go on working; a change makes its results stale."""
        settings, snapshot, path = Settings.now(), Snapshot(adapter.open_file()), project.path()

        def adopt(report: Report) -> None:
            named = Report(tuple(replace(model, path=path.name) for model in report.models))
            chosen = self.active_finding()
            # Without results, choosing a row selects nothing, so the user's view stays as it is.
            self.results = None
            bpy.context.window_manager.ifcstatics.list_findings(named.findings, chosen)
            self.results = Results(named, select, settings, snapshot)

        options = {"rules": settings.rules, "select": select, "strict": settings.strict}
        self.start(Job("Starting the check", "check", snapshot.take(), **options), adopt)

    def shown(self) -> Results | None:
        """The results, if they are of the project that is open."""
        if self.results and not self.results.snapshot.follow(adapter.open_file()):
            self.results = None
        return self.results

    def staleness(self, *, certain: bool = False) -> str:
        """Why the results no longer hold. `certain` compares everything, at some cost."""
        results = self.shown()
        if results is None:
            return "Nothing has been checked"
        if Settings.now() != results.settings:
            return "The rules or the strict setting have changed"
        if project.is_editing():
            return "A shape is being edited"
        if certain or self.touched:
            objects = bpy.data.objects
            suspects = objects if certain else filter(None, map(objects.get, self.touched | self._ahead))
            self._ahead = {obj.name for obj in project.ahead_of_file(suspects)}
            self.touched.clear()
        if self._ahead:
            return f"'{min(self._ahead)}' was moved or reshaped"
        return "" if results.snapshot.holds(certain=certain) else "The model has changed"

    def recheck_objects(self) -> None:
        self.touched |= self._ahead

    def current(self) -> Results:
        """The results, for anything that leaves the panel. Raises IfcStaticsError if they are stale."""
        if reason := self.staleness(certain=True):
            raise IfcStaticsError(f"{reason}; check again first.")
        assert self.results
        return self.results

    def active_finding(self) -> Finding | None:
        results, index = self.shown(), bpy.context.window_manager.ifcstatics.active
        return results.findings[index] if results and 0 <= index < len(results.findings) else None


SESSION = Session()

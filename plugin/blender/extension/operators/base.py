# mypy: disable-error-code="valid-type"
"""What the operators share."""

from collections.abc import Callable
from typing import Any

from bpy.props import BoolProperty

from .. import adapter, project, viewport
from ..guard import guarded
from ..session import SESSION


def busy() -> str:
    return "Wait for the work under way, or cancel it" if SESSION.job else ""


class Command:
    """Does its work in `run`. An error is shown in the panel and reported."""

    report: Callable[[set[str], str], None]
    poll_message_set: Callable[[str], None]

    @classmethod
    def hindrance(cls) -> str:
        return ""

    @classmethod
    def poll(cls, context: Any) -> bool:
        reason = "ifcstatics failed; see its panel"
        with guarded():
            reason = project.obstacle() or cls.hindrance()
        if reason:
            cls.poll_message_set(reason)
        return not reason

    def run(self, context: Any) -> None:
        raise NotImplementedError

    def execute(self, context: Any) -> set[str]:
        SESSION.error = ""
        with guarded():
            self.run(context)
            viewport.refresh()
            viewport.redraw()
        return self.outcome()

    def outcome(self) -> set[str]:
        if not SESSION.error:
            return {"FINISHED"}
        self.report({"ERROR"}, SESSION.error)
        return {"CANCELLED"}


class LongCommand(Command):
    """Starts a job in `start`."""

    wait: BoolProperty(
        name="Wait", description="Return only when done, as a script needs", options={"HIDDEN", "SKIP_SAVE"}
    )

    @classmethod
    def hindrance(cls) -> str:
        return busy()

    def start(self, context: Any) -> None:
        raise NotImplementedError

    def run(self, context: Any) -> None:
        self.start(context)
        if self.wait:
            SESSION.finish()


class FileCommand(Command):
    """Changes the IFC file as one undo step, wholly or not at all."""

    bl_options = {"UNDO"}  # noqa: RUF012
    transaction_key = ""
    transaction_data = None
    _is_recorded = False

    def change_file(self, change: Callable[[], object], context: Any) -> None:
        self._change, self._failure = change, None
        adapter.as_undo_step(self, context)
        if self._failure:
            raise self._failure

    def _execute(self, context: Any) -> set[str]:
        self._is_recorded = True
        try:
            self._change()
        except Exception as error:
            # Raised later: here, Bonsai would show it with a traceback.
            self._failure = error  # type: ignore[assignment]
            self.roll_back()
        return {"FINISHED"}

    def roll_back(self) -> None:
        file = adapter.open_file()
        file.discard_transaction()
        file.begin_transaction()

    def outcome(self) -> set[str]:
        outcome = super().outcome()
        # Once Bonsai has recorded a step, Blender must too, or their histories part.
        return {"FINISHED"} if self._is_recorded else outcome

"""Whether an open IFC file still is what was checked."""

import hashlib
import time
from typing import Any

# A file that is compared within this many seconds is also compared unprompted, on this share of the time.
_UNNOTICED = 0.05
_SHARE = 0.02


class Snapshot:
    """Comparing the content is certain but slow, so the file's undo history says when it is worth it."""

    def __init__(self, file: Any) -> None:
        self.file = file
        self._digests: set[bytes] = set()
        self._good_revisions: list[Any] = []
        self._revision: Any = None
        self._held = False
        self._read_at = self._cost = 0.0

    def take(self) -> bytes:
        """Count the file as it is now as checked, and return its content."""
        content, digest = self._read()
        self._digests.add(digest)
        self._note(True)
        return content

    def holds(self, *, certain: bool = False) -> bool:
        revision = self.revision()
        if revision is not self._revision:
            # After a change, only a return to a state that held (an undo or redo) can mend it.
            certain = certain or self._held or any(revision is good for good in self._good_revisions)
            self._revision = revision
        # Scripts, and renaming in Bonsai, change the file without a trace in its history.
        due = self._cost < _UNNOTICED and time.monotonic() > self._read_at + self._cost / _SHARE
        if certain or due:
            self._note(self._read()[1] in self._digests)
        return self._held

    def follow(self, file: Any) -> bool:
        """Whether it is the same file, or its equal: Bonsai reads a project anew on saving it elsewhere."""
        if file is self.file:
            return True
        self.file = file
        self._good_revisions.clear()
        return file is not None and self.holds(certain=True)

    def revision(self) -> Any:
        """The last step of the file's history that changed anything."""
        return next((step for step in reversed(self.file.history) if step.operations), None)

    def _note(self, held: bool) -> None:
        self._held, self._revision = held, self.revision()
        if held and not any(self._revision is good for good in self._good_revisions):
            self._good_revisions.append(self._revision)

    def _read(self) -> tuple[bytes, bytes]:
        start = time.monotonic()
        content = self.file.to_string().encode("utf-8", "surrogateescape")
        # Saving stamps the header.
        digest = hashlib.sha256(memoryview(content)[max(content.find(b"\nDATA;"), 0) :]).digest()
        self._read_at = time.monotonic()
        self._cost = self._read_at - start
        return content, digest

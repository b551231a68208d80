"""How long work tells of its progress."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

Progress = Callable[[str, int, int], None]
"""Called with a stage's name, the steps done and their total. An exception raised in it ends the work."""
Item = TypeVar("Item")


def silent(stage: str, done: int, total: int) -> None:
    pass


def counted(items: Sequence[Item], stage: str, progress: Progress) -> Iterator[Item]:
    stride = max(1, len(items) // 200)
    for index, item in enumerate(items):
        if index % stride == 0:
            progress(stage, index, len(items))
        yield item

"""A progress bar for terminals."""

import time
from typing import TextIO

from polymateq._progress import Progress

_WIDTH = 24
_SECONDS_BETWEEN_DRAWINGS = 0.1


class Bar:
    """A progress bar that can erase itself. It draws every new stage, as any may be the long
    one.
    """

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._stage = ""
        self._due = 0.0

    def __call__(self, progress: Progress) -> None:
        if progress.stage == self._stage and time.monotonic() < self._due:
            return
        self._stage, self._due = progress.stage, time.monotonic() + _SECONDS_BETWEEN_DRAWINGS
        filled = _WIDTH * progress.done // progress.total if progress.total else 0
        self._draw(f"[{'#' * filled:.<{_WIDTH}}] {progress.stage}")

    def erase(self) -> None:
        if self._stage:
            self._stage = ""
            self._draw("")

    def _draw(self, line: str) -> None:
        print(f"\r\x1b[K{line}", end="", file=self._stream, flush=True)

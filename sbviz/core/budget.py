"""Limits on a run's time and memory, and the way to watch or stop it."""

import time
from collections.abc import Callable
from dataclasses import dataclass

DEFAULT_MEMORY_LIMIT = 10**9
_REPORT_INTERVAL = 0.1


class OutOfBudget(Exception):
    """Ends a run. `solve` turns it into `not_found`, with this message as the reason."""


@dataclass(frozen=True)
class Progress:
    stage: str
    work: int
    seconds: float
    fraction: float | None
    """The share of the search that is done, where the method knows it."""


class Budget:
    def __init__(
        self,
        time_limit: float | None = None,
        memory_limit: int = DEFAULT_MEMORY_LIMIT,
        on_progress: Callable[[Progress], None] | None = None,
        should_stop: Callable[[], bool] | None = None,
    ) -> None:
        self.time_limit = time_limit
        self.memory_limit = memory_limit
        self._on_progress = on_progress
        self._should_stop = should_stop
        self._started = time.monotonic()
        self._reported_at = 0.0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def check(self, stage: str, work: int, fraction: float | None) -> None:
        seconds = self.seconds
        if self.time_limit is not None and seconds >= self.time_limit:
            raise OutOfBudget(f"The time limit of {self.time_limit:g} s ran out.")
        if self._should_stop is not None and self._should_stop():
            raise OutOfBudget("The run was stopped on request.")
        if self._on_progress is not None and seconds - self._reported_at >= _REPORT_INTERVAL:
            self._reported_at = seconds
            self._on_progress(Progress(stage, work, seconds, fraction))

    def fits(self, size: int) -> bool:
        return size <= self.memory_limit

    def require_memory(self, size: int, what: str) -> None:
        """Call before allocating, with the peak number of bytes that `what` needs."""
        if not self.fits(size):
            limit = show_bytes(self.memory_limit)
            raise OutOfBudget(f"{what} would need {show_bytes(size)}, over the memory limit of {limit}.")


def show_bytes(size: int) -> str:
    """
    >>> show_bytes(1_500_000), show_bytes(10**9), show_bytes(3**200)
    ('1.5 MB', '1 GB', 'more than 1,000 TB')
    """
    for unit, scale in (("bytes", 1), ("kB", 10**3), ("MB", 10**6), ("GB", 10**9), ("TB", 10**12)):
        if 2 * size < 1999 * scale:
            return f"{size / scale:.3g} {unit}"
    return "more than 1,000 TB"

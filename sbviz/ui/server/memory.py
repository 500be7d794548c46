"""How the server shares out its memory: `SBVIZ_MEMORY_MB`, or else the container's limit."""

import mmap
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from sbviz.core.errors import InputError
from sbviz.inputs.limits import quoted

SETTING = "SBVIZ_MEMORY_MB"
MB = 10**6
# Measured with benchmarks/load.py: the server with 30 visitors, and a worker before it lists anything.
_SERVER, _IDLE_WORKER = 300 * MB, 70 * MB
_CACHES = 240 * MB
_LEAST_RUN, _LARGEST_RUN = 30 * MB, 300 * MB
_CACHES_SHARE = 0.1
LEAST_TOTAL = 530 * MB
FULL_TOTAL = _SERVER + _CACHES + 4 * (_IDLE_WORKER + _LARGEST_RUN)


@dataclass(frozen=True)
class MemoryPlan:
    total: int | None
    """None where nothing limits the server."""
    workers: int = 2
    """In each of the two queues."""
    run_limit: int = _LARGEST_RUN
    cache_scale: float = 1

    @classmethod
    def within(cls, total: int | None) -> "MemoryPlan":
        """Two large workers come before four small ones, since a run's size decides what can be solved.

        >>> plan = MemoryPlan.within(700 * MB)
        >>> plan.workers, plan.run_limit // MB
        (1, 110)
        """
        if total is None or total >= FULL_TOTAL:
            return cls(total)
        spare = max(total, LEAST_TOTAL) - _SERVER
        caches = int(spare * _CACHES_SHARE)
        run_limit = (spare - caches) // 2 - _IDLE_WORKER
        if run_limit > _LARGEST_RUN:
            run_limit, caches = _LARGEST_RUN, min(_CACHES, spare - 2 * (_IDLE_WORKER + _LARGEST_RUN))
        return cls(total, 1, max(_LEAST_RUN, run_limit // MB * MB), caches / _CACHES)


def memory_plan(root: Path = Path("/")) -> MemoryPlan:
    if not (text := os.environ.get(SETTING, "").strip()):
        return MemoryPlan.within(min(_container_limits(root), default=None))
    if not re.fullmatch(r"[0-9]{1,9}", text) or int(text) * MB < LEAST_TOTAL:
        raise InputError(
            f"{SETTING} is {quoted(text)}. Use a whole number of megabytes, {LEAST_TOTAL // MB} or more."
        )
    return MemoryPlan.within(int(text) * MB)


def _container_limits(root: Path) -> Iterator[int]:
    """Of this process's control group and of those above it, in cgroup v2 and v1."""
    for line in _text_of(root / "proc/self/cgroup").splitlines():
        controllers, _, group = line.partition(":")[2].partition(":")
        if controllers and "memory" not in controllers.split(","):
            continue
        mount, name = ("memory", "memory.limit_in_bytes") if controllers else ("", "memory.max")
        path = PurePosixPath(group.lstrip("/"))
        for folder in (path, *path.parents):
            limit = _text_of(root / "sys/fs/cgroup" / mount / folder / name).strip()
            # For no limit, v2 has "max" and v1 nearly 2⁶³.
            if limit.isdecimal() and int(limit) < 2**62:
                yield int(limit)


def resident_bytes(pid: int) -> int:
    """0 for a process that has ended, and anywhere but on Linux."""
    pages = _text_of(Path(f"/proc/{pid}/statm")).split()
    return int(pages[1]) * mmap.PAGESIZE if pages else 0


def _text_of(file: Path) -> str:
    with suppress(OSError):
        return file.read_text(encoding="utf-8", errors="replace")
    return ""

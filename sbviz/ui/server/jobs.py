"""A bounded queue for heavy work, so that a few large solves cannot slow a whole class.

Each job runs in a process of its own: it holds no lock of the server's, it gives way once it proves long,
it can be killed at any point, and its memory goes back to the system.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from weakref import WeakSet

from sbviz.core.errors import InputError
from sbviz.ui.server.memory import MB, memory_plan, resident_bytes

_ABANDONED_AFTER = 20.0
_REMEMBERED_BYTES = 64 * 10**6
# A worker grows between two looks at it.
_MEMORY_MARGIN = 30 * MB
_PACKAGE_PARENT = Path(__file__).parents[3]
_queues: "WeakSet[JobQueue]" = WeakSet()
_worker_ids: set[int] = set()


class QueueFullError(InputError):
    pass


@dataclass(frozen=True)
class Task:
    """`function(argument, report)`, where both can be pickled. Equal tasks share one job."""

    function: Callable[[Any, Callable[[Any], None]], Any]
    argument: Hashable


@dataclass
class Job:
    task: Task
    latest: Any = None
    """The last value that the task reported."""
    outcome: Any = None
    outcome_bytes: int = 0
    error: Exception | None = None
    has_started: bool = False
    finished: threading.Event = field(default_factory=threading.Event)
    watchers: dict[str, float] = field(default_factory=dict)
    """When each browser tab last asked about the job."""


class JobQueue:
    def __init__(self, workers: int, capacity: int, niceness: int = 0, remembered: int = 48) -> None:
        self._pool = ThreadPoolExecutor(workers, thread_name_prefix="sbviz-job")
        self._capacity = capacity
        self._niceness = niceness
        self._remembered = remembered
        self._memory = memory_plan()
        self._lock = threading.Lock()
        self._active: dict[Task, Job] = {}
        self._done: OrderedDict[Task, Job] = OrderedDict()
        self._is_closed = False
        _queues.add(self)

    def knows(self, task: Task) -> bool:
        return task in self._active or task in self._done

    def finished(self, task: Task) -> Job | None:
        """Return the job if it has an outcome, without starting it."""
        return self._done.get(task)

    def watch(self, task: Task, watcher: str) -> Job:
        """Start or join the job. It lives while some watcher keeps calling this."""
        with self._lock:
            if task in self._done:
                self._done.move_to_end(task)
                return self._done[task]
            if self._is_closed:
                raise InputError("The server is stopping.")
            if task not in self._active:
                if len(self._active) >= self._capacity:
                    raise QueueFullError(
                        f"The server is busy with {self._capacity} long runs. Try again in a minute, "
                        "or choose a smaller instance."
                    )
                self._active[task] = Job(task)
                self._pool.submit(self._run, self._active[task])
            self._active[task].watchers[watcher] = time.monotonic()
            return self._active[task]

    def leave(self, task: Task, watcher: str) -> None:
        """One watcher's Stop ends the job only if nobody else is waiting for it."""
        with self._lock:
            if (job := self._active.get(task)) is not None:
                job.watchers.pop(watcher, None)
                if not job.watchers:
                    del self._active[task]

    def ahead_of(self, job: Job) -> int:
        with self._lock:
            jobs = list(self._active.values())
        return next((place for place, other in enumerate(jobs) if other is job), 0)

    def close(self) -> None:
        """End every job, and return once their processes are gone."""
        with self._lock:
            self._is_closed = True
        self._pool.shutdown()

    def _is_wanted(self, job: Job) -> bool:
        with self._lock:
            is_fresh = any(time.monotonic() - seen < _ABANDONED_AFTER for seen in job.watchers.values())
            if self._active.get(job.task) is job and not is_fresh:
                del self._active[job.task]
            is_serving = not self._is_closed and threading.main_thread().is_alive()
            return is_serving and self._active.get(job.task) is job

    def _run(self, job: Job) -> None:
        if not self._is_wanted(job):
            return
        job.has_started = True
        try:
            with _start_worker(self._niceness) as process:
                reader = threading.Thread(target=_converse, args=(process, job), daemon=True)
                reader.start()
                _worker_ids.add(process.pid)
                is_too_large = False
                while reader.is_alive() and self._is_wanted(job) and not is_too_large:
                    reader.join(0.05)
                    is_too_large = self._crowds_the_server(process.pid)
                _worker_ids.discard(process.pid)
                _kill_worker(process)
                reader.join()
                if is_too_large and job.error is not None:
                    job.error = InputError(
                        "Not found: this needs more memory than the server has free. "
                        "Choose a smaller size, or try again when the server is less busy."
                    )
        except OSError as error:
            job.error = InputError(f"The server could not start the run: {error}")
        with self._lock:
            if self._active.get(job.task) is job:
                del self._active[job.task]
                if job.error is None:
                    self._done[job.task] = job
                self._forget_oldest()
        job.finished.set()

    def _crowds_the_server(self, pid: int) -> bool:
        """Solvers keep to their limit, but counts and races have their own. The largest worker must go."""
        if self._memory.total is None:
            return False
        sizes = {worker: resident_bytes(worker) for worker in tuple(_worker_ids)}
        used = sum(sizes.values()) + resident_bytes(os.getpid())
        return used > self._memory.total - _MEMORY_MARGIN and sizes[pid] == max(sizes.values())

    def _forget_oldest(self) -> None:
        """The newest stays whatever its size, since its page has yet to fetch it."""
        room = _REMEMBERED_BYTES * self._memory.cache_scale
        while len(self._done) > self._remembered or (
            len(self._done) > 1 and sum(job.outcome_bytes for job in self._done.values()) > room
        ):
            self._done.popitem(last=False)


def stop_all_jobs() -> None:
    for queue in list(_queues):
        queue.close()


def _start_worker(niceness: int) -> "subprocess.Popen[bytes]":
    """In a process group of its own, so that a Ctrl-C in the terminal reaches only the server."""
    command, pipe = [sys.executable, "-m", "sbviz.ui.server.worker", str(niceness)], subprocess.PIPE
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP
        return subprocess.Popen(command, stdin=pipe, stdout=pipe, cwd=_PACKAGE_PARENT, creationflags=flags)
    return subprocess.Popen(command, stdin=pipe, stdout=pipe, cwd=_PACKAGE_PARENT, process_group=0)


def _kill_worker(process: "subprocess.Popen[bytes]") -> None:
    if sys.platform == "win32":
        process.kill()
        return
    # The whole group, since lattice reduction has a process of its own. macOS refuses a group that has ended.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)


def _converse(process: "subprocess.Popen[bytes]", job: Job) -> None:
    assert process.stdin is not None and process.stdout is not None
    try:
        pickle.dump(job.task, process.stdin)
        process.stdin.close()
        while (message := pickle.load(process.stdout))[0] == "latest":
            job.latest = message[1]
    except (EOFError, OSError, pickle.UnpicklingError):
        message = ("refused", "The run ended without an answer. The server's log may say why.")
    if message[0] == "outcome":
        job.outcome, job.outcome_bytes = message[1], len(pickle.dumps(message[1]))
    else:
        job.error = InputError(message[1])

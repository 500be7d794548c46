"""Getting a run onto a page: at once if it is quick, otherwise through a queue, with a Stop button."""

import math
import secrets
import threading
import time
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, TypeVar

import streamlit as st

from sbviz.core.budget import Progress
from sbviz.core.errors import MethodError
from sbviz.core.integers import show_count
from sbviz.core.run import Options
from sbviz.experiments.traced import Request, Trace, trace
from sbviz.inputs.links import Setting
from sbviz.solvers.methods import method_named
from sbviz.ui import late_messages, prose
from sbviz.ui.server.calls import call
from sbviz.ui.server.jobs import Job, JobQueue, Task
from sbviz.ui.server.memory import memory_plan

Outcome = TypeVar("Outcome")

_MEMORY = memory_plan()
MEMORY_LIMIT = _MEMORY.run_limit
STAGE_TIME_LIMIT = 8
_QUICK_SECONDS = 0.3
_QUICK_VECTORS = 10**9

# Two lanes, so that a page that needs a few seconds never waits behind a run of minutes.
SHORT_RUNS = JobQueue(_MEMORY.workers, capacity=32, niceness=5)
LONG_RUNS = JobQueue(_MEMORY.workers, capacity=8, niceness=19)
_quick_slots = threading.Semaphore(2)


class StillRunning(Exception):
    """Ends the page here for now. Its progress is on screen, and the page reruns when the job ends."""


def traced(
    setting: Setting, method: str, time_limit: int = STAGE_TIME_LIMIT, options: Options | None = None
) -> Trace:
    options = options or Options(factoring=setting.factoring)
    request = Request(setting.instance, method, setting.seed, options, time_limit, MEMORY_LIMIT)
    if (misfit := method_named(method).misfit(setting.instance, options)) is not None:
        raise MethodError(misfit)
    if len(setting.instance.coefficients) ** setting.instance.n <= _QUICK_VECTORS and (
        quick := _quick(request)
    ):
        return quick
    queue = SHORT_RUNS if time_limit <= STAGE_TIME_LIMIT else LONG_RUNS
    outcome: Trace = outcome_of(queue, Task(trace, request), lambda latest: _progress(request, latest))
    return outcome


@lru_cache(maxsize=128)
def _quick(request: Request) -> Trace | None:
    """The same seed gives the same run, so it does not matter whether this or the queue answers."""
    # Processor time, not the clock: a busy server must not push every small run into the queue.
    deadline = time.thread_time() + _QUICK_SECONDS
    with _quick_slots:
        attempt = trace(request, should_stop=lambda: time.thread_time() > deadline)
    is_cut_short = time.thread_time() > deadline or attempt.seconds >= (request.time_limit or math.inf)
    return None if is_cut_short else attempt


def _progress(request: Request, latest: Progress | None) -> None:
    if latest is None:
        st.progress(0.0, f"Starting {request.method}…")
        return
    elapsed = latest.seconds / (request.time_limit or 1)
    searched = "" if latest.fraction is None else f", {latest.fraction:.1%} of the search"
    words = (
        f"{request.method}: {latest.stage}, {show_count(latest.work)} units of work{searched}, "
        f"{latest.seconds:.0f} of at most {request.time_limit:g} s"
    )
    st.progress(min(1.0, max(elapsed, latest.fraction or 0)), prose.label(words))


def queued(function: Callable[..., Outcome], *arguments: Hashable) -> Outcome:
    """`function(*arguments)` from a worker process, for counts that would hold up other visitors."""
    outcome: Outcome = outcome_of(
        SHORT_RUNS, Task(call, (function, arguments)), lambda latest: st.progress(0.0, "Counting exactly…")
    )
    return outcome


def outcome_of(
    queue: JobQueue, task: Task, draw_latest: Callable[[Any], object], patience: float = 0.8
) -> Any:
    """The task's outcome. Until there is one, draw what it last reported and raise `StillRunning`."""
    watcher = st.session_state.setdefault("watcher", secrets.token_hex(8))
    stopped_task, latest, reason = st.session_state.get("stopped", (None, None, ""))
    if stopped_task == task:
        if latest is not None:
            draw_latest(latest)
        prose.notice(reason)
        st.button("Run again", on_click=st.session_state.pop, args=("stopped", None))
        raise StillRunning
    job = queue.watch(task, watcher)
    if not job.finished.is_set():
        # A tab waits for one job in each lane, so that nobody can fill the queue by clicking around.
        awaited = st.session_state.setdefault("awaited", {})
        if (earlier := awaited.get(id(queue), task)) != task:
            queue.leave(earlier, watcher)
        awaited[id(queue)] = task
    if not job.finished.wait(patience):
        _poll(queue, job, watcher, draw_latest)
        raise StillRunning
    if job.error is not None:
        raise job.error
    return job.outcome


@st.fragment(run_every=0.7)
def _poll(queue: JobQueue, job: Job, watcher: str, draw_latest: Callable[[Any], object]) -> None:
    late_messages.restore_link()
    if job.error is not None and job.finished.is_set():
        st.session_state["stopped"] = (job.task, job.latest, str(job.error))
    if job.finished.is_set() or not queue.knows(job.task) or queue.watch(job.task, watcher) is not job:
        st.rerun()
    draw_latest(job.latest)
    with st.container(horizontal=True, vertical_alignment="center"):
        if st.button("Stop"):
            queue.leave(job.task, watcher)
            st.session_state["stopped"] = (job.task, job.latest, "You stopped this run before it finished.")
            st.rerun()
        if not job.has_started:
            prose.aside(f"Waiting for the server: {queue.ahead_of(job)} other runs are ahead of this one.")

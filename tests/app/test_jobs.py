import os
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest

from sbviz.core.instance import Instance
from sbviz.experiments.traced import Request, trace
from sbviz.inputs.presets import preset
from sbviz.ui.server import jobs, worker
from sbviz.ui.server.calls import call
from sbviz.ui.server.jobs import JobQueue, QueueFullError, Task
from sbviz.ui.server.memory import LEAST_TOTAL, MB, resident_bytes


def endless(seed):
    return Task(
        trace,
        Request(Instance.of([pow(3, 500 + i, 2**200 - 75) for i in range(44)], [-1, 0, 1]), "mitm", seed),
    )


def quick(seed=0, method="representation"):
    return Task(trace, Request(preset("twelve-weights").instance, method, seed))


def finished(queue, task):
    job = queue.watch(task, "tab")
    assert job.finished.wait(60)
    return job


def started(queue, task, *watchers):
    deadline = time.monotonic() + 60
    for watcher in watchers:
        job = queue.watch(task, watcher)
    while job.latest is None:
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return job


def test_a_job_gives_what_the_same_run_gives_here_and_only_a_few_are_remembered():
    queue = JobQueue(workers=1, capacity=2, remembered=1)
    job = finished(queue, quick())
    assert job.outcome.records == trace(quick().argument).records
    assert queue.watch(quick(), "another tab") is job
    finished(queue, quick(seed=1))
    assert not queue.knows(quick())


def test_outcomes_are_remembered_only_up_to_a_size_but_the_newest_always(monkeypatch):
    queue = JobQueue(workers=1, capacity=2)
    finished(queue, quick())
    finished(queue, quick(seed=1))
    assert queue.knows(quick())
    monkeypatch.setattr(jobs, "_REMEMBERED_BYTES", 100)
    finished(queue, quick(seed=2))
    assert [queue.knows(quick(seed)) for seed in range(3)] == [False, False, True]


def test_a_refusal_comes_back_as_its_message():
    assert "chooses a factoring" in str(finished(JobQueue(1, 1), quick(method="shifting")).error)


def test_the_queue_is_bounded_and_a_job_lives_until_its_last_watcher_leaves():
    queue = JobQueue(workers=1, capacity=2)
    job = started(queue, endless(0), "one", "two")
    waiting = queue.watch(endless(1), "three")
    assert not waiting.has_started and queue.ahead_of(waiting) == 1
    with pytest.raises(QueueFullError, match="busy"):
        queue.watch(endless(2), "four")
    queue.leave(endless(1), "three")
    queue.leave(endless(0), "one")
    assert not job.finished.wait(0.4)
    queue.leave(endless(0), "two")
    assert job.finished.wait(30)
    assert not queue.knows(endless(0))


def test_a_job_that_nobody_asks_about_ends(monkeypatch):
    job = started(JobQueue(1, 1), endless(0), "closed tab")
    monkeypatch.setattr(jobs, "_ABANDONED_AFTER", 0)
    assert job.finished.wait(30)
    assert job.outcome is None


@pytest.mark.skipif(sys.platform == "win32", reason="needs niceness")
def test_a_short_job_keeps_the_servers_priority_even_in_the_long_queue():
    job = finished(JobQueue(1, 1, niceness=19), Task(call, (os.nice, (0,))))
    assert job.outcome == os.nice(0)


@pytest.fixture
def working(monkeypatch):
    """A worker whose processor time passes as it sleeps. Returns that time."""
    clock = SimpleNamespace(now=0.0)
    clock.process_time = lambda: clock.now
    clock.sleep = lambda seconds: setattr(clock, "now", clock.now + seconds)
    monkeypatch.setattr(worker, "time", clock)
    return clock.process_time


def test_a_long_job_gives_way_step_by_step_and_never_rises_above_the_server(working, monkeypatch):
    steps = {}
    system = SimpleNamespace(PRIO_PGRP=1, getpid=os.getpid, nice=lambda _: 2)
    system.setpriority = lambda kind, group, niceness: steps.update({working(): niceness})
    monkeypatch.setattr(worker, "os", system)
    monkeypatch.setattr(worker, "sys", SimpleNamespace(platform="linux"))
    worker.give_way(5)
    assert steps == {6: 3, 7: 4, 8: 5}


@pytest.mark.skipif(sys.platform == "win32", reason="needs niceness")
def test_giving_way_reaches_the_thread_that_solves():
    code = (
        "import os, threading; from sbviz.ui import worker; worker._FULL_SPEED_SECONDS = -19;"
        "thread = threading.Thread(target=worker.give_way, args=(19,)); thread.start(); thread.join();"
        "print(os.nice(0))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], process_group=0, text=True) == "19\n"


def test_on_windows_a_worker_gets_no_ctrl_c_and_a_low_priority_only_later(working, monkeypatch):
    flags, lowered = [], []

    def popen(*given, creationflags=0, **named):
        flags.append(creationflags)
        return subprocess.Popen(*given, **named)

    windows = SimpleNamespace(Popen=popen, PIPE=subprocess.PIPE, CREATE_NEW_PROCESS_GROUP=0x200)
    monkeypatch.setattr(jobs, "subprocess", windows)
    for module in (jobs, worker):
        monkeypatch.setattr(module, "sys", SimpleNamespace(platform="win32", executable=sys.executable))
    assert finished(JobQueue(1, 1, 19), quick()).outcome is not None
    kernel = SimpleNamespace(SetPriorityClass=lambda _, priority: lowered.append((working(), priority)))
    monkeypatch.setattr(worker.ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    worker.give_way(19)
    assert (flags, lowered[0]) == ([0x200], (4, 0x4000))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_job_that_outgrows_the_servers_memory_is_ended_and_the_next_one_runs(monkeypatch):
    total = max(LEAST_TOTAL, resident_bytes(os.getpid()) + 200 * MB)
    monkeypatch.setenv("SBVIZ_MEMORY_MB", str(total // MB))
    queue = JobQueue(1, 1)
    greedy = "import time\nheld = []\nfor _ in range(100): held.append(b'x' * 10**7); time.sleep(0.01)"
    job = finished(queue, Task(call, (exec, (greedy,))))
    assert str(job.error).startswith("Not found: this needs more memory")
    assert finished(queue, quick()).outcome is not None

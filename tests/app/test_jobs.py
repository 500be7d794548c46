import subprocess
import sys
import time
from types import SimpleNamespace

import pytest

from sbviz.core.instance import Instance
from sbviz.experiments.traced import Request, trace
from sbviz.inputs.presets import preset
from sbviz.ui import jobs
from sbviz.ui.jobs import JobQueue, QueueFullError, Task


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


@pytest.mark.parametrize(("niceness", "priority"), [(5, 0x4000), (19, 0x40)])
def test_on_windows_a_worker_gets_a_low_priority_and_no_ctrl_c(monkeypatch, niceness, priority):
    flags = []

    def popen(*given, creationflags=0, **named):
        flags.append(creationflags)
        return subprocess.Popen(*given, **named)

    windows = SimpleNamespace(
        Popen=popen,
        PIPE=subprocess.PIPE,
        CREATE_NEW_PROCESS_GROUP=0x200,
        BELOW_NORMAL_PRIORITY_CLASS=0x4000,
        IDLE_PRIORITY_CLASS=0x40,
    )
    monkeypatch.setattr(jobs, "subprocess", windows)
    monkeypatch.setattr(jobs, "sys", SimpleNamespace(platform="win32", executable=sys.executable))
    assert finished(JobQueue(1, 1, niceness), quick()).outcome is not None
    assert flags == [0x200 | priority]

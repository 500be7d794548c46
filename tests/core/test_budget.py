from types import SimpleNamespace

import pytest

from sbviz.core import budget
from sbviz.core.budget import Budget, OutOfBudget, Progress, show_bytes
from sbviz.core.run import Run


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=100.0)
    monkeypatch.setattr(budget, "time", SimpleNamespace(monotonic=lambda: clock.now))
    return clock


def test_the_time_limit(clock):
    limited = Budget(time_limit=2)
    clock.now += 1.9
    limited.check("lists", 0, None)
    clock.now += 0.2
    with pytest.raises(OutOfBudget, match="2 s"):
        limited.check("lists", 0, None)


def test_progress_is_reported_at_intervals(clock):
    reports = []
    watched = Budget(on_progress=reports.append)
    for work in range(1, 5):
        clock.now += 0.0625
        watched.check("lists", work, 0.5)
    assert reports == [Progress("lists", 2, 0.125, 0.5), Progress("lists", 4, 0.25, 0.5)]


def test_a_stop_request_ends_the_run_with_its_work_counted():
    run = Run(budget=Budget(should_stop=iter([False, True]).__next__))
    run.spend("lists", 3)
    with pytest.raises(OutOfBudget, match="stopped"):
        run.spend("match", 4)
    assert (run.work, run.work_by_stage) == (7, {"lists": 3, "match": 4})


def test_the_memory_limit_is_inclusive():
    Budget(memory_limit=1000).require_memory(1000, "The list")
    with pytest.raises(OutOfBudget, match=r"The list would need 2 kB.*1 kB"):
        Budget(memory_limit=1000).require_memory(2000, "The list")


def test_sizes_round_into_the_next_unit():
    assert [show_bytes(size) for size in (999, 999_499, 999_500)] == ["999 bytes", "999 kB", "1 MB"]

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz import cli
from sbviz.ui.server import memory
from sbviz.ui.server.figure_cache import TextCache
from sbviz.ui.server.memory import LEAST_TOTAL, MB, SETTING, MemoryPlan, memory_plan

V1 = "memory.limit_in_bytes"


@pytest.fixture
def machine(tmp_path, monkeypatch):
    monkeypatch.delenv(SETTING, raising=False)

    def with_files(groups, limits):
        files = {"proc/self/cgroup": groups} | {
            f"sys/fs/cgroup/{name}": text for name, text in limits.items()
        }
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n")
        return tmp_path

    return with_files


@pytest.mark.parametrize(
    ("groups", "limits", "total"),
    [
        ("0::/", {"memory.max": 700 * MB}, 700 * MB),
        ("0::/", {"memory.max": "max"}, None),
        ("0::/a/b", {"a/memory.max": 800 * MB, "a/b/memory.max": "max"}, 800 * MB),
        ("0::/a/b", {"a/memory.max": 900 * MB, "a/b/memory.max": 800 * MB}, 800 * MB),
        ("5:cpu:/x\n4:memory:/docker/1f\n0::/", {f"memory/{V1}": 600 * MB}, 600 * MB),
        ("4:cpu,memory:/a", {f"memory/{V1}": 2**63 - 4096, f"memory/a/{V1}": 600 * MB}, 600 * MB),
        ("4:memory:/", {f"memory/{V1}": 2**63 - 4096}, None),
        ("nonsense", {"memory.max": ""}, None),
    ],
)
def test_the_default_is_the_tightest_limit_over_this_process(machine, groups, limits, total):
    assert memory_plan(machine(groups, limits)).total == total


def test_the_setting_comes_first_and_without_any_limit_nothing_is_cut(machine, tmp_path, monkeypatch):
    assert memory_plan(tmp_path) == MemoryPlan(None, workers=2, run_limit=300 * MB, cache_scale=1)
    monkeypatch.setenv(SETTING, " 900 ")
    assert memory_plan(machine("0::/", {"memory.max": 700 * MB})).total == 900 * MB


@pytest.mark.parametrize("text", ["700MB", "0.7", "-700", "100", "9" * 5000], ids=lambda text: text[:6])
def test_a_bad_setting_is_named_before_the_server_starts(text, monkeypatch, capsys):
    monkeypatch.setenv(SETTING, text)
    assert cli.main(["--no-browser"]) == 2
    assert f'{SETTING} is "{text[:6]}' in capsys.readouterr().err


@given(st.integers(LEAST_TOTAL, 3000 * MB))
def test_the_shares_add_up_to_no_more_than_the_total(total):
    plan = MemoryPlan.within(total)
    workers = 2 * plan.workers * (memory._IDLE_WORKER + plan.run_limit)
    assert memory._SERVER + workers + round(plan.cache_scale * memory._CACHES) <= total
    assert 0 < plan.cache_scale <= 1 and plan.run_limit <= MemoryPlan.within(total + 50 * MB).run_limit


@pytest.mark.parametrize(("total", "times_made"), [("700", 2), ("4000", 1)])
def test_caches_shrink_with_the_memory(total, times_made, monkeypatch):
    monkeypatch.setenv(SETTING, total)
    cache, made = TextCache(max_bytes=10_000, max_entries=2), []
    for _ in range(2):
        cache.get("key", lambda: made.append(1) or "x" * 5_000)
    assert len(made) == times_made

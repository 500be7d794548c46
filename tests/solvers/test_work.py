"""`work` against what the solvers are seen to build."""

import pytest

from sbviz import solve
from sbviz.analysis.plans.good_pair_shapes import Guess
from sbviz.core.sums import WordArithmetic
from sbviz.core.trace import Recorder
from sbviz.kernels.reachable import SumBits
from sbviz.solvers.compatibility import find_compatible
from sbviz.solvers.compatibility.families import Family
from sbviz.solvers.ess.events import ShapeChosen
from tests.solvers.test_compatibility import A, B
from tests.solvers.test_ess import ESS, PROFILE, X


def sizes_returned(monkeypatch, owner, name, size=len):
    sizes, original = [], getattr(owner, name)

    def watched(*arguments):
        returned = original(*arguments)
        sizes.append(size(returned))
        return returned

    monkeypatch.setattr(owner, name, watched)
    return sizes


@pytest.mark.parametrize("method", ["ess", "paper"])
def test_certificate_checks_and_the_tables_of_each_round_are_work(method, monkeypatch):
    checks = sizes_returned(monkeypatch, Family, "auxiliary_sets", lambda sets: sets[-1])
    tables = sizes_returned(monkeypatch, WordArithmetic, "product_sums")
    result = solve(X, ESS, method, profile=PROFILE, twos=2)
    assert result.work_by_stage["certificate checks"] == sum(checks) > 0
    assert result.work_by_stage["subset sum tables"] == sum(tables) > 0
    assert result.work == sum(result.work_by_stage.values())


def test_a_compatibility_search_totals_every_check(monkeypatch):
    checks = sizes_returned(monkeypatch, Family, "auxiliary_sets", lambda sets: sets[-1])
    search = find_compatible([A], [B])
    assert search.checks == sum(checks) and min(search.checks, search.insertions, search.lookups) > 0
    assert search.total == search.checks + search.insertions + search.lookups


def test_the_sums_that_dp_builds_again_are_work(monkeypatch):
    sets = sizes_returned(monkeypatch, SumBits, "extended")
    result = solve([47, 57, 6, 14, 60, 55], ESS, "dp")
    assert result.work == sum(sets) and result.work_by_stage["walking back"] > 0


@pytest.mark.slow
@pytest.mark.parametrize("method", ["ess", "paper"])
@pytest.mark.parametrize("twos", [None, 0, 1, 2])
def test_a_result_says_how_many_twos_the_answering_round_used(method, twos):
    recorder = Recorder()
    result = solve(X, ESS, method, twos=twos, tracer=recorder)
    assert result.twos == recorder.last(ShapeChosen).twos == (twos or 0)


def test_other_branches_have_no_twos():
    assert solve([1, 2, 3, 50, 900], ESS, "paper").twos is None


def test_a_balanced_solution_gets_no_twos_at_any_n():
    assert {Guess.of(n, n // 3).twos for n in [*range(1, 100), 1000, 10**5]} == {0}
    assert Guess.of(27, 6).twos == 1

import pytest

from sbviz import solve
from sbviz.analysis.asymptotics import exponents
from sbviz.analysis.plans.branches import Flow
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.errors import MethodError
from sbviz.core.events import RoundStarted
from sbviz.core.profile import Profile
from sbviz.core.trace import Recorder
from sbviz.inputs.generators import lopsided, planted
from sbviz.kernels.profile_lists import profiles_to_try
from sbviz.solvers import paper
from sbviz.solvers.ess.events import ShapeChosen
from sbviz.solvers.paper import BranchChosen
from sbviz.solvers.shifting import FactoringChosen

ESS, INTERVAL_2 = CoefficientSet.interval(1), CoefficientSet.interval(2)
WITHOUT_ZERO_3 = CoefficientSet.without_zero(3)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("coefficients", "n", "branch"),
    [(ESS, 12, "ess"), (INTERVAL_2, 7, "representation"), (WITHOUT_ZERO_3, 6, "shifting")],
)
@pytest.mark.parametrize("is_balanced", [True, False])
def test_the_cheaper_branch_answers_and_says_why(coefficients, n, branch, is_balanced):
    profile = Profile.balanced(n, coefficients) if is_balanced else lopsided(n, coefficients)
    x, recorder = planted(n, coefficients, seed=0, bits=50, profile=profile).instance.x, Recorder()
    result = solve(x, coefficients, "paper", tracer=recorder)
    assert result == solve(x, coefficients, "paper")
    assert (result.method, result.branch) == ("paper", branch if is_balanced else "unbalanced")
    winning, events = recorder.last(RoundStarted), recorder.events
    choice = events[events.index(winning) + 1]
    assert choice.branch == winning.method == result.branch
    assert f"{choice.unbalanced_cost:.3f}n" in result.reason and f"{choice.rival_cost:.3f}n" in result.reason
    assert len(events) < 100


def test_the_costs_are_the_papers_exponents():
    assert Flow.of(INTERVAL_2).costs(Profile(INTERVAL_2.values, (5, 4, 2, 4, 5))) == pytest.approx(
        exponents.interval2_costs(0.1, 0.2)
    )
    assert Flow.of(WITHOUT_ZERO_3).costs(Profile(WITHOUT_ZERO_3.values, (2, 1, 2, 2, 1, 2))) == pytest.approx(
        exponents.without_zero3_costs(0.1)
    )
    assert Flow.of(ESS).costs(Profile(ESS.values, (4, 2, 4))) == pytest.approx(
        exponents.ess_costs(0.2, exponents.best_epsilon(0.2))
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("coefficients", "n", "bound"),
    [(ESS, 90, 0.771167), (INTERVAL_2, 20, 1.10705), (WITHOUT_ZERO_3, 14, 1.27955)],
)
def test_no_profile_costs_more_than_the_papers_bound(coefficients, n, bound):
    flow = Flow.of(coefficients)
    highest = max(flow.costs(p)[flow.branch(p) != "unbalanced"] for p in profiles_to_try(n, coefficients))
    assert bound - 0.02 < highest <= bound


def test_profiles_with_nearly_the_same_p_max_share_one_search(monkeypatch):
    bounds = []
    monkeypatch.setattr(paper, "search_classes", lambda instance, run, p_max, stretch: bounds.append(p_max))
    solve([5**i for i in range(7)], INTERVAL_2, "paper", failure_probability=0.9)
    flow = Flow.of(INTERVAL_2)
    needed = [flow.p_max(p) for p in profiles_to_try(7, INTERVAL_2) if flow.branch(p) == "representation"]
    assert bounds == sorted(set(bounds), reverse=True) and len(bounds) < len(needed) / 10
    assert all(any(bound <= p_max < 2 * bound for bound in bounds) for p_max in needed)


def test_sampling_answers_when_shifting_finds_nothing(monkeypatch):
    monkeypatch.setattr(paper, "search_shifted_classes", lambda *_: None)
    recorder = Recorder()
    result = solve(
        [7] * 12, WITHOUT_ZERO_3, "paper", profile=dict.fromkeys(WITHOUT_ZERO_3, 2), tracer=recorder
    )
    assert result.branch == recorder.last(BranchChosen).branch == "sampling"
    assert "mix poorly" in result.reason


@pytest.mark.parametrize("d", [1, 2])
@pytest.mark.parametrize(("x", "branch"), [([3, 5, 9, 7], "unbalanced"), ([1, 10, 100], None)])
def test_the_open_sets_run_unbalanced_and_say_so(d, x, branch):
    result = solve(x, CoefficientSet.without_zero(d), "paper")
    assert result.branch == branch and "leaves [±1] and [±2] open" in result.reason


def test_options_reach_the_branches():
    coefficients, recorder = CoefficientSet.without_zero(4), Recorder()
    factoring = Factoring((0, 1, 2), (-4, -3, 1, 2))
    x = planted(8, coefficients, seed=0).instance.x
    options = {"profile": Profile.balanced(8, coefficients), "factoring": factoring, "tracer": recorder}
    assert solve(x, coefficients, "paper", **options).branch == "shifting"
    assert recorder.last(FactoringChosen).factoring == factoring
    x, recorder = planted(12, ESS, seed=0).instance.x, Recorder()
    assert solve(x, ESS, "paper", profile=Profile.balanced(12, ESS), twos=2, tracer=recorder).branch == "ess"
    assert recorder.last(ShapeChosen).twos == 2


def test_other_coefficient_sets_are_refused():
    with pytest.raises(MethodError, match="Use unbalanced"):
        solve([1, 2], [0, 1], "paper")

"""The paper's own rounds: a few random classes, for a given profile."""

import math

import pytest

from sbviz import solve
from sbviz.analysis.instance.pairs import pairs_of
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import MethodError
from sbviz.core.events import PrimeChosen, RoundFailed, RoundStarted
from sbviz.core.instance import Instance
from sbviz.core.profile import Profile
from sbviz.core.run import Run
from sbviz.core.trace import Recorder
from sbviz.inputs.generators import lopsided, many_solutions, planted, unsolvable
from sbviz.solvers.representation import search_classes
from sbviz.solvers.sampling import SolutionsAssumed
from tests.oracle import dot

ESS, PM3 = CoefficientSet.interval(1), CoefficientSet.without_zero(3)
CASES = [("representation", ESS, 17), ("representation", CoefficientSet.interval(2), 9), ("shifting", PM3, 9)]


@pytest.mark.slow
@pytest.mark.parametrize(("method", "coefficients", "n"), CASES)
@pytest.mark.parametrize("shape", [Profile.balanced, lopsided])
def test_a_given_profile_is_found(method, coefficients, n, shape):
    profile = shape(n, coefficients)
    by_classes = 0
    for seed in range(30):
        made, recorder = planted(n, coefficients, seed, profile=profile), Recorder()
        result = solve(made.instance.x, coefficients, method, seed=seed, profile=profile, tracer=recorder)
        if result.status == "solved" and recorder.last(RoundStarted).method == method:
            by_classes += 1
            pairs = pairs_of(made.instance, made.solution).count
            assert pairs <= recorder.last(PrimeChosen).prime <= 2 * pairs
    assert by_classes >= 29


def test_a_smaller_failure_probability_opens_more_classes_and_proves_nothing():
    x, profile = unsolvable(18, ESS, 0).instance.x, Profile.balanced(18, ESS)
    loose, strict = (
        solve(x, ESS, "representation", profile=profile, failure_probability=chance)
        for chance in (0.3, 0.001)
    )
    assert loose.status == strict.status == "not_found"
    assert strict.work > 2 * loose.work


def test_a_prime_that_divides_every_number_costs_only_its_own_rounds():
    base = planted(18, ESS, 0).instance.x
    instance = Instance.of([67 * 71 * 73 * number for number in base], ESS)
    runs = [Run(seed, tracer=Recorder(failed_rounds=100, limit=1000)) for seed in range(20)]
    assert sum(search_classes(instance, run, 64) is not None for run in runs) >= 19
    assert any(chosen.prime in (67, 71, 73) for run in runs for chosen in run.tracer.all(PrimeChosen))


def test_a_class_over_its_cap_fails_that_round_only():
    run = Run(tracer=Recorder(failed_rounds=100))
    # 17, 19, 23, 29 and 31 are all the primes that can be drawn.
    search_classes(Instance.of([17 * 19 * 23 * 29 * 31 * 3**i for i in range(12)], ESS), run, 17)
    reasons = [failure.reason for failure in run.tracer.all(RoundFailed)]
    assert any("over its cap" in reason for reason in reasons[:-1])


@pytest.mark.parametrize("p_max", [1, 2])
def test_the_smallest_primes_work(p_max):
    instance = Instance.of([47, 57, 6, 14, 60, 55], ESS)
    assert all(instance.is_solution(search_classes(instance, Run(seed), p_max)) for seed in range(5))


def test_shifting_samples_where_solutions_are_plentiful():
    result = solve(many_solutions(60, PM3, 0, bits=10).instance.x, PM3, "shifting")
    assert result.status == "solved"
    assert "classes" not in result.work_by_stage


@pytest.mark.slow
def test_shifting_with_a_profile_survives_poor_mixing(monkeypatch):
    c = (*[2, -2] * 3, 3, -3, 3, -1, -3, 1)
    profile = Profile.of_vector(c, PM3)

    def answering_steps(under_the_twos):
        head = [*under_the_twos, *(10007**i for i in range(2, 7))]
        x = [*head, -dot(c[:-1], head)]
        for seed in range(10):
            recorder = Recorder()
            assert solve(x, PM3, "shifting", seed=seed, profile=profile, tracer=recorder).status == "solved"
            sampled = recorder.last(RoundStarted).method == "sampling"
            yield recorder.last(SolutionsAssumed).solution_count if sampled else "classes"

    assert list(answering_steps([11**i for i in range(6)])).count("classes") >= 9
    # Equal numbers leave the 64 pairs 7 sums. The primes here are small enough to hit those by luck.
    monkeypatch.setattr("sbviz.solvers.shifting.open_random_classes", lambda *_: None)
    assert list(answering_steps([1009] * 6)).count(math.isqrt(64)) >= 6


@pytest.mark.parametrize(
    ("method", "coefficients", "target", "remedy"),
    [
        ("representation", PM3, 0, "Use shifting"),
        ("representation", ESS, 5, "only for target 0"),
        ("shifting", ESS, 0, "factoring of your own"),
        ("shifting", CoefficientSet.without_zero(2), 0, "factoring of your own"),
        ("shifting", PM3, 5, "only for target 0"),
    ],
)
def test_a_misfit_names_the_remedy(method, coefficients, target, remedy):
    with pytest.raises(MethodError, match=remedy):
        solve([1, 2, 3], coefficients, method, target)

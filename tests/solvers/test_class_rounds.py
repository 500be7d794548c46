"""The paper's own rounds: a few random classes, for a given profile."""

import pytest

from sbviz import solve
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import MethodError
from sbviz.core.events import PrimeChosen, RoundFailed
from sbviz.core.instance import Instance
from sbviz.core.profile import Profile
from sbviz.core.run import Run
from sbviz.core.trace import Recorder
from sbviz.inputs.generators import lopsided, many_solutions, planted, poorly_mixing, unsolvable
from sbviz.solvers.representation import search_classes

ESS, PM3 = CoefficientSet.interval(1), CoefficientSet.without_zero(3)
CASES = [("representation", ESS, 17), ("representation", CoefficientSet.interval(2), 9), ("shifting", PM3, 9)]


@pytest.mark.parametrize(("method", "coefficients", "n"), CASES)
@pytest.mark.parametrize("shape", [Profile.balanced, lopsided])
def test_a_given_profile_is_found(method, coefficients, n, shape):
    profile = shape(n, coefficients)
    instances = (planted(n, coefficients, seed, profile=profile).instance for seed in range(30))
    results = [
        solve(made.x, coefficients, method, seed=i, profile=profile) for i, made in enumerate(instances)
    ]
    assert sum(result.status == "solved" for result in results) >= 29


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


def test_shifting_with_a_profile_survives_poor_mixing():
    for seed in range(10):
        made = poorly_mixing(12, PM3, seed)
        profile = Profile.of_vector(made.solution, PM3)
        assert solve(made.instance.x, PM3, "shifting", seed=seed, profile=profile).status == "solved"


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

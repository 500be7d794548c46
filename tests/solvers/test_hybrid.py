import math
import random
import tracemalloc
from functools import partial
from itertools import product
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz import solve
from sbviz.analysis.plans.hybrid_plan import CappedRound, Plan
from sbviz.analysis.plans.weights import Weights
from sbviz.core.budget import Budget
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import MethodError
from sbviz.core.events import ClassOpened, ListsBuilt, SplitChosen
from sbviz.core.instance import Instance
from sbviz.core.profile import Profile
from sbviz.core.run import Options, Run
from sbviz.core.sums import WordArithmetic
from sbviz.core.trace import Recorder
from sbviz.inputs.generators import planted, poorly_mixing, unsolvable
from sbviz.kernels.buckets import Buckets, Moduli
from sbviz.kernels.capped_lists import CappedBuckets, CappedListing, LightVectors
from sbviz.solvers.hybrid import capped, run_branch, sizing
from sbviz.solvers.hybrid.events import ProfileDropped
from tests.analysis.means import TOLERANCE, measured_mean
from tests.oracle import all_solutions, awkward_numbers, dot
from tests.solvers.test_replay import draws_of
from tests.solvers.test_work import sizes_returned

ESS, TWO, PM3 = CoefficientSet.interval(1), CoefficientSet.interval(2), CoefficientSet.without_zero(3)
SETS = st.sampled_from([ESS, TWO, PM3, CoefficientSet.interval(3), CoefficientSet.without_zero(4)])
SEEDS = st.integers(0, 10**6)
FACTORIAL = math.factorial(300)


def any_profile(data, coefficients, n):
    vectors = st.lists(st.sampled_from(coefficients.values), min_size=n, max_size=n)
    return data.draw(st.none() | vectors.map(lambda c: Profile.of_vector(c, coefficients)))


def weigh(vector, weights):
    return sum(weights.each[weights.values.index(z)] for z in vector)


def assert_agrees_with_brute_force(x, coefficients, seed, profile):
    result, solutions = (
        solve(x, coefficients, "hybrid", seed=seed, profile=profile),
        all_solutions(x, coefficients),
    )
    assert result.method == "hybrid"
    assert result.solution in solutions if solutions else result.status == "no_solution"


@pytest.mark.slow
@given(awkward_numbers(max_size=5), SETS, SEEDS, st.data())
def test_hybrid_agrees_with_brute_force_whatever_profile_it_is_given(x, coefficients, seed, data):
    assert_agrees_with_brute_force(x, coefficients, seed, any_profile(data, coefficients, len(x)))


@pytest.mark.slow
@given(st.sampled_from([(ESS, 8), (TWO, 6), (PM3, 6)]), SEEDS, st.data())
def test_poor_mixing_never_costs_the_answer(size, seed, data):
    coefficients, n = size
    x = poorly_mixing(n, coefficients, seed).instance.x
    assert_agrees_with_brute_force(x, coefficients, seed, any_profile(data, coefficients, n))


@pytest.mark.slow
@given(st.lists(st.integers(-60, 60), min_size=1, max_size=5), st.integers(0, 1), SETS, SEEDS, st.data())
def test_multiples_of_a_factorial_agree_with_brute_force(small, offset, coefficients, seed, data):
    x = [small[0] * FACTORIAL + offset, *(number * FACTORIAL for number in small[1:])]
    assert_agrees_with_brute_force(x, coefficients, seed, any_profile(data, coefficients, len(x)))


@pytest.mark.parametrize("odd_one_out", [False, True])
@pytest.mark.parametrize("is_told", [False, True])
@pytest.mark.parametrize(
    ("counts", "memory", "branch"), [((10, 2, 10), 10**6, "capped"), ((4, 7, 5), 4 * 10**5, "sweep")]
)
def test_each_branch_solves_multiples_of_a_factorial(counts, memory, branch, is_told, odd_one_out):
    profile = Profile(ESS.values, counts)
    made = planted(profile.n, ESS, 0, profile=profile)
    x = [number * FACTORIAL for number in made.instance.x]
    x[made.solution.index(0)] += odd_one_out
    result = solve(x, ESS, "hybrid", profile=profile if is_told else None, memory_limit=memory)
    assert result.branch == branch and result.work < 3 ** (profile.n // 2)


def test_multiples_of_a_factorial_are_proved_to_have_no_solution():
    x = [number * FACTORIAL for number in unsolvable(20, ESS, 0).instance.x]
    assert solve(x, ESS, "hybrid", memory_limit=10**6).status == "no_solution"


@pytest.mark.slow
@given(awkward_numbers(2, 5), SETS, st.integers(0, 40), SEEDS, st.booleans())
def test_a_capped_round_finds_exactly_the_solutions_that_fit_its_split(x, coefficients, cap, seed, is_sliced):
    weights, recorder = Weights.of(coefficients), Recorder()
    run = Run(seed, tracer=recorder)
    instance = Instance.of(x, coefficients)
    with patch.object(sizing, "MAX_UNSLICED", 0 if is_sliced else 4096):
        layout = sizing.CappedLayout.of(instance, run, weights, CappedRound.of(weights, len(x), cap))
    found = capped.capped_round(instance, run, layout)
    recorder.finish(run.not_found("hybrid", ""))
    split = recorder.last(SplitChosen)
    fitting = [
        c
        for c in all_solutions(x, coefficients)
        if max(weigh([c[i] for i in half], weights) for half in (split.left, split.right)) <= cap
    ]
    assert found in fitting if fitting else found is None
    assert recorder.last(ListsBuilt).right.size == weights.list_size(len(split.right), cap)


@pytest.mark.slow
@given(awkward_numbers(1, 4), SETS, st.integers(0, 50), st.sampled_from([2, 3, 7, 101]), st.data())
def test_the_slices_of_a_capped_list_hold_each_light_vector_once(x, coefficients, cap, prime, data):
    weights, n, cut = Weights.of(coefficients), len(x), data.draw(st.integers(0, len(x)))
    parts = (LightVectors.of(weights, length, cap, lambda: None) for length in (cut, n - cut))
    listing = CappedListing(tuple(range(n)), tuple(x), (weights.values,) * n, cap, *parts)
    moduli = Moduli(prime, 2 * 1009, WordArithmetic(2**61 - 1))
    buckets, listed = CappedBuckets(listing, -1, moduli, lambda: None), []
    for residue in range(prime):
        opened = buckets.keys(residue, 10**6)
        for key, index, word in zip(
            opened.keys, *buckets.members(opened, np.arange(len(opened.keys))), strict=True
        ):
            listed.append(vector := listing.entry(int(index)).vector)
            total = -dot(vector, x)
            assert (residue, key, word) == (total % prime, 2 * (total % 1009) + 1, total % (2**61 - 1))
        assert len(buckets.keys(residue, 3).keys) == min(3, len(opened.keys))
    assert sorted(listed) == [v for v in product(coefficients, repeat=n) if weigh(v, weights) <= cap]


@pytest.mark.parametrize(("told", "planted_counts"), [((10, 0, 10), (6, 8, 6)), ((1, 18, 1), (9, 2, 9))])
def test_a_wrong_profile_is_dropped(told, planted_counts):
    x = planted(20, ESS, 1, profile=Profile(ESS.values, planted_counts)).instance.x
    recorder = Recorder()
    assert solve(x, ESS, "hybrid", profile=Profile(ESS.values, told), tracer=recorder).status == "solved"
    assert recorder.all(ProfileDropped)


@pytest.mark.slow
@pytest.mark.parametrize(("counts", "branch"), [((11, 2, 11), "capped"), ((7, 10, 7), "sweep")])
@pytest.mark.parametrize("is_told", [False, True])
def test_light_solutions_go_to_the_capped_lists_and_heavy_ones_to_the_sweep(counts, branch, is_told):
    profile = Profile(ESS.values, counts)
    xs = [planted(24, ESS, seed, profile=profile).instance.x for seed in range(10)]
    ours = [solve(x, ESS, "hybrid", seed=s, profile=profile if is_told else None) for s, x in enumerate(xs)]
    assert {result.branch for result in ours} == {branch}
    assert sum(result.work for result in ours) < sum(solve(x, ESS, "mitm").work for x in xs)


@pytest.mark.slow
@pytest.mark.parametrize("counts", [(7, 4, 7), (3, 2, 2, 2, 3), (2, 2, 1, 2, 2, 2)])
def test_mean_work_is_what_the_plan_expects(counts):
    coefficients = {3: ESS, 5: TWO, 6: PM3}[len(counts)]
    profile = Profile(coefficients.values, counts)
    plan, told = Plan.of(profile), Options(1e-9, profile)

    def work(branch, seed):
        instance = planted(profile.n, coefficients, seed, 60, profile).instance
        if branch is None:
            return solve(instance.x, coefficients, "hybrid", seed=seed).work
        return run_branch(branch, instance, Run(seed, told)).work

    for branch, expected in {
        "sweep": plan.sweep_work,
        "capped": plan.capped_work,
        None: plan.untold_work,
    }.items():
        assert measured_mean(partial(work, branch), 120, expected) == pytest.approx(expected, rel=TOLERANCE)


def test_work_is_every_entry_and_part_that_is_built(monkeypatch):
    keys = sizes_returned(monkeypatch, CappedBuckets, "keys", lambda opened: len(opened.keys))
    classes = sizes_returned(monkeypatch, Buckets, "keys", lambda opened: opened.size)
    capped_parts = sizes_returned(monkeypatch, LightVectors, "of")
    other_parts = sizes_returned(monkeypatch, Buckets, "_part", lambda part: len(part.keys))
    result = solve(unsolvable(26, ESS, 0).instance.x, ESS, "hybrid")
    assert result.status == "no_solution"
    assert result.work_by_stage == {
        "capped lists": sum(keys),
        "classes": sum(classes),
        "partial sums": sum(capped_parts) + sum(other_parts),
    }


def test_the_sweep_goes_on_where_it_stopped_and_gets_a_third_of_the_work():
    recorder = Recorder(failed_rounds=10**6, limit=10**6)
    with patch("sbviz.kernels.sweep.Sweep._lists_built"):
        result = solve(unsolvable(18, ESS, 0).instance.x, ESS, "hybrid", tracer=recorder)
    prime = recorder.all(ClassOpened)[0].prime
    residues = [opened.residue for opened in recorder.all(ClassOpened) if opened.prime == prime]
    assert len(set(residues)) == len(residues)
    assert len(residues) * 2**18 / prime / result.work == pytest.approx(1 / 3, abs=0.08)


@pytest.mark.slow
@pytest.mark.parametrize(("coefficients", "n"), [(ESS, 24), (TWO, 16), (PM3, 14)])
@pytest.mark.parametrize("limit", [10**6, 8 * 10**6])
def test_no_solution_is_proved_within_the_memory_limit(coefficients, n, limit):
    x = unsolvable(n, coefficients, 0, 70).instance.x
    solve(x[:4], coefficients, "hybrid")  # Imports are not the run's memory.
    tracemalloc.start()
    try:
        result = solve(x, coefficients, "hybrid", memory_limit=limit)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert result.status == "no_solution" and peak <= limit


def test_a_light_solution_is_found_where_mitm_has_no_room():
    coefficients = CoefficientSet.interval(20)
    x = planted(26, coefficients, 0, profile={-20: 13, 20: 13}).instance.x
    assert solve(x, coefficients, "mitm").status == "not_found"
    assert solve(x, coefficients, "hybrid").branch == "capped"


def test_a_wrong_profile_whose_lists_have_no_room_does_not_cost_the_answer():
    coefficients = CoefficientSet.interval(20)
    for n in (14, 26):
        x = planted(n, coefficients, 0, profile={-20: n // 2, 20: n // 2}).instance.x
        assert solve(x, coefficients, "hybrid", profile={-10: n // 2, 10: n // 2}).status == "solved"


@pytest.mark.parametrize(
    ("key", "digest"),
    [("five-weights", "8dc03e870e66"), ("no-zero", "1b92e945956c"), ("thirty", "9953e0b32fa8")],
)
def test_a_seed_replays_its_draws(key, digest):
    assert draws_of(key, "hybrid") == digest


def test_limits_and_stop_requests_end_the_run():
    instance, asked = unsolvable(38, ESS, 0, 200).instance, []
    assert "time limit of 0.02 s" in solve(instance.x, ESS, "hybrid", time_limit=0.02).reason
    stopped = solve(instance.x, ESS, "hybrid", should_stop=lambda: asked.append(1) or len(asked) > 3)
    assert (stopped.status, len(asked)) == ("not_found", 4)
    told = Run(options=Options(profile=Profile.balanced(38, ESS)), budget=Budget(1e-9))
    assert "time limit" in run_branch("capped", instance, told).reason


def test_the_largest_input_is_given_up_with_a_reason():
    draws = random.Random(0)
    result = solve([draws.getrandbits(3300) for _ in range(10_000)], range(-31, 32), "hybrid")
    assert result.status == "not_found" and "shortest list" in result.reason


@pytest.mark.parametrize(
    ("coefficients", "target", "cause"), [([-1, 1], 0, "d > 2"), ([0, 1], 0, "d > 2"), (ESS, 5, "target 0")]
)
def test_an_unfit_instance_is_refused_with_its_cause(coefficients, target, cause):
    with pytest.raises(MethodError, match=cause):
        solve([1, 2, 3], coefficients, "hybrid", target)

import hashlib
import math
import random
import tracemalloc
from itertools import combinations

import pytest
from hypothesis import given, settings

from sbviz import solve
from sbviz.analysis.costs import expected_work
from sbviz.analysis.costs.forecast import blend_over_hybrid
from sbviz.analysis.plans.blend_plan import MAX_N, Round
from sbviz.analysis.plans.profiles import profile_with
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError, MethodError
from sbviz.core.events import ListsBuilt, Matched
from sbviz.core.run import Run
from sbviz.core.trace import Recorder
from sbviz.inputs.generators import planted, unsolvable
from sbviz.inputs.presets import preset
from sbviz.solvers.blend.events import ClassesOpened, PartsChosen
from sbviz.solvers.blend.lists import BlendedLists
from tests.oracle import all_solutions, awkward_numbers, dot

ESS = CoefficientSet.interval(1)


def made(n, zeros, seed, bits=32):
    return planted(n, ESS, seed, bits, profile_with(zeros, n, ESS))


@settings(max_examples=30)
@given(awkward_numbers())
def test_blend_agrees_with_brute_force(x):
    result, solutions = solve(x, ESS, "blend", failure_probability=1e-6), all_solutions(x, ESS)
    assert result.solution in solutions if solutions else result.status == "not_found"


@pytest.mark.parametrize("is_told", [True, False])
def test_every_number_of_zeros_is_found(is_told):
    for zeros in range(9):
        instance = made(10, zeros, zeros, 20).instance
        profile = profile_with(zeros, 10, ESS) if is_told else None
        assert solve(instance.x, ESS, "blend", profile=profile, failure_probability=1e-3).status == "solved"


@pytest.mark.parametrize("planned", [Round(9, 3, 1, 4), Round(8, 1, 2, 4), Round(8, 0, 2, 1, True)])
def test_the_chance_of_a_fit_is_that_of_listing_every_split(planned):
    for zeros in range(planned.n):
        capped = set(range(planned.n - zeros if planned.caps_nonzeros else zeros))
        fits = [
            max(len(capped & set(left)), len(capped & set(right))) <= planned.cap
            for left in combinations(range(planned.n), planned.private[0])
            for right in combinations(set(range(planned.n)) - set(left), planned.private[1])
        ]
        assert sum(fit for _, fit in planned.fitting_splits(zeros)) == pytest.approx(sum(fits) / len(fits))


@pytest.mark.parametrize("planned", [Round(11, 5, 1, 2), Round(11, 1, 2, 2), Round(11, 0, 2, 1)])
def test_half_the_classes_find_the_solution_exactly_when_the_split_fits(planned):
    generated = made(11, 4, 0)
    lists, outcomes = BlendedLists(generated.instance, Run(), planned), set()
    for _ in range(25):
        split = lists.split_at_random()
        zeros = [sum(generated.solution[i] == 0 for i in part) for part in (split.left, split.right)]
        outcomes.add((max(zeros) <= planned.cap, lists.equal_sums(split) is not None))
    assert outcomes == {(True, True), (False, False)}


def test_a_trace_shows_true_vectors_of_one_class():
    instance, recorder = made(16, 6, 1).instance, Recorder()
    solve(instance.x, ESS, "blend", profile=profile_with(6, 16, ESS), tracer=recorder)
    split, classes, lists, match = map(recorder.last, (PartsChosen, ClassesOpened, ListsBuilt, Matched))
    assert split.shared and match.left in lists.left.entries and match.right in lists.right.entries
    assert tuple(a - b for a, b in zip(match.left.vector, match.right.vector, strict=True)) == match.solution
    for view, own, other in ((lists.left, split.left, split.right), (lists.right, split.right, split.left)):
        for entry in view.entries:
            assert dot(entry.vector, instance.x) == entry.total
            assert entry.total % classes.prime == classes.residues[-1]
            assert {entry.vector[i] for i in split.shared} <= {0, 1}
            assert [entry.vector[i] for i in own].count(0) <= split.planned.cap
            assert not any(entry.vector[i] for i in other)


def structured(kind, seed):
    """16 numbers with a solution that has 6 zeros. Most kinds change only the numbers at those zeros."""
    generated, factor = made(16, 6, seed), math.factorial(60)
    x = list(generated.instance.x)
    for rank, i in enumerate((i for i, z in enumerate(generated.solution) if z == 0), 1):
        x[i] = {
            "multiples at the zeros": factor * x[i],
            "near multiples at the zeros": factor * x[i] + rank,
            "powers of two": 2**rank,
            "equal": 12_345,
            "progression": 1_000_003 * rank + 17,
        }.get(kind, x[i])
    return [factor * number for number in x] if kind == "multiples" else x


@pytest.mark.parametrize(
    "kind",
    [
        "random",
        "multiples",
        "multiples at the zeros",
        "near multiples at the zeros",
        "powers of two",
        "equal",
        "progression",
    ],
)
def test_blend_misses_no_more_often_than_it_states(kind):
    options = {"profile": profile_with(6, 16, ESS), "failure_probability": 0.2}
    results = [solve(structured(kind, seed), ESS, "blend", seed=seed, **options) for seed in range(30)]
    assert sum(result.solution is None for result in results) <= 0.2 * len(results)


def test_pairs_that_collide_lead_to_a_solution_inside_the_zeros():
    options, zeros = {"profile": profile_with(6, 16, ESS), "failure_probability": 0.8}, set()
    for seed in range(12):
        zeros.add(solve(structured("equal", seed), ESS, "blend", seed=seed, **options).solution.count(0))
    assert min(zeros) <= 6 and max(zeros) >= 16 - 6


@pytest.mark.parametrize("profile", [None, {-1: 2, 0: 2, 1: 2}, {0: 6}])
def test_a_miss_is_no_proof_and_its_chance_an_estimate(profile):
    result = solve([7**i for i in range(6)], ESS, "blend", profile=profile)
    assert result.status == "not_found" and "estimated at 0.01" in result.reason


@pytest.mark.parametrize(
    ("coefficients", "target", "cause"),
    [((-2, -1, 0, 1, 2), 0, r"needs C = \[−1:1\]"), ((-1, 1), 0, "needs C"), (ESS, 3, "only for target 0")],
)
def test_another_problem_is_refused(coefficients, target, cause):
    with pytest.raises(MethodError, match=cause):
        solve([1, 2, 3], coefficients, "blend", target)


def test_time_stops_and_size_end_a_run_with_their_reason():
    x, asked = [random.Random(i).getrandbits(200) for i in range(MAX_N + 1)], []
    assert "time limit" in solve(x[:40], ESS, "blend", time_limit=0.02).reason
    assert (
        "stopped"
        in solve(x[:20], ESS, "blend", should_stop=lambda: asked.append(1) or len(asked) > 50).reason
    )
    assert len(asked) == 51
    assert f"at most {MAX_N}" in solve(x, ESS, "blend").reason
    told = {"profile": profile_with(12, 60, ESS), "memory_limit": 10**15}
    assert "at a time" in solve(x[:60], ESS, "blend", **told).reason
    with pytest.raises(InputError, match=f"at most {MAX_N}"):
        expected_work("blend", profile_with(12, MAX_N + 1, ESS))


@pytest.mark.parametrize(("limit", "has_room"), [(10**6, False), (5 * 10**6, True)])
@pytest.mark.parametrize("is_crowded", [False, True])
def test_memory_stays_under_the_limit(limit, has_room, is_crowded):
    x = [5] * 26 if is_crowded else unsolvable(26, ESS, 0, 70).instance.x
    expected_work(
        "blend", profile_with(7, 26, ESS), told=True
    )  # Plans are kept, and are not the run's memory.
    tracemalloc.start()
    try:
        result = solve(
            x, ESS, "blend", profile=profile_with(7, 26, ESS), memory_limit=limit, failure_probability=0.7
        )
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak <= limit and (result.work > 0) == has_room


def test_the_model_puts_blend_under_hybrid_at_32():
    assert blend_over_hybrid(32) == pytest.approx(0.86, abs=0.02)


@pytest.mark.parametrize(
    ("key", "zeros", "digest"),
    [
        ("six-weights", None, "dc442f070304"),
        ("twelve-weights", None, "d57163c6849e"),
        ("thirty", 10, "4c3fe46a147b"),
    ],
)
def test_a_seed_replays_its_draws(key, zeros, digest):
    """A stored link must replay the same run in every release, so these values are never updated."""
    instance, drawn = preset(key).instance, []
    profile = zeros and profile_with(zeros, instance.n, ESS)
    for seed in range(3):
        recorder = Recorder()
        result = solve(instance.x, ESS, "blend", seed=seed, profile=profile, tracer=recorder)
        drawn += [(split.shared, split.left) for split in recorder.all(PartsChosen)]
        drawn += [(opened.prime, opened.residues) for opened in recorder.all(ClassesOpened)]
        drawn.append((result.solution, result.work))
    assert hashlib.sha256(repr(drawn).encode()).hexdigest()[:12] == digest

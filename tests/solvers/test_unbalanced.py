import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, islice, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz import solve
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.events import ListsBuilt, ProfileGuessed, SplitChosen
from sbviz.core.profile import Profile
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic
from sbviz.core.trace import Recorder
from sbviz.inputs.generators import planted
from sbviz.kernels import split_round
from sbviz.kernels.profile_lists import profile_sums, profile_vector, profiles_to_try
from tests.oracle import dot

FOUR = CoefficientSet.of([-2, 0, 1, 5])
vectors = st.lists(st.sampled_from(FOUR.values), min_size=1, max_size=7)


@given(vectors)
def test_the_chance_that_a_split_fits_is_exact_for_odd_counts(vector):
    split = ProfileSplit.of(Profile.of_vector(vector, FOUR))
    halves = list(combinations(vector, len(vector) // 2))
    fitting = sum(Profile.of_vector(half, FOUR) == split.left for half in halves)
    assert split.chance == Fraction(fitting, len(halves))


@given(vectors, st.sampled_from([None, 101]))
def test_a_profiles_list_holds_each_of_its_vectors_once(vector, modulus):
    profile, arithmetic = Profile.of_vector(vector, FOUR), WordArithmetic(modulus)
    x = [10**i for i in range(len(vector))]
    terms = np.array([[[arithmetic.word(z * number)] for number in x] for z in FOUR])
    sums = profile_sums(profile, terms, arithmetic, Run())[:, 0].tolist()
    listed = [profile_vector(profile, len(sums), i) for i in range(len(sums))]
    assert len(set(listed)) == profile.vector_count
    assert all(sorted(v) == sorted(vector) for v in listed)
    assert sums == [arithmetic.word(dot(v, x)) for v in listed]


@pytest.mark.parametrize("values", [(-1, 0, 1), (-2, -1, 1, 2), (0, 1, 4)])
@pytest.mark.parametrize("n", [1, 5, 6])
def test_profiles_come_cheapest_first_and_once_up_to_sign(values, n):
    coefficients = CoefficientSet.of(values)

    def up_to_sign(counts):
        return min(counts, counts[::-1]) if coefficients.is_symmetric else counts

    tried = list(profiles_to_try(n, coefficients))
    every = {up_to_sign(tuple(map(c.count, values))) for c in product(values, repeat=n) if any(c)}
    assert Counter(up_to_sign(profile.counts) for profile in tried) == Counter(every)
    sizes = [profile.vector_count for profile in tried]
    assert sizes == sorted(sizes)


def test_profiles_are_visited_lazily():
    first = list(islice(profiles_to_try(10_000, CoefficientSet.without_zero(32)), 40))
    assert [max(profile.counts) for profile in first] == [10_000] * 32 + [9_999] * 8


@pytest.mark.slow
@given(*[st.lists(st.integers(-9, 9) | st.integers(-(2**62), 2**62), min_size=1, max_size=30)] * 2)
def test_matching_in_slices_finds_every_equal_pair(left, right):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(split_round, "PIECE", 4)
        found = sorted(split_round.equal_words(np.array(left), np.array(right), Run()))
    assert found == [(i, j) for i, a in enumerate(left) for j, b in enumerate(right) if a == b]


@pytest.mark.slow
@pytest.mark.parametrize("failure_probability", [0.1, 0.4])
def test_misses_are_as_rare_as_asked(failure_probability):
    profile = {-1: 3, 0: 5, 1: 1}
    x = planted(9, CoefficientSet.interval(1), seed=0, profile=profile).instance.x
    options = {"profile": profile, "failure_probability": failure_probability}
    misses = sum(solve(x, [-1, 0, 1], "unbalanced", seed=s, **options).solution is None for s in range(300))
    assert 0.5 * failure_probability < misses / 300 < 1.3 * failure_probability


def test_a_given_profile_is_the_only_one_tried():
    x, recorder = [47, 57, 6, 14, 60, 55], Recorder()
    assert solve(x, [-1, 0, 1], "unbalanced", profile={-1: 1, 0: 3, 1: 2}).status == "not_found"
    result = solve(x, [-1, 0, 1], "unbalanced", profile={-1: 2, 0: 2, 1: 2}, tracer=recorder)
    guess, split, lists = map(recorder.last, (ProfileGuessed, SplitChosen, ListsBuilt))
    assert guess.planned_rounds == math.ceil(math.log(0.01, 1 - 8 / 20))
    assert sorted(result.solution[i] for i in split.left) == [-1, 0, 1]
    assert (lists.left.size, lists.right.size, lists.right.positions) == (6, 6, split.right)

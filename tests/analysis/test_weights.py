import math
from fractions import Fraction
from itertools import combinations, pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.analysis.plans.hybrid_plan import CappedRound, Plan, doubling_rounds
from sbviz.analysis.plans.weights import BIT, Weights
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.profile import Profile

ESS, TWO, PM3 = CoefficientSet.interval(1), CoefficientSet.interval(2), CoefficientSet.without_zero(3)
SETS = st.sampled_from([ESS, TWO, PM3, CoefficientSet.interval(3), CoefficientSet.without_zero(5)])


def weigh(vector, weights):
    return sum(weights.each[weights.values.index(z)] for z in vector)


@pytest.mark.parametrize("d", [1, 2, 3, 4, 7, 12, 31])
def test_weight_is_the_logarithm_of_the_ways_and_ignores_sign(d):
    for coefficients in [CoefficientSet.interval(d)] + [CoefficientSet.without_zero(d)] * (d > 2):
        weights = Weights.of(coefficients)
        sums = [a + b for a in weights.factoring.first for b in weights.factoring.second]
        assert weights.each == weights.each[::-1] and weights.each[0] == 0
        for z, weight in zip(coefficients, weights.each, strict=True):
            assert abs(weight - BIT * math.log2(sums.count(z))) <= 0.5


@given(SETS, st.integers(0, 4), st.integers(0, 70))
def test_list_sizes_are_exact(coefficients, length, cap):
    weights = Weights.of(coefficients)
    light = [v for v in product(coefficients, repeat=length) if weigh(v, weights) <= cap]
    assert weights.list_size(length, cap) == len(light)


@given(SETS, st.data(), st.integers(0, 70))
def test_the_chance_that_a_split_fits_is_exact(coefficients, data, cap):
    c = data.draw(st.lists(st.sampled_from(coefficients.values), min_size=1, max_size=9))
    weights = Weights.of(coefficients)
    lefts = [weigh(half, weights) for half in combinations(c, len(c) // 2)]
    fitting = sum(max(left, weigh(c, weights) - left) <= cap for left in lefts)
    assert weights.fit_chance(Profile.of_vector(c, coefficients), cap) == Fraction(fitting, len(lefts))


@given(SETS, st.integers(1, 30))
def test_the_lists_at_least_double_up_to_the_whole(coefficients, n):
    rounds = doubling_rounds(Weights.of(coefficients), n)
    assert all(2 * first.sizes[1] <= second.sizes[1] for first, second in pairwise(rounds))
    assert rounds[-1].sizes == (len(coefficients) ** (n // 2), len(coefficients) ** (n - n // 2))


@pytest.mark.slow
@given(SETS, st.data())
def test_no_cap_is_cheaper_than_the_best(coefficients, data):
    c = data.draw(st.lists(st.sampled_from(coefficients.values), min_size=1, max_size=24))
    plan = Plan.of(Profile.of_vector(c, coefficients))
    for cap in range(len(c) * max(plan.weights.each) // 2 + 30):
        if fit := plan.weights.fit_chance(plan.profile, cap):
            other = CappedRound.of(plan.weights, len(c), cap)
            assert plan.capped_work <= other.work(False) * (1 / fit - 1) + other.work(True)


@pytest.mark.parametrize(
    ("coefficients", "counts", "share"),
    [
        (ESS, (10, 6, 10), 0.76),
        (TWO, (5, 3, 2, 3, 5), 0.65),
        (PM3, (3, 2, 3, 3, 2, 3), 0.86),
        (ESS, (38, 23, 39), 0.35),
        (TWO, (12, 5, 6, 5, 12), 0.33),
    ],
)
def test_the_hardest_profiles_cost_what_independent_counts_say(coefficients, counts, share):
    plan = Plan.of(Profile(coefficients.values, counts))
    assert plan.told_work / plan.mitm_work == pytest.approx(share, abs=0.03)


@pytest.mark.slow
def test_the_worst_profile_grows_as_the_two_ideas_promise_far_past_the_range_of_a_float():
    plans = [Plan.of(Profile(ESS.values, (0, zeros, 3000 - zeros))) for zeros in range(672, 690, 2)]
    worst = max(plans, key=lambda plan: plan.told_work)
    assert worst not in (plans[0], plans[-1])
    assert 2 ** (math.log2(worst.told_work) / 3000) == pytest.approx(1.70871, abs=0.001)
    assert worst.told_work < worst.untold_work < worst.mitm_work

import itertools
import statistics
from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.analysis.instance.haystack import Haystack, short_list_work
from sbviz.analysis.instance.opponent import LEVELS, Crowding
from sbviz.analysis.instance.pairs import ShiftedPairs, pairs_of
from sbviz.analysis.instance.residues import Residues
from sbviz.analysis.plans.profiles import rescaled
from sbviz.analysis.plans.splits import ProfileSplit
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.profile import Profile
from sbviz.inputs.generators import planted
from sbviz.lessons.examples import example_pairs
from tests.oracle import dot

SETS = [CoefficientSet.interval(1), CoefficientSet.interval(2), CoefficientSet.without_zero(3)]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "twos"), [("six-weights", None), ("five-weights", None), ("no-zero", None), ("collision-good", 1)]
)
def test_the_haystack_counts_what_brute_force_lists(key, twos):
    pairs = example_pairs(key, twos)
    left, right = (
        [v for v in itertools.product(*side.choices) if v in side] for side in (pairs.left, pairs.right)
    )
    found = [
        a
        for a in left
        for b in right
        if pairs.combine(a, b) == pairs.solution and (not twos or (2, 2) not in zip(a, b, strict=True))
    ]
    haystack = Haystack.of(pairs)
    assert (haystack.vectors, haystack.pairs) == (max(len(left), len(right)), len(found))


@pytest.mark.parametrize("counts", [(2, 2, 2), (1, 4, 1), (3, 1, 3), (4, 0, 4)])
def test_short_list_work_is_the_list_over_the_share_of_cuts_that_fit(counts):
    profile = Profile((-1, 0, 1), counts)
    solution, split = [z for z, count in profile.items() for _ in range(count)], ProfileSplit.of(profile)
    cuts = list(itertools.combinations(solution, profile.n // 2))
    fitting = sum(Counter(cut) == Counter(dict(split.left.items())) for cut in cuts)
    longer = max(
        sum(
            Counter(half) == Counter(dict(side.items()))
            for half in itertools.product((-1, 0, 1), repeat=side.n)
        )
        for side in (split.left, split.right)
    )
    assert short_list_work(profile) == round(Fraction(longer * len(cuts), fitting))


@given(st.lists(st.integers(0, 9), min_size=3, max_size=3).filter(any), st.integers(1, 130))
def test_rescaling_keeps_the_shares(counts, n):
    scaled = rescaled(Profile((-1, 0, 1), tuple(counts)), n)
    assert scaled.n == n
    assert all(abs(new - old * n / sum(counts)) < 1 for new, old in zip(scaled.counts, counts, strict=True))


def test_classes_opened_is_the_mean_over_every_order():
    residues = Residues(example_pairs("six-weights"), 5)
    firsts = [
        [bool(residues.pair_counts[r]) for r in order].index(True) + 1
        for order in itertools.permutations(range(5))
    ]
    assert residues.classes_opened == statistics.mean(map(Fraction, firsts))
    assert residues.half_lists == 16


@given(st.sampled_from(SETS), st.integers(5, 9), st.integers(0, 50), st.integers(0, LEVELS))
def test_crowding_keeps_the_solution_and_reports_real_collisions(coefficients, n, seed, level):
    made = planted(n, coefficients, seed)
    crowding = Crowding(pairs_of(made.instance, made.solution), level)
    x = crowding.pairs.instance.x
    assert dot(made.solution, x) == 0
    sums = Counter(dot(a, x) for a in crowding.pairs.firsts)
    assert crowding.largest_crowd == max(sums.values())
    assert crowding.residues.classes_with_a_pair == len({total % crowding.residues.prime for total in sums})
    if not isinstance(crowding.pairs, ShiftedPairs):
        assert crowding.pairs.instance.is_solution(crowding.easiest_solution)

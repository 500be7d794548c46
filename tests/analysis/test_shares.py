"""The bases of a profile against exact counts, and the bound for [−2:2] against a search of all profiles."""

import itertools
import math

import pytest

from sbviz.analysis.asymptotics.shares import (
    INTERVAL2,
    Shares,
    SparePairs,
    hardest_shares,
    most_varied,
    pair_threshold,
)
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError


@pytest.mark.parametrize(
    ("coefficients", "counts", "first", "second"),
    [
        (CoefficientSet.interval(1), (1, 2, 1), (0, 1), (0, -1)),
        (INTERVAL2, (0, 2, 1, 1, 1), (0, 1, 2), (0, -1, -2)),
        (CoefficientSet.without_zero(3), (1, 2, 0, 0, 1, 1), (0, 1), (-3, -2, 1, 2)),
    ],
)
def test_the_bases_count_pairs_and_vectors(coefficients, counts, first, second):
    c = [z for z, count in zip(coefficients, counts, strict=True) for _ in range(count)]
    n, shares = len(c), Shares(coefficients, tuple(count / len(c) for count in counts))
    pairs = sum(
        all(z - u in second for z, u in zip(c, a, strict=True)) for a in itertools.product(first, repeat=n)
    )
    assert shares.pair_base**n == pytest.approx(pairs)
    assert shares.mixed_base**n == pytest.approx((len(first) * len(second)) ** (n / 2) / pairs)
    log_halves = math.lgamma(10**6 * n + 1) - sum(math.lgamma(10**6 * count + 1) for count in counts)
    assert shares.unbalanced_base == pytest.approx(math.exp(log_halves / (2 * 10**6 * n)), rel=1e-4)
    assert sum(shares.entropy_terms) == pytest.approx(shares.entropy)


def test_the_steps_have_their_reference_values():
    hardest, worst = hardest_shares(), most_varied()
    assert hardest.shares == pytest.approx((0.292, 0.155, 0.106, 0.155, 0.292), abs=6e-4)
    found = (pair_threshold(), hardest.entropy, worst.varied, worst.class_base, worst.collision_base)
    assert found == pytest.approx((1.393, 2.214, 0.478, 2.154, 1.969), abs=5e-4)


def test_every_profile_meets_the_bound_by_one_of_the_steps():
    bound, worst = hardest_shares().unbalanced_base + 1e-9, most_varied()
    for cuts in itertools.combinations_with_replacement(range(21), 4):
        shares = Shares(INTERVAL2, tuple((b - a) / 20 for a, b in itertools.pairwise((0, *cuts, 20))))
        spare = SparePairs(shares)
        assert (shares.unbalanced_base if shares.pair_base < pair_threshold() else spare.class_base) <= bound
        assert spare.varied <= worst.varied
        assert (
            shares.share(0) < spare.collision_zeros or shares.unbalanced_base <= spare.collision_base + 1e-9
        )


@pytest.mark.parametrize("shares", [(0.5, 0.5), (0.3,) * 5, (-0.2, 0.3, 0.3, 0.3, 0.3)])
def test_shares_that_are_no_profile_are_refused(shares):
    with pytest.raises(InputError):
        Shares(INTERVAL2, shares)

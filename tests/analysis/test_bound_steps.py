"""The steps of the bounds for [±3] and Equal Subset Sum, against reference values and exact counts."""

import math

import pytest

from sbviz.analysis.asymptotics.ess_bound import EssBound
from sbviz.analysis.asymptotics.exponents import ess_costs
from sbviz.analysis.asymptotics.shifting_bound import Crowding, ShiftingBound


def test_the_steps_for_plus_minus_3_end_at_the_printed_bound():
    bound = ShiftingBound.hardest()
    steps = (bound.s, bound.mitm, bound.mixed_class, bound.crowding.worst_k, bound.unbalanced)
    assert steps == pytest.approx((0.2463, 2.4495, 2.3845, 1.0181, 2.4276), abs=6e-5)
    assert bound.unbalanced == pytest.approx(bound.crowding.worst_cost) and bound.unbalanced < 6**0.495


@pytest.mark.parametrize("mixed_class", [30, 100, 799, 1000])
def test_no_crowding_costs_more_than_the_worst(mixed_class):
    dearest = max(min(mixed_class * k / 1000, 800 / math.sqrt(k / 1000)) for k in range(1000, 20_000))
    assert Crowding(800, mixed_class).worst_cost == pytest.approx(dearest, rel=1e-3)


def test_the_factors_of_equal_subset_sum_have_their_reference_values():
    bound = EssBound.hardest()
    factors = (bound.ambient, bound.good_pairs, bound.one_class, bound.drawn, bound.share_held, bound.held)
    assert factors == pytest.approx((2.3262, 1.5414, 1.5092, 1.3529, 0.8359, 1.1308), abs=6e-5)
    assert bound.total == pytest.approx(bound.unbalanced) and bound.total < 1.7067 < bound.plain_class
    assert bound.collision_zeros == pytest.approx(0.598, abs=5e-4)


@pytest.mark.parametrize(("zeros", "twos"), [(6000, 800), (2000, 1500), (5000, 0)])
def test_each_factor_is_the_nth_root_of_an_exact_count(zeros, twos):
    n, comb = 20_000, math.comb
    bound, sets = EssBound(zeros / n, twos / n), comb(n, 2 * twos)
    for base, count, out_of in (
        (bound.ambient, comb(n, n // 2) * comb(n // 2, twos), 1),
        (bound.good_pairs, comb(zeros, zeros // 2) * comb((n - zeros) // 2, twos) ** 2, 1),
        (bound.drawn, sets**2, comb(n // 2, twos) ** 2),
        (bound.share_held, comb(n - twos, twos) * comb(n // 2 + twos, 2 * twos), sets**2),
    ):
        assert math.log(base) == pytest.approx((math.log(count) - math.log(out_of)) / n, abs=1e-3)
    assert math.log2(bound.total) == pytest.approx(ess_costs(bound.q, bound.epsilon)[1])

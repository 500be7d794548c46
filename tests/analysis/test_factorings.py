import math
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.analysis.asymptotics.factorings import best_factoring, interval_factorings, ranked_factorings, rate
from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.errors import TooLargeError

factors = st.sets(st.integers(-4, 4), min_size=1, max_size=3)


def sumset(first, second):
    return {a + b for a in first for b in second}


def up_to_shift_and_swap(first, second):
    return frozenset(tuple(z - min(factor) for z in factor) for factor in (first, second))


def subsets_from_the_least(values):
    return [(values[0], *rest) for size in range(1, len(values)) for rest in combinations(values[1:], size)]


@given(st.builds(sumset, factors, factors).filter(lambda values: len(values) <= 7) | factors)
def test_every_factoring_is_listed_once(values):
    ordered = sorted(values)
    shifted = [z - ordered[0] for z in ordered]
    candidates = product(subsets_from_the_least(shifted), subsets_from_the_least(ordered))
    expected = {up_to_shift_and_swap(*pair) for pair in candidates if sumset(*pair) == values}
    ranked = ranked_factorings(CoefficientSet.of(values))
    assert {up_to_shift_and_swap(r.factoring.first, r.factoring.second) for r in ranked} == expected
    assert len(ranked) == len(expected)
    for rated in ranked:
        first, second = rated.factoring.first, rated.factoring.second
        assert first[0] == 0 and len(first) <= len(second) and sumset(first, second) == values
        assert rated == rate(rated.factoring)


@pytest.mark.parametrize(
    ("d", "base"), [(3, 2.24492), (4, 2.44949), (5, 2.58107), (6, 2.69601), (7, 2.75675)]
)
def test_best_bases(d, base):
    coefficients = CoefficientSet.without_zero(d)
    ranked = ranked_factorings(coefficients)
    assert ranked[0].base == pytest.approx(base, abs=5e-6)
    assert ranked[0].gamma == pytest.approx(math.log2(math.sqrt(2 * d) / base), abs=1e-5)
    assert best_factoring(coefficients) == ranked[0].factoring
    bases = [round(rated.base, 9) for rated in ranked]
    assert bases == sorted(bases)


def test_the_best_factoring_of_7_beats_the_papers_table():
    best = best_factoring(CoefficientSet.without_zero(7))
    assert best == Factoring((0, 1, 3, 4), (-7, -6, -5, -2, 1, 2, 3))
    assert rate(best).base < min(row.base for row in interval_factorings(7))


@pytest.mark.parametrize(
    ("d", "list_sizes", "bases"),
    [
        (3, [8], [2.245]),
        (4, [12, 12], [2.450, 2.450]),
        (5, [16, 18, 16], [2.640, 2.582, 2.640]),
        (6, [20, 24, 24, 20], [2.818, 2.697, 2.697, 2.818]),
        (7, [24, 30, 32, 30, 24], [2.987, 2.807, 2.782, 2.807, 2.987]),
    ],
)
def test_the_papers_table(d, list_sizes, bases):
    rows = interval_factorings(d)
    assert [round(row.list_base**2) for row in rows] == list_sizes
    # The paper prints upper bounds, two of them one unit higher than they need be.
    assert all(0 < printed - row.base < 0.0015 for row, printed in zip(rows, bases, strict=True))


@pytest.mark.parametrize("d", range(3, 33))
def test_every_set_without_zero_past_2_has_good_factors(d):
    simplest = interval_factorings(d)[0]
    assert simplest.factoring.first == (0, 1)
    simplest.factoring.check(CoefficientSet.without_zero(d))
    assert simplest.pair_base == pytest.approx(2 ** ((2 * d - 4) / (2 * d)))
    if d <= 7:
        ranked = ranked_factorings(CoefficientSet.without_zero(d))
        assert simplest in ranked and ranked[0].is_good
        assert ranked[0].base == pytest.approx(min(rated.base for rated in ranked))
        assert ranked[0].base < math.sqrt(2 * d)


def test_the_two_open_sets_gain_nothing():
    assert best_factoring(CoefficientSet.without_zero(1)) is None
    (only,) = ranked_factorings(CoefficientSet.without_zero(2))
    assert (only.factoring, only.base, only.is_good) == (Factoring((0, 1), (-2, 1)), 2, False)


@pytest.mark.slow
def test_huge_coefficients_factor_as_small_ones_do():
    small, huge = (
        ranked_factorings(CoefficientSet.of(scale * z for z in range(16))) for scale in (1, 10**99)
    )
    assert len(small) > 10_000
    assert [rated.multiplicities for rated in small] == [rated.multiplicities for rated in huge]


@pytest.mark.parametrize(
    "values",
    [
        range(64),
        CoefficientSet.without_zero(32),
        sumset([3**k for k in range(8)], [7**k for k in range(9, 17)]),
    ],
)
def test_large_sets_get_a_factoring_but_no_ranking(values):
    coefficients = CoefficientSet.of(values)
    best = best_factoring(coefficients)
    assert sumset(best.first, best.second) == set(values)
    assert best.first[0] == 0 and 2 <= len(best.first) <= len(best.second)
    with pytest.raises(TooLargeError, match="at most 16"):
        ranked_factorings(coefficients)

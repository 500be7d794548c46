import itertools

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from sbviz.analysis.plans.certificates import is_compatible
from sbviz.core.instance import Instance
from sbviz.experiments.crowded_sum import LENGTHS, crowded_sum, made_lists
from sbviz.experiments.tries import HalfGrid, Tries
from tests.oracle import dot


def test_one_more_try_changes_none_before_it():
    def coin(draws):
        return draws.below(2) == 1

    assert Tries(3).outcomes(coin) == []
    assert Tries(3, 100).outcomes(coin)[:7] == Tries(3, 7).outcomes(coin)
    assert len(Tries(3, 101).outcomes(coin)) == 1
    assert Tries(3, 200).outcomes(coin) != Tries(3, 100).outcomes(coin)


@given(
    st.lists(st.integers(-6, 9), min_size=1, max_size=5),
    st.sampled_from([(-1, 0, 1), (-2, -1, 1, 2), (0, 1, 3)]),
)
def test_the_grid_of_halves_marks_exactly_the_solutions(x, values):
    grid = HalfGrid(Instance.of(x, values))
    rows, columns = grid.sizes
    vectors = itertools.product(values, repeat=len(x))
    expected = [divmod(i, columns) for i, c in enumerate(vectors) if any(c) and dot(c, x) == 0]
    assert grid.solutions(np.arange(rows), np.arange(columns), 10**4) == expected


@given(st.integers(1, 81), st.integers(0, 99))
def test_a_sample_has_as_many_different_halves_as_it_says(length, seed):
    rows, columns = HalfGrid(Instance.of(range(1, 9), (-1, 0, 1))).sample(length, Tries(seed).draws())
    for picked in (rows.tolist(), columns.tolist()):
        assert picked == sorted(set(picked) & set(range(81))) and len(picked) == length


def test_the_made_lists_are_distinct_and_hold_no_true_pair():
    left, right = made_lists()
    assert len(set(left)) == len(set(right)) == LENGTHS[-1]
    assert not any(is_compatible(a, b) for a in left[::40] for b in right[::40])


def test_every_test_of_a_vector_against_a_certificate_is_counted():
    run = crowded_sum(LENGTHS[0], 0)
    assert run.checks > 0.95 * 2 * run.length * len(run.filed) * run.attempts
    assert not any(a and b for a, b in run.filed)
    assert all(map(any, zip(*run.filed, strict=True)))

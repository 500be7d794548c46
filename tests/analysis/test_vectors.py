from collections import Counter
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.analysis.instance.vectors import Quota, ResidueTable, VectorSet, spread
from sbviz.core.errors import TooLargeError
from tests.oracle import awkward_numbers, dot


@pytest.mark.slow
@given(awkward_numbers(), st.sampled_from([1, 2, 5, 13]), st.data())
def test_the_table_counts_and_lists_each_class_as_brute_force_does(x, modulus, data):
    choices = tuple(tuple(sorted(data.draw(st.sets(st.integers(-1, 2), min_size=1)))) for _ in x)
    positions = st.frozensets(st.integers(0, len(x) - 1))
    quotas = tuple(
        data.draw(st.lists(st.builds(Quota, st.integers(0, 2), positions, st.integers(0, 2)), max_size=2))
    )
    members = [
        v
        for v in product(*choices)
        if all(sum(v[i] == q.value for i in q.positions) == q.count for q in quotas)
    ]
    vectors = VectorSet(choices, quotas)
    assert list(vectors) == members
    assert [v for v in product(*choices) if v in vectors] == members
    assert vectors.sums(x) == [dot(v, x) for v in members]
    table, sizes = ResidueTable(vectors, x, modulus), Counter(dot(v, x) % modulus for v in members)
    for residue in range(modulus):
        assert table.counts[residue] == sizes[residue]
        listed = [table.member(residue, i) for i in range(sizes[residue])]
        assert listed == [v for v in members if dot(v, x) % modulus == residue]


def test_counts_stay_exact_past_64_bits():
    counts = ResidueTable(VectorSet(((0, 1),) * 101), [1] * 101, 2).counts
    assert counts.tolist() == [2**100, 2**100]


def test_a_table_too_large_is_refused():
    with pytest.raises(TooLargeError, match="at most"):
        ResidueTable(VectorSet(((0, 1),) * 30), range(30), 10**9 + 7)


@given(st.integers(0, 10**30), st.integers(1, 40))
def test_a_spread_has_distinct_indices_in_range(size, limit):
    indices = spread(size, limit)
    assert len(set(indices)) == min(size, limit)
    assert all(0 <= index < size for index in indices)

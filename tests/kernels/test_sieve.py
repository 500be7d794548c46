from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz import solve
from sbviz.core.coefficients import CoefficientSet
from sbviz.inputs.generators import planted
from sbviz.kernels import buckets, matching
from sbviz.kernels.sieve import sieved
from tests.oracle import dot


@given(st.integers(0, 99), st.integers(0, 3000), st.sampled_from([1, 50, 10**4, 10**6, 2**30]))
def test_sieving_keeps_every_match(seed, size, spread):
    left, right = 2 * np.random.default_rng(seed).integers(spread, size=(2, size), dtype=np.uint32)
    shared = set(left.tolist()) & set(right.tolist())
    kept_left, kept_right = sieved([left, right + 1])
    assert shared <= set(kept_left.tolist()) & set((kept_right - 1).tolist())
    values, counts = np.unique(left, return_counts=True)
    (kept,) = sieved([left])
    assert np.isin(kept, values[counts > 1]).sum() == counts[counts > 1].sum()
    if spread == 2**30:
        assert len(kept) + len(kept_left) + len(kept_right) <= size / 4 + 10


@pytest.mark.parametrize("repeats", [2, 255, 256, 257, 513])
def test_a_key_is_kept_however_often_it_repeats(repeats):
    (kept,) = sieved([np.array([7] * repeats + [8, 9], dtype=np.uint32)])
    assert kept.tolist().count(7) == repeats


@pytest.mark.parametrize("prime", [101, 94_999, 2**31 - 1])
def test_residues_come_in_the_same_order_where_the_sort_is_slow(prime, monkeypatch):
    numbers = planted(8, CoefficientSet.interval(1), 0, 54).instance.x
    totals = [dot(c, numbers) % prime for c in product((-1, 0, 1), repeat=8)]
    for is_slow in (False, True):
        monkeypatch.setattr(buckets, "is_sort_slow", lambda _, is_slow=is_slow: is_slow)
        residues, indices = buckets._sorted_residues(numbers, [(-1, 0, 1)] * 8, 0, prime, lambda: None)
        assert list(zip(residues, indices, strict=True)) == sorted(zip(totals, range(3**8), strict=True))


@pytest.mark.parametrize("method", ["mitm", "representation"])
def test_a_run_is_the_same_with_the_sieve_as_without(method, monkeypatch):
    x = planted(24, CoefficientSet.interval(1), 0).instance.x
    monkeypatch.setattr(matching, "_LEAST_SIEVED", 0)
    results = []
    for pays in (False, True):
        monkeypatch.setattr(matching, "sieving_pays", lambda _, pays=pays: pays)
        results.append(solve(x, (-1, 0, 1), method))
    assert results[0] == results[1] and results[0].solution

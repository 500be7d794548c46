import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz import solve
from sbviz.core.coefficients import CoefficientSet
from sbviz.inputs.generators import planted
from sbviz.kernels import matching
from sbviz.kernels.sieve import sieved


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


@pytest.mark.parametrize("method", ["mitm", "representation"])
def test_a_run_is_the_same_with_the_sieve_as_without(method, monkeypatch):
    x = planted(24, CoefficientSet.interval(1), 0).instance.x
    monkeypatch.setattr(matching, "_LEAST_SIEVED", 0)
    results = []
    for pays in (False, True):
        monkeypatch.setattr(matching, "sieving_pays", lambda _, pays=pays: pays)
        results.append(solve(x, (-1, 0, 1), method))
    assert results[0] == results[1] and results[0].solution

import math
from collections import Counter
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.core.profile import Profile

ESS = CoefficientSet.interval(1)


def test_vector_counts_match_enumeration():
    counted = Counter(Profile.of_vector(vector, ESS) for vector in product(ESS, repeat=5))
    assert len(counted) == 21 and all(profile.vector_count == count for profile, count in counted.items())


@given(st.integers(1, 50), st.sets(st.integers(-5, 5), min_size=1))
def test_balanced_is_as_even_as_n_allows(n, values):
    profile = Profile.balanced(n, CoefficientSet.of(values))
    assert profile.n == n and max(profile.counts) - min(profile.counts) <= 1


def test_the_remainder_goes_to_the_smallest_coefficients():
    assert Profile.balanced(7, CoefficientSet.interval(2)).counts == (1, 1, 2, 2, 1)


def test_entropy_and_imbalance():
    even, uneven = Profile.balanced(6, ESS), Profile.of_counts({-1: 1, 0: 2, 1: 1}, ESS)
    assert (even.entropy, even.imbalance) == (pytest.approx(math.log2(3)), 0)
    assert (uneven.entropy, uneven.imbalance, uneven[0], uneven[7]) == (1.5, Fraction(1, 6), 2, 0)


@pytest.mark.parametrize(
    ("counts", "named"), [({2: 1}, "not in"), ({1: -1}, "0 or more"), ({1: 1.5}, "integer"), ([1, 2], "maps")]
)
def test_bad_counts_are_named(counts, named):
    with pytest.raises(InputError, match=named):
        Profile.of_counts(counts, ESS)

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.errors import InputError, TooLargeError

SMALL_SETS = st.sets(st.integers(-3, 3), min_size=1)


@given(SMALL_SETS)
def test_families_are_recognised_by_their_definitions(values):
    coefficients = CoefficientSet.of([*values, *values])
    d = max(map(abs, values))
    assert (list(coefficients), coefficients.radius) == (sorted(values), d)
    assert coefficients.is_symmetric == (values == {-z for z in values})
    assert coefficients.is_interval == (d > 0 and values == set(range(-d, d + 1)))
    assert coefficients.is_without_zero == (values == set(range(-d, d + 1)) - {0})


def test_size_limits():
    assert len(CoefficientSet.without_zero(32)) == 64
    with pytest.raises(TooLargeError, match="65"):
        CoefficientSet.interval(32)
    with pytest.raises(InputError, match="empty"):
        CoefficientSet.of([])
    with pytest.raises(InputError, match="C2"):
        Factoring.of([0], [])


@given(SMALL_SETS, SMALL_SETS, SMALL_SETS)
def test_missing_and_stray_sums(first, second, values):
    factoring, sums = Factoring.of(first, second), {a + b for a in first for b in second}
    assert set(factoring.missing(CoefficientSet.of(values))) == values - sums
    assert set(factoring.stray(CoefficientSet.of(values))) == sums - values
    assert factoring.multiplicities().total() == len(first) * len(second)
    factoring.check(CoefficientSet.of(sums))


def test_a_wrong_factoring_names_both_faults():
    with pytest.raises(InputError, match="misses −2 and also makes 0"):
        Factoring.of([0, 1], [-1, 1]).check(CoefficientSet.without_zero(2))

"""The yardstick of the speed benchmarks must itself be right."""

from hypothesis import given
from hypothesis import strategies as st

from benchmarks.baseline import has_solution
from sbviz.core.instance import Instance
from tests.oracle import all_solutions


@given(
    st.lists(st.integers(-40, 40), min_size=1, max_size=5),
    st.sampled_from([(-1, 0, 1), (-1, 1), (0, 1), (-2, -1, 1, 2)]),
    st.sampled_from([0, 0, 7]),
)
def test_the_baseline_agrees_with_brute_force(x, coefficients, target):
    assert has_solution(Instance.of(x, coefficients, target)) == bool(all_solutions(x, coefficients, target))

"""The methods that can prove "no solution", against brute force."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz import solve
from sbviz.analysis.plans import sweep_sizes
from sbviz.core.coefficients import Factoring
from sbviz.solvers import mitm
from tests.oracle import all_solutions, awkward_numbers, dot

coefficient_sets = st.sampled_from([(-1, 0, 1), (-1, 1), (0, 1), (-2, -1, 1, 2), (0,), (3,)]) | st.lists(
    st.integers(-4, 4) | st.sampled_from([2**64, -(2**70)]), min_size=1, max_size=4, unique=True
)
seeds = st.integers(0, 1000)


@st.composite
def instances(draw):
    x, coefficients = draw(awkward_numbers()), draw(coefficient_sets)
    reachable = dot([draw(st.sampled_from(coefficients)) for _ in x], x)
    return x, coefficients, draw(st.sampled_from([0, 0, reachable, reachable + 1]))


def assert_agrees(result, x, coefficients, target=0):
    solutions = all_solutions(x, coefficients, target)
    assert result.status == ("solved" if solutions else "no_solution")
    assert result.solution in (solutions or [None])
    assert result.reason.endswith(".")


@pytest.mark.parametrize("method", ["brute", "mitm", "dp", "enumeration", "auto"])
@given(instances(), seeds)
def test_general_methods_agree_with_brute_force(method, instance, seed):
    x, coefficients, target = instance
    assert_agrees(solve(x, coefficients, method, target, seed), x, coefficients, target)


@pytest.mark.slow
@given(instances(), seeds)
def test_sliced_mitm_agrees_with_brute_force(instance, seed):
    x, coefficients, target = instance
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(mitm, "MAX_UNSLICED", 0)
        patch.setattr(sweep_sizes, "_SLICE_SIZE", 1 + seed % 8)
        assert_agrees(solve(x, coefficients, "mitm", target, seed), x, coefficients, target)


@pytest.mark.slow
@given(awkward_numbers(), st.integers(1, 2), seeds)
def test_representation_agrees_with_brute_force(x, d, seed):
    assert_agrees(solve(x, range(-d, d + 1), "representation", seed=seed), x, range(-d, d + 1))


@pytest.mark.slow
@given(awkward_numbers(max_size=5), seeds)
def test_shifting_agrees_with_brute_force(x, seed):
    coefficients = (-3, -2, -1, 1, 2, 3)
    assert_agrees(solve(x, coefficients, "shifting", seed=seed), x, coefficients)


factors = st.lists(st.integers(-3, 3), min_size=1, max_size=3, unique=True)


@pytest.mark.slow
@given(awkward_numbers(max_size=4), factors, factors, seeds)
def test_shifting_agrees_with_brute_force_for_any_factoring(x, first, second, seed):
    coefficients = sorted(Factoring.of(first, second).multiplicities())
    assert_agrees(solve(x, coefficients, "shifting", seed=seed, factoring=(first, second)), x, coefficients)

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from tests.oracle import all_solutions, awkward_numbers


@given(awkward_numbers(max_size=3), st.sets(st.integers(-2, 2), min_size=1), st.integers(-2, 2))
def test_the_validator_accepts_exactly_the_solutions(x, values, target):
    instance = Instance.of(x, values, target)
    accepted = [c for c in product(range(-2, 3), repeat=len(x)) if instance.is_solution(c)]
    assert accepted == all_solutions(x, sorted(values), target)


def test_a_vector_of_the_wrong_length_is_no_solution():
    assert not Instance.of([3, 3, 5], [-1, 0, 1]).is_solution((1, -1))


def test_numpy_integers_become_exact():
    assert Instance.of(np.array([2**62, 2**62]), np.arange(3)).dot((2, 2)) == 2**64


@pytest.mark.parametrize(
    ("x", "target", "named"),
    [
        ([], 0, "empty"),
        ([1, 2.0], 0, "Entry 2"),
        ([True], 0, "Entry 1"),
        ("12", 0, "list"),
        ([1], 0.5, "target"),
    ],
)
def test_what_is_not_an_integer_is_named(x, target, named):
    with pytest.raises(InputError, match=named):
        Instance.of(x, [0, 1], target)

from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.core.draws import Draws
from sbviz.core.primes import random_prime
from sbviz.core.run import Run


def one_of_each():
    draws = Draws(0, "pinned")
    return {
        "bits": (draws.bits(0), draws.bits(7), draws.bits(100)),
        "below": (draws.below(1), draws.below(1000), draws.below(10**25)),
        "between": draws.between(-500, 500),
        "choice": draws.choice("abcdefgh"),
        "words": draws.words(2).tolist(),
        "array_below": draws.array_below(100, (2, 2)).tolist(),
        "permutation": draws.permutation(6).tolist(),
        "shuffled": "".join(draws.shuffled("abcdef")),
        "prime": random_prime(2**60, draws),
        "other seeds": [Draws(seed, "pinned").bits(32) for seed in (1, -1, 2**200)],
    }


def test_draws_are_pinned_because_links_replay_them():
    assert one_of_each() == {
        "bits": (0, 10, 871920385449002037336712990800),
        "below": (0, 0, 5994269387536993716356997),
        "between": 198,
        "choice": "g",
        "words": [335848046811522486, 4089732458450707305],
        "array_below": [[57, 42], [23, 10]],
        "permutation": [2, 5, 4, 3, 1, 0],
        "shuffled": "dfebac",
        "prime": 1640404438361431159,
        "other seeds": [1753853282, 2928974457, 259512524],
    }


@given(st.integers(), st.integers(1, 10**40))
def test_draws_stay_in_range(seed, bound):
    draws = Draws(seed, "test")
    assert 0 <= draws.below(bound) < bound and -bound <= draws.between(-bound, 0) <= 0


def test_values_and_orders_are_even():
    draws = Draws(0, "test")
    for draw in (lambda: draws.below(6), lambda: tuple(draws.shuffled("abc"))):
        counts = Counter(draw() for _ in range(3000))
        assert len(counts) == 6 and all(420 < count < 580 for count in counts.values())


def test_an_empty_range_is_refused():
    with pytest.raises(ValueError, match="below 0"):
        Draws(0, "test").below(0)


def test_one_purpose_never_shifts_another():
    run, alone = Run(seed=3), Draws(3, "a")
    first, other, second = (run.draws(purpose).bits(64) for purpose in "aba")
    assert [first, second] == [alone.bits(64), alone.bits(64)] and other not in (first, second)

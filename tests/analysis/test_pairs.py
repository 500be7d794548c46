import math
from itertools import product

import pytest
from hypothesis import given

from sbviz.analysis.instance.pairs import GoodPairs, ShiftedPairs, pairs_of
from sbviz.core.errors import InputError
from sbviz.inputs.presets import preset
from tests.analysis.solved import any_pairs, good_pairs, interval_pairs, shifted_pairs


def listed(pairs):
    return [(a, pairs.partner(a)) for a in pairs.firsts]


@given(interval_pairs())
def test_the_pair_count_claim(pairs):
    d, c = pairs.instance.coefficients.radius, pairs.solution
    vectors = set(product(range(d + 1), repeat=len(c)))
    expected = sorted(
        (a, b) for a in vectors if (b := tuple(u - z for u, z in zip(a, c, strict=True))) in vectors
    )
    assert listed(pairs) == expected
    assert pairs.count == math.prod(d + 1 - abs(z) for z in c)


@given(shifted_pairs())
def test_shifted_pairs_are_those_of_the_two_lists(pairs):
    first, second, c = pairs.factoring.first, pairs.factoring.second, pairs.solution
    half, rest = len(c) // 2, len(c) - len(c) // 2
    rights = set(product(*[second] * half, *[first] * rest))
    lefts = product(*[first] * half, *[second] * rest)
    assert listed(pairs) == [
        (a, b) for a in lefts if (b := tuple(z - u for u, z in zip(a, c, strict=True))) in rights
    ]


@pytest.mark.slow
@given(good_pairs())
def test_good_pairs_meet_their_definition_and_count(pairs):
    c, k = pairs.solution, pairs.twos
    plus, minus, j = c.count(1), c.count(-1), c.count(0) // 2
    expected = []
    for a in product(range(3), repeat=len(c)):
        b = tuple(u - z for u, z in zip(a, c, strict=True))
        has_shape = (a.count(1), a.count(2), b.count(1), b.count(2)) == (plus + j, k, minus + j, k)
        if has_shape and set(b) <= {0, 1, 2} and (2, 2) not in zip(a, b, strict=True):
            expected.append((a, b))
    assert listed(pairs) == expected
    assert pairs.count == math.comb(plus, k) * math.comb(minus, k) * math.comb(c.count(0), j)
    assert all(a in pairs.left and b in pairs.right for a, b in expected)


@given(any_pairs())
def test_a_click_leads_to_another_pair_exactly_where_there_is_a_choice(pairs):
    a = pairs.firsts.at(0)
    for position in range(len(a)):
        changed = pairs.changed_at(a, position)
        assert (changed is not None) == any(other[position] != a[position] for other in pairs.firsts)
        assert changed is None or (changed in pairs.firsts and changed[position] != a[position])


def test_the_shifted_worked_example():
    pairs = pairs_of(preset("no-zero").instance, (2, -3, 1, -2, 3, -1))
    assert isinstance(pairs, ShiftedPairs)
    assert sorted(pairs.firsts.sums(pairs.instance.x)) == [-3247, -2790, -2428, -1971]


def test_the_good_pairs_worked_example():
    pairs = GoodPairs(preset("pseudosolutions").instance, (1, -1, 0, 1, -1, 1, 0, -1, 1, -1, 0, 0, 1, -1), 1)
    assert (pairs.left.size, pairs.count, pairs.has_one_list) == (24_024, 150, True)


@pytest.mark.parametrize(
    ("key", "solution", "twos", "cause"),
    [
        ("six-weights", (1, 1, 0, 0, 0, 0), None, "not a solution"),
        ("six-weights", (1, 0, -1, 1, 0, -1), 3, "k = 0 to 2"),
        ("five-weights", (2, -1, 0, 1, -2), 1, "need C"),
        ("partition", (1,) * 8, None, "no known factoring"),
        ("subset-sum", (0,) * 8, 0, "target 0"),
    ],
)
def test_what_has_no_pairs_says_why(key, solution, twos, cause):
    with pytest.raises(InputError, match=cause):
        pairs_of(preset(key).instance, solution, twos=twos)

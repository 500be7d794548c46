from collections import Counter, defaultdict
from itertools import combinations, product

import pytest

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.inputs.generators import planted
from sbviz.inputs.presets import PRESETS, preset
from tests.oracle import all_solutions, dot


def solutions_of(key):
    instance = preset(key).instance
    return all_solutions(instance.x, instance.coefficients.values, instance.target)


def pair_sums(key, left_choices):
    return Counter(dot(a, preset(key).instance.x) for a in product(*left_choices))


def test_keys_are_unique_and_titles_fit_the_sidebar():
    assert len({p.key for p in PRESETS}) == len({p.title for p in PRESETS}) == len(PRESETS)
    assert max(len(p.title) for p in PRESETS) <= 28
    with pytest.raises(InputError, match="six-weights"):
        preset("seven-weights")


@pytest.mark.parametrize(
    ("key", "magnitudes"),
    [
        ("six-weights", {0: 2, 1: 4}),
        ("twelve-weights", {0: 4, 1: 8}),
        ("lopsided", {0: 7, 1: 3}),
        ("five-weights", {0: 1, 1: 2, 2: 2}),
        ("no-zero", {1: 2, 2: 2, 3: 2}),
        ("partition", {1: 8}),
        ("once-or-twice", {1: 4, 2: 2}),
    ],
)
def test_only_one_way_balances(key, magnitudes):
    negative, positive = solutions_of(key)
    assert negative == tuple(-z for z in positive)
    assert Counter(map(abs, positive)) == magnitudes
    assert key == "lopsided" or sum(positive) == 0


def test_subset_sum_has_one_answer():
    assert len(solutions_of("subset-sum")) == 1 and preset("subset-sum").instance.target == 265


def test_collision():
    assert {(0, 0, 0, 1, 1, -1, -1), (1, 1, -1, 0, 0, 0, 0)} < set(solutions_of("collision"))
    sums = pair_sums("collision", [(0, 1)] * 3 + [(1,), (1,), (0,), (0,)])
    assert (sums.total(), len(sums)) == (8, 7)


def test_collision_2():
    assert {(2, -1, 0, 1, -2), (0, 1, 1, -1, 0)} < set(solutions_of("collision-2"))
    assert max(pair_sums("collision-2", [(2,), (0, 1), (0, 1, 2), (1, 2), (0,)]).values()) == 2


def test_collision_no_zero():
    instance = preset("collision-no-zero").instance
    solution = (2, 2, -2, 2, -2, -3, 1)
    assert dot(solution, instance.x) == 0 and instance.coefficients == CoefficientSet.without_zero(3)
    left = [[a for a in (0, 1) if z - a in (-3, -2, 1, 2)] for z in solution]
    assert max(pair_sums("collision-no-zero", left).values()) == 3


def test_pseudosolutions_outnumber_true_matches():
    x = preset("pseudosolutions").instance.x
    left, right = (Counter(dot(c, half) for c in product((-1, 0, 1), repeat=7)) for half in (x[:7], x[7:]))
    assert sum(count * right[-total] for total, count in left.items()) == 3  # ±c and the zero vector
    by_sum = defaultdict(list)
    for ones in combinations(range(14), 7):
        for two in set(range(14)) - set(ones):
            by_sum[sum(x[i] for i in ones) + 2 * x[two]].append(({*ones, two}, two))
    pairs = [pair for vectors in by_sum.values() for pair in combinations(vectors, 2)]
    compatible = Counter(a_two in b and b_two in a for (a, a_two), (b, b_two) in pairs)
    assert compatible == {True: 162, False: 1224}


def test_thirty():
    x, solution = preset("thirty").instance.x, planted(30, CoefficientSet.interval(1), 0).solution
    assert dot(solution, x) == 0 and Counter(solution) == {-1: 10, 0: 10, 1: 10}
    assert (x[0], x[-1]) == (3854500081891047, 4362813660818319)


def test_the_classics():
    assert preset("conway-guy").instance.x == (40, 60, 71, 77, 80, 82, 83, 84)
    assert solutions_of("conway-guy") == solutions_of("powers-of-3") == []
    assert dot([(-1) ** i.bit_count() for i in range(16)], preset("prouhet").instance.x) == 0

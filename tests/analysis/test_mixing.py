from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import HealthCheck as Health
from hypothesis import assume, example, given, settings

from sbviz.analysis.instance.mixing import Mixing
from sbviz.analysis.instance.pairs import GoodPairs, IntervalPairs, pairs_of
from sbviz.core.instance import Instance
from sbviz.inputs.presets import preset
from tests.analysis.solved import any_pairs, good_pairs, interval_pairs, shifted_pairs
from tests.oracle import all_solutions, dot

colliding_only = settings(suppress_health_check=[Health.filter_too_much, Health.too_slow], max_examples=40)


def is_solution(pairs, vector):
    return (
        any(vector)
        and set(vector) <= set(pairs.instance.coefficients.values)
        and dot(vector, pairs.instance.x) == 0
    )


@given(any_pairs())
def test_sums_and_the_graph_agree_with_brute_force(pairs):
    mixing, sums = Mixing(pairs), Counter(dot(a, pairs.instance.x) for a in pairs.firsts)
    assert mixing.distinct_sums == len(sums)
    assert {c.total: len(c.members) for c in mixing.collisions} == {
        t: size for t, size in sums.items() if size > 1
    }
    degrees = {total: degree for (kind, total), degree in mixing.graph(10**6).degree if kind == "sum"}
    assert degrees == sums
    assert 0 < mixing.graph(8).number_of_edges() <= 8


@colliding_only
@given(interval_pairs())
# Short vectors are nearly all unbalanced. Here c is balanced, and then a − a′ is.
@example(IntervalPairs(Instance.of([5, 5, 1, 10, 4, 7], (-1, 0, 1)), (0, 0, 1, 1, -1, -1)))
@example(IntervalPairs(Instance.of([1, 10, 4, 7, 99, 99], (-1, 0, 1)), (0, 0, 0, 0, 1, -1)))
def test_the_dichotomy_with_zero_gives_an_unbalanced_solution(pairs):
    assume(Mixing(pairs).collisions)
    values, c = pairs.instance.coefficients.values, pairs.solution
    for collision in Mixing(pairs).collisions:
        implied, unbalanced = collision.implied_solution(), collision.unbalanced_solution
        assert is_solution(pairs, implied) and is_solution(pairs, unbalanced)
        assert implied.count(0) >= collision.promised_zeros == c.count(values[0]) + c.count(values[-1])
        distance = max(abs(Fraction(unbalanced.count(z), len(c)) - Fraction(1, len(values))) for z in values)
        assert distance >= Fraction(1, 3 * len(values))


@pytest.mark.slow
@colliding_only
@given(shifted_pairs())
def test_the_dichotomy_without_zero_gives_many_solutions(pairs):
    mixing = Mixing(pairs)
    assume(mixing.collisions)
    largest = mixing.collisions[0]
    solutions = {largest.implied_solution(member) for member in range(len(largest.members))}
    assert all(is_solution(pairs, solution) for solution in solutions)
    assert len(solutions) == len(largest.members) >= Fraction(pairs.count, mixing.distinct_sums)


@pytest.mark.slow
@colliding_only
@given(good_pairs(8, 13))
def test_the_dichotomy_for_good_pairs_gives_smaller_support(pairs):
    assume(Mixing(pairs).collisions)
    zeros = pairs.solution.count(0)
    for collision in Mixing(pairs).collisions[:20]:
        implied = collision.implied_solution()
        assert is_solution(pairs, implied)
        assert implied.count(0) >= collision.promised_zeros == max(0, len(implied) - zeros - 4 * pairs.twos)


def test_the_example_with_2s_shrinks_the_support():
    pairs = GoodPairs(preset("collision-good").instance, (1, -1, 0, 1, -1, 1, 0, -1), 1)
    assert {collision.implied_solution() for collision in Mixing(pairs).collisions} == {
        (1, 0, 1, -1, 0, 0, -1, 0)
    }


def test_the_poorly_mixing_worked_example():
    instance = preset("collision").instance
    mixing = Mixing(pairs_of(instance, (0, 0, 0, 1, 1, -1, -1)))
    assert (mixing.pairs.count, mixing.distinct_sums) == (8, 7)
    assert mixing.collisions[0].implied_solution() == (1, 1, -1, 0, 0, 0, 0)
    assert len(all_solutions(instance.x, (-1, 0, 1))) == 8

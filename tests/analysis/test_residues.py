from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.analysis.instance.mixing import Mixing
from sbviz.analysis.instance.pairs import pairs_of
from sbviz.analysis.instance.residues import Residues, drawn_prime, prime_ladder
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.primes import is_prime
from sbviz.inputs.generators import planted
from sbviz.inputs.presets import preset
from tests.analysis.solved import any_pairs
from tests.oracle import all_solutions, dot


@pytest.mark.parametrize(
    ("key", "solution", "count", "prime", "ambient", "held"),
    [
        ("six-weights", (1, 0, -1, 1, 0, -1), 4, 5, "12 12 16 12 12", "0 2 0 2 0"),
        (
            "five-weights",
            (2, -1, 0, 1, -2),
            12,
            13,
            "21 18 24 18 18 15 18 18 15 18 18 24 18",
            "0 0 0 0 0 2 4 4 2 0 0 0 0",
        ),
    ],
)
def test_the_worked_examples(key, solution, count, prime, ambient, held):
    instance = preset(key).instance
    assert set(all_solutions(instance.x, instance.coefficients.values)) == {
        solution,
        tuple(-z for z in solution),
    }
    pairs = pairs_of(instance, solution)
    assert pairs.count == Mixing(pairs).distinct_sums == count
    residues = Residues(pairs, prime)
    assert " ".join(map(str, residues.left_counts)) == ambient
    assert " ".join(map(str, residues.pair_counts)) == held
    assert residues.good.tolist() == [pairs != "0" for pairs in held.split()]


@pytest.mark.slow
@given(any_pairs(), st.sampled_from([2, 3, 7, 11]))
def test_classes_agree_with_brute_force_and_never_split_a_pair(pairs, prime):
    x, residues = pairs.instance.x, Residues(pairs, prime)
    rights = Counter(-pairs.sign * total % prime for total in pairs.right.sums(x))
    assert residues.right_counts.tolist() == [rights[r] for r in range(prime)]
    a = pairs.firsts.at(pairs.count // 2)
    opened = residues.open(dot(a, x) % prime)
    assert all(
        entry.total == dot(entry.vector, x) and entry.total % prime == opened.residue
        for entry in opened.left.entries
    )
    assert pairs.combine(*(entry.vector for entry in opened.matches[0])) == pairs.solution
    assert all(pairs.instance.is_solution(pairs.combine(a.vector, b.vector)) for a, b in opened.matches)


def test_the_lemma_gives_many_good_classes_for_most_primes():
    made = planted(24, CoefficientSet.interval(1), seed=1)
    pairs = pairs_of(made.instance, made.solution)
    primes = [p for p in range(pairs.p_max, 2 * pairs.p_max + 1) if is_prime(p)]
    plenty = [p for p in primes if Residues(pairs, p).good.sum() > pairs.p_max / 4]
    for p in primes[:5]:
        held = {dot(a, made.instance.x) % p for a in pairs.firsts}
        assert set(Residues(pairs, p).good.nonzero()[0]) == held
    assert pairs.p_max == 2**8
    assert len(plenty) > len(primes) / 2


def test_a_class_over_the_size_cap_is_not_good():
    made = planted(30, CoefficientSet.interval(1), seed=1, bits=12)
    crowded = type(made.instance)(
        tuple(1031 * number for number in made.instance.x), made.instance.coefficients
    )
    residues = Residues(pairs_of(crowded, made.solution), 1031)
    assert residues.pair_counts[0] == 2**10 and residues.size_cap < 2**30
    assert not residues.good.any()


def test_the_prime_that_a_link_opens_on_never_changes():
    pairs = pairs_of(preset("five-weights").instance, (2, -1, 0, 1, -2))
    assert [drawn_prime(pairs, seed) for seed in range(6)] == [17, 17, 13, 23, 23, 13]
    assert all(map(is_prime, prime_ladder(pairs)))

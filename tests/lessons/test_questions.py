import ast
import math
import re

import pytest

from sbviz.analysis.instance.mixing import Mixing
from sbviz.analysis.instance.residues import Residues
from sbviz.experiments.certificate_scene import certificate_scene
from sbviz.lessons import questions
from sbviz.lessons.examples import example_pairs
from tests.oracle import dot

SEEDS = range(12)


def integers(text):
    return [int(number) for number in re.findall(r"-?\d+", text.replace("−", "-"))]


def sequences(text):
    return [ast.literal_eval(found) for found in re.findall(r"[(\[][-\d, ]*[)\]]", text.replace("−", "-"))]


@pytest.mark.parametrize("seed", SEEDS)
def test_answers_can_be_worked_out_from_the_prompts(seed):
    six, shifted = example_pairs("six-weights"), example_pairs("no-zero")
    total, ways = questions.balance_questions(six.instance, seed)
    assert total.answer == dot(*sequences(total.prompt))
    assert ways.answer == 3 ** integers(ways.prompt)[0]

    pointer, longer = questions.meet_questions(six.instance, seed)
    gap = sum(integers(pointer.prompt))
    assert pointer.answer.startswith("The left" if gap < 0 else "The right" if gap else "Neither")
    assert longer.answer == math.isqrt(3 ** integers(longer.prompt)[0])

    choices, partner, _ = questions.pairs_questions(six, seed)
    assert choices.answer == 2 - abs(integers(choices.prompt)[1])
    assert partner.answer == integers(partner.prompt)[0]

    where, _ = questions.residues_questions(Residues(shifted, 7), seed)
    assert where.answer == -integers(where.prompt)[0] % 7

    mixing = Mixing(example_pairs("collision"))
    entry, reach = questions.mixing_questions(mixing, mixing.collisions[0], seed)
    (a, other), position = sequences(entry.prompt), integers(entry.prompt)[-1] - 1
    assert entry.answer == a[position] - other[position]
    assert reach.answer == 7

    multiplicity, survives, _ = questions.factorings_questions(
        shifted.instance.coefficients, shifted.factoring, seed
    )
    assert multiplicity.answer == 1 + (abs(integers(multiplicity.prompt)[-1]) == 2)
    assert survives.answer == "No"

    is_true, holds = questions.certificates_questions(
        certificate_scene(example_pairs("pseudosolutions", 1), 0, 2, 1), seed
    )
    assert (is_true.answer == "Yes") == all(
        abs(u - v) < 2 for u, v in zip(*sequences(is_true.prompt), strict=True)
    )
    a, left, right = sequences(holds.prompt)
    assert (holds.answer == "Yes") == (a.index(2) + 1 in left and all(a[i - 1] for i in right))

    paid, slower, _ = questions.runtimes_questions(six.instance, seed)
    assert float(paid.answer.removesuffix("ⁿ")) == min(
        float(base) for base in re.findall(r"([\d.]+)ⁿ", paid.prompt)
    )
    before, after = integers(slower.prompt)[-2:]
    assert slower.answer**2 == 3 ** (after - before)


def test_the_seed_changes_the_questions():
    instance = example_pairs("six-weights").instance
    assert len({questions.meet_questions(instance, seed)[0].prompt for seed in SEEDS}) > 6


@pytest.mark.parametrize("seed", SEEDS)
def test_the_payoff_questions_can_be_worked_out_from_their_prompts(seed):
    size, bucket = questions.payoff_questions(seed)
    *_, zeros, vectors = integers(size.prompt)
    assert vectors == size.answer * 2**zeros
    residue, prime, left = integers(bucket.prompt)
    assert (left + bucket.answer) % prime == residue and 0 <= bucket.answer < prime

    sums, length, _ = questions.crowding_questions(seed)
    equal = integers(sums.prompt)[-1]
    assert sums.answer == len({mask.bit_count() for mask in range(2**equal)})
    full, solutions = integers(length.prompt)
    assert solutions * length.answer**2 == full**2

    growth, is_cheaper = questions.crowd_questions(seed)
    assert growth.answer == integers(growth.prompt)[0] ** 2
    vectors, each = integers(is_cheaper.prompt)
    assert (is_cheaper.answer == "Yes") == (vectors * each < vectors * vectors)

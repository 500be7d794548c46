"""Questions on the pairs of a solution."""

import math

from sbviz.analysis.instance.pairs import Pairs
from sbviz.core.draws import Draws
from sbviz.core.integers import show, show_vector
from sbviz.lessons.questions.question import Question


def pairs_questions(pairs: Pairs, seed: int) -> list[Question]:
    draws = Draws(seed, "pairs questions")
    a = pairs.firsts.at(draws.below(pairs.count))
    b, position = pairs.partner(a), draws.below(pairs.instance.n)
    z, operator = pairs.solution[position], "+" if pairs.sign > 0 else "−"
    ways = [f"({show(value)}, {show(pairs.sign * (z - value))})" for value in pairs.firsts.choices[position]]
    total = pairs.instance.dot(a)
    return [
        Question(
            f"Position {position + 1} of c holds {show(z)}. In how many different ways can a solution pair "
            "fill that position of a and b?",
            len(ways),
            f"a {operator} b must be {show(z)} there, which leaves {', '.join(ways)}.",
        ),
        Question(
            f"One pair has a·x = {show(total, 1000)}. What is its b·x?",
            pairs.instance.dot(b),
            f"a·x {operator} b·x = c·x = 0, so b·x = {show(pairs.instance.dot(b))}.",
        ),
        (wide_pair_count if pairs.instance.coefficients.radius > 1 else pair_count)(draws),
    ]


def pair_count(draws: Draws) -> Question:
    zeros = draws.between(4, 6)
    c = tuple(draws.shuffled([0] * zeros + [1, -1, 1, -1, draws.choice((1, -1))]))
    return Question(
        f"On [−1:1], how many solution pairs does c = {show_vector(c)} have?",
        2**zeros,
        f"Each of its {zeros} zeros is 0 − 0 or 1 − 1, and the rest leave no choice: 2^{zeros} = {2**zeros}.",
    )


def wide_pair_count(draws: Draws) -> Question:
    c = tuple(draws.shuffled([2, -2, 0, -1, *(draws.between(-1, 2) for _ in range(2))]))
    ways = [3 - abs(z) for z in c]
    return Question(
        f"On [−2:2], how many solution pairs does c = {show_vector(c)} have?",
        math.prod(ways),
        f"A 0 has three ways, a ±1 two and a ±2 one: {' × '.join(map(str, ways))} = {math.prod(ways)}.",
    )


def places_for_twos(draws: Draws) -> Question:
    ones, minuses = draws.between(5, 9), draws.between(5, 9)
    return Question(
        f"On [−1:1], c has {ones} entries of 1 and {minuses} of −1. If a and b must each hold exactly one 2, "
        "how many times more pairs does c have?",
        ones * minuses,
        f"a's 2 stands under any 1, and b's under any −1: {ones} × {minuses} = {ones * minuses}.",
    )

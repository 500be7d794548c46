"""Questions on the problem, and on what the paper proved."""

import math

from sbviz.analysis.asymptotics.optima import worst_case
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.integers import counted, show_vector
from sbviz.figures.balance.sets import FASTER, FIRST, LEFT_OPEN, standing
from sbviz.figures.drawing.marks import equation
from sbviz.lessons.questions.question import Question


def balance_questions(instance: Instance, seed: int) -> list[Question]:
    draws = Draws(seed, "balance questions")
    few = Instance(instance.x[:4], instance.coefficients)
    vector = tuple(draws.choice(instance.coefficients.values) for _ in few.x)
    size, n = len(instance.coefficients), min(instance.n, draws.between(3, 5))
    return [
        Question(
            f"Give the numbers {show_vector(few.x)} the coefficients {show_vector(vector)}. What is the sum?",
            few.dot(vector),
            f"Multiply and add: {equation(few, vector)}.",
        ),
        Question(
            f"In how many ways can the first {counted(n, 'number')} take coefficients from this C?",
            size**n,
            f"Each has {size} choices: {' × '.join([str(size)] * n)} = {size**n:,}.",
        ),
    ]


def standing_of_a_set(draws: Draws) -> Question:
    family, radius = draws.choice((CoefficientSet.interval, CoefficientSet.without_zero)), draws.between(1, 4)
    coefficients = family(radius)
    return Question(
        f"Take C = {coefficients.label}. What is the paper's result on every input?",
        standing(coefficients),
        "The paper is the first to beat meet-in-the-middle from [−2:2] up and from [±3] up. "
        "It improves the bound for [−1:1], and leaves [±1] and [±2] open.",
        (FIRST, FASTER, LEFT_OPEN),
    )


def growing_gain(draws: Draws) -> Question:
    coefficients = draws.choice(
        (CoefficientSet.interval(1), CoefficientSet.interval(2), CoefficientSet.without_zero(3))
    )
    doubling, times = round(1 / math.log2(worst_case(coefficients).gain(1))), draws.between(3, 6)
    return Question(
        f"On {coefficients.label}, {doubling} numbers make the paper's list about 2 times shorter "
        "than a half "
        f"list. About how many times shorter is it with {doubling * times} numbers?",
        2**times,
        f"A smaller base gains a factor with every number, so the gain doubles {times} times: {2**times}.",
    )

"""Questions on meet-in-the-middle."""

from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.integers import counted, show
from sbviz.figures.drawing.marks import plus
from sbviz.lessons.questions.question import Question


def meet_questions(instance: Instance, seed: int) -> list[Question]:
    draws = Draws(seed, "meet questions")
    vector = [draws.choice(instance.coefficients.values) for _ in instance.x]
    half = instance.n // 2
    left = instance.dot(vector[:half] + [0] * (instance.n - half))
    return [
        _pointer_question(left, instance.dot(vector) - left, instance.target),
        _growth_question(len(instance.coefficients), 2 * draws.between(1, 3)),
    ]


def pointer_move(draws: Draws) -> Question:
    left = draws.between(120, 880)
    return _pointer_question(-left, left + draws.choice((-1, 1)) * draws.between(7, 60), 0)


def half_list_length(draws: Draws) -> Question:
    size, half = draws.choice(((2, 5), (2, 6), (3, 3), (3, 4), (4, 3), (5, 3), (6, 2), (7, 2)))
    return Question(
        f"There are {2 * half} numbers, and C has {size} coefficients. How long is a half list?",
        size**half,
        f"A half has {half} numbers with {size} choices each: {' × '.join([str(size)] * half)} = "
        f"{size**half}.",
    )


def half_list_growth(draws: Draws) -> Question:
    return _growth_question(draws.between(4, 9), 4)


def _pointer_question(left: int, right: int, target: int) -> Question:
    moves = (
        "The left pointer, to a larger sum",
        "The right pointer, to a smaller sum",
        "Neither: they match",
    )
    verdicts = (
        "too low, and only the left pointer can raise it",
        "too high, and only the right pointer can lower it",
        "exactly the target",
    )
    outcome = 0 if left + right < target else 1 if left + right > target else 2
    return Question(
        f"The pointers are at a left sum of {show(left)} and a right sum of {show(right)}. Which moves?",
        moves[outcome],
        f"{plus(left, right, 15)} = {show(left + right)} is {verdicts[outcome]}.",
        moves,
    )


def _growth_question(size: int, added: int) -> Question:
    return Question(
        f"Add {added} more numbers, where C has {size} coefficients. How many times longer does a "
        "half list get?",
        size ** (added // 2),
        f"Each half gains {counted(added // 2, 'number')}, with {size} choices for each, which "
        f"multiplies its list by {size ** (added // 2):,}.",
    )

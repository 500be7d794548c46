"""Questions on collisions, and on what they give away."""

from sbviz.analysis.instance.mixing import Collision, Mixing
from sbviz.analysis.instance.pairs import ShiftedPairs
from sbviz.core.draws import Draws
from sbviz.core.integers import counted, show_vector
from sbviz.lessons.questions.question import Question


def mixing_questions(own: Mixing, collision: Collision, seed: int) -> list[Question]:
    draws, pairs = Draws(seed, "mixing questions"), collision.pairs
    implied = collision.implied_solution()
    position = draws.choice([i for i, z in enumerate(implied) if z])
    is_shifted = isinstance(pairs, ShiftedPairs)
    first, second = (
        (collision.first(1), pairs.partner(collision.first(0)))
        if is_shifted
        else (collision.first(0), collision.first(1))
    )
    rule = "a′ + b" if is_shifted else "a − a′"
    prime = draws.choice((101, 211, 307, 401)) if own.distinct_sums < 100 else draws.choice((5, 7, 11, 13))
    most = min(prime, own.distinct_sums)
    return [
        Question(
            f"A collision gives the solution {rule}, from {show_vector(first)} and {show_vector(second)}. "
            f"What is its entry at position {position + 1}?",
            implied[position],
            f"Position by position, {rule} = {show_vector(implied)}.",
        ),
        Question(
            f"{counted(own.examined, 'pair')} of this instance have "
            f"{counted(own.distinct_sums, 'different sum')}. At most how many classes mod {prime} can they "
            "reach?",
            most,
            f"Equal sums share a class, and there are only {prime} classes: "
            f"the smaller of {own.distinct_sums:,} and {prime} is {most}.",
        ),
    ]


def crowding_questions(seed: int) -> list[Question]:
    draws = Draws(seed, "crowding questions")
    equal = draws.between(3, 9)
    return [
        Question(
            f"On [−1:1], a solution has {equal} zeros, and the numbers under them are all equal. How many "
            "different sums do its pairs have?",
            equal + 1,
            f"A sum depends only on how many of those numbers a takes, from 0 to {equal}. So {2**equal} "
            f"pairs have {equal + 1} sums.",
        ),
        sampled_length(draws),
        certain_zeros(draws),
    ]


def certain_zeros(draws: Draws) -> Question:
    twos = draws.between(3, 6)
    c = tuple(draws.shuffled([2, -2, *(draws.choice((2, -2)) for _ in range(twos - 2)), 0, 1, 0, -1]))
    return Question(
        f"On [−2:2], two pairs of c = {show_vector(c)} collide. How many zeros is a − a′ sure to have?",
        twos,
        f"Under a ±2 a pair has no choice, so a and a′ agree in those {twos} places.",
    )


def sampled_length(draws: Draws) -> Question:
    factor, length = draws.between(4, 6), 60 * draws.between(10, 30)
    return Question(
        f"A full half list has {length} entries, and there are {factor**2} solutions. How long must the two "
        "lists of sampling be, to hold one solution between them on average?",
        length // factor,
        f"Lists {factor} times shorter hold 1/{factor**2} of all vectors: {length} ÷ {factor} = "
        f"{length // factor}.",
    )

"""Questions on residue classes."""

from sbviz.analysis.instance.haystack import Haystack
from sbviz.analysis.instance.residues import Residues
from sbviz.core.draws import Draws
from sbviz.core.integers import show
from sbviz.core.profile import Profile
from sbviz.lessons.questions.question import Question


def residues_questions(residues: Residues, seed: int) -> list[Question]:
    draws, pairs, prime = Draws(seed, "residues questions"), residues.pairs, residues.prime
    total = draws.between(100, 999)  # Not one of the picture's sums, whose classes can be read off.
    partner = -pairs.sign * total
    return [
        Question(
            f"A pair of another solution has a·x = {show(total, 1000)}. Which class mod {prime} is its b in?",
            partner % prime,
            f"b·x = {show(partner)} = {show(partner // prime)} × {prime} + {partner % prime}, so b is in "
            f"class {partner % prime}.",
        ),
        partner_bucket(draws),
    ]


def payoff_questions(seed: int) -> list[Question]:
    draws = Draws(seed, "payoff questions")
    return [class_length(draws), partner_bucket(draws)]


def class_length(draws: Draws) -> Question:
    zeros, others = draws.between(3, 6), draws.between(2, 3)
    haystack = Haystack(Profile((-1, 0, 1), (others, zeros, others + 2)))
    return Question(
        f"On [−1:1], c has {zeros} zeros, and the ambient set has {haystack.vectors} vectors. With as many "
        "residue classes as pairs, how long is a class?",
        haystack.class_size,
        f"Each zero doubles the pairs, which makes {haystack.pairs}. {haystack.vectors:,} ÷ "
        f"{haystack.pairs} = {haystack.class_size:,}.",
    )


def partner_bucket(draws: Draws) -> Question:
    prime = draws.choice((17, 19, 23))
    residue = draws.between(1, 8)
    left = draws.between(residue + 1, prime - 1)
    return Question(
        f"You list class {residue} mod {prime}. Which bucket of the right half goes with bucket {left} of "
        "the left half? Remainders are never negative.",
        (residue - left) % prime,
        f"{left} + {(residue - left) % prime} = {residue + prime}, which leaves remainder {residue}.",
    )


def opposite_class(draws: Draws) -> Question:
    prime = draws.choice((13, 17, 19, 23))
    residue = draws.between(2, prime - 2)
    return Question(
        f"On [±3], a pair's a is in class {residue} mod {prime}. Which class is its b in? Remainders are "
        "never negative.",
        prime - residue,
        f"Their sums cancel, so their remainders add up to {prime}: {prime} − {residue} = {prime - residue}.",
    )

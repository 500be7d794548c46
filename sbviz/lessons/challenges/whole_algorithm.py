"""Write the whole algorithm for [−2:2]."""

from sbviz.experiments.games import whole_algorithm as lines
from sbviz.experiments.games.whole_algorithm import WholeAlgorithm
from sbviz.figures.residues.recipe import recipe_figure
from sbviz.lessons.challenges.challenge import Challenge

_WHY_NOT = {
    lines.BASE: "The entropy H belongs to a profile, and we have not chosen a profile yet.",
    lines.UNBALANCED: "The unbalanced algorithm belongs directly under the test that finds its base low.",
    lines.DRAW: "We draw a prime only under the test that finds the unbalanced algorithm too costly.",
    lines.LIST: "There is no class to list until we have drawn a prime and a class.",
    lines.SORT: "There is nothing to sort until we have listed a class.",
    lines.GIVE_UP: "We may give up only after every profile has had its tries, on whichever route it takes.",
    lines.FIXED_PRIME: "An opponent who knows our prime and class can keep every solution pair out of that "
    "class. Both must be random.",
    lines.REMAINDERS: "All vectors in a class share a remainder. Their difference is a solution only if the "
    "sums themselves are equal.",
}


def _hint(game: WholeAlgorithm, line: int) -> str:
    if line in _WHY_NOT:
        return _WHY_NOT[line]
    if lines.BASE not in game.played:
        return "This test needs the unbalanced base of a profile, which we have not computed yet."
    if lines.REPEAT not in game.played:
        return (
            "One try of either route can miss, so both branches must stand inside a loop that repeats them."
        )
    return "The branch that you have begun is not finished. Complete it before you begin the other one."


WHOLE_ALGORITHM = Challenge(
    WholeAlgorithm,
    recipe_figure,
    lambda game: f"Click line {len(game.played) + 1} of the algorithm. It will be indented for you.",
    _hint,
    lambda game: (
        "That is the whole algorithm. Any vector that it returns is a solution, and if there is a "
        "solution, it is very unlikely to give up."
    ),
    "Start again",
)

"""Write the representation technique."""

from sbviz.experiments.games.recipe import Recipe
from sbviz.figures.residues.recipe import recipe_figure
from sbviz.lessons.challenges.challenge import Challenge

_WHY_NOT_YET = (
    "",
    "There are no remainders until we have chosen a prime to divide by.",
    "There are no classes until a prime cuts the ambient set into them.",
    "Before we can join buckets, we must fill them and choose the class r to aim for.",
    "There is no list to sort yet.",
    "We cannot say whether we found a pair before we have searched a class.",
    "The ambient set is longer than a half list of meet-in-the-middle, so we never list all of it.",
    "All sums in a class have equal remainders. A solution pair needs the sums themselves to be equal.",
)
"""For each of the game's lines. The first is never too early."""


def _prompt(game: Recipe) -> str:
    return f"Click line {len(game.played) + 1} of the representation technique."


RECIPE = Challenge(
    Recipe,
    recipe_figure,
    _prompt,
    lambda game, line: _WHY_NOT_YET[line],
    lambda game: "That is the representation technique.",
    "Start again",
)

"""The lines of the representation technique, to put in order."""

from collections.abc import Iterator
from string import ascii_uppercase

from sbviz.core.draws import Draws
from sbviz.core.integers import Vector
from sbviz.course.worksheet.problem import Part, Problem
from sbviz.experiments.games.recipe import DECOYS, LINES, STEPS, Recipe
from sbviz.lessons.challenges.recipe import RECIPE


def recipe_problem(draws: Draws) -> Problem:
    game = Recipe(draws.bits(32))
    letters = dict(zip(game.shuffled, ascii_uppercase, strict=False))
    model, *others = (", ".join(letters[line] for line in order) for order in sorted(_right_orders(game)))
    working = [f"{order} is right too." for order in others]
    working += [f"Not {letters[line]}: {RECIPE.hint(game, line)}" for line in map(LINES.index, DECOYS)]
    return Problem(
        "Write the representation technique",
        f"{len(STEPS)} of these lines make up the method, and {len(DECOYS)} do not belong.",
        (Part(f"Give the {len(STEPS)} letters in order.", " ".join(working), {"": model}),),
        options={letter: LINES[line] for line, letter in letters.items()},
    )


def _right_orders(game: Recipe) -> Iterator[Vector]:
    if game.is_won:
        yield game.played
    for line in filter(game.accepts, game.moves):
        yield from _right_orders(game.after(line))

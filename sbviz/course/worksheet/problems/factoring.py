"""A factoring to complete, and the pairs that it gives."""

import math

from sbviz.analysis.asymptotics.factorings import ranked_factorings
from sbviz.core.draws import Draws
from sbviz.core.integers import show, show_set
from sbviz.course.worksheet.grid import Grid, blank, given
from sbviz.course.worksheet.problem import Part, Problem, deals
from sbviz.experiments.games.factoring import Invention

_SET_SIZES, _FIRST_SIZE = range(8, 10), 3


def factoring_problem(draws: Draws) -> Problem:
    game = next(
        game
        for game in map(Invention, deals(draws))
        if len(game.coefficients) in _SET_SIZES and len(game.best.factoring.first) == _FIRST_SIZE
    )
    values, first = game.coefficients.values, game.best.factoring.first
    fullest = max(
        (rated for rated in ranked_factorings(game.coefficients) if rated.factoring.first == first),
        key=lambda rated: len(rated.factoring.second),
    )
    second, ways = fullest.factoring.second, fullest.multiplicities
    strays = sorted({shift + z for shift in first for z in values} - set(values))
    sums = (
        given("z", values),
        *(blank(f"z + {shift}", (z + shift for z in values)) for shift in first[1:]),
        blank("in C2?", ("yes" if z in second else "no" for z in values)),
        blank("ways", ways),
    )
    return Problem(
        "Complete a factoring",
        f"C = {show_set(values)} has no 0. With C1 = {show_set(first)}, find the largest C2 for which the "
        "sums of a value from C1 and a value from C2 are exactly C.",
        (
            Part(
                "C1 holds 0, so C2 lies within C. Fill in the sums for each value z, and keep z if they are "
                "all in C.",
                f"A column is out if it makes one of {', '.join(map(show, strays))}.",
                {"C2 =": frozenset(second)},
            ),
            Part(
                "In the last row, write in how many ways C1 + C2 makes each z.",
                "Count z in the columns that were kept, the grey row included.",
            ),
            Part(
                "A solution uses each value of C once. How many solution pairs write it as a + b?",
                f"The ways multiply: {' × '.join(map(str, ways))} = {math.prod(ways)}.",
                {"": math.prod(ways)},
            ),
        ),
        ((Grid("", sums, 31),),),
    )

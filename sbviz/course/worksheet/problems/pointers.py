"""Meet-in-the-middle, from the half lists to the pointers' staircase."""

from sbviz.analysis.instance.walk import Outcome
from sbviz.core.draws import Draws
from sbviz.core.events import ListView
from sbviz.core.instance import Instance
from sbviz.core.integers import show, show_vector
from sbviz.course.worksheet.grid import CORNER, Box, Grid, Kind, Row, boxes
from sbviz.course.worksheet.problem import Part, Problem, deals
from sbviz.experiments.games.pointers import Walk, dealt_walk
from sbviz.figures.drawing.marks import equation, plus

_COMPARISONS = range(6, 8)
_VERDICTS = {Outcome.TOO_LOW: "too low", Outcome.TOO_HIGH: "too high", Outcome.MATCH: "a match"}


def pointers_problem(draws: Draws) -> Problem:
    walk = next(walk for walk in map(dealt_walk, deals(draws)) if len(walk.comparisons) in _COMPARISONS)
    instance = walk.instance
    visited = [(walk.left.entries[at.left], walk.right.entries[at.right], at) for at in walk.comparisons]
    steps = (f"{plus(a.total, b.total)} = {show(at.total)}, {_VERDICTS[at.outcome]}" for a, b, at in visited)
    left, right, _ = visited[-1]
    solution = left.vector + right.vector
    return Problem(
        "Meet in the middle",
        f"Balance x = {show_vector(instance.x)} with C = {instance.coefficients.label}. The first two "
        "numbers are the left half, and the last two the right.",
        (
            Part("Fill in the sums of each half.", "Each box adds its row's head to its column's."),
            Part(
                "Sort them into the heavy boxes: the left sums rising down the side, and the right sums "
                "falling along the top.",
                "The walk then starts at the smallest left sum and the largest right sum.",
            ),
            Part(
                "The pointers start at the top left square. In it, write its left sum plus its right sum. "
                "Then move the one pointer that can safely move: step down a square for the left pointer, or "
                "across a square for the right. Repeat until a total is 0. The other squares stay empty.",
                f"Step down when too low, and across when too high: {'; '.join(steps)}.",
            ),
            Part(
                "Which solution have you found?",
                f"{show(left.total)} comes from {show_vector(left.vector)}, and {show(right.total)} from "
                f"{show_vector(right.vector)}. Check: {equation(instance, solution)}.",
                {"c =": solution},
            ),
        ),
        (
            (_half("(a) Left half", instance, walk.left), _half("(a) Right half", instance, walk.right)),
            (_staircase(walk),),
        ),
    )


def _half(title: str, instance: Instance, half: ListView) -> Grid:
    values, totals = instance.coefficients.values, {entry.vector: entry.total for entry in half.entries}
    side, top = (
        boxes((f"{show(z)}×{instance.x[position]}" for z in values), Kind.GIVEN)
        for position in half.positions
    )
    rows = (
        Row("", (head, *boxes((totals[first, second] for second in values), Kind.BLANK)), 34)
        for head, first in zip(side, values, strict=True)
    )
    return Grid(title, (Row("", (Box("+", Kind.CAPTION), *top), 34), *rows), 52)


def _staircase(walk: Walk) -> Grid:
    totals = {(at.left, at.right): at.total for at in walk.comparisons}
    falling = range(walk.right.size)[::-1]
    top = boxes((walk.right.entries[j].total for j in falling), Kind.BLANK_HEAD)
    rows = (
        (Box(entry.total, Kind.BLANK_HEAD), *boxes((totals.get((i, j), "") for j in falling), Kind.BLANK))
        for i, entry in enumerate(walk.left.entries)
    )
    return Grid("(b, c) The pointers' path", tuple(Row("", row, 31) for row in ((CORNER, *top), *rows)), 42)

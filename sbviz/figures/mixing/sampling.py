"""Why many solutions make sampling work: a random corner of the grid of halves holds one."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from sbviz.analysis.instance.solutions import Solutions
from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.integers import counted
from sbviz.experiments.tries import HalfGrid, Indices, Tries
from sbviz.figures.drawing.areas import TOP, Gauge, about, amount, titles
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas, Point, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.tally import tally
from sbviz.figures.drawing.theme import (
    INK,
    LEFT,
    LEFT_TINT,
    MATCH,
    MUTED,
    RIGHT,
    RIGHT_TINT,
    RULE,
    UNBALANCED,
    UNBALANCED_TINT,
    WIDE,
)

_SIDE, _MOST_MOVING, _MOST_DRAWN, _LONGEST = 256, 60, 400, 2_000
_SPECK = 16


@dataclass(frozen=True)
class _Board:
    grid: HalfGrid
    count: int
    solutions: list[tuple[int, int]]


@lru_cache(maxsize=16)
def _board(instance: Instance) -> _Board:
    grid = HalfGrid(instance)
    # In random order, so that those drawn are not all at the top.
    rows, columns = Draws(0, "rows drawn").permutation(grid.sizes[0]), np.arange(grid.sizes[1])
    return _Board(grid, Solutions(instance).count, grid.solutions(rows, columns, _MOST_DRAWN))


def enough_length(instance: Instance) -> int:
    """A half list over √K, at which the two random lists cross at one solution on average."""
    board = _board(instance)
    return math.ceil(board.grid.sizes[1] / math.sqrt(max(1, board.count)))


def sample_lengths(instance: Instance) -> list[int]:
    longest = min(_LONGEST, _board(instance).grid.sizes[1])
    factors = (0.15, 0.25, 0.4, 0.55, 0.75, 1, 1.25, 1.5, 2, 2.5)
    return sorted({min(longest, math.ceil(min(enough_length(instance), longest) * f)) for f in factors})


def sampling_figure(instance: Instance, length: int, tries: Tries, width: int = WIDE) -> Diagram:
    board = _board(instance)
    board_width, gauge_width = panel_widths(width, 3, 2)
    rows, columns = board.grid.sample(length, tries.draws())
    met = board.grid.solutions(rows, columns, 20)
    canvas = Canvas(board_width)
    some = "" if len(board.solutions) == board.count else f" ({len(board.solutions)} drawn)"
    titles(
        canvas,
        f"{counted(board.count, 'solution')} among all combinations{some}",
        "a row for each left half, a column for each right; picked ones first",
    )
    canvas.rect(0, TOP, _SIDE, _SIDE, "none", RULE, 1, 0)
    _random_lists(canvas, board, len(rows), len(columns))
    _solutions(canvas, board, (rows, columns), met)
    _close_up(canvas, board, (rows, columns), met)
    _outcome(canvas, board, length, len(met))
    gauge = Gauge("short", length, board.grid.sizes[1], min(_SIDE, gauge_width))
    outcomes = tries.outcomes(lambda draws: board.grid.meets(length, draws))
    return Diagram.of(
        arrange(
            width,
            canvas,
            *[gauge.panel("A random half list", "against the full one", gauge_width)]
            * (width >= STACK_BELOW),
            tally(tries, outcomes, "corners held a solution", width),
            gap=8,
        ),
        f"{counted(board.count, 'solution')} in the grid of halves. The corner of two random lists of "
        f"{length} holds {len(met)}.",
        as_csv(("left half", "right half", "crossed"), ((*place, place in met) for place in board.solutions)),
    )


def solution_grid_figure(instance: Instance, width: int = WIDE) -> Diagram:
    """Every solution in the grid of halves, before any list is shortened."""
    board, canvas = _board(instance), Canvas(width)
    words = f"{counted(board.count, 'solution')} among all combinations"
    titles(canvas, words, "a row for each left half, a column for each right")
    canvas.rect(0, TOP, _SIDE, _SIDE, "none", MUTED, 1, 0)
    _solutions(canvas, board, (np.arange(0), np.arange(0)), [])
    return Diagram.of(canvas, f"{words}.", as_csv(("left half", "right half"), board.solutions))


def _random_lists(canvas: Canvas, board: _Board, rows: int, columns: int) -> None:
    tall, wide = (
        max(1.5, _SIDE * count / size) for count, size in zip((rows, columns), board.grid.sizes, strict=True)
    )
    with canvas.layer("left"):
        canvas.rect(0, TOP, _SIDE, tall, LEFT_TINT, radius=0)
        canvas.rect(_SIDE, TOP, 6, tall, LEFT, radius=0)
    with canvas.layer("right"):
        canvas.rect(0, TOP, wide, _SIDE, RIGHT_TINT, radius=0)
        canvas.rect(0, TOP + _SIDE, wide, 6, RIGHT, radius=0)
    with canvas.layer("short"):
        canvas.rect(0, TOP, wide, tall, UNBALANCED_TINT, UNBALANCED, 2.5, 0)


def _solutions(
    canvas: Canvas, board: _Board, picks: tuple[Indices, Indices], met: list[tuple[int, int]]
) -> None:
    def at(place: tuple[int, int]) -> Point:
        y, x = map(_offset, place, picks, board.grid.sizes)
        return x, TOP + y

    with canvas.layer("solutions"):
        if len(board.solutions) > _MOST_MOVING:
            canvas.segments(((at(place),) * 2 for place in board.solutions), MATCH, 3.5)
        else:
            for place in board.solutions:
                with canvas.moving(*at(place)):
                    canvas.circle(0, 0, 4, MATCH)
    with canvas.layer("solutions"):
        for place in met:
            canvas.circle(*at(place), 9, stroke=INK, weight=2)


def _close_up(
    canvas: Canvas, board: _Board, picks: tuple[Indices, Indices], met: list[tuple[int, int]]
) -> None:
    """With very many solutions the corner is a speck, so it is drawn again, larger."""
    if (speck := _SIDE * len(picks[1]) / board.grid.sizes[1]) >= _SPECK:
        return
    left, top, side = _SIDE * 0.3, TOP + _SIDE * 0.3, _SIDE * 0.5
    canvas.segments((((speck, TOP), (left + side, top)), ((0, TOP + speck), (left, top + side))), UNBALANCED)
    with canvas.layer("short"):
        canvas.rect(left, top, side, side, UNBALANCED_TINT, UNBALANCED, 2.5, 0)
        canvas.text(
            left + side / 2,
            top + side + 12,
            "the corner, enlarged",
            14,
            UNBALANCED,
            "middle",
            True,
            halo=True,
        )
    with canvas.layer("solutions"):
        for place in met:
            down, across = (
                (picked.searchsorted(i) + 0.5) / len(picked) for i, picked in zip(place, picks, strict=True)
            )
            canvas.circle(left + side * across, top + side * down, 5, MATCH)


def _offset(index: int, picked: Indices, size: int) -> float:
    """Along one side, once the picked rows or columns have moved to the front."""
    before = int(picked.searchsorted(index))
    is_picked = before < len(picked) and picked[before] == index
    return ((before if is_picked else len(picked) + index - before) + 0.5) * _SIDE / size


def _outcome(canvas: Canvas, board: _Board, length: int, met: int) -> None:
    rows, columns = board.grid.sizes
    odds = Fraction(columns, length) ** 2
    lines = [
        Span(f"{amount(-(-length * rows // columns))} random rows of {amount(rows)}", LEFT, True),
        Span(f"{amount(length)} random columns of {amount(columns)}", RIGHT, True),
        Span(f"Their corner is 1/{about(odds)} of the grid", UNBALANCED, True),
        Span(f"● {amount(board.count)} solutions in the whole grid", MATCH),
        Span("This corner holds a solution ✓", MATCH, True)
        if met
        else Span("This corner holds none", MUTED, True),
    ]
    left, top = (_SIDE + 24, TOP + 12) if canvas.width > _SIDE + 160 else (0, TOP + _SIDE + 28)
    for row, span in enumerate(lines):
        canvas.line_of(left, top + row * 27, [span], 17)
    canvas.reach(TOP + _SIDE + 10)

"""Why many solutions make sampling work: two short random lists that cross at one of them."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from sbviz.analysis.solutions import Solutions
from sbviz.core.instance import Instance
from sbviz.core.integers import counted
from sbviz.experiments.tries import HalfGrid, Indices, Tries
from sbviz.figures.areas import TOP, Gauge, about, amount, titles
from sbviz.figures.canvas import Canvas, Point, Span, arrange, panel_widths
from sbviz.figures.figure import Diagram, as_csv
from sbviz.figures.marks import symbol
from sbviz.figures.tally import tally
from sbviz.figures.theme import INK, LEFT, MATCH, MUTED, RIGHT, RULE, WIDE

_SIDE, _MOST_DRAWN, _LONGEST = 256, 400, 2_000


@dataclass(frozen=True)
class _Board:
    grid: HalfGrid
    count: int
    solutions: list[tuple[int, int]]

    def at(self, row: int, column: int) -> Point:
        rows, columns = self.grid.sizes
        return (column + 0.5) * _SIDE / columns, TOP + (row + 0.5) * _SIDE / rows


@lru_cache(maxsize=16)
def _board(instance: Instance) -> _Board:
    grid = HalfGrid(instance)
    rows, columns = map(np.arange, grid.sizes)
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
    some = "" if len(board.solutions) == board.count else f"; the first {len(board.solutions)} are drawn"
    titles(
        canvas,
        f"{counted(board.count, 'solution')} among all combinations",
        f"a row for each left half, a column for each right{some}",
    )
    canvas.rect(0, TOP, _SIDE, _SIDE, "none", RULE, 1, 0)
    _random_lists(canvas, board, rows, columns)
    _solutions(canvas, board, met)
    _outcome(canvas, board, length, len(met))
    gauge = Gauge("short", length, board.grid.sizes[1], min(_SIDE, gauge_width))
    outcomes = tries.outcomes(lambda draws: board.grid.meets(length, draws))
    return Diagram.of(
        arrange(
            width,
            canvas,
            gauge.panel("A random half list", "against the full one", gauge_width),
            tally(tries, outcomes, "draws crossed at a solution", width),
            gap=8,
        ),
        f"{counted(board.count, 'solution')} in the grid of halves. Random lists of {length} cross at "
        f"{len(met)}.",
        as_csv(("left half", "right half", "crossed"), ((*place, place in met) for place in board.solutions)),
    )


def _random_lists(canvas: Canvas, board: _Board, rows: Indices, columns: Indices) -> None:
    tall, wide = (max(1.2, _SIDE / size) for size in board.grid.sizes)
    ys = sorted({round(board.at(row, 0)[1] - tall / 2, 1) for row in rows.tolist()})
    xs = sorted({round(board.at(0, column)[0] - wide / 2, 1) for column in columns.tolist()})
    with canvas.layer("left"):
        with canvas.layer(faded=True):
            canvas.boxes(((0, y, _SIDE, tall) for y in ys), LEFT)
        canvas.boxes(((_SIDE, y, 9, tall) for y in ys), LEFT)
    with canvas.layer("right"):
        with canvas.layer(faded=True):
            canvas.boxes(((x, TOP, wide, _SIDE) for x in xs), RIGHT)
        canvas.boxes(((x, TOP + _SIDE, wide, 9) for x in xs), RIGHT)


def _solutions(canvas: Canvas, board: _Board, met: list[tuple[int, int]]) -> None:
    with canvas.layer("solutions"):
        canvas.segments(
            ((board.at(*place),) * 2 for place in board.solutions),
            MATCH,
            5 if len(board.solutions) < 100 else 3.5,
        )
        for place in met:
            x, y = board.at(*place)
            canvas.circle(x, y, 10, stroke=INK, weight=2)
            symbol(canvas, x, y, "tick", MATCH)


def _outcome(canvas: Canvas, board: _Board, length: int, met: int) -> None:
    rows, columns = board.grid.sizes
    odds = Fraction(columns, length) ** 2
    lines = [
        Span(f"{amount(-(-length * rows // columns))} random rows of {amount(rows)}", LEFT, True),
        Span(f"{amount(length)} random columns of {amount(columns)}", RIGHT, True),
        Span(f"Their crossings are 1/{about(odds)} of the grid", MUTED),
        Span(f"● {amount(board.count)} solutions in the whole grid", MATCH),
        Span("This draw hits one ✓", MATCH, True) if met else Span("This draw misses", MUTED, True),
    ]
    left, top = (_SIDE + 24, TOP + 12) if canvas.width > _SIDE + 160 else (0, TOP + _SIDE + 28)
    for row, span in enumerate(lines):
        canvas.line_of(left, top + row * 27, [span], 17)
    canvas.reach(TOP + _SIDE + 10)

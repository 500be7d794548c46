"""The unbalanced algorithm in the student's hands: the profile, the cut, and the two lists."""

from sbviz.core.integers import Vector, show, show_vector
from sbviz.experiments.games.unbalanced import (
    HALF,
    HALF_VECTORS,
    LEFT_SUMS,
    PROFILE,
    RIGHT_SUMS,
    SHUFFLE,
    Cut,
    Unbalanced,
    dealt,
)
from sbviz.figures.drawing.canvas import STACK_BELOW, Box, Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import cells
from sbviz.figures.drawing.moves import THUMB, move_area, move_button, slots
from sbviz.figures.drawing.theme import (
    INK,
    LEFT,
    LEFT_TINT,
    MATCH,
    MATCH_TINT,
    PAPER,
    RIGHT,
    RIGHT_TINT,
    RULE,
    WIDE,
)
from sbviz.figures.runtimes.base_bars import text_size

_SIDES = (("Left half", LEFT_SUMS, LEFT_TINT, LEFT), ("Right half", RIGHT_SUMS, RIGHT_TINT, RIGHT))
_GAP = 16


def unbalanced_figure(game: Unbalanced, width: int = WIDE) -> Diagram:
    """Draw the game as it stands. Once it is won, the solution stands under both cuts."""
    canvas, size = Canvas(width), text_size(width)
    first, second = dealt(game.deal).cuts
    if game.is_won:
        y = _cut(canvas, first, 0, "Cut 1 did not halve the profile, so it missed", game.solution)
        _lists(canvas, game, _cut(canvas, second, y, "Cut 2 halved the profile, so it hit", game.solution))
    else:
        canvas.text(0, 14, "The profile", size + 2, bold=True)
        cells(canvas, 7 * size, 0, 2 * size, PROFILE.in_order(), 28)
        y = _cut(canvas, game.cut, 40, f"Cut {1 + (SHUFFLE in game.played)} of the shuffled numbers", {})
        (_offers if game.is_listing else _lists)(canvas, game, y)
    entries = {} if game.is_listing else game.cut.entries
    return Diagram.of(
        canvas,
        f"The profile is {PROFILE.label}. The left half of the numbers is "
        f"{show_vector(game.cut.x[: HALF.n])}, and the right half is {show_vector(game.cut.x[HALF.n :])}.",
        as_csv(("sum", "half vector"), entries.values()),
    )


def _cut(canvas: Canvas, cut: Cut, y: float, title: str, solution: dict[int, int]) -> float:
    """Draw the two halves of the numbers, over their coefficients if known, and return the y below."""
    size, panel = text_size(canvas.width), (canvas.width - _GAP) / 2
    step = min(64, panel / HALF.n)
    canvas.text(0, y + 10, title, size + 2, bold=True)
    for side, (_, _, tint, colour) in enumerate(_SIDES):
        left, numbers = side * (panel + _GAP), cut.x[side * HALF.n :][: HALF.n]
        for place, number in enumerate(numbers):
            canvas.rect(left + place * step + 1, y + 26, step - 2, 30, tint, colour)
            canvas.text(left + (place + 0.5) * step, y + 41, show(number), size + 3, INK, "middle", bold=True)
        cells(canvas, left, y + 58, step, [solution[number] for number in numbers if solution], 26)
    return canvas.height + 12


def _offers(canvas: Canvas, game: Unbalanced, y: float) -> None:
    size = text_size(canvas.width)
    canvas.text(0, y + 14, "Which half vectors belong on the list?", size + 2, bold=True)
    boxes = slots(len(game.offered), canvas.width, y + 32, 60, canvas.width, 170)
    with canvas.layer("short"):
        for move, (vector, box) in enumerate(zip(game.offered, boxes, strict=True)):
            _entry(canvas, game, move, box, vector, "✓ on the list" * (move in game.played))


def _lists(canvas: Canvas, game: Unbalanced, y: float) -> None:
    size, panel, entries = text_size(canvas.width), (canvas.width - _GAP) / 2, game.cut.entries
    height, narrowest = (60, panel / 3.5) if canvas.width >= STACK_BELOW else (48, panel / 2.5)
    boxes = slots(len(HALF_VECTORS), panel, y + 22, height, panel, narrowest)
    for side, (name, first, _, colour) in enumerate(_SIDES):
        left = side * (panel + _GAP)
        with canvas.layer(("left", "right")[side]):
            canvas.text(left, y + 10, f"{name}: {len(boxes)} sorted sums", size, colour, bold=True)
            for move, (x, top, width, _) in enumerate(boxes, first):
                total, vector = entries[move]
                _entry(canvas, game, move, (left + x, top, width, height), vector, show(total), colour)
    if SHUFFLE in game.moves:
        box = (canvas.width / 2 - 160, canvas.height + 8, 320, THUMB)
        move_button(canvas, game, SHUFFLE, box, "No two cancel: shuffle again")


def _entry(
    canvas: Canvas, game: Unbalanced, move: int, box: Box, vector: Vector, words: str, colour: str = MATCH
) -> None:
    """Draw a half vector as a button, with `words` under it."""
    (x, y, width, height), is_picked = box, move in game.played
    step = min(32, (width - 8) / len(vector))
    with move_area(canvas, game, move, f"{show_vector(vector)} {words}".strip(), box):
        canvas.rect(
            x + 2, y + 2, width - 4, height - 4, *((MATCH_TINT, MATCH) if is_picked else (PAPER, RULE))
        )
        top = y + 4 if words else y + height * 0.28
        cells(canvas, x + (width - step * len(vector)) / 2, top, step, vector, height * 0.44)
        size = text_size(canvas.width) + 2
        canvas.text(x + width / 2, y + height * 0.73, words, size, colour, "middle", bold=True)

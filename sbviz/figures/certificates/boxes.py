"""Certificate boxes under the vector in hand, and the solution that one of them proves."""

from sbviz.core.integers import Vector, dot, show, show_vector
from sbviz.experiments.games.boxes import BOXES, NAMES, NO_MORE, PROVES, Boxing, is_an_a
from sbviz.experiments.games.certificate import POSITIONS
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import Columns, cells
from sbviz.figures.drawing.moves import THUMB, move_area, move_button
from sbviz.figures.drawing.theme import (
    INK,
    LEFT,
    LEFT_TINT,
    MATCH,
    MATCH_TINT,
    MUTED,
    PANEL,
    PAPER,
    RIGHT,
    RIGHT_TINT,
    WIDE,
)

_LANE, _BOX = 25, 58


def boxes_figure(game: Boxing, width: int = WIDE) -> Diagram:
    """Draw the rules, the vector in hand, and the boxes with their L and R lined up under it."""
    canvas, dealt = Canvas(width), game.dealt
    columns = Columns.fit(64, width - (62 if width < STACK_BELOW else 270), len(POSITIONS), 64)
    if game.moves:
        _rules(canvas, game)
    y = columns.numbers(canvas, canvas.height + 6, dealt.x)
    in_hand = dealt.holders[dealt.proof] if game.is_won else (game.current,) * game.is_filling
    rows = [(NAMES[index], dealt.vectors[index], _colour(index)) for index in in_hand]
    if game.is_won:
        difference = tuple(u - v for u, v in zip(rows[0][1], rows[1][1], strict=True))
        rows.append((f"{rows[0][0]} − {rows[1][0]}", difference, MATCH))
    for name, vector, colour in rows:
        with canvas.layer({LEFT: "left", RIGHT: "right", MATCH: "solutions"}[colour]):
            y = columns.row(canvas, y + 2, name, vector, colour)
            canvas.text(
                columns.right + 6, y - columns.height / 2, f"sum {show(dot(vector, dealt.x))}", 15, colour
            )
    if not rows:
        y += 2 + columns.height
        words = f"Every vector has the sum {show(dot(dealt.vectors[0], dealt.x))}."
        canvas.text(columns.left, y - columns.height / 2, words, 16, bold=True)
    canvas.text(0, y + 16, "position", 15, MUTED)
    for position in POSITIONS:
        canvas.text(columns.middle(position), y + 16, str(position + 1), 15, MUTED, "middle")
    with canvas.layer("false"):
        for box in BOXES:
            _box(canvas, columns, game, box, y + 28 + box * (_BOX + 5))
    if game.is_filling:
        move_button(canvas, game, NO_MORE, (columns.left, canvas.height + 6, 190, THUMB), "No more boxes")
    boxes = [
        (
            box + 1,
            *map(_counted_from_1, dealt.certificates[box]),
            " and ".join(NAMES[i] for i in game.contents(box)),
        )
        for box in BOXES
    ]
    alt = [f"{name} = {show_vector(vector)}." for name, vector, _ in rows]
    alt += [
        f"Box {box} has L at {left} and R at {right}, and holds {held or 'nothing'}."
        for box, left, right, held in boxes
    ]
    return Diagram.of(canvas, " ".join(alt), as_csv(("box", "L", "R", "holds"), boxes))


def _colour(vector: int) -> str:
    return LEFT if is_an_a(vector) else RIGHT


def _counted_from_1(positions: Vector) -> Vector:
    return tuple(position + 1 for position in positions)


def _rules(canvas: Canvas, game: Boxing) -> None:
    y = 10.0
    for mark, colour, words in (
        ("left", LEFT, "Rules for a: L covers its 2, and R avoids its 0s."),
        ("right", RIGHT, "Rules for b: R covers its 2, and L avoids its 0s."),
    ):
        applies = game.is_filling and _colour(game.current) == colour
        with canvas.layer(mark):
            y = canvas.paragraph(0, y, words, 16, colour if applies else MUTED, bold=applies) + 2


def _box(canvas: Canvas, columns: Columns, game: Boxing, box: int, top: float) -> None:
    move, is_proof = box + PROVES * (not game.is_filling), game.is_won and box == game.dealt.proof
    with move_area(canvas, game, move, f"Box {box + 1}", (0, top, canvas.width, _BOX)):
        fill, stroke = (MATCH_TINT, MATCH) if is_proof else (PANEL, MUTED)
        canvas.rect(0, top, canvas.width, _BOX, fill, stroke, 2.5 if is_proof else 1.2, 8)
        canvas.text(9, top + _BOX / 2, f"Box {box + 1}", 16, INK, bold=True)
        lanes = zip("LR", game.dealt.certificates[box], (LEFT, RIGHT), (LEFT_TINT, RIGHT_TINT), strict=True)
        for lane, (name, chosen, colour, tint) in enumerate(lanes):
            y = top + 5 + lane * _LANE
            for position in POSITIONS:
                colours = (tint, colour) if position in chosen else (PAPER, None)
                canvas.rect(columns.x(position) + 2, y, columns.size - 4, _LANE - 3, *colours)
            for position in chosen:
                canvas.text(columns.middle(position), y + 11, name, 16, colour, "middle", bold=True)
        for slot, index in enumerate(game.contents(box)):
            y = top + 4 + slot * _LANE
            canvas.text(columns.right + 24, y + 12, NAMES[index], 18, _colour(index), bold=True)
            if canvas.width >= STACK_BELOW:
                cells(canvas, columns.right + 50, y, 26, game.dealt.vectors[index], _LANE)

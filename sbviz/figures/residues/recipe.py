"""The lines of an algorithm, shuffled, beside the program that the student makes of them."""

from sbviz.experiments.games.recipe import Recipe
from sbviz.figures.drawing.canvas import STACK_BELOW, Canvas, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import fitted_size
from sbviz.figures.drawing.moves import THUMB, move_button
from sbviz.figures.drawing.theme import BALANCED, BALANCED_TINT, MUTED, RULE, WIDE


def recipe_figure(game: Recipe, width: int = WIDE) -> Diagram:
    """Draw the program so far, and the lines that are left as buttons."""
    program, pool = map(Canvas, panel_widths(width, 8, 7))
    is_wide = width >= STACK_BELOW
    # A long pool gets lower buttons, so that all of it stays on one screen.
    button = min(THUMB, (520 if is_wide else 440) / len(game.lines))
    step, indent = (button, 16) if is_wide else (26, 10)
    written = [game.lines[line] for line in game.played]
    rows = [*zip(written, game.indents, strict=True), *[("", 0)] * (game.length - len(written))]
    program.text(0, 10, "Your program", 18, BALANCED, bold=True)
    for number, (words, depth) in enumerate(rows if is_wide else rows[: len(written) + 1]):
        x, y = 22 + depth * indent, 26 + number * step
        program.text(8, y + step / 2, str(number + 1), 15, MUTED, "middle")
        colours = (BALANCED_TINT, BALANCED) if words else ("none", RULE)
        program.rect(x, y + 2, program.width - x, step - 4, *colours, dashed=not words)
        program.text(
            x + 10, y + step / 2, words, fitted_size(words, program.width - x - 12, 16 if is_wide else 15)
        )
    if game.moves:
        pool.text(0, 10, "Lines to choose from; two do not belong", 17, bold=True)
    for row, line in enumerate(game.moves):
        move_button(pool, game, line, (0, 26 + row * button, pool.width, button), game.lines[line])
    pool.reach((26 + len(game.lines) * button) * is_wide)
    return Diagram.of(
        arrange(width, program, pool, gap=10),
        f"Your program so far: {'; '.join(written) or 'nothing'}.",
        as_csv(("number", "line"), enumerate(written, 1)),
    )

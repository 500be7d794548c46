"""The marks that make a game's moves. Each is large enough for a thumb."""

from collections.abc import Iterator
from contextlib import contextmanager

from sbviz.experiments.games.game import Game
from sbviz.figures.drawing.canvas import Box, Canvas
from sbviz.figures.drawing.marks import fitted_size
from sbviz.figures.drawing.theme import INK, MUTED, PANEL
from sbviz.inputs.links import link_value

THUMB = 44


@contextmanager
def move_area(
    canvas: Canvas, game: Game, move: int, label: str, box: Box, pressed: bool | None = None
) -> Iterator[None]:
    """What is drawn inside is a button while `move` is on offer. It does not know whether it is right."""
    if move not in game.moves:
        yield
        return
    with canvas.action(label, {"played": link_value((*game.played, move))}, pressed, f"move {move}"):
        yield
        canvas.hit_area(*box)


def move_button(
    canvas: Canvas,
    game: Game,
    move: int,
    box: Box,
    words: str,
    colours: tuple[str, str] = (PANEL, MUTED),
    label: str = "",
    pressed: bool | None = None,
) -> None:
    x, y, width, height = box
    with move_area(canvas, game, move, label or words, box, pressed):
        canvas.rect(x + 2, y + 2, width - 4, height - 4, *colours, 2.5 if pressed else 1.2, 8)
        size = fitted_size(words, width - 12, 17)
        canvas.text(x + width / 2, y + height / 2, words, size, INK, "middle", bold=pressed is not False)


def slots(
    count: int, width: float, top: float, height: float, widest: float = 64, narrowest: float = THUMB
) -> list[Box]:
    """`count` equal boxes, in as few rows as keeps each wide enough."""
    rows = max(1, -(-count // int(width // narrowest)))
    across = max(1, -(-count // rows))
    step = min(widest, width / across)
    return [(i % across * step, top + i // across * height, step, height) for i in range(count)]

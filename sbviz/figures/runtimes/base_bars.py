"""A profile's shares as upright bars, and bases as level bars whose length is their exponent."""

import math
from dataclasses import dataclass

from sbviz.analysis.asymptotics.shares import Shares
from sbviz.figures.drawing.canvas import STACK_BELOW, Box, Canvas, text_width
from sbviz.figures.drawing.marks import cell
from sbviz.figures.drawing.theme import (
    BALANCED_TINT,
    HAY,
    INK,
    MARKS,
    MUTED,
    UNBALANCED_TINT,
    coefficient_colour,
)

TINTS = {"class": BALANCED_TINT, "short": UNBALANCED_TINT, "haystack": HAY}
BAR = 22


def text_size(width: float) -> int:
    """Return the size of the smallest text in a figure of this width."""
    return 13 if width < STACK_BELOW else 15 if width < 900 else 17


def percent(share: float) -> str:
    """Return a share as a percentage with at most one decimal.

    >>> percent(0.2), percent(0.4782)
    ('20%', '47.8%')
    """
    return f"{round(100 * share, 1):g}%"


def formula(canvas: Canvas, x: float, y: float, pieces: tuple[str, ...], size: float, colour: str) -> None:
    """Draw `pieces` in a row, with every second one raised as an exponent."""
    for index, piece in enumerate(pieces):
        is_raised = index % 2
        piece_size = size if is_raised else size + 2
        canvas.text(x, y - 7 * is_raised, piece, piece_size, colour, bold=True)
        x += text_width(piece, piece_size) + 5 * is_raised


def share_bars(
    canvas: Canvas, shares: Shares, box: Box, size: float, tallest: float, unit: str = "%"
) -> None:
    """Draw each share as a bar on its coefficient. A share of `tallest` fills the box."""
    left, top, width, height = box
    step, floor = width / len(shares.shares), top + height - 24
    bar = min(step, 64)
    for column, (z, share) in enumerate(zip(shares.coefficients, shares.shares, strict=True)):
        x, rise = left + column * step + (step - bar) / 2, (floor - top - size - 6) * share / tallest
        canvas.rect(x + 2, floor - rise - 1, bar - 4, rise, coefficient_colour(z), MUTED, 1, 2)
        canvas.text(x + bar / 2, floor - rise - size * 0.75, percent(share)[:-1] + unit, size, INK, "middle")
        cell(canvas, x, floor, bar, z, 24)


@dataclass(frozen=True)
class BaseBars:
    """Bars on one scale, on which `longest` fills the canvas. So to divide bases is to subtract lengths."""

    canvas: Canvas
    longest: float
    mitm_base: float

    @property
    def size(self) -> int:
        return text_size(self.canvas.width)

    def length(self, base: float) -> float:
        return self.canvas.width * math.log(base, self.longest)

    def label(self, y: float, name: str, working: tuple[str, ...], colour: str) -> None:
        self.canvas.text(0, y, name, self.size + 2, colour, bold=True)
        formula(self.canvas, 9.2 * self.size, y, working, self.size, colour)

    def bar(
        self, y: float, mark: str, name: str, working: tuple[str, ...], base: float, note: str = ""
    ) -> float:
        """Draw a labelled bar with `note` inside it, and return the y of the next label."""
        with self.canvas.layer(mark):
            self.label(y, name, working, MARKS[mark])
            self.canvas.rect(0, y + 14, self.length(base), BAR, TINTS[mark], MARKS[mark], radius=2)
            self.canvas.text(8, y + 14 + BAR / 2, note, self.size)
        return y + BAR + 34

    def limit(self, top: float, bottom: float, base: float, name: str, drop: float = 0) -> float:
        """Draw a dashed upright at `base`, named `drop` below `bottom`, and return the y of the name."""
        x, y = self.length(base), bottom + drop
        with self.canvas.layer("yardstick"):
            self.canvas.line((x, top), (x, y + 8), colour=INK, weight=2, dashed=True)
            words = f"{name}: {base:.3f}"
            is_left = x > text_width(words, self.size)
            self.canvas.text(
                x + (-7 if is_left else 7), y, words, self.size, INK, "end" if is_left else "start"
            )
        return y

    def against_mitm(self, top: float, bottom: float, drop: float = 0) -> None:
        """Draw meet-in-the-middle's base across the bars, and say what their length means."""
        y = self.limit(top, bottom, self.mitm_base, "meet-in-the-middle", drop)
        self.canvas.text(0, y + 26, "A bar's length is its exponent: log₂ of its base.", self.size, MUTED)

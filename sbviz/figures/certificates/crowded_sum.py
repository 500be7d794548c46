"""What certificates save: the grid of all comparisons beside vectors filed in pigeonholes."""

import math
from fractions import Fraction

from sbviz.experiments.crowded_sum import FAILURE_PROBABILITY, LENGTHS, CrowdedSum, crowded_sum
from sbviz.figures.drawing.areas import TOP, about, amount, titles
from sbviz.figures.drawing.canvas import STACK_BELOW, Box, Canvas, Span, arrange, panel_widths
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.marks import legend
from sbviz.figures.drawing.theme import (
    BALANCED,
    BALANCED_TINT,
    HAY,
    INK,
    LEFT,
    MATCH,
    MUTED,
    PSEUDO,
    PSEUDO_TINT,
    RIGHT,
    WIDE,
)

_EDGE = 22


def crowded_sum_figure(length: int, seed: int, width: int = WIDE) -> Diagram:
    run, third = crowded_sum(length, seed), panel_widths(width, 1, 1, 1)[0]
    room = min(260 if width >= STACK_BELOW else 150, third - _EDGE)
    per_vector = run.checks / length
    scale = room / max(LENGTHS[-1], length)
    comparing = _area(
        "Compare every a with every b",
        f"{length:,} checks for each a",
        "false",
        length * scale,
        length * scale,
        room,
        third,
    )
    filing = _area(
        "Try each vector on every box",
        f"{per_vector / 2:,.0f} checks for each vector × 2 lists",
        "class",
        per_vector * scale,
        length * scale,
        room,
        third,
    )
    _total(comparing, room, run.comparisons, run.checks, PSEUDO)
    _total(filing, room, run.checks, run.comparisons, BALANCED)
    note = Canvas(width)
    note.paragraph(
        0,
        8,
        f"Area is checks and storing, all counted in a real run. A vector tries {len(run.filed)} boxes "
        f"in each of {run.attempts} draws, planned to give a compatible pair a {1 - FAILURE_PROBABILITY:.0%} "
        "chance to meet. The lists are made for the purpose: one sum, and no compatible pair.",
        15,
        MUTED,
    )
    return Diagram.of(
        arrange(width, comparing, filing, _pigeonholes(run, room, third), note, gap=8),
        f"For two lists of {length:,} vectors, comparing all pairs takes {run.comparisons:,} checks and the "
        f"certificates took {run.checks:,}.",
        as_csv(
            ("list length", "all pairs", "certificates", "attempts"),
            [(length, run.comparisons, run.checks, run.attempts)],
        ),
    )


def _area(title: str, note: str, mark: str, wide: float, tall: float, room: float, width: float) -> Canvas:
    canvas = Canvas(width)
    colour, tint = (PSEUDO, PSEUDO_TINT) if mark == "false" else (BALANCED, BALANCED_TINT)
    titles(canvas, title, note, colour)
    with canvas.layer(mark):
        canvas.rect(_EDGE, TOP + room - tall, wide, tall, tint, colour, 2, 0)
    canvas.text(7, TOP + room, "length of a list →", 14, MUTED, upright=True)
    return canvas


def _total(canvas: Canvas, room: float, own: int, other: int, colour: str) -> None:
    lead = f" ✓ {about(Fraction(other, own))}× fewer" if 1.05 * own < other else ""
    canvas.line_of(0, TOP + room + 22, [Span(amount(own), colour, True), Span(lead, INK, True)], 21)


def _inset(hole: Box) -> Box:
    x, y, side, _ = hole
    return x + side / 4, y + side / 4, side / 2, side / 2


def _pigeonholes(run: CrowdedSum, room: float, width: float) -> Canvas:
    canvas = Canvas(width)
    titles(
        canvas,
        f"The {len(run.filed)} boxes",
        "as many for long lists as for short ones",
    )
    across = math.ceil(math.sqrt(len(run.filed)))
    step = room / across
    holes = [(i % across * step, TOP + i // across * step, step - 2, step - 2) for i in range(len(run.filed))]
    canvas.boxes(holes, HAY)
    held = list(zip(holes, run.filed, strict=True))
    with canvas.layer("left"):
        canvas.boxes((_inset(hole) for hole, (a, _) in held if a), LEFT)
    with canvas.layer("right"):
        canvas.boxes((_inset(hole) for hole, (_, b) in held if b), RIGHT)
    shared = [hole for hole, (a, b) in held if a and b]
    canvas.boxes(shared, MATCH)
    legend(
        canvas,
        TOP + room + 22,
        ("box", LEFT, "only a's"),
        ("box", RIGHT, "only b's"),
        ("box", MATCH, f"both: {len(shared)}"),
    )
    return canvas

"""The weights of the coefficients, and what a cap on weight keeps of a half list."""

import math
from fractions import Fraction

from sbviz.analysis.plans.weights import Weights, show_weight
from sbviz.core.integers import counted, show_count
from sbviz.figures.drawing.canvas import Canvas
from sbviz.figures.drawing.marks import Columns, fitted_size, heading, legend
from sbviz.figures.drawing.theme import AMBIENT, INK, MUTED, PANEL, UNBALANCED

_PLOT_HEIGHT = 150


def weight_table(weights: Weights, width: float) -> Canvas:
    """Each coefficient over a stack of dots, one for each way to write it."""
    canvas = Canvas(width)
    columns = Columns.fit(66, width, len(weights.values), 84, 30)
    form = "a − b" if 0 in weights.values else "a + b"
    top = heading(canvas, f"Ways to write each coefficient as {form}", f"weight = log₂ ways. {columns.note}")
    most = max(weights.ways)
    step = min(30, _PLOT_HEIGHT / most)
    floor = top + step * most
    columns.label(canvas, floor - step / 2, "ways", MUTED)
    below = columns.row(canvas, floor + 4, "C", weights.values) + 20
    columns.label(canvas, below, "weight")
    for position in range(columns.shown):
        x, label = columns.middle(position), show_weight(weights.each[position])
        for way in range(weights.ways[position]):
            canvas.circle(x, floor - step * (way + 0.5), step * 0.33, INK)
        canvas.text(x, below, label, fitted_size(label, columns.size - 2, 19), anchor="middle", bold=True)
    return canvas


def capped_halves(weights: Weights, length: int, cap: int, width: float) -> Canvas:
    """A bar for each weight that a half can have, filled up to the cap."""
    canvas, halves = Canvas(width), weights.vectors(length)
    kept, whole = halves.at_most(cap), halves.totals[-1]
    top = heading(canvas, f"{show_count(kept)} of {counted(whole, 'half', 'halves')} are listed") + 14
    counts = [total - before for before, total in zip((0, *halves.totals), halves.totals, strict=False)]
    step, floor = min(72, width / len(counts)), top + _PLOT_HEIGHT
    size, labelled = fitted_size(show_count(max(counts)), step - 2, 15), -math.inf
    for slot, (weight, count) in enumerate(zip(halves.weights, counts, strict=True)):
        x, height = slot * step, max(1.5, _PLOT_HEIGHT * float(Fraction(count, max(counts))))
        fill, stroke = (UNBALANCED, None) if weight <= cap else (PANEL, AMBIENT)
        canvas.rect(x + step * 0.08, floor - height, step * 0.84, height, fill, stroke, 1, 2)
        if size >= 12:
            canvas.text(x + step / 2, floor - height - 10, show_count(count), size, anchor="middle")
        if x - labelled >= 36:
            canvas.text(x + step / 2, floor + 13, show_weight(weight), 14, MUTED, "middle")
            labelled = x
    canvas.text(0, floor + 33, "weight of a half: one bar for each that occurs", 14, MUTED)
    if kept < whole:
        listed = f"listed: weight {show_weight(cap)} or less"
        legend(canvas, floor + 58, ("box", UNBALANCED, listed), ("outline", AMBIENT, "skipped"))
    return canvas

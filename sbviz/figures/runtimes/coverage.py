"""The routes of Equal Subset Sum against the share of zeros: where they cross, and what covers each share."""

import math
from collections.abc import Callable

from sbviz.analysis.asymptotics.ess_bound import EssBound
from sbviz.analysis.asymptotics.optima import mucha_optimum
from sbviz.figures.balance.results import rounded_up
from sbviz.figures.drawing.axes import Plot, Scale
from sbviz.figures.drawing.canvas import Canvas
from sbviz.figures.drawing.figure import Diagram, as_csv
from sbviz.figures.drawing.theme import BALANCED_TINT, INK, MARKS, UNBALANCED_TINT, WIDE
from sbviz.figures.runtimes.base_bars import text_size

_TOP, _FLOOR, _MOST_ZEROS, _POINTS = 30, 400, 0.7, 24


def crossing_figure(width: int = WIDE) -> Diagram:
    """Draw both routes for vectors with no 2s, and their crossing."""
    canvas, hardest = Canvas(width), mucha_optimum()
    plot = Plot(canvas, Scale(0, 0.5, 66, width - 14), Scale(1.35, 2.05, _FLOOR, _TOP))
    plot.axes("q: the share of zeros", "base", "{:.1f}".format)
    plot.yardstick(math.sqrt(3), f"meet-in-the-middle: {math.sqrt(3):.3f}")
    rows = [
        (bound.q, bound.unbalanced, bound.plain_class) for bound in (EssBound(q / 100, 0) for q in range(51))
    ]
    for column, (mark, name) in enumerate((("short", "unbalanced"), ("class", "one class")), 1):
        with canvas.layer(mark):
            plot.curve([(row[0], row[column]) for row in rows], MARKS[mark], 4)
            plot.label(rows[5][0], rows[4][column] + 0.01 * (mark == "class"), name, MARKS[mark])
    plot.cursor(hardest.share(0), hardest.base, "", INK)
    words = f"The two routes cross at q = {hardest.share(0):.4f}, with base {rounded_up(hardest.base)}."
    canvas.paragraph(0, canvas.height + 20, words, text_size(width) + 1, INK)
    return Diagram.of(canvas, words, as_csv(("q", "unbalanced", "one class"), rows))


def coverage_figure(width: int = WIDE) -> Diagram:
    """Draw the base that each range of q is promised, under the bound."""
    canvas, hardest = Canvas(width), EssBound.hardest()
    plot = Plot(canvas, Scale(0, _MOST_ZEROS, 66, width - 14), Scale(1.35, 1.75, _FLOOR, _TOP))
    ranges: list[tuple[float, float, str, str, Callable[[float], float]]] = [
        (0, hardest.q, "short", "unbalanced", lambda q: EssBound(q, 0).unbalanced),
        (hardest.q, 1 / 3, "class", "with 2s", lambda q: EssBound(q, hardest.epsilon).total),
        (1 / 3, 1 / 2, "class", "no 2s", lambda q: EssBound(q, 0).plain_class),
        (1 / 2, _MOST_ZEROS, "short", "unbalanced", lambda q: EssBound(q, 0).unbalanced),
    ]
    rows = []
    for low, high, mark, name, base in ranges:
        shares = (low + (high - low) * step / _POINTS for step in range(_POINTS + 1))
        points, left, right = [(q, base(q)) for q in shares], plot.across(low), plot.across(high)
        with canvas.layer(mark):
            tint = UNBALANCED_TINT if mark == "short" else BALANCED_TINT
            canvas.rect(left + 1, _TOP - 26, right - left - 2, _FLOOR - _TOP + 26, tint, radius=0)
            size = text_size(width) - 2 * (width < WIDE / 2)
            canvas.text((left + right) / 2, _TOP - 13, name, size, MARKS[mark], "middle", bold=True)
            plot.curve(points, MARKS[mark], 4)
        rows.append((low, high, name, max(cost for _, cost in points)))
    plot.axes("q: the share of zeros", "base", "{:.1f}".format)
    plot.yardstick(hardest.total, f"the bound: {rounded_up(hardest.total)}")
    return Diagram.of(
        canvas,
        " ".join(
            f"From q = {low:.3f} to {high:.3f}: {name}, at most {rounded_up(most)}."
            for low, high, name, most in rows
        ),
        as_csv(("from q", "to q", "argument", "largest base"), rows),
    )
